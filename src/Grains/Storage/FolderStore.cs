using Eelrp.Master.Solve;

namespace Eelrp.Grains.Storage;

/// <summary>Keeps each record as a file in a folder, which one process at a time may use.</summary>
internal sealed class FolderStore : IRecordStore, IDisposable
{
    private readonly SemaphoreSlim writing = new(1);
    private readonly string folder;
    private readonly FileStream exclusive;
    private readonly DiskReserve reserve;

    /// <exception cref="StoreException">The folder cannot be made, or is in use.</exception>
    public FolderStore(string folder)
    {
        this.folder = Path.GetFullPath(folder);
        reserve = new DiskReserve(this.folder);
        try
        {
            _ = OperatingSystem.IsWindows()
                ? Directory.CreateDirectory(folder)
                : Directory.CreateDirectory(
                    folder,
                    UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute
                );
            exclusive = new FileStream(
                Path.Combine(folder, "lock"),
                FileMode.OpenOrCreate,
                FileAccess.ReadWrite,
                FileShare.None
            );
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            throw new StoreException(
                $"The data folder {this.folder} cannot be used. Each server needs one of its own (--data). {e.Message}"
            );
        }
    }

    public async Task<byte[]?> ReadAsync(string key)
    {
        var reading = Task.Run(() => Read(key));
        await GuardedAsync(reading).ConfigureAwait(false);
        return reading.Result;
    }

    public Task UpdateAsync(string key, Func<byte[]?, byte[]?> change, Room room) =>
        InTurnAsync(() =>
        {
            byte[]? before = Read(key),
                after = change(before);
            if (after is null)
            {
                File.Delete(Path.Combine(folder, key));
            }
            else if (after != before)
            {
                Write(key, after, room);
            }
        });

    public Task DeleteAsync(string key) => InTurnAsync(() => File.Delete(Path.Combine(folder, key)));

    // In turn, since a listing may miss a file that is being replaced.
    public async Task<IReadOnlyCollection<string>> KeysAsync()
    {
        List<string> keys = [];
        await InTurnAsync(() => keys.AddRange(new DirectoryInfo(folder).EnumerateFiles().Select(file => file.Name)));
        return keys;
    }

    // A sound disk is probed out of turn, so that a burst of writes does not look like a failure.
    public Task ProbeAsync() =>
        GuardedAsync(Task.Run(() => reserve.IsWhole() ? Task.CompletedTask : InTurnAsync(reserve.Refill)));

    public void Dispose() => exclusive.Dispose();

    private static async Task GuardedAsync(Task work)
    {
        try
        {
            await work.ConfigureAwait(false);
        }
        catch (IOException e) when (DiskReserve.IsDiskFull(e))
        {
            throw new StoreFullException("The disk of the data folder is full. Delete some jobs, or free some space.");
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
            using var file = new FileStream(
                Path.Combine(folder, key),
                FileMode.Open,
                FileAccess.Read,
                FileShare.ReadWrite | FileShare.Delete,
                0
            );
            byte[] bytes = new byte[file.Length];
            file.ReadExactly(bytes);
            return bytes;
        }
        catch (FileNotFoundException)
        {
            return null;
        }
    }

    private async Task InTurnAsync(Action work)
    {
        await writing.WaitAsync().ConfigureAwait(false);
        try
        {
            // A flush can block for long, so it stays off the thread pool.
            await GuardedAsync(WorkerThreads.Run(work)).ConfigureAwait(false);
        }
        finally
        {
            writing.Release();
        }
    }

    private void Write(string key, byte[] bytes, Room room)
    {
        if (room == Room.Free)
        {
            reserve.Refill();
        }

        string draft = Path.Combine(folder, "draft");
        while (true)
        {
            try
            {
                using var file = new FileStream(
                    draft,
                    FileMode.Create,
                    FileAccess.Write,
                    FileShare.Read | FileShare.Delete,
                    0
                );
                file.Write(bytes);
                file.Flush(flushToDisk: true);
                File.Move(draft, Path.Combine(folder, key), overwrite: true);

                // On a journalling file system this commits the new name too.
                file.Flush(flushToDisk: true);
                return;
            }
            catch (IOException e) when (DiskReserve.IsDiskFull(e))
            {
                File.Delete(draft);
                if (room == Room.Free || !reserve.TryRelease(bytes.Length))
                {
                    throw;
                }
            }
        }
    }
}
