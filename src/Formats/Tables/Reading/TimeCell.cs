using System.Globalization;
using System.Text.RegularExpressions;

namespace Eelrp.Formats.Tables.Reading;

internal static partial class TimeCell
{
    /// <summary>
    /// The minutes of a cell that is written as a time: 8:30, 08:30:00, 8:30 AM, 8 pm, 8h30, or a workbook's own.
    /// Otherwise null.
    /// </summary>
    public static double? Minutes(object? cell)
    {
        if (cell is TimeSpan time)
        {
            // A workbook keeps a time as a fraction of a day, which is seldom exact.
            return Math.Round(time.TotalSeconds, 2) / 60;
        }

        if (
            cell is not string text
            || Pattern().Match(text) is not { Success: true } match
            || !(match.Groups["mark"].Success || match.Groups["half"].Success)
        )
        {
            return null;
        }

        double hours = Part("hours");
        if (match.Groups["half"] is { Success: true } half)
        {
            hours = hours is >= 1 and <= 12 ? (hours % 12) + (half.Value is "p" or "P" ? 12 : 0) : double.NaN;
        }

        return double.IsNaN(hours) ? null : (60 * hours) + Part("minutes") + (Part("seconds") / 60);

        double Part(string name) =>
            match.Groups[name] is { Success: true } digits
                ? double.Parse(digits.ValueSpan, CultureInfo.InvariantCulture)
                : 0;
    }

    [GeneratedRegex(
        @"\A(?<hours>[0-9]{1,4})((?<mark>[:h])(?<minutes>[0-5][0-9](\.[0-9]+)?)"
            + @"(:(?<seconds>[0-5][0-9](\.[0-9]+)?))?|(?<mark>h))?"
            + @"(\s*(?<half>[ap])\.?\s?m\.?)?\z",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Pattern();
}
