using Eelrp.Formats.Questions;
using Eelrp.Formats.Tables.Reading;
using Eelrp.Model;

namespace Eelrp.Formats.Tables.Sources;

/// <summary>A sheet, or a part of one, and the table that it is.</summary>
/// <param name="IsSure">Whether the table's own name or a mapping says so.</param>
internal sealed record TableSource(string Table, Sheet Sheet, bool IsSure)
{
    /// <summary>The line of a mapping that says which table it is, if one does.</summary>
    public MappingLine? Line { get; init; }

    /// <summary>Whether the customers are in fact order lines with addresses.</summary>
    public bool IsOfOrders { get; init; }

    /// <summary>
    /// What a mapping may call it. Our own name comes first, since next month's file may have another.
    /// </summary>
    public string[] Scope => [IsOfOrders ? "orders" : Table, Table, .. Sheet.Scope];

    /// <summary>The column that tells depots from customers, if the sheet has both.</summary>
    public int? KindColumn { get; init; }
}

/// <summary>Takes apart a sheet that holds several tables.</summary>
internal static class SheetParts
{
    /// <summary>
    /// Cuts a worksheet at each title that names a table which no sheet has. The rows above the first stay what they
    /// were.
    /// </summary>
    public static List<Sheet> ByTitles(Sheet sheet, Func<string, bool> isMissing)
    {
        SheetRow[] rows = [.. sheet.RowsIfReadable()];
        SheetRow[] titles =
        [
            .. rows.Zip(rows.Skip(1))
                .Where(pair => pair is { First.Note.Length: < 40, Second.Note: null })
                .Where(pair => !pair.Second.Filled.Any(Sheet.IsFigure) || TableNames.Of(pair.First.Note!) == "settings")
                .Select(pair => pair.First)
                .Where(title => TableNames.Of(title.Note!) is { } table && isMissing(table)),
        ];
        if (titles.Length == 0)
        {
            return [sheet];
        }

        int[] ends = [.. titles.Skip(1).Select(title => title.Number), int.MaxValue];
        bool hasRowsAbove = Array.Exists(rows, row => row.Number < titles[0].Number && row.Note is null);
        return
        [
            .. hasRowsAbove ? [sheet.Part(sheet.Name, row => row.Number < titles[0].Number)] : (Sheet[])[],
            .. titles.Zip(ends, (title, end) =>
                sheet.Part(title.Note!, row => row.Number >= title.Number && row.Number < end)
            ),
        ];
    }

    /// <summary>
    /// The depots and the customers of a sheet with a column that says which each row is, if it has one.
    /// </summary>
    public static TableSource[] ByKind(Sheet sheet, Asker asker)
    {
        var table = Table.Open(
            sheet,
            sheet.Scope,
            asker,
            row => row.Filled.Count(cell => !Sheet.IsFigure(cell)),
            "headings"
        );
        int column = Enumerable
            .Range(0, table.Header.Cells.Length)
            .FirstOrDefault(
                position => table.Rows.Select(row => KindOf(row[position])).OfType<string>().Distinct().Count() == 2,
                -1
            );
        if (column < 0)
        {
            return [];
        }

        foreach (
            var others in table
                .Rows.Where(row => KindOf(row[column]) is null && row.Note is null)
                .GroupBy(row => Sheet.Typed(row[column]))
                .Take(20)
        )
        {
            string rows = Words.List(others.Select(row => Table.RowName(row.Number)));
            string text = $"{Words.Quote(others.Key)} is neither a depot nor a customer: {rows}.";
            asker.Choose(Topic.Rows, sheet.Scope, table.Locate(null, column), text, others.Key, [Topic.Skip]);
        }

        return [Part("depots"), Part("customers")];

        TableSource Part(string kind) =>
            new(
                kind,
                sheet.Part(sheet.Name, row => row.Number <= table.Header.Number || KindOf(row[column]) == kind),
                true
            )
            {
                KindColumn = column,
            };
    }

    private static string? KindOf(object? cell) =>
        cell is not string { Length: < 30 } ? null
        : TableNames.IsOneOf(TableNames.DepotNouns, Sheet.Key(cell)) ? "depots"
        : TableNames.IsOneOf($"{TableNames.CustomerNouns},delivery,drop", Sheet.Key(cell)) ? "customers"
        : null;
}
