using Eelrp.Formats.Tables.Reading;
using Eelrp.Model;

namespace Eelrp.Formats.Tables.Headings;

/// <summary>Which of a table's columns holds which field, by the fields' own names and aliases.</summary>
internal static class Columns
{
    public static int Score(SheetRow row, IReadOnlyList<Column> known) =>
        row.Cells.Length > 1000 ? 0 : known.Count(column => Array.Exists(row.Cells, cell => column.Fit(cell) > 0));

    /// <summary>The position of each field that the table has.</summary>
    public static Dictionary<Column, int> Match(Table table, IReadOnlyList<Column> known)
    {
        Dictionary<Column, int> found = [];
        var claims = table
            .Header.Cells.Index()
            .Select(cell => (Position: cell.Index, Column: known.MaxBy(column => column.Fit(cell.Item))!))
            .Select(claim =>
                (claim.Position, claim.Column, Fit: Math.Min(2, claim.Column.Fit(table.Header[claim.Position])))
            )
            .Where(claim => claim.Fit > 0);
        foreach (var rivals in claims.GroupBy(claim => claim.Column))
        {
            // An id may stand beside a name.
            var best = rivals.OrderByDescending(claim => (claim.Fit, IsId(table.Header[claim.Position]))).ToList();
            if (
                best is [var first, var second, ..]
                && first.Fit == second.Fit
                && IsId(table.Header[first.Position]) == IsId(table.Header[second.Position])
            )
            {
                throw Twice(table, rivals.Key, first.Position, second.Position, canBeMapped: false);
            }

            found[rivals.Key] = best[0].Position;
        }

        return found;
    }

    public static BadInputException Twice(Table table, Column column, int first, int second, bool canBeMapped) =>
        new(
            $"Column {Sheet.Letters(first)} already gives {column.Heading}. Rename or remove one of the two"
                + (canBeMapped ? ", or ignore it in a mapping." : "."),
            table.Locate(table.Header.Number, second)
        );

    public static bool IsId(object? heading) => Sheet.Key(heading).EndsWith("id", StringComparison.Ordinal);
}
