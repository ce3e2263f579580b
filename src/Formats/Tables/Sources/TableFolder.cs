using Eelrp.Formats.Tables.Headings;
using Eelrp.Formats.Text;
using Eelrp.Model;

namespace Eelrp.Formats.Tables.Sources;

/// <summary>Which files of a folder belong to an instance. Only <see cref="IsPartOf"/> opens any.</summary>
internal static class TableFolder
{
    /// <summary>Where the mapping of a folder or a workbook is looked for.</summary>
    public static string MappingBeside(string path) =>
        Directory.Exists(path)
            ? Path.Combine(path, $"{Mapping.Name}.csv")
            : Path.ChangeExtension(path, $"{Mapping.Name}.csv");

    /// <summary>The paths of the files that their names mark as tables.</summary>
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

    /// <summary>Whether a file is one of the inputs, or holds a table or a mapping that is read with them.</summary>
    public static bool IsPartOf(string[] inputs, Func<string, bool> isFile) =>
        inputs.Any(input =>
            isFile(input)
            || isFile(MappingBeside(input))
            || (Directory.Exists(input) && (Tables(input).Any(isFile) || IsReadByContent(input, inputs, isFile)))
        );

    // A mapping, or the names of a workbook's sheets, can make a table of a file with any name.
    private static bool IsReadByContent(string folder, string[] inputs, Func<string, bool> isFile)
    {
        string[] paths = [.. InputFile.In(folder).Where(File.Exists)];
        if (paths.Where(isFile).Select(TableFile.At).FirstOrDefault() is not { MayHoldTable: true } file)
        {
            return false;
        }

        try
        {
            TableFile[] mappings = [.. inputs.Where(File.Exists).Select(TableFile.At).Where(IsMapping)];
            var catalogue = new Catalogue(Array.ConvertAll(paths, TableFile.At), mappings, null, new(), new());
            return catalogue.Files.Contains(file.Name);
        }
        catch (BadInputException)
        {
            // The reading fails in the same way, and says why before anything is written.
            return false;
        }
    }

    private static bool IsMapping(TableFile file) => (file.IsText || file.IsWorkbook) && file.HoldsMapping();

    private static int RankOf(TableFile file) => (TableNames.Exact(file.Stem) is null ? 2 : 0) + (file.IsText ? 0 : 1);
}
