using System.Text.RegularExpressions;
using Eelrp.Formats.Tables.Reading;
using Eelrp.Formats.Tables.Units;

namespace Eelrp.Formats.Doubts;

/// <summary>What a cell or a column holds, whatever its heading says.</summary>
internal enum Content
{
    Text,
    Numbers,
    Times,
    Days,
    Flags,
    Units,
    Depots,
    Vehicles,
}

/// <param name="namesDepot">Whether a text is a depot's id or name.</param>
internal sealed partial class ColumnContent(Func<string, bool> namesDepot, Func<string, bool> namesVehicle)
{
    public static ColumnContent WithoutIds { get; } = new(_ => false, _ => false);

    /// <summary>The commonest kind, unless two thirds of the cells are free text.</summary>
    public Content Of(IReadOnlyCollection<object> cells)
    {
        Content[] kinds = [.. cells.Select(Of).Where(kind => kind != Content.Text)];
        return kinds.Length > 0 && 3 * kinds.Length >= cells.Count
            ? kinds.CountBy(kind => kind).MaxBy(same => same.Value).Key
            : Content.Text;
    }

    public Content Of(object cell) =>
        cell switch
        {
            bool => Content.Flags,
            TimeSpan => Content.Times,
            DateTime => Content.Days,
            not string => Content.Numbers,
            string text when Flag().IsMatch(text) => Content.Flags,
            string text
                when Figure().IsMatch(text)
                    && TimeCell.Minutes(text) is null
                    && !DayStyle.IsDate(text.Length > 7 ? text : null) => Content.Numbers,
            string text when DayStyle.IsDate(text) || Weekdays().IsMatch(text) => Content.Days,
            string text when TimeCell.Minutes(text) is not null || Time().IsMatch(text) => Content.Times,
            string text when Items(text).All(namesVehicle) => Content.Vehicles,
            string text when Items(text).All(namesDepot) => Content.Depots,
            string text
                when UnitNames.Of(text.ToLowerInvariant())?.Dimension
                    is Dimension.Mass
                        or Dimension.Volume
                        or Dimension.Pieces
                        or Dimension.Money
                    && text.Length > 1 => Content.Units,
            _ => Content.Text,
        };

    private static string[] Items(string list) => list.Split([';', ',', '|', '/'], StringSplitOptions.TrimEntries);

    [GeneratedRegex(
        @"\A(y|n|x|yes|no|true|false|ja|nein|nee|oui|non|s[ií]|on|off|(in)?active|open|closed|[✓✔✗✘])\z",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Flag();

    // A number or a range of them, perhaps with a currency, a bound or a unit: "€ 60", "max 7.5 t", "10-12", "52.1,
    // 5.2".
    [GeneratedRegex(
        @"\A(\p{L}{2,3}\.? |[<>≤≥~(])?[-+−\p{Sc} ]*[.,]?\d[-–;\d.,'’\s)eE]*([\p{L}\p{Sc}%°²³/]{1,10}\d?)?\z"
    )]
    private static partial Regex Figure();

    [GeneratedRegex(
        @"\A(((mon|tues?|wed(nes)?|thu(rs?)?|fri|sat(ur)?|sun)(day)?|(w|wk|week|kw) ?\d+)\W*)+\z",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Weekdays();

    [GeneratedRegex(@"\A.{0,10}\b\d{1,2}(:\d\d|\s?[ap]m\b)", RegexOptions.IgnoreCase)]
    private static partial Regex Time();
}
