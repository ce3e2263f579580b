using Eelrp.Formats.Tables.Reading;
using Eelrp.Model;
using Eelrp.Model.Validation;

namespace Eelrp.Formats.Tables.Headings;

/// <summary>Warns of rows that are read, but that the user may not see or may not mean.</summary>
internal static class OddRows
{
    public static IEnumerable<Problem> In(HeadedTable block)
    {
        var (table, rows) = (block.Table, block.Rows);
        int last = block.Bindings.Select(binding => binding.Position).DefaultIfEmpty(-1).Max();
        if (table.Separator is not null && rows.Find(row => row.Cells.Length <= last) is { } cut)
        {
            yield return Warning("It has fewer cells than the header, and the last ones were taken as empty.", cut);
        }

        if (rows is [_, .., var end] && Totals.IsWord(Sheet.Text(block["id"]?.Cell(end))))
        {
            yield return Warning($"It was read as one of the {block.Name}. If it is a row of totals, remove it.", end);
        }

        if (rows.FindAll(row => row.IsHidden) is { Count: > 0 } hidden)
        {
            yield return Warning(
                $"It has {Words.Count(hidden.Count, "row")} hidden or filtered out, and read all the same: "
                    + $"{Words.List(hidden.Select(row => Table.RowName(row.Number)))}. Delete what should not count."
            );
        }

        if (table.Sheet.IsHidden)
        {
            yield return Warning($"It is hidden, and was read as the {block.Name} all the same.");
        }

        if (table.Sheet.HidesErrors && rows.Find(row => block.Bindings.Exists(b => b.Cell(row) is null)) is { } gappy)
        {
            yield return Warning(
                "It has an empty cell. In an .xls file, an error such as #N/A looks the same. Save "
                    + "it as .xlsx to be sure.",
                gappy
            );
        }

        Problem Warning(string message, SheetRow? row = null) => Problem.WarningAt(table.Locate(row?.Number), message);
    }
}
