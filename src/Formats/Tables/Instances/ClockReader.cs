using Eelrp.Formats.Questions;
using Eelrp.Formats.Tables.Headings;
using Eelrp.Formats.Tables.Reading;
using Eelrp.Formats.Tables.Units;
using Eelrp.Formats.Text;
using Eelrp.Model;

namespace Eelrp.Formats.Tables.Instances;

/// <summary>Reads the times of day in all tables as minutes from midnight.</summary>
internal sealed class ClockReader
{
    // A night shift ends on the second day. Dates further apart are of other periods.
    private const int MaxDays = 2;

    // Exports put the spreadsheet's day 0, in 1899 or 1904, before a time of day.
    private const int LastYearZero = 1904;

    private readonly Dictionary<HeadedTable, string?> bareAs = [];
    private readonly DayStyle dates;
    private readonly double utcOffsetHours;

    /// <summary>The first date of a single period. Null in a history, where each row has its own.</summary>
    private readonly DateTime? first;

    public ClockReader(List<HeadedTable> blocks, DayStyle dates, Asker asker)
    {
        this.dates = dates;
        string[] settings = ["settings"];
        var cells = blocks.SelectMany(Cells).ToList();
        if (asker.Mapping.Answer(Topic.UtcOffset, settings) is { } offset)
        {
            utcOffsetHours =
                Line.TryNumber(offset.Replace(',', '.'), out double hours) && Math.Abs(hours) <= 14
                    ? hours
                    : throw new BadInputException(
                        $"{Topic.UtcOffset.Name} is a number of hours, not {Words.Quote(offset)}."
                    );
        }
        else if (
            cells.Find(c => UnixSeconds(c) is not null).Binding is { } unix
            && cells.Exists(c => UnixSeconds(c) is null)
        )
        {
            const string Text =
                "Seconds since 1970 are in UTC, and the other times are local. By how many hours are those ahead?";
            asker.Ask(unix.Location, Text, Asker.Giving(settings[0], Topic.UtcOffset.Name, "1"));
        }

        first = blocks.Exists(block => block["day"] is not null)
            ? null
            : cells.Select(Moment).Where(m => m?.Year > LastYearZero).Min()?.Date;

        // No number of minutes has a leading zero.
        bool lacksColons = cells.Exists(c =>
            IsBare(c.Binding) && Sheet.Text(c.Cell) is ['0', >= '1' and <= '9', >= '0' and <= '5', >= '0' and <= '9']
        );
        blocks.ForEach(block => bareAs[block] = lacksColons ? "hhmm" : BareAs(block));
    }

    public static bool HasDate(object? cell) =>
        cell is DateTime
        || (cell is string text && text.Contains(':', StringComparison.Ordinal) && DayStyle.IsDate(text));

    public static IEnumerable<(Binding Binding, object Cell)> Cells(HeadedTable block) =>
        from binding in block.Bindings
        where binding.Column.Kind == CellKind.Clock
        from cell in block.Rows.Select(binding.Cell).OfType<object>().Distinct()
        select (binding, cell);

    /// <exception cref="FormatException">With the cause.</exception>
    public double Read(HeadedTable block, Binding binding, SheetRow row, FigureReader figures)
    {
        object cell = binding.Cell(row)!;
        if (TimeCell.Minutes(cell) is { } minutes)
        {
            return minutes;
        }

        if (Moment((binding, cell)) is { } moment)
        {
            var midnight = moment.Year <= LastYearZero ? moment.Date : first ?? OwnDay(block, row);
            return (moment - midnight).TotalDays is >= 0 and <= MaxDays
                ? Math.Round((moment - midnight).TotalSeconds) / 60
                : throw new FormatException(
                    $"It is on {moment:yyyy-MM-dd}, but its period starts on {midnight:yyyy-MM-dd}, "
                        + $"and lasts at most {Words.Count(MaxDays, "day")}."
                );
        }

        double figure = double.IsNaN(NumberStyle.Roughly(FigureReader.Split(cell).Figure))
            ? throw Mismatch()
            : figures.Read(binding, cell, isSmall: false);
        return (
            binding.Meaning.Unit.Of == UnitNames.BareClock ? "hhmm"
            : IsBare(binding) && FigureReader.Split(cell).Unit == "" ? bareAs[block]
            : null
        ) switch
        {
            "hhmm" => WithoutColon(figure) ?? throw Mismatch(),
            "h.mm" => WithoutColon(Math.Round(100 * figure, 6)) ?? throw Mismatch(),
            "shares" => Math.Round(figure * Words.MinutesPerDay * 60) / 60,
            "hours" => figure * 60,
            "seconds" => figure / 60,
            _ => figure,
        };

        FormatException Mismatch() => new($"Expected a time such as 8:30, but found {Sheet.Shown(cell)}.");
    }

