using Eelrp.Master;

namespace Eelrp.Grains;

/// <summary>Keeps each record as a file in a folder, which one process at a time may use.</summary>
internal sealed class FolderStore : IRecordStore, IDisposable
{
    private readonly SemaphoreSlim writing = new(1);
    private readonly string folder;
    private readonly FileStream exclusive;

    /// <exception cref="StoreException">The folder cannot be made, or is in use.</exception>
    public FolderStore(string folder)
    {
        this.folder = Path.GetFullPath(folder);
        try
        {
            _ = OperatingSystem.IsWindows()
                ? Directory.CreateDirectory(folder)
                : Directory.CreateDirectory(folder, UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute);
            exclusive = new FileStream(Path.Combine(folder, "lock"), FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            throw new StoreException($"The data folder {this.folder} cannot be used. Each server needs one of its own (--data). {e.Message}");
        }
    }

    public Task<byte[]?> ReadAsync(string key) => Task.Run(() => Guarded(() => Read(key)));

    public async Task UpdateAsync(string key, Func<byte[]?, byte[]?> change)
    {
        await writing.WaitAsync().ConfigureAwait(false);
        try
        {
            // A flush can block for long, so it stays off the thread pool.
            await WorkerThreads.Run(() => Guarded(() => Update(key, change))).ConfigureAwait(false);
        }
        finally
        {
            writing.Release();
        }
    }

    public void Dispose() => exclusive.Dispose();

    private static T Guarded<T>(Func<T> work)
    {
        try
        {
            return work();
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            throw new StoreException($"The data folder cannot be used: {e.Message}");
        }
    }

    private byte[]? Read(string key)
    {
        try
        {
            using var file = new FileStream(Path.Combine(folder, key), FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, 0);
            byte[] bytes = new byte[file.Length];
            file.ReadExactly(bytes);
            return bytes;
        }
        catch (FileNotFoundException)
        {
            return null;
        }
    }

    private bool Update(string key, Func<byte[]?, byte[]?> change)
    {
        string path = Path.Combine(folder, key), draft = Path.Combine(folder, "draft");
        byte[]? before = Read(key), after = change(before);
        if (after is null)
        {
            File.Delete(path);
        }
        else if (after != before)
        {
            using var file = new FileStream(draft, FileMode.Create, FileAccess.Write, FileShare.Read | FileShare.Delete, 0);
            file.Write(after);
            file.Flush(flushToDisk: true);
            File.Move(draft, path, overwrite: true);

            // On a journalling file system this commits the new name too.
            file.Flush(flushToDisk: true);
        }

        return after != before;
    }
}
