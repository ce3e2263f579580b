using System.Globalization;
using System.Text.RegularExpressions;
using Eelrp.Model;

namespace Eelrp.Formats.Tables.Reading;

/// <summary>
/// How one column names days: by dates, which become ids such as 2026-03-02, or by labels such as "Mon". A date that
/// could be read two ways (03/04) follows the others, and is refused if those are silent or disagree.
/// </summary>
internal sealed partial class DayStyle
{
    private const string Separator = @"[-/. ,]+";
    private const string Month =
        "(?<month>jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)"
        + @"(uary|ruary|ch|il|e|y|ust|t|tember|ober|ember)?(?![a-z])";
    private const string DayOfMonth = "(?<day>[0-9]{1,2})(st|nd|rd|th)?";
    private const string Year = "(?<year>[0-9]{4}|[0-9]{2})";

    // For a date without a year, so that 29 February exists.
    private const int LeapYear = 2000;

    private static readonly DateTime SpreadsheetZero = new(1899, 12, 30);

    private readonly Dictionary<object, (string? Id, string? Fault)> readings = [];
    private readonly Dictionary<string, string> labels = new(StringComparer.OrdinalIgnoreCase);
    private readonly IReadOnlySet<string> literal;
    private readonly bool? isDayFirst;
    private readonly bool isYearFirst;

    /// <param name="cells">All of the column.</param>
    /// <param name="literal">Ids that stand for themselves, whatever they look like.</param>
    public DayStyle(IEnumerable<object> cells, IReadOnlySet<string>? literal = null)
    {
        this.literal = literal ?? new HashSet<string>();
        object[] distinct = [.. cells.Select(WithoutTime).Distinct()];
        Match[] figures = [.. distinct.OfType<string>().Select(text => Figures().Match(text)).Where(m => m.Success)];
        int[][] columns = [.. "abc".Select(part => figures.Select(m => Part(m, $"{part}") ?? 0).Distinct().ToArray())];

        // In 26-03-02, the year is the part that hardly changes.
        isYearFirst =
            columns[0].Length <= 2
            && columns[2].Length > columns[0].Length
            && columns[0].Min() > 12
            && columns[2].Max() <= 31;
        isDayFirst = (columns[0].Any(a => a > 12), columns[1].Any(b => b > 12)) switch
        {
            (true, false) => true,
            (false, true) => false,
            (false, false) when Array.TrueForAll(figures, m => m.Groups["mark"].Value == ".") => true,
            _ => null,
        };
        AreDates = distinct.Count(cell => IsDate(cell) && !IsLiteral(cell)) * 2 > distinct.Length;
        Count = distinct.Select(cell => Reading(cell).Id ?? cell).Distinct().Count();
    }

    /// <summary>Whether the column is one of dates, whose ids sort as time goes.</summary>
    public bool AreDates { get; }

    /// <summary>How many different days it names.</summary>
    public int Count { get; }

    /// <exception cref="FormatException">With the cause.</exception>
    public string Read(object cell) =>
        (readings.TryGetValue(cell, out var known) ? known : Reading(WithoutTime(cell))) is var (id, fault)
        && id is not null
            ? id
            : throw new FormatException(fault);

    private static int? Part(Match match, string name) =>
        match.Groups[name] is { Success: true } digits
            ? int.Parse(digits.ValueSpan, CultureInfo.InvariantCulture)
            : null;

    private static object WithoutTime(object cell) =>
        cell switch
        {
            DateTime moment => moment.Date,
            string text when text.Contains(':', StringComparison.Ordinal) || char.IsLetter(text[0]) => Trimmings()
                .Replace(text, "")
                is var date
            && IsDate(date)
                ? date
                : text,
            _ => cell,
        };

    private static bool IsDate(object cell) =>
        cell is DateTime
        || Counted(cell) is not null
        || (
            Sheet.Text(cell) is { } text
            && (YearFirst().IsMatch(text) || Figures().IsMatch(text) || Spelt().IsMatch(text))
        );

    /// <summary>A spreadsheet's count of days, or seconds since 1970, between about 1995 and 2065.</summary>
    private static DateTime? Counted(object cell) =>
        double.TryParse(
            Sheet.Text(cell)?.Replace(',', '.'),
            NumberStyles.AllowDecimalPoint,
            CultureInfo.InvariantCulture,
            out double count
        )
            ? count switch
            {
                >= 35_000 and < 60_000 => SpreadsheetZero.AddDays(Math.Floor(count)),
                >= 8e8 and < 3e9 => DateTime.UnixEpoch.AddSeconds(count).Date,
                _ => null,
            }
            : null;

