using Eelrp.Formats.Text;

namespace Eelrp.Formats.Tables.Sources;

/// <summary>Which files of a folder belong to an instance, by their names alone.</summary>
internal static class TableFolder
{
    /// <summary>Where the mapping of a folder or a file is looked for.</summary>
    public static string MappingBeside(string path) =>
        Directory.Exists(path)
            ? Path.Combine(path, $"{MappingFile.Name}.csv")
            : Path.ChangeExtension(path, $"{MappingFile.Name}.csv");

    /// <summary>The paths of the files that their names mark as tables.</summary>
    public static List<string> Tables(string folder) =>
        [
            .. InputFile
                .In(folder)
                .Where(path =>
                    TableFile.At(path)
                        is { MayHoldTable: true }
                            and ({ IsText: true } or { IsWorkbook: true })
                            and var file
                    && TableNames.Of(file.Stem) is not null
                ),
        ];

    /// <summary>Whether it is one instance, where another folder holds several.</summary>
    public static bool IsInstance(string folder)
    {
        var tables = Tables(folder)
            .Select(path => Path.GetFileNameWithoutExtension(path))
            .DistinctBy(TableNames.Of)
            .ToList();
        return tables.Count(name => TableNames.Exact(name) is not null) >= 2
            || (tables.Count >= 2 && tables.Exists(name => TableNames.Of(name) == "vehicles"))
            || File.Exists(MappingBeside(folder));
    }
}
