using Eelrp.Formats.Tables.Writing;

namespace Eelrp.Formats;

/// <summary>A small network for users to fill in with their own, and the files for a study of it.</summary>
internal static class Template
{
    private const string Prefix = "starter/";

    /// <summary>By their paths within its folder.</summary>
    public static IEnumerable<(string Path, ReadOnlyMemory<byte> Bytes)> Files() =>
        from name in typeof(Template).Assembly.GetManifestResourceNames().Order(StringComparer.Ordinal)
        where name.StartsWith(Prefix, StringComparison.Ordinal)
        select (name[Prefix.Length..], Bytes(name));

    /// <summary>Without the files for the study.</summary>
    public static List<(string Path, ReadOnlyMemory<byte> Bytes)> Tables() =>
        [.. Files().Where(file => !file.Path.Contains('/', StringComparison.Ordinal))];

    public static void WriteWorkbook(Stream stream) =>
        WorkbookOutput.Write(stream, InstanceGrids.Of(InstanceReader.Read(Tables()).Instance), showsRounded: false);

    private static ReadOnlyMemory<byte> Bytes(string name)
    {
        using var resource = typeof(Template).Assembly.GetManifestResourceStream(name)!;
        byte[] bytes = new byte[resource.Length];
        resource.ReadExactly(bytes);
        return bytes;
    }
}