    private static string IdOf(int? year, int month, int day, object cell)
    {
        int full = year switch
        {
            null => LeapYear,
            < 100 => 2000 + year.Value,
            _ => year.Value,
        };
        return month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(full, month)
            ? new DateOnly(full, month, day).ToString(
                year is null ? "MM-dd" : "yyyy-MM-dd",
                CultureInfo.InvariantCulture
            )
            : throw new FormatException($"{Sheet.Shown(cell)} is no day of the calendar.");
    }

    [GeneratedRegex(
        @"\A(mon|tue|wed|thu|fri|sat|sun)[a-z]*[., ]+"
            + @"|[, T]+[0-9]{1,2}:[0-9]{2}[0-9:.]*\s*([ap]\.?m\.?)?\s*(Z|UTC|GMT|[+-][0-9:]+)?\z",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Trimmings();

    [GeneratedRegex(
        @"\A(?<year>(19|20)[0-9]{2})([-/.](?<month>[0-9]{1,2})[-/.](?<day>[0-9]{1,2})"
            + "|(?<month>[01][0-9])(?<day>[0-3][0-9]))\\z"
    )]
    private static partial Regex YearFirst();

    [GeneratedRegex(@"\A(?<a>[0-9]{1,2})(?<mark>[-/.]) ?(?<b>[0-9]{1,2})(\k<mark> ?(?<c>[0-9]{4}|[0-9]{2})|\.)?\z")]
    private static partial Regex Figures();

    [GeneratedRegex(
        $@"\A(({DayOfMonth}({Separator})?{Month}|{Month}{Separator}{DayOfMonth}(?![0-9]))(({Separator})?{Year})?"
            + $@"|(?<year>[0-9]{{4}}){Separator}{Month}{Separator}{DayOfMonth})\z",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Spelt();

    private bool IsLiteral(object cell) => Sheet.Text(cell) is { } text && literal.Contains(text);

    private (string? Id, string? Fault) Reading(object cell)
    {
        if (!readings.TryGetValue(cell, out var reading))
        {
            try
            {
                reading = (IsLiteral(cell) ? Sheet.Text(cell) : Parse(cell), null);
            }
            catch (FormatException e)
            {
                reading = (null, e.Message);
            }
        }

        return readings[cell] = reading;
    }

    private string Parse(object cell)
    {
        if ((cell as DateTime? ?? Counted(cell)) is { } date)
        {
            return IdOf(date.Year, date.Month, date.Day, cell);
        }

        string text = Sheet.Text(cell)
            ?? throw new FormatException($"Expected a date or a day, but found {Sheet.Shown(cell)}.");
        if (YearFirst().Match(text) is { Success: true } plain)
        {
            return IdOf(Part(plain, "year"), Part(plain, "month")!.Value, Part(plain, "day")!.Value, cell);
        }

        if (Spelt().Match(text) is { Success: true } spelt)
        {
            int month = DateTime.ParseExact(spelt.Groups["month"].Value, "MMM", CultureInfo.InvariantCulture).Month;
            return IdOf(Part(spelt, "year"), month, Part(spelt, "day")!.Value, cell);
        }

        return Figures().Match(text) is { Success: true } figures ? FromFigures(figures, text)
            : AreDates ? throw new FormatException($"Expected a date like the others, but found {Sheet.Shown(cell)}.")
            : labels.GetValueOrDefault(text) ?? (labels[text] = text);
    }

    private string FromFigures(Match figures, string text)
    {
        var (a, b, c) = (Part(figures, "a")!.Value, Part(figures, "b")!.Value, Part(figures, "c"));
        return (isYearFirst && c is not null, a == b ? true : isDayFirst) switch
        {
            (true, _) => IdOf(a, b, c!.Value, text),
            (_, true) => IdOf(c, b, a, text),
            (_, false) => IdOf(c, a, b, text),
            _ => throw new FormatException(
                Math.Max(a, b) > 12
                    ? "Some dates of the column have the day first, and some the month, so "
                        + $"{Words.Quote(text)} cannot be trusted. Write them like 2026-03-31."
                    : $"{Words.Quote(text)} could be {IdOf(c, b, a, text)} or {IdOf(c, a, b, text)}, and the other "
                        + "dates do not settle which. Write them with the year first, like 2026-03-31."
            ),
        };
    }
}
