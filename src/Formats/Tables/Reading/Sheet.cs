using System.Globalization;
using Eelrp.Model;

namespace Eelrp.Formats.Tables.Reading;

/// <summary>
/// A row that is not empty. A cell is null, trimmed text, a double, a bool, a <see cref="TimeSpan"/> or one of the
/// kinds below.
/// </summary>
internal sealed record SheetRow(int Number, object?[] Cells)
{
    public object? this[int column] => column >= 0 && column < Cells.Length ? Cells[column] : null;
}

/// <summary>A number that the workbook shows with leading zeros.</summary>
internal sealed record PaddedNumber(double Value, string Text);

/// <summary>A cell that holds nothing usable, such as a date or an error.</summary>
internal sealed record OddCell(string Description);

/// <summary>One way to split a sheet into cells. Its rows can be gone through more than once.</summary>
/// <param name="Separator">Null in a workbook.</param>
internal sealed record Splitting(char? Separator, IEnumerable<SheetRow> Rows);

/// <summary>A CSV file or a worksheet.</summary>
/// <param name="Name">Without an extension.</param>
/// <param name="Label">How messages name it.</param>
internal sealed record Sheet(string Name, string Label, Func<IReadOnlyList<Splitting>> Splittings)
{
    /// <summary>A name without regard to case, spacing or punctuation: "OPENING COST" is "openingcost".</summary>
    public static string Key(object? name) =>
        name is string text
            ? string.Concat(text.Replace('²', '2').Replace('₂', '2').Where(char.IsLetterOrDigit)).ToLowerInvariant()
            : "";

    /// <summary>A cell as an id or a heading. Null if it is empty, or of a kind that cannot be one.</summary>
    public static string? Text(object? cell) =>
        cell switch
        {
            string text => text,
            PaddedNumber padded => padded.Text,
            double number => number.ToString(
                double.IsInteger(number) && Math.Abs(number) < 1e21 ? "F0" : "R",
                CultureInfo.InvariantCulture
            ),
            _ => null,
        };

    public static string Shown(object? cell) =>
        cell switch
        {
            null => "nothing",
            OddCell odd => odd.Description,
            TimeSpan time => $"the time {Words.Clock(time.TotalMinutes)}",
            bool flag => flag ? "TRUE" : "FALSE",
            _ => Words.Quote(Text(cell)!),
        };

    /// <summary>A, B, … Z, AA, …</summary>
    public static string Letters(int column) =>
        (column >= 26 ? Letters((column / 26) - 1) : "") + (char)('A' + (column % 26));
}
