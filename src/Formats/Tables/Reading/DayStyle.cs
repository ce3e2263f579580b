using System.Globalization;
using System.Text.RegularExpressions;
using Eelrp.Formats.Questions;
using Eelrp.Model;

namespace Eelrp.Formats.Tables.Reading;

/// <summary>
/// How a table writes dates. A day is a date, whose id is such as 2026-03-02, or a label such as "Mon". A date that
/// could be read two ways (03/04) follows the others, and is asked about if those do not settle it.
/// </summary>
internal sealed partial class DayStyle
{
    // For a date without a year, so that 29 February exists.
    private const int NoYear = 2000;

    // No history is this long, so a reading that makes it so takes the days for years.
    private const int MaxYears = 4;

    private static readonly Dictionary<string, DateTimeFormatInfo> Orders = new()
    {
        ["dayFirst"] = new() { ShortDatePattern = "dd/MM/yyyy", MonthDayPattern = "dd MMMM" },
        ["monthFirst"] = new(),
        ["yearFirst"] = new() { ShortDatePattern = "yy/MM/dd" },
    };

    private readonly Dictionary<object, DateTime?> dates = [];
    private readonly Dictionary<string, string> labels = new(StringComparer.OrdinalIgnoreCase);
    private readonly HashSet<string> literal;
    private readonly string order;

    /// <param name="cells">Those that name days.</param>
    /// <param name="moments">Dates with times, which are written alike.</param>
    /// <param name="literal">Ids that stand for themselves, whatever they look like.</param>
    public DayStyle(
        IEnumerable<object> cells,
        IEnumerable<object> moments,
        IEnumerable<string> literal,
        Asker asker,
        string[] scope,
        string location
    )
    {
        this.literal = literal.ToHashSet();
        object[] distinct =
        [
            .. cells.Distinct().Where(c => !this.literal.Contains(Sheet.Typed(c))).Select(WithoutTime).Distinct(),
        ];
        object[] dated = [.. distinct.Union(moments.Select(WithoutTime)).Where(IsDate)];
        AreDates = distinct.Any(IsDate) && 2 * distinct.Count(IsDate) >= distinct.Length;
        var readings = Orders
            .Keys.Select(name => (Name: name, Dates: Array.ConvertAll(dated, cell => Parse(cell, name))))
            .Where(reading => !reading.Dates.Contains(null))
            .DistinctBy(reading => string.Join(' ', reading.Dates))
            .ToList();

        // A year of two digits comes first only where the other readings put the days years apart.
        var likely = readings.FindAll(r =>
            !((r.Dates.Max() - r.Dates.Min())?.Days > 360 * Math.Clamp(dated.Length - 1, 1, MaxYears))
        );
        readings = likely.Count > 0 ? likely : readings;
        readings.RemoveAll(reading => reading.Name == "yearFirst" && readings.Count > 1);

        // Those who write 03.04.2026 put the day first. The one date of one day's orders names nothing.
        bool isOpen =
            !dated.OfType<string>().All(text => Dotted().IsMatch(text))
            && (dated.Length > 1 || scope[0] is "stops" or "today");
        order = asker.Mapping.Answer(Topic.DateOrder, scope)
            ?? (readings.Count > 1 && isOpen ? Ask() : null)
            ?? readings.FirstOrDefault().Name
            ?? throw new BadInputException(
                "Some dates have the day first, and some the month, "
                    + $"as {Sheet.Shown(Array.Find(dated, cell => Parse(cell, "dayFirst") is null))} does.",
                location
            );

        string? Ask()
        {
            int at = readings[0].Dates.Index().First(date => date.Item != readings[1].Dates[date.Index]).Index;
            string either = string.Join(" or ", readings.Select(reading => IdOf(reading.Dates[at]!.Value)));
            string text = $"{Sheet.Shown(dated[at])} could be {either}, and the other dates do not settle which.";
            return asker.Choose(Topic.DateOrder, scope, location, text, among: [.. readings.Select(r => r.Name)]);
        }
    }

    /// <summary>Whether most cells are dates, whose ids sort as time goes.</summary>
    public bool AreDates { get; }

    public static bool IsDate(object? cell) =>
        cell is not null && Orders.Keys.Any(name => Parse(cell, name) is not null);

    /// <summary>With its time, if it has one. Null if it is no date.</summary>
    public DateTime? DateOf(object cell) =>
        dates.TryGetValue(cell, out var known) ? known : dates[cell] = Parse(cell, order);

    /// <exception cref="FormatException">With the cause.</exception>
    public string Read(object cell) =>
        Sheet.Text(cell) switch
        {
            { } id when literal.Contains(id) => id,
            _ when DateOf(WithoutTime(cell)) is { } date => IdOf(date),
            { } label when !AreDates => labels.GetValueOrDefault(label) ?? (labels[label] = label),
            _ => throw new FormatException($"Expected a date like the others, but found {Sheet.Shown(cell)}."),
        };

    public static object WithoutTime(object cell) =>
        cell switch
        {
            DateTime moment => moment.Date,
            string text when text.Contains(':', StringComparison.Ordinal) => TimeOfDay().Replace(text, ""),
            _ => cell,
        };

    private static string IdOf(DateTime date) =>
        date.ToString(date.Year == NoYear ? "MM-dd" : "yyyy-MM-dd", CultureInfo.InvariantCulture);

    private static DateTime? Parse(object cell, string order)
    {
        string text = Sheet.Text(cell) ?? "";
        if (cell is DateTime || text.Length is 0 or > 60 || TimeCell.Minutes(text) is not null)
        {
            return cell as DateTime?;
        }

        // A spreadsheet's count of days, seconds since 1970, or 20260302; each between about 1995 and 2065.
        if (
            double.TryParse(
                text.Replace(',', '.'),
                NumberStyles.AllowDecimalPoint,
                CultureInfo.InvariantCulture,
                out double count
            )
        )
        {
            return count is >= 35_000 and < 60_000 ? DateTime.FromOADate(count)
                : count is >= 8e8 and < 3e9 ? DateTime.UnixEpoch.AddSeconds(count)
                : count is >= 1995e4 and < 2065e4 ? Parse($"{text[..4]}-{text[4..6]}-{text[6..]}", order)
                : null;
        }

        // The time is taken as it is written, whatever its zone.
        text = Trimmings().Replace(text, "");
        return
            !NoDay().IsMatch(text)
            && (
                DateTimeOffset.TryParse($"{text} {NoYear}", Orders[order], DateTimeStyles.AssumeUniversal, out var date)
                || DateTimeOffset.TryParse(text, Orders[order], DateTimeStyles.AssumeUniversal, out date)
            )
            ? date.DateTime
            : null;
    }

    // What the framework does not know, and the weekday, which it would check against the year.
    [GeneratedRegex(
        @"\A(mon|tue|wed|thu|fri|sat|sun)[a-z]*[., ]+|(?<=\d)(st|nd|rd|th)\b|(?<=\bsep)t\b| UTC\z",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Trimmings();

    [GeneratedRegex(@"(?<=\d.*)[, T]+\d{1,2}:\d\d.*")]
    private static partial Regex TimeOfDay();

    // A month, a week such as 2026-10, a time, or a bare word or number.
    [GeneratedRegex(@"\A(\D*|\D*\d{4}|\d{4}\W\d+|\d+|\d+:.*|[\d. ]+[aApP]\.?[mM]\.?)\z")]
    private static partial Regex NoDay();

    [GeneratedRegex(@"\d\. ?\d+\.")]
    private static partial Regex Dotted();
}
