using System.Text.RegularExpressions;
using Eelrp.Formats.Tables.Reading;

namespace Eelrp.Formats.Tables.Headings;

/// <summary>
/// Tells rows of totals from data as the rows of a block go by. A name alone is not enough for a site, since a filling
/// station may be called Total.
/// </summary>
internal sealed partial class Totals(HeadedTable block)
{
    private readonly Binding[] figures =
    [
        .. block.Bindings.Where(b => b is { Position: >= 0, Column.IsMeasured: true }),
    ];
    private readonly Binding? id = block.Id;
    private readonly Binding? place = block["lat"] ?? block["x"] ?? block["coordinates"];
    private readonly Dictionary<Binding, (double Whole, double SinceTotal)> sums = [];
    private int rows;
    private bool hasPlaces;

    /// <summary>Whether the block's next row is one of totals.</summary>
    public bool Includes(SheetRow row, bool isLast)
    {
        bool isTotal = rows > 0 && IsTotal(row, isLast);
        foreach (var binding in figures)
        {
            var (whole, sinceTotal) = sums.GetValueOrDefault(binding);
            double value = Figure(binding, row) is var figure && double.IsFinite(figure) ? figure : 0;
            sums[binding] = isTotal ? (whole, 0) : (whole + value, sinceTotal + value);
        }

        rows += isTotal ? 0 : 1;
        hasPlaces |= place?.Cell(row) is not null;
        return isTotal;
    }

    /// <summary>Whether an id is nothing but a word for a total.</summary>
    public static bool IsWord(string? id) => id is not null && Word().Match(id).Length == id.TrimEnd(':', ' ').Length;

    private static double Figure(Binding binding, SheetRow row) => NumberStyle.Roughly(binding.Cell(row));

    [GeneratedRegex(
        @"\b(grand[ -]?|sub[ -]?)?(totals?|totaal|totale|totalt|sum|summe|suma|somme|gesamt|average|mean)\b",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Word();

    private bool IsTotal(SheetRow row, bool isLast)
    {
        object? ownId = id?.Cell(row);
        string? label = (ownId ?? Array.Find(row.Cells, cell => cell is string && !Sheet.IsFigure(cell))) as string;
        if (label is null || !Word().IsMatch(label))
        {
            return ownId is null && label is null && isLast && rows > 1 && Array.Exists(figures, b => AddsUp(b, row));
        }

        return ownId is null
            || (
                place?.Cell(row) is not null ? rows > 1 && AddsUp(place, row)
                : IsWord(label) && (hasPlaces || block.Name == "vehicles") ? true
                : Array.Exists(figures, binding => AddsUp(binding, row)) && (hasPlaces || IsWord(label) || rows > 1)
            );
    }

    private bool AddsUp(Binding binding, SheetRow row)
    {
        var (whole, sinceTotal) = sums.GetValueOrDefault(binding);
        double value = Figure(binding, row);

        // Exports round each row, but not what the total was made of.
        return value != 0 && Math.Min(Math.Abs(value - whole), Math.Abs(value - sinceTotal)) <= 1e-3 * Math.Abs(value);
    }
}
