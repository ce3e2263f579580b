using System.Text.RegularExpressions;
using Eelrp.Formats.Questions;
using Eelrp.Formats.Tables.Reading;
using Eelrp.Formats.Tables.Units;
using Eelrp.Model;
using Eelrp.Model.Validation;

namespace Eelrp.Formats.Tables.Headings;

/// <summary>
/// Sorts the rows of a sheet into blocks of data, each under its own headings, and titles and remarks.
/// </summary>
internal sealed partial class Blocks(string name, string[] scope, Sheet sheet, Vocabulary vocabulary, Asker asker)
{
    private const int MaxColumns = 1000;
    private const int MaxRemarks = 100;

    private readonly List<HeadedTable> blocks = [];
    private readonly List<SheetRow> remarks = [];

    /// <summary>
    /// Whether a further header has to repeat the first, as where rows of ids could pass for headings.
    /// </summary>
    public bool IsOneTable { get; init; }

    /// <summary>How many fields a row would give as the header.</summary>
    public int Score(SheetRow row) =>
        row
            .Cells.Take(MaxColumns)
            .OfType<string>()
            .Select(text =>
                asker.Mapping.ForColumn(scope, text) is { } line && !Mapping.Ignores(line)
                    ? text
                    : vocabulary.Find(text)?.Column.Heading
            )
            .OfType<string>()
            .Distinct()
            .Count();

    public List<HeadedTable> Find()
    {
        var table = Open();
        List<SheetRow> rows = [.. table.Rows.Take(Limits.Rows + 1)];
        if (rows.Count > Limits.Rows)
        {
            throw new BadInputException(Limits.TooMany("rows", Limits.Rows), table.Label);
        }

        int[] starts = [-1, .. Enumerable.Range(0, rows.Count).Where(i => IsHeader(rows[i], table)), rows.Count];
        for (int i = 0; i + 1 < starts.Length; i++)
        {
            var header = i == 0 ? table.Header : rows[starts[i]];
            Add(table with { Header = header }, rows[(starts[i] + 1)..starts[i + 1]], isLast: i + 2 == starts.Length);
        }

        if (remarks.Count > 0)
        {
            asker.Note(table.Label, $"Not read: {Words.List(remarks.Select(DoubtfulRows.Described))}.");
        }

        remarks.InsertRange(0, table.Splitting.Rows.TakeWhile(row => row.Number < table.Header.Number));
        foreach (var block in blocks)
        {
            block.Remarks.AddRange(remarks.Take(MaxRemarks).SelectMany(row => row.Filled.OfType<string>()));
            block.Title = remarks.FindLast(row => block.Table.Header.Number - row.Number is 1 or 2)?.Note;
        }

        var filled = blocks.FindAll(block => block.Rows.Count > 0) is { Count: > 0 } some ? some : [blocks[^1]];
        filled.ForEach(block => new DoubtfulRows(block).Settle());
        return filled;
    }

    private static bool HasFigures(SheetRow row) => Array.Exists(row.Cells, Sheet.IsFigure);

    private static string? UnitText(object? cell) =>
        (cell as string)?.Trim('(', ')', '[', ']', ' ', '-', '–') is { Length: > 0 } text ? text : null;

    [GeneratedRegex(@"\A((source|notes?|nb)\s*:|[*#]\s?\p{L}+\s)", RegexOptions.IgnoreCase)]
    private static partial Regex Footnote();

    private bool IsHeader(SheetRow row, Table table) =>
        !HasFigures(row)
        && (IsOneTable ? row.Cells.SequenceEqual(table.Header.Cells) : row.Note is null && Score(row) >= 2);

    /// <summary>
    /// The header is the first row that names two fields, or else the first of the widest rows of text.
    /// </summary>
    private Table Open()
    {
        var table = Table.Open(
            sheet,
            scope,
            asker,
            row =>
                Score(row) is >= 2 and var known && (known > 2 || !HasFigures(row)) ? int.MaxValue
                : HasFigures(row) ? Score(row) / 2
                : (2 * Math.Min(row.Filled.Count(), MaxColumns)) + Score(row),
            $"headings such as {Words.List(vocabulary.Columns.Take(7).Select(column => column.Heading))}"
        );

        // Above it, a title may have a date or a count, but not as many figures as a row of data.
        var header = table.Header;
        var above = table.Splitting.Rows.TakeWhile(row => row.Number < header.Number);
        var data = above.FirstOrDefault(row =>
            row.Filled.Count(Sheet.IsFigure) > 1 && 2 * row.Filled.Count() > header.Filled.Count()
        );
        if (data is not null && asker.Mapping.Answer(Topic.HeadingRow, scope) is null)
        {
            int[] rows =
            [
                above.LastOrDefault(row => row.Number < data.Number && row.Note is null)?.Number ?? 0,
                header.Number,
            ];
            asker.Ask(
                table.Locate(data.Number),
                $"It looks like data, but stands above the headings of {Table.RowName(header.Number)}.",
                rows.Select(number => new Answer(
                    number == 0 ? "The table starts without headings" : $"The table starts at {Table.RowName(number)}",
                    new(IsOneTable ? scope[0] : sheet.Scope[0], "", Topic.HeadingRow.Name, "", Words.Number(number))
                ))
            );
        }

        return table;
    }

    private void Add(Table table, List<SheetRow> rows, bool isLast)
    {
        var header = table.Header;
        var block = new HeadedTable(name, scope, table, rows, vocabulary, asker);
        if (rows is [var first, ..] && AreUnits(first, block))
        {
            // Headings that are merged down over a row of units fill that row too.
            object?[] headings =
            [
                .. header.Cells.Select(
                    (cell, i) =>
                        cell is string text && UnitText(first[i]) is { } unit && unit != text
                            ? $"{text} ({unit})"
                            : cell
                ),
            ];
            rows = rows[1..];
            table = table with { Header = header with { Cells = headings } };
            block = new HeadedTable(name, scope, table, rows, vocabulary, asker);
        }

        // A row with nothing but an id is a site too, so a remark must stand apart or look like one.
        int end = rows.FindLastIndex(row => row.Note is null) + 1;
        bool isPastData = false;
        HashSet<int> remarked = [];
        foreach (var (i, row) in rows.Index())
        {
            bool isApart = row.Number > (i == 0 ? header : rows[i - 1]).Number + 1;
            isPastData |=
                i >= end && end > 0 && (!isLast || (isApart && row.Note!.Contains(' ', StringComparison.Ordinal)));
            if (isPastData || (row.Note is { } note && header.Note is null && Footnote().IsMatch(note)))
            {
                remarked.Add(row.Number);
                remarks.Add(row);
            }
        }

        rows.RemoveAll(row => remarked.Contains(row.Number));
        rows.ForEach(row => table.RequireWidth(row, header.Cells.Length));
        blocks.Add(block);
    }

    private bool AreUnits(SheetRow row, HeadedTable block)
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
        bool hasId = block.Id is not { } id || UnitText(id.Cell(row)) is not null;
        int known = units.Count(unit => StatedUnit.Parse(unit) is not null);
        bool isText = row.Filled.All(cell =>
            cell is string text && (!Sheet.IsFigure(text) || StatedUnit.Parse(text) is { Of: not null })
        );
        return row.Filled.All(cell => cell is string && UnitText(cell) is null)
            || (isText && !IsOneTable && units.Length > 0 && (!hasId || known == units.Length));
    }
}
