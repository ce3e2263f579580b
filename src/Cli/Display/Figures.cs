using System.Globalization;
using Eelrp.Model;

namespace Eelrp.Cli.Display;

/// <summary>Numbers as the summary and the progress lines show them.</summary>
internal static class Figures
{
    /// <summary>Two decimals, or four digits where that would show nothing.</summary>
    public static string Money(double value) =>
        (value + 0.0).ToString(value == 0 || Math.Abs(value) >= 0.1 ? "N2" : "G4", CultureInfo.InvariantCulture);

    public static string Quantity(double value) => Model.Words.Quantity(value);

    public static string Measure(double value) => value.ToString("N1", CultureInfo.InvariantCulture);

    /// <summary>Rounded up, so that a gap is never shown smaller than it is proved to be.</summary>
    public static string Gap(double share) =>
        (share <= Tolerance.OptimalGap ? 0 : Math.Ceiling(1e4 * share) / 100).ToString(
            "N2",
            CultureInfo.InvariantCulture
        ) + "%";

    public static string Signed(string figure) =>
        figure.StartsWith('-') || !figure.Any(c => c is > '0' and <= '9') ? figure : "+" + figure;
}
