using Eelrp.Formats.Documents;
using Eelrp.Formats.Plans;
using Eelrp.Formats.Tables.Reading;
using Eelrp.Formats.Tables.Sources;
using Eelrp.Model;

namespace Eelrp.Formats.Studies;

internal enum FileRole
{
    /// <summary>A network, or a part of one.</summary>
    Instance,
    Today,
    Scenarios,
}

/// <summary>What a file holds. A workbook may hold several things.</summary>
/// <param name="Tables">Those of a network that it is known to have, by its names. Null if it is no table.</param>
/// <param name="IsWhole">Whether it looks like a network that needs no other file.</param>
internal sealed record FileContent(FileRole[] Roles, string[]? Tables, bool IsWhole);

/// <summary>Tells apart the files that a user hands over together.</summary>
internal static class FileRoles
{
    /// <summary>
    /// A file that is not clearly anything else is part of the instance, whose reader explains its faults.
    /// </summary>
    public static FileContent Of(string name, ReadOnlyMemory<byte> bytes)
    {
        var file = new TableFile(name, () => bytes);
        try
        {
            if (PlanReader.AsJson(bytes, null) is { } json)
            {
                return new([IsPlan(json) ? FileRole.Today : FileRole.Instance], null, IsWhole: true);
            }

            var sheets = file.IsWorkbook || file.IsText ? file.Sheets(null) : [];
            var role = sheets.Count > 0 ? Of(file, sheets) : FileRole.Instance;
            var names = sheets.Select(sheet => sheet.Name).Concat(sheets.Count == 1 ? [file.Stem] : []);
            string[] tables = [.. names.Select(TableNames.Of).OfType<string>().Distinct()];

            // Our own study's workbook has a sheet of scenarios too. A network takes at least three sheets.
            FileRole[] own = IsStudyResult(sheets) ? [] : [.. sheets.Select(OfSheet).OfType<FileRole>()];
            bool isNoNetwork = own.Length > 0 && tables.Length == 0 && sheets.Count - own.Length < 3;
            bool isTable = tables.Length > 0 || IsTable(file),
                isWhole =
                    sheets.Count - own.Length >= 3
                    && (tables.Length == 0 || tables.Intersect(["customers", "vehicles"]).Any());
            return new(
                [.. (isNoNetwork ? [] : (FileRole[])[role]).Union(own)],
                isTable ? tables : null,
                isWhole || !isTable
            );
        }
        catch (BadInputException)
        {
            return new([FileRole.Instance], IsTable(file) ? [] : null, IsWhole: !IsTable(file));
        }
    }

    /// <summary>What a sheet of a workbook is for a study; null if nothing, or if it has only headings.</summary>
    public static FileRole? OfSheet(Sheet sheet)
    {
        // A sheet "today" without depots may well be today's orders.
        FileRole? role =
            TableNames.WhatIfs.Contains(Sheet.Key(sheet.Name)) ? FileRole.Scenarios
            : Sheet.Key(sheet.Name) == "today" && Fields(sheet).Count > 0 ? FileRole.Today
            : null;
        return role is not null && sheet.RowsIfReadable(2) is [_] ? null : role;
    }

    /// <summary>
    /// Whether it is a plan or a study, or belongs to one, and so is no table of the instance beside it.
    /// </summary>
    public static bool IsResult(TableFile file, List<Sheet> sheets) =>
        sheets is [var only]
        && !sheets.Exists(HasRoutes)
        && TableNames.Of(file.Stem) is null
        && Sheet.Key(file.Stem) != "today"
            ? NamesScenarios(only) && Fields(only).Count == 0
            : Of(file, sheets) != FileRole.Instance || IsStudyResult(sheets);

    /// <summary>Whether it holds a network, or one of its tables, or a mapping.</summary>
    public static bool IsNetwork(TableFile file)
    {
        try
        {
            if (PlanReader.AsJson(file.Bytes(), null) is { } json)
            {
                return json.Span.IndexOf("\"vehicles\""u8) >= 0
                    && json.Span.IndexOf("\"routes\""u8) < 0
                    && json.Span.IndexOf("\"customers\""u8) >= 0;
            }

            var sheets = file.IsWorkbook || file.IsText ? file.Sheets(null) : [];
            return !sheets.Exists(HasRoutes)
                && !IsResult(file, sheets)
                && sheets
                    .Select(sheet => sheet.Name)
                    .Append(file.Stem)
                    .Any(name => TableNames.Of(name) is not null || MappingFile.IsNamed(name))
                && sheets.Count > 0;
        }
        catch (BadInputException)
        {
            return false;
        }
    }

    private static bool IsStudyResult(List<Sheet> sheets) =>
        sheets.Count(sheet => sheet.Name is "decision" or "scenarios") == 2;

    // Any other text may be a benchmark file.
    private static bool IsTable(TableFile file) =>
        file.IsWorkbook || Path.GetExtension(file.Name).ToLowerInvariant() is ".csv" or ".tsv";

    // A plan's workbook has sheets of depots and of stops, but never of vehicles.
    private static FileRole Of(TableFile file, List<Sheet> sheets) =>
        sheets switch
        {
            [_]
                when TableNames.Of(file.Stem) is not null
                    && (Sheet.Key(file.Stem) != "stops" || !HasRoutes(sheets[0])) => FileRole.Instance,
            [var only] => NamesScenarios(only) ? FileRole.Scenarios
            : IsList(only) || HasRoutes(only) ? FileRole.Today
            : FileRole.Instance,
            _ when sheets.Exists(sheet => TableNames.Of(sheet.Name) == "vehicles" && sheet.Name != "fleet") =>
                FileRole.Instance,
            _ => sheets.Exists(sheet => Sheet.Key(sheet.Name) is "stops" && HasRoutes(sheet))
            || (
                sheets.Exists(sheet => OfSheet(sheet) == FileRole.Today && HasRoutes(sheet))
                && sheets.TrueForAll(sheet => TableNames.Of(sheet.Name) is null)
                && sheets.Count < 4
            )
                ? FileRole.Today
                : FileRole.Instance,
        };

    // An instance may be huge, and need not be parsed to see that it is no plan.
    private static bool IsPlan(ReadOnlyMemory<byte> utf8) =>
        utf8.Span.IndexOf("\"routes\""u8) >= 0
        && JsonTree.ReadObject(utf8.Span, skipped: "stops") is var top
        && top["routes"] is not null
        && top["customers"] is null;

    /// <summary>For each heading above a column of depots, its field in a table of stops, or null.</summary>
    private static List<string?> Fields(Sheet sheet)
    {
        var known = StopsReader.Headings();
        var rows = sheet
            .RowsIfReadable(10)
            .Select(row => row.Filled.Select(cell => known.Find(cell)?.Column.Field).ToList());
        return rows.Where(fields => fields.Contains("depot")).MaxBy(fields => fields.Count) ?? [];
    }

    private static bool HasRoutes(Sheet sheet) => Fields(sheet).Intersect(["vehicle", "customer"]).Count() == 2;

    // A list has depots, their customers, and at most a name beside them.
    private static bool IsList(Sheet sheet) =>
        Fields(sheet) is { Count: > 0 } fields && fields.Count <= (fields.Contains("customer") ? 3 : 1);

    private static bool NamesScenarios(Sheet sheet) =>
        Sheet.Key(Path.GetFileNameWithoutExtension(sheet.File)) is "scenarios" or "whatifs"
        || sheet
            .RowsIfReadable(10)
            .Exists(row => row.Filled.Count() > 1 && row.Filled.Any(WhatIfReader.NamesScenarios));
}
