using System.Globalization;
using System.Text.RegularExpressions;

namespace Eelrp.Formats.Tables.Reading;

internal static partial class TimeCell
{
    private static readonly string[] TwelveHours = ["h:mmtt", "h:mm:sstt", "htt"];

    /// <summary>
    /// The minutes of a cell that is written as a time: 8:30, 27:00:00, 8:30 AM, 8.30 pm, 8h30, or a workbook's own.
    /// Otherwise null.
    /// </summary>
    public static double? Minutes(object? cell) =>
        cell switch
        {
            // A workbook keeps a time as a fraction of a day, which is seldom exact.
            TimeSpan time => Math.Round(time.TotalSeconds, 2) / 60,
            string text when Elapsed().Match(text) is { Success: true } parts => (60 * Part(parts, 1))
                + Part(parts, 2)
                + (Part(parts, 3) / 60),
            string { Length: < 16 } text
                when TimeOnly.TryParseExact(
                    Spacing().Replace(text, "").Replace('.', ':'),
                    TwelveHours,
                    CultureInfo.InvariantCulture,
                    DateTimeStyles.None,
                    out var time
                ) => time.ToTimeSpan().TotalMinutes,
            _ => null,
        };

    private static double Part(Match parts, int group) =>
        parts.Groups[group].Success ? double.Parse(parts.Groups[group].ValueSpan, CultureInfo.InvariantCulture) : 0;

    [GeneratedRegex(@"\s|\.(?!\d)")]
    private static partial Regex Spacing();

    // The framework's times end at 23:59, and a night shift does not.
    [GeneratedRegex(@"\A([0-9]{1,4})(?:[:hH]([0-5][0-9](?:\.[0-9]+)?)(?::([0-5][0-9](?:\.[0-9]+)?))?|[hH])\z")]
    private static partial Regex Elapsed();
}
