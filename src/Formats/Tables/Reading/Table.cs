using Eelrp.Formats.Questions;
using Eelrp.Model;

namespace Eelrp.Formats.Tables.Reading;

/// <summary>
/// A sheet whose separator and header row have been found. Whatever stands above the header is a title.
/// </summary>
internal sealed record Table(Sheet Sheet, Splitting Splitting, SheetRow Header, NumberStyle Numbers)
{
    private const int MaxTitleRows = 50;

    public string Label => Sheet.Label;

    /// <summary>Null in a workbook.</summary>
    public char? Separator => Splitting.Separator;

    public IEnumerable<SheetRow> Rows => Splitting.Rows.Where(row => row.Number > Header.Number);

    /// <summary>For a list of names and values that has been turned on its side: each column's row number.</summary>
    public int[]? TurnedFrom { get; init; }

    /// <summary>
    /// Takes as the header the row that the mapping names, or else the first, split in any way, that scores highest.
    /// </summary>
    /// <param name="expected">What a header has, for the message when there is none.</param>
    public static Table Open(Sheet sheet, string[] scope, Asker asker, Func<SheetRow, int> score, string expected) =>
        Find(sheet, scope, asker, score)
        ?? throw new BadInputException($"No header row was found. Expected a row with {expected}.", sheet.Label);

    /// <summary>Null if no row scores.</summary>
    public static Table? Find(Sheet sheet, string[] scope, Asker asker, Func<SheetRow, int> score)
    {
        int? stated =
            asker.Mapping.On(Topic.HeadingRow, scope).LastOrDefault() is not { } line ? null
            : int.TryParse(line.Value, out int number) && number >= 0 ? number
            : throw new BadInputException("Expected the number of a row, or 0 for no headings.", line.Location);
        var candidates = sheet
            .Splittings()
            .SelectMany(way => FirstRows(way).Select(row => (Way: way, Row: row)))
            .Where(c => stated is null or 0 || c.Row.Number == stated)
            .Select(c => (c.Way, c.Row, Score: stated is null ? score(c.Row) : c.Row.Cells.Length))
            .Where(c => c.Score > 0);
        if (
            candidates.OrderByDescending(c => c.Score).ThenBy(c => c.Row.Number).FirstOrDefault()
            is not
            ({ } best, { } header, _)
        )
        {
            return null;
        }

        char? mark = asker.Mapping.Answer(Topic.DecimalMark, scope) is { } name ? (name == "point" ? '.' : ',') : null;
        header = stated == 0 ? new SheetRow(0, new object?[header.Cells.Length]) : header;
        Table? table = null;
        return table = new Table(sheet, best, header, new NumberStyle(mark, AskMark));

        void AskMark(string text, string doubt)
        {
            var row = table!.Rows.FirstOrDefault(each => each.Cells.Contains(text));
            string location = table.Locate(row?.Number, Array.IndexOf(row?.Cells ?? [], text));
            asker.Choose(Topic.DecimalMark, scope, location, $"{doubt} The other numbers do not settle which.");
        }
    }

    public static string RowName(int number) => $"row {Words.Number(number)}";

    public static string Join(params string?[] parts) =>
        string.Join(", ", parts.Where(part => !string.IsNullOrEmpty(part)));

    /// <summary>For example: column D.</summary>
    public string PlaceOf(int column) =>
        TurnedFrom is null ? $"column {Sheet.Letters(column)}" : RowName(TurnedFrom[column]);

    /// <summary>For example: customers.csv, row 7, column D "Demand".</summary>
    public string Locate(int? row, int column = -1) =>
        Join(
            Label,
            row is > 0 and var number && TurnedFrom is null ? RowName(number) : null,
            column < 0
                ? null
                : PlaceOf(column) + (Sheet.Text(Header[column]) is { } name ? $" {Words.Quote(name)}" : "")
        );

    /// <summary>
    /// In delimited text, cells beyond the header mean that a value was split, and so that the others may have shifted.
    /// </summary>
    public void RequireWidth(SheetRow row, int width)
    {
        if (Separator is { } separator && Array.FindLastIndex(row.Cells, cell => cell is not null) >= width)
        {
            throw new BadInputException(
                $"It has {Words.Count(row.Cells.Length, "cell")}, but the header has {Words.Number(width)}. "
                    + $"A value with a {Words.Quote(separator.ToString())} in it needs quotation marks.",
                Locate(row.Number)
            );
        }
    }

    // Splitting by the wrong separator can make quotes look broken. If the right one does too, reading the rows says
    // so.
    private static List<SheetRow> FirstRows(Splitting way)
    {
        List<SheetRow> rows = [];
        try
        {
            foreach (var row in way.Rows.Take(MaxTitleRows))
            {
                rows.Add(row);
            }
        }
        catch (BadInputException)
        {
            return rows;
        }

        return rows;
    }
}
