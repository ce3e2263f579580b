using Eelrp.Model;
using Eelrp.Model.Validation;

namespace Eelrp.Formats.Text;

/// <summary>Reads a user's file, and names the file in whatever goes wrong.</summary>
internal static class InputFile
{
    public static T Read<T>(string path, Func<ReadOnlyMemory<byte>, T> parse) => Naming(path, () => parse(Bytes(path)));

    public static T Naming<T>(string path, Func<T> work)
    {
        try
        {
            return work();
        }
        catch (BadInputException bad) when (bad.File is null)
        {
            throw new BadInputException(bad.Problems) { File = path };
        }
    }

    /// <summary>What a folder holds, in order, without hidden files and the lock files of spreadsheets.</summary>
    public static string[] In(string folder)
    {
        try
        {
            var shown = Directory
                .GetFileSystemEntries(folder)
                .Where(path => Path.GetFileName(path) is not (['.', ..] or ['~', '$', ..]));
            return [.. shown.Order(StringComparer.Ordinal)];
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            throw new BadInputException($"It cannot be read: {e.Message}") { File = folder };
        }
    }

    public static ReadOnlyMemory<byte> Bytes(string path)
    {
        if (Directory.Exists(path))
        {
            throw new BadInputException("This is a folder, not a file.");
        }

        try
        {
            using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
            RefuseIfTooLarge(file.CanSeek ? file.Length : 0);

            // Pipes have no length, so the limit is also checked on the way.
            var content = new MemoryStream(file.CanSeek ? (int)file.Length : 0);
            byte[] block = new byte[1 << 16];
            int read;
            while ((read = file.Read(block)) > 0)
            {
                RefuseIfTooLarge(content.Length + read);
                content.Write(block, 0, read);
            }

            return content.GetBuffer().AsMemory(0, (int)content.Length);
        }
        catch (Exception e) when (e is FileNotFoundException or DirectoryNotFoundException or ArgumentException)
        {
            throw new BadInputException("There is no such file.");
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            throw new BadInputException($"It cannot be read: {e.Message}");
        }
    }

    private static void RefuseIfTooLarge(long bytes)
    {
        if (bytes > Limits.FileBytes)
        {
            throw new BadInputException(
                $"The file is larger than {Words.Number(Limits.FileBytes >> 20)} MB, which is the limit."
            );
        }
    }
}
