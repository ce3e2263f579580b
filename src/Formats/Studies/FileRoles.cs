using Eelrp.Formats.Documents;
using Eelrp.Formats.Plans;
using Eelrp.Formats.Tables.Headings;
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
            if (PlanReader.AsJson(bytes, null) is { } json)
            {
                return IsPlan(json) ? FileRole.Today : FileRole.Instance;
            }

            var file = new TableFile(name, () => bytes);
            var sheets = file.IsWorkbook || file.IsText ? file.Sheets(null, new()) : [];

            // A plan's workbook has sheets of depots and of stops, but never of vehicles.
            return sheets switch
            {
                [var only] => RoleOf(only, TableNames.Of(file.Stem) is not null && Sheet.Key(file.Stem) != "stops"),
                _ when sheets.Exists(sheet => TableNames.Of(sheet.Name) == "vehicles" && sheet.Name != "fleet") =>
                    FileRole.Instance,
                _ => sheets.Exists(sheet => Sheet.Key(sheet.Name) is "stops" or "today" && HasRoutes(sheet))
                    ? FileRole.Today
                    : FileRole.Instance,
            };
        }
        catch (BadInputException)
        {
            return FileRole.Instance;
        }
    }

    // An instance may be huge, and need not be parsed to see that it is no plan.
    private static bool IsPlan(ReadOnlyMemory<byte> utf8) =>
        utf8.Span.IndexOf("\"routes\""u8) >= 0
        && JsonTree.ReadObject(utf8.Span, skipped: "stops") is var top
        && top["routes"] is not null
        && top["customers"] is null;

    private static bool HasRoutes(Sheet sheet) =>
        TodayReader.TableIn(sheet) is { } table
        && Columns.Score(table.Header, [StopsReader.Vehicle, StopsReader.Customer]) == 2;

    private static FileRole RoleOf(Sheet sheet, bool isNamedAsTable)
    {
        if (isNamedAsTable)
        {
            return FileRole.Instance;
        }

        if (
            Sheet.Key(Path.GetFileNameWithoutExtension(sheet.File)) is "scenarios" or "whatifs"
            || sheet
                .RowsIfReadable(10)
                .Exists(row => row.Filled.Count() > 1 && row.Filled.Any(WhatIfReader.NamesScenarios))
        )
        {
            return FileRole.Scenarios;
        }

        // A list has depots, their customers, and at most a name beside them.
        bool isList =
            TodayReader.TableIn(sheet) is { Header: var header }
            && header.Filled.Count() <= 1 + (2 * Columns.Score(header, [StopsReader.Customer]));
        return isList || HasRoutes(sheet) ? FileRole.Today : FileRole.Instance;
    }
}
