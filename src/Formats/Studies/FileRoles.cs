using Eelrp.Formats.Documents;
using Eelrp.Formats.Plans;
using Eelrp.Formats.Tables.Reading;
using Eelrp.Formats.Tables.Sources;
using Eelrp.Model;

namespace Eelrp.Formats.Studies;

internal enum FileRole
{
    Instance,
    Today,
    Scenarios,
}

/// <summary>Tells apart the files that a user hands over together.</summary>
internal static class FileRoles
{
    /// <summary>
    /// A file that is not clearly anything else is part of the instance, whose reader explains its faults.
    /// </summary>
    public static FileRole Of(string name, ReadOnlyMemory<byte> bytes)
    {
        try
        {
            var file = new TableFile(name, () => bytes);
            return PlanReader.AsJson(bytes, null) is { } json ? (IsPlan(json) ? FileRole.Today : FileRole.Instance)
                : file.IsWorkbook || file.IsText ? Of(file, file.Sheets(null))
                : FileRole.Instance;
        }
        catch (BadInputException)
        {
            return FileRole.Instance;
        }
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
            : Of(file, sheets) != FileRole.Instance
                || sheets.Count(sheet => sheet.Name is "decision" or "scenarios") == 2;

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
            _ => sheets.Exists(sheet => Sheet.Key(sheet.Name) is "stops" or "today" && HasRoutes(sheet))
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
