using System.Globalization;

namespace Eelrp.Formats.Tables.Writing;

/// <summary>The widths and heights at which a grid shows and prints whole. Widths are in characters.</summary>
internal sealed class SheetLayout
{
    // A landscape page holds about 130 characters, and can be read at 60% of that size.
    private const int PageWidth = 130,
        WidestPage = 220,
        NarrowestText = 40;

    // In points.
    private const double LineHeight = 15,
        HighestRow = 409;

    public SheetLayout(Grid grid)
    {
        var sample = grid.Rows.Take(100).Prepend(grid.Headings).ToList();
        int[] wanted = [.. grid.Headings.Select((_, i) => 2 + sample.Max(row => WidthOf(row[i])))];
        int room = PageWidth - wanted.Where(width => width <= NarrowestText).Sum(),
            share = room / Math.Max(1, wanted.Count(width => width > NarrowestText));
        Widths = Array.ConvertAll(wanted, width => Math.Min(width, Math.Max(NarrowestText, share)));
    }

    public int[] Widths { get; }

    public int PagesWide => Math.Clamp((Widths.Sum() + WidestPage - 1) / WidestPage, 1, short.MaxValue);

    /// <summary>Null for a row of one line. LibreOffice does not work it out on opening.</summary>
    public double? HeightOf(IReadOnlyList<object?> row)
    {
        // Lines break between words, and so are not full.
        int lines = row.Select(
                (cell, i) =>
                    cell is string text && text.Length > Widths[i] - 2 ? 1 + (text.Length * 11 / (10 * Widths[i])) : 1
            )
            .DefaultIfEmpty(1)
            .Max();
        return lines > 1 ? Math.Min(HighestRow, lines * LineHeight) : null;
    }

    /// <summary>A figure has room for more digits than were sampled, since it would show as ####.</summary>
    private static int WidthOf(object? cell) =>
        cell switch
        {
            string text => text.Length + (text.Length / 8),
            double number => Math.Clamp(number.ToString("N2", CultureInfo.InvariantCulture).Length + 2, 9, 20),
            decimal => 10,
            null => 0,
            _ => 6,
        };
}
