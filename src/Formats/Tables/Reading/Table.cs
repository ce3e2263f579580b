using Eelrp.Model;
using Eelrp.Model.Validation;

namespace Eelrp.Formats.Tables.Reading;

/// <summary>
/// A sheet whose separator and header row have been found. Whatever stands above the header is a title.
/// </summary>
internal sealed class Table
{
    private const int MostTitleRows = 50;

    private readonly Splitting splitting;

    private Table(Sheet sheet, Splitting splitting, SheetRow header, NumberStyle numbers) =>
        (Sheet, this.splitting, Header, Numbers) = (sheet, splitting, header, numbers);

    public Sheet Sheet { get; }

    public string Label => Sheet.Label;

    public SheetRow Header { get; }

    /// <summary>Null in a workbook.</summary>
    public char? Separator => splitting.Separator;

    public IEnumerable<SheetRow> Rows => splitting.Rows.Where(row => row.Number > Header.Number);

    /// <summary>With the header, and the rows above it.</summary>
    public IEnumerable<SheetRow> AllRows => splitting.Rows;

    public NumberStyle Numbers { get; }

    /// <summary>Takes as the header the first row, split in any way, that scores highest.</summary>
    /// <param name="expected">What a header has, for the message when there is none.</param>
    public static Table Open(Sheet sheet, Func<SheetRow, int> score, string expected) =>
        Find(sheet, score)
        ?? throw new BadInputException([
            new Problem(Place.Top, $"No header row was found. Expected a row with {expected}.")
            {
                Kind = ProblemKind.NoHeader,
                Location = sheet.Label,
            },
        ]);

    /// <summary>Null if no row scores.</summary>
    public static Table? Find(Sheet sheet, Func<SheetRow, int> score)
    {
        var candidates = sheet
            .Splittings()
            .SelectMany(way => FirstRows(way).Select(row => (Way: way, Row: row, Score: score(row))));
        return
            candidates
                .Where(c => c.Score > 0)
                .OrderByDescending(c => c.Score)
                .ThenBy(c => c.Row.Number)
                .FirstOrDefault()
                is ({ } best, { } header, _)
            ? new Table(sheet, best, header, new NumberStyle())
            : null;
    }

    public static string RowName(int number) => $"row {Words.Number(number)}";

    public static string Join(params string?[] parts) =>
        string.Join(", ", parts.Where(part => !string.IsNullOrEmpty(part)));

    /// <summary>The same sheet, under another of its rows.</summary>
    public Table Under(SheetRow header) => new(Sheet, splitting, header, Numbers);

    /// <summary>For example: customers.csv, row 7, column D "Demand".</summary>
    public string Locate(int? row, int column = -1) =>
        Join(
            Label,
            row is { } number ? RowName(number) : null,
            column < 0
                ? null
                : "column "
                    + Sheet.Letters(column)
                    + (Sheet.Text(Header[column]) is { } name ? $" {Words.Quote(name)}" : "")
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
            foreach (var row in way.Rows.Take(MostTitleRows))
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
