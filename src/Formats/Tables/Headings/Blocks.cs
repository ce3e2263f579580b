using System.Text.RegularExpressions;
using Eelrp.Formats.Tables.Reading;
using Eelrp.Formats.Tables.Units;
using Eelrp.Model;
using Eelrp.Model.Validation;

namespace Eelrp.Formats.Tables.Headings;

/// <summary>
/// Sorts the rows of a sheet into blocks of data, each under its own headings, and names the rows that are not data.
/// </summary>
internal sealed partial class Blocks(
    string name,
    Sheet sheet,
    Vocabulary vocabulary,
    Mapping mapping,
    ProblemList problems
)
{
    private readonly List<HeadedTable> blocks = [];
    private readonly List<string> leftOut = [];

    public List<HeadedTable> Find()
    {
        var table = Open();
        List<SheetRow> rows = [.. table.AllRows.Take(Limits.Rows + 1)];
        if (rows.Count > Limits.Rows)
        {
            throw new BadInputException(Limits.TooMany("rows", Limits.Rows), table.Label);
        }

        // A row above the best header heads a block only if it is nearly as good, and so no mere title.
        int least = Math.Max(2, Score(table.Header) - 3);
        int[] starts =
        [
            .. Enumerable
                .Range(0, rows.Count)
                .Where(i =>
                    rows[i].Number == table.Header.Number
                    || (!HasFigures(rows[i]) && Score(rows[i]) >= (rows[i].Number < table.Header.Number ? least : 2))
                ),
            rows.Count,
        ];
        leftOut.AddRange(rows[..starts[0]].Where(row => row.Filled.Count(Sheet.IsFigure) > 1).Select(Described));
        for (int i = 0; i + 1 < starts.Length; i++)
        {
            Add(table, rows[starts[i]], rows[(starts[i] + 1)..starts[i + 1]], isLast: i + 2 == starts.Length);
        }

        if (leftOut.Count > 0)
        {
            problems.Add(Problem.NotRead($"{Words.List(leftOut)}.", table.Label));
        }

        return blocks.Exists(block => block.Rows.Count > 0)
            ? blocks.FindAll(block => block.Rows.Count > 0)
            : [blocks[^1]];
    }

    private static bool HasFigures(SheetRow row) => Array.Exists(row.Cells, Sheet.IsFigure);

    private static string Described(SheetRow row) => $"{Table.RowName(row.Number)} ({Sheet.Shown(row.Filled.First())})";

    private static string? UnitText(object? cell) =>
        (cell as string)?.Trim('(', ')', '[', ']', ' ', '-', '–') is { Length: > 0 } text ? text : null;

    [GeneratedRegex(@"\A((source|notes?|nb)\s*:|[*#]\s?\p{L}+\s)", RegexOptions.IgnoreCase)]
    private static partial Regex Footnote();

    private int Score(SheetRow row) => HeadedTable.Score(name, sheet, row, vocabulary, mapping);

    /// <summary>
    /// Where no heading is known, the widest row of text is the header, so that it can be shown and mapped.
    /// </summary>
    private Table Open()
    {
        string expected = $"headings such as {Words.List(vocabulary.Columns.Take(7).Select(column => column.Heading))}";
        return Table.Open(
            sheet,
            row =>
                Score(row) is > 0 and var known ? (1000 * known) + (HasFigures(row) || row.Note is not null ? 0 : 500)
                : HasFigures(row) || row.Note is not null ? 0
                : Math.Min(row.Filled.Count(), 400),
            expected
        );
    }

    private void Add(Table table, SheetRow header, List<SheetRow> rows, bool isLast)
    {
        // Headings that are merged down over a row of units fill that row too.
        var block = new HeadedTable(name, table.Under(header), vocabulary, mapping);
        if (rows is [var first, ..] && AreUnits(first, block))
        {
            object?[] headings =
            [
                .. header.Cells.Select(
                    (cell, i) =>
                        cell is string text && UnitText(first[i]) is { } unit && unit != text
                            ? $"{text} ({unit})"
                            : cell
                ),
            ];
            block = new HeadedTable(name, table.Under(header with { Cells = headings }), vocabulary, mapping);
            rows = rows[1..];
        }

        int end = rows.FindLastIndex(row => row.Note is null) + 1;
        var totals = new Totals(block);
        bool isPastData = false;
        foreach (var (i, row) in rows.Index())
        {
            // A row with nothing but an id is a site too, so a remark must stand apart or look like one.
            bool isApart = row.Number > (i == 0 ? header : rows[i - 1]).Number + 1;
            isPastData |=
                i >= end && end > 0 && (!isLast || (isApart && row.Note!.Contains(' ', StringComparison.Ordinal)));
            if (isPastData || (row.Note is { } note && block.Bindings.Count > 1 && Footnote().IsMatch(note)))
            {
                leftOut.Add(Described(row));
            }
            else if (totals.Includes(row, isLast: i + 1 >= end))
            {
                leftOut.Add($"{Described(row)}, which is a row of totals");
            }
            else
            {
                table.RequireWidth(row, header.Cells.Length);
                block.Rows.Add(row);
            }
        }

        blocks.Add(block);
    }

    private static bool AreUnits(SheetRow row, HeadedTable block)
    {
        string[] units =
        [
            .. row
                .Cells.Where(
                    (_, i) => block.Bindings.Exists(b => b.Position == i && b.Column.IsMeasured) || !block.IsRead(i)
                )
                .Select(UnitText)
                .OfType<string>(),
        ];
        bool hasId = block.Id is { } id && UnitText(id.Cell(row)) is not null;
        int known = units.Count(unit => StatedUnit.Parse(unit) is not null);
        return row.Filled.All(cell =>
                cell is string text && (!Sheet.IsFigure(text) || StatedUnit.Parse(text) is { Of: not null })
            )
            && (
                hasId ? known > 0 && known == units.Length : known > 0 || (units.Length > 0 && block.Bindings.Count > 1)
            );
    }
}