    private static bool IsBare(Binding binding) =>
        binding.Meaning.Unit.Of?.Dimension != Dimension.Time && binding.Meaning.Unit.Of != UnitNames.BareClock;

    private static double? WithoutColon(double figure) =>
        double.IsInteger(figure) && figure is >= 0 and < 4800 && figure % 100 < 60
            ? (Math.Floor(figure / 100) * 60) + (figure % 100)
            : null;

    // Seconds since 1970 passed the first in 2001, and will pass the second in 2286.
    private static double? UnixSeconds((Binding Binding, object Cell) time) =>
        NumberStyle.Roughly(time.Cell) * (IsBare(time.Binding) ? 1 : time.Binding.Meaning.Unit.Of!.Size)
            is > 1e9
                and < 1e10
                and var seconds
        && !IsBare(time.Binding)
            ? seconds
            : null;

    /// <summary>Bare numbers are minutes, unless they could be something else.</summary>
    private static string? BareAs(HeadedTable block)
    {
        var bare = Cells(block).Where(c => IsBare(c.Binding) && NumberStyle.Roughly(c.Cell) > 0).ToList();
        double[] numbers = [.. bare.Select(c => NumberStyle.Roughly(c.Cell))];
        bool areSmall = numbers.All(number => number < 25);

        // A spreadsheet saves a time that has lost its format as a share of a day.
        bool areShares = numbers.All(number => number < 2) && !numbers.All(double.IsInteger);
        string[]? among =
            numbers.Length == 0 || areShares ? null
            : areSmall ? ["hours", .. numbers.All(double.IsInteger) ? [] : (string[])["clock"], "minutes"]
            : numbers.All(n => n is >= 100 and <= 2400 && n % 100 is 0 or 15 or 30 or 45 or 59) ? ["clock", "minutes"]
            : numbers.Min() > MaxDays * Words.MinutesPerDay && numbers.Min() <= MaxDays * 86_400
                ? ["seconds", "minutes"]
            : null;
        string? answer = among is null
            ? block.Asker.Mapping.Answer(Topic.BareTimes, block.Scope)
            : block.Asker.Choose(
                Topic.BareTimes,
                block.Scope,
                bare[0].Binding.Location,
                $"Its times are bare numbers, such as {Words.Number(numbers[0])}.",
                among: among
            ) ?? among[0];
        return answer == "clock" ? (areSmall ? "h.mm" : "hhmm") : answer ?? (areShares ? "shares" : null);
    }

    private DateTime? Moment((Binding Binding, object Cell) time) =>
        UnixSeconds(time) is { } seconds ? DateTime.UnixEpoch.AddSeconds(seconds).AddHours(utcOffsetHours)
        : time.Cell is DateTime || (time.Cell is string text && text.Contains(':', StringComparison.Ordinal))
            ? dates.DateOf(time.Cell)
        : null;

    private DateTime OwnDay(HeadedTable block, SheetRow row) =>
        (
            (block["day"]?.Cell(row) is { } day ? dates.DateOf(DayStyle.WithoutTime(day)) : null)
            ?? block
                .Bindings.Where(b => b.Column.Kind == CellKind.Clock && b.Cell(row) is not null)
                .Min(b => Moment((b, b.Cell(row)!)))
        )!
            .Value
            .Date;
}
