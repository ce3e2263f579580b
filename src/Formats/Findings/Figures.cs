using System.Globalization;
using Eelrp.Model;

namespace Eelrp.Formats.Findings;

/// <summary>Numbers as findings, summaries and progress lines show them.</summary>
internal static class Figures
{
    /// <summary>Two decimals, or four digits where that would show nothing.</summary>
    public static string Money(double value) =>
        value == 0 || Math.Abs(value) >= 0.1 ? Rounded(value, 2) : value.ToString("G4", CultureInfo.InvariantCulture);

    public static string Quantity(double value) => Words.Quantity(value);

    public static string Measure(double value) => Rounded(value, 1);

    public static string Counted(int count, string noun) => $"{Quantity(count)} {noun}{(count == 1 ? "" : "s")}";

    public static string Percent(double share) => $"{Rounded(100 * share, Math.Abs(share) < 0.001 ? 2 : 1)}%";

    /// <summary>Rounded up, so that a gap is never shown smaller than it is proved to be.</summary>
    public static double? GapPercent(double? share) =>
        share is { } gap ? (gap <= Tolerance.OptimalGap ? 0 : Math.Ceiling(1e4 * gap) / 100) : null;

    public static string Gap(double share) => $"{Rounded(GapPercent(share) ?? 0, 2)}%";

    public static string Signed(string figure) =>
        figure.StartsWith('-') || !figure.Any(c => c is > '0' and <= '9') ? figure : "+" + figure;

    // As a decimal, 2.675 is a half and goes up, as it does in a browser and in a spreadsheet.
    private static string Rounded(double value, int decimals) =>
        Math.Abs(value) < 1e12
            ? ((decimal)value).ToString($"N{decimals}", CultureInfo.InvariantCulture)
            : value.ToString($"N{decimals}", CultureInfo.InvariantCulture);
}
