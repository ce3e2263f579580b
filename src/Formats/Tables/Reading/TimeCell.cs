using System.Globalization;
using System.Text.RegularExpressions;

namespace Eelrp.Formats.Tables.Reading;

internal static partial class TimeCell
{
    /// <summary>
    /// The minutes of a cell that is written as a time: 8:30, 08:30:00, 8:30 AM, 8.30 pm, 8h30, or a workbook's own.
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

    /// <summary>A date with a time: a workbook's own, or written as 2026-03-01 08:30. Otherwise null.</summary>
    public static DateTime? Moment(object? cell) =>
        cell as DateTime?
        ?? (
            cell is string { Length: >= 15 } text
            && DateTime.TryParseExact(
                text.TrimEnd('Z').Replace('T', ' '),
                ["yyyy-MM-dd H:mm", "yyyy-MM-dd H:mm:ss.FFFFFFF"],
                CultureInfo.InvariantCulture,
                DateTimeStyles.None,
                out var moment
            )
                ? moment
                : null
        );

    // Exports put the spreadsheet's day 0 before a time of day.
    [GeneratedRegex(
        @"\A((12/3[01]/1899|3[01][./]12[./]1899|1899-12-3[01])[ T])?"
            + @"(?<hours>[0-9]{1,4})((?<mark>[:h]|\.(?=[0-5][0-9]\s*[ap]))(?<minutes>[0-5][0-9](\.[0-9]+)?)"
            + @"(:(?<seconds>[0-5][0-9](\.[0-9]+)?))?|(?<mark>h))?"
            + @"(\s*(?<half>[ap])\.?\s?m\.?)?\z",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Pattern();
}
