using Eelrp.Formats.Tables.Headings;
using Eelrp.Formats.Text;

namespace Eelrp.Formats.Tables.Sources;

/// <summary>What the names of files say about a folder, without opening any.</summary>
internal static class TableFolder
{
    /// <summary>Where the mapping of a folder or a workbook is looked for.</summary>
    public static string MappingBeside(string path) =>
        Directory.Exists(path)
            ? Path.Combine(path, $"{Mapping.Name}.csv")
            : Path.ChangeExtension(path, $"{Mapping.Name}.csv");

    /// <summary>The paths of the files that would be read as tables.</summary>
    public static List<string> Tables(string folder)
    {
        var files = InputFile
            .In(folder)
            .Select(path => (Path: path, File: TableFile.At(path)))
            .Where(each => each.File is { MayHoldTable: true } and ({ IsText: true } or { IsWorkbook: true }))
            .Select(each => (each.Path, Table: TableNames.Of(each.File.Stem), Rank: RankOf(each.File)))
            .Where(each => each.Table is not null);
        return
        [
            .. files
                .GroupBy(each => each.Table)
                .SelectMany(same => same.Where(e => e.Rank == same.Min(o => o.Rank)))
                .Select(each => each.Path),
        ];
    }

    /// <summary>Whether it is one instance, where another folder holds several.</summary>
    public static bool IsInstance(string folder)
    {
        var tables = Tables(folder).ConvertAll(path => Path.GetFileNameWithoutExtension(path));
        return tables.Count(name => TableNames.Exact(name) is not null) >= 2
            || (tables.Count >= 2 && tables.Exists(name => TableNames.Of(name) == "vehicles"))
            || File.Exists(MappingBeside(folder));
    }

    private static int RankOf(TableFile file) => (TableNames.Exact(file.Stem) is null ? 2 : 0) + (file.IsText ? 0 : 1);
}
