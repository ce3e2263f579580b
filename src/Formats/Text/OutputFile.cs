using Eelrp.Model;

namespace Eelrp.Formats.Text;

/// <summary>A file that is replaced in one step, so that no reader ever sees half of it.</summary>
internal sealed class OutputFile
{
    private const int MaxLinks = 40;

    private readonly string target;

    private OutputFile(string target) => this.target = target;

    /// <summary>The file that writing would replace; null if there is none, or an empty one.</summary>
    public string? Replaced => !IsStream && new FileInfo(target) is { Exists: true, Length: > 0 } ? target : null;

    // Renaming over a device or a pipe would replace it with a plain file.
    private bool IsStream =>
        target.StartsWith("/dev/", StringComparison.Ordinal)
        && !target.StartsWith("/dev/shm/", StringComparison.Ordinal);

    /// <summary>Makes sure, before any work is done, that the path can be written and is none of the inputs.</summary>
    public static OutputFile Prepare(string path, params IEnumerable<string> inputs)
    {
        try
        {
            var file = new OutputFile(Path.GetFullPath(path));
            if (file.IsStream)
            {
                return file;
            }

            file = new OutputFile(Resolve(path));
            string? obstacle = Path.EndsInDirectorySeparator(path) ? "it is a folder." : file.Obstacle(inputs);
            return obstacle is null ? file : throw Unwritable(obstacle);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw Unwritable(e is UnauthorizedAccessException ? "permission is denied." : e.Message);
        }

        BadInputException Unwritable(string why) => new($"It cannot be written: {why}") { File = path };
    }

    /// <summary>Makes a folder for output, unless it is there.</summary>
    public static void PrepareFolder(string path)
    {
        try
        {
            Directory.CreateDirectory(path);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new BadInputException($"The folder cannot be made: {e.Message}") { File = path };
        }
    }

    /// <summary>
    /// Whether a path leads to this very file, by links, mounts or letter case. The framework gives no file ids, so
    /// they are one if they agree in their time and all their bytes.
    /// </summary>
    public bool Is(string path)
    {
        var (own, other) = (new FileInfo(target), new FileInfo(Resolve(path)));
        return own.FullName == other.FullName
            || (
                own.Exists
                && other.Exists
                && (own.Length, own.LastWriteTimeUtc) == (other.Length, other.LastWriteTimeUtc)
                && InputFile.Bytes(own.FullName).Span.SequenceEqual(InputFile.Bytes(other.FullName).Span)
            );
    }

    public void Write(Action<Stream> write)
    {
        if (IsStream)
        {
            using var device = new FileStream(target, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
            write(device);
            return;
        }

        string draft = DraftPath();
        try
        {
            using (var stream = File.Create(draft))
            {
                write(stream);
                stream.Flush(flushToDisk: true);
            }

            if (!OperatingSystem.IsWindows() && File.Exists(target))
            {
                File.SetUnixFileMode(draft, File.GetUnixFileMode(target));
            }

            File.Move(draft, target, overwrite: true);
        }
        finally
        {
            File.Delete(draft);
        }
    }

    /// <summary>Without links, in the file's name or in any of its folders'.</summary>
    private static string Resolve(string path, int links = 0)
    {
        string full = Path.GetFullPath(path);
        if (Path.GetDirectoryName(full) is not { } folder)
        {
            return full;
        }

        folder = Resolve(folder, links);
        var file = new FileInfo(Path.Combine(folder, Path.GetFileName(full)));
        return file.LinkTarget is null ? file.FullName
            : links < MaxLinks ? Resolve(Path.Combine(folder, file.LinkTarget), links + 1)
            : throw new IOException("its links lead in a circle.");
    }

    private string? Obstacle(IEnumerable<string> inputs)
    {
        if (Directory.Exists(target))
        {
            return "it is a folder.";
        }

        if (!Directory.Exists(Path.GetDirectoryName(target)))
        {
            return "its folder does not exist.";
        }

        if (inputs.Any(Is))
        {
            return "it is also the input, which would be lost.";
        }

        if (File.Exists(target))
        {
            File.OpenHandle(target, FileMode.Open, FileAccess.Write, FileShare.ReadWrite).Dispose();
        }

        File.Create(DraftPath(), 1, FileOptions.DeleteOnClose).Dispose();
        return null;
    }

    private string DraftPath() => Path.Combine(Path.GetDirectoryName(target)!, $".eelrp-{Guid.NewGuid():N}.tmp");
}
