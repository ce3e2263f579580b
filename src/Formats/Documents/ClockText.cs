using System.Globalization;
using System.Text.RegularExpressions;

namespace Eelrp.Formats.Documents;

internal static partial class ClockText
{
    /// <summary>"HH:MM" as minutes from midnight, or null. Hours past 24 reach into the next day.</summary>
    public static double? Parse(string text) =>
        Pattern().Match(text) is { Success: true } match
            ? (60 * Number(match.Groups["hours"])) + Number(match.Groups["minutes"])
            : null;

    private static double Number(Group digits) => double.Parse(digits.ValueSpan, CultureInfo.InvariantCulture);

    [GeneratedRegex(@"^\s*(?<hours>[0-9]{1,4}):(?<minutes>[0-5][0-9](\.[0-9]+)?)\s*$")]
    private static partial Regex Pattern();
}
