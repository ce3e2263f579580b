using Eelrp.Formats.Tables.Sources;
using Eelrp.Model;

namespace Eelrp.Formats.Text;

/// <summary>A file that is replaced in one step, so that no reader ever sees half of it.</summary>
internal sealed class OutputFile
{
    private readonly string target;

    private OutputFile(string target) => this.target = target;

    // Renaming over a device or a pipe would replace it with a plain file.
    private bool IsStream =>
        target.StartsWith("/dev/", StringComparison.Ordinal)
        && !target.StartsWith("/dev/shm/", StringComparison.Ordinal);

    /// <summary>Makes sure, before any work is done, that the path can be written and is none of the inputs.</summary>
    public static OutputFile Prepare(string path, params string[] inputs)
    {
        try
        {
            var file = new OutputFile(Path.GetFullPath(path));
            if (file.IsStream)
            {
                return file;
            }

            file = new OutputFile(Resolve(path));
            string? obstacle = file.Obstacle(inputs);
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

    public bool Is(string path) => File.Exists(path) && Resolve(path) == target;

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

    private static string Resolve(string path) =>
        new FileInfo(path) is { LinkTarget: not null } link
            ? link.ResolveLinkTarget(returnFinalTarget: true)!.FullName
            : Path.GetFullPath(path);

    private string? Obstacle(string[] inputs)
    {
        if (Directory.Exists(target) || Path.EndsInDirectorySeparator(target))
        {
            return "it is a folder.";
        }

        if (!Directory.Exists(Path.GetDirectoryName(target)))
        {
            return "its folder does not exist.";
        }

        if (TableFolder.IsPartOf(inputs, Is))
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
