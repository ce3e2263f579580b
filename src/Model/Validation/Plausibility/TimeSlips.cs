using static Eelrp.Model.Words;

namespace Eelrp.Model.Validation.Plausibility;

/// <summary>Compares windows, service times and shifts with the time that driving takes.</summary>
internal sealed class TimeSlips(Instance instance, LegSample legs, ProblemList problems)
{
    // Seconds since 1970 passed this in 2001.
    private const double LeastUnixTime = 1e9;

    public void Find()
    {
        FindSecondsAsClockTimes();
        FindOddServiceTimes();
        FindOddShifts();
        FindNextDay();
    }

    private void FindSecondsAsClockTimes()
    {
        // A single large value is more likely to stand for "no limit".
        double[] times =
        [
            .. legs
                .Sites.SelectMany(site => (double[])[site.Earliest, site.Latest])
                .Where(time => time is > 0 and < double.PositiveInfinity)
                .Distinct(),
        ];
        double first = times.Length > 1 ? times.Min() : 0;
        if (first > 2 * MinutesPerDay && first > 50 * legs.TypicalMinutes)
        {
            problems.Warn(
                new Place("customers"),
                $"The first time in any window is {Number(first)}, which as minutes is day "
                    + $"{Number(Math.Ceiling(first / MinutesPerDay))}. The times seem to be seconds"
                    + (first > LeastUnixTime ? " since 1970. " : ". ")
                    + "Write them like 8:30.",
                new Slip(SlipKind.SecondsAsClockTimes)
            );
        }
    }

    private void FindOddServiceTimes()
    {
        double[] given = [.. instance.Customers.Select(customer => customer.ServiceMin).Where(minutes => minutes > 0)];
        double typical = LegSample.Median(given);
        string? unit =
            given.Length == 0 ? null
            : given.Max() <= 3 && typical < 2 && legs.TypicalMinutes > (given.All(double.IsInteger) ? 30 : 5) ? "hours"
            : typical >= 180 && typical > 2 * legs.TypicalMinutes ? "seconds"
            : null;
        if (unit is not null)
        {
            problems.Warn(
                new Place("customers").At("serviceMin"),
                $"A typical stop takes {Amount(typical)} minutes, and a drive {Amount(legs.TypicalMinutes)}. "
                    + $"The service times seem to be {unit}.",
                Slip.InUnit(unit)
            );
        }
    }

    private void FindOddShifts()
    {
        foreach (var (i, vehicle) in instance.Vehicles.Index())
        {
            double limit = vehicle.MaxDurationMin;
            string? unit =
                limit is > 0 and <= 16 && limit < 2 * legs.TypicalMinutes ? "hours"
                : limit is >= 10_800 and <= 86_400 && limit % 1800 == 0 && limit > 100 * legs.TypicalMinutes ? "seconds"
                : null;
            if (unit is not null)
            {
                problems.Warn(
                    new Place("vehicles", i, vehicle.Id, "maxDurationMin"),
                    $"A shift is {Number(limit)} minutes, and a typical drive {Amount(legs.TypicalMinutes)}. "
                        + $"It seems to be in {unit}.",
                    Slip.InUnit(unit)
                );
                return;
            }
        }
    }

    private void FindNextDay()
    {
        double opening = instance.Depots.Min(depot => depot.Earliest);
        var (i, early) = instance
            .Customers.Index()
            .FirstOrDefault(c => c.Item.Latest + c.Item.LateAllowedMin < opening);
        if (early is not null && opening is >= MinutesPerDay / 2 and < MinutesPerDay)
        {
            double time = early.Earliest > 0 ? early.Earliest : early.Latest;
            problems.Warn(
                new Place("customers", i, early.Id, "latest"),
                $"Its window closes before the first depot opens, at {Clock(opening)}. "
                    + $"For the next day, add 24 hours: write {Clock(time + MinutesPerDay)} for {Clock(time)}.",
                new Slip(SlipKind.NextDay)
            );
        }
    }
}
