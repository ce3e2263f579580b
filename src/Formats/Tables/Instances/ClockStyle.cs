using Eelrp.Formats.Tables.Reading;
using Eelrp.Formats.Tables.Units;
using Eelrp.Model;

namespace Eelrp.Formats.Tables.Instances;

/// <summary>How the times of day in all tables are written: with dates, or as 0830.</summary>
internal sealed class ClockStyle
{
    // Seconds since 1970 passed the first in 2001, and will pass the second in 2286.
    private const double LeastUnixTime = 1e9;
    private const double MostUnixTime = 1e10;

    // A night shift ends on the second day. Dates further apart are of other periods.
    private const int MostDays = 2;

    private DateTime first = DateTime.MaxValue;
    private bool hasTimesOfDay;

    /// <summary>Whether some time has a leading zero and no colon, which no number of minutes has.</summary>
    public bool LacksColons { get; private set; }

    public bool HasUnixTimes { get; private set; }

    /// <summary>Null if it is no time such as 830 for 8:30.</summary>
    public static double? WithoutColon(double figure) =>
        double.IsInteger(figure) && figure is >= 0 and < 4800 && figure % 100 < 60
            ? (Math.Floor(figure / 100) * 60) + (figure % 100)
            : null;

    public void Observe(object cell, StatedUnit unit)
    {
        LacksColons |=
            unit.Of is null
            && cell is string or PaddedNumber
            && Sheet.Text(cell) is ['0', >= '1' and <= '9', >= '0' and <= '5', >= '0' and <= '9'];
        if (MomentOf(cell, unit) is { } moment)
        {
            first = moment < first ? moment : first;
            hasTimesOfDay |= moment.TimeOfDay != TimeSpan.Zero;
            HasUnixTimes |= TimeCell.Moment(cell) is null;
        }
    }

    /// <summary>From midnight of the first date. Null if the cell has no date.</summary>
    public double? Minutes(object cell, StatedUnit unit) =>
        !hasTimesOfDay || MomentOf(cell, unit) is not { } moment ? null
        : (moment - first.Date).TotalDays <= MostDays ? Math.Round((moment - first.Date).TotalSeconds) / 60
        : throw new FormatException(
            $"It is on {moment:yyyy-MM-dd}, but the first time is on {first:yyyy-MM-dd}. "
                + $"A plan is for one period, of at most {Words.Count(MostDays, "day")} where times have dates."
        );

    private static DateTime? MomentOf(object cell, StatedUnit unit) =>
        TimeCell.Moment(cell)
        ?? (
            unit.Of is { Dimension: Dimension.Time, Size: var seconds }
            && NumberStyle.Roughly(cell) * seconds is > LeastUnixTime and < MostUnixTime and var unix
                ? DateTime.UnixEpoch.AddSeconds(unix)
                : null
        );
}
