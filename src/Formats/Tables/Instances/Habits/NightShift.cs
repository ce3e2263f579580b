using Eelrp.Model;
using Eelrp.Model.Validation;

namespace Eelrp.Formats.Tables.Instances.Habits;

/// <summary>
/// A depot that is open from 22:00 to 06:00 closes the next day, and the small hours belong to that day.
/// </summary>
internal static class NightShift
{
    private const string Earliest = "earliest";
    private const string Latest = "latest";
    private const double Day = Words.MinutesPerDay;

    public static void Settle(RecordTable depots, IEnumerable<Record> customers, ProblemList problems)
    {
        var overnight = depots.Records.FindAll(PassesMidnight);
        if (overnight.Count == 0)
        {
            return;
        }

        double opening = overnight.Min(depot => depot.Number(Earliest)!.Value),
            closing = overnight.Max(depot => depot.Number(Latest)!.Value);
        bool areAll = overnight.Count == depots.Records.Count;
        overnight.ForEach(depot => Postpone(depot, Latest));
        foreach (var customer in customers)
        {
            if (PassesMidnight(customer))
            {
                Postpone(customer, Latest);
            }
            else if (
                areAll
                && (customer.Number(Latest) is { } latest ? latest < opening : customer.Number(Earliest) <= closing)
            )
            {
                Postpone(customer, Earliest);
                Postpone(customer, Latest);
            }

            if (areAll && customer.Number("readyAt") is > 0 and var ready && ready <= closing)
            {
                Postpone(customer, "readyAt");
            }
        }

        problems.Warn(
            Place.Top,
            $"It opens at {Words.Clock(overnight[0].Number(Earliest)!.Value)} and closes the next day. "
                + (
                    areAll
                        ? $"Windows that close before {Words.Clock(opening)} were read as the next day's."
                        : "Other depots work by day, so write a customer's 03:00 of the next day as 27:00."
                ),
            overnight[0].Locate(Latest)
        );
    }

    // A window that opens in the morning and closes before that is a slip, unless it closes at midnight.
    private static bool PassesMidnight(Record site) =>
        site.Number(Latest) is >= 0 and < Day / 2 and var latest
        && site.Number(Earliest) is > 0 and < Day and var earliest
        && (earliest >= Day / 2 || latest == 0);

    private static void Postpone(Record site, string field)
    {
        if (site.Number(field) is { } time)
        {
            site.Set(field, time + Day);
        }
    }
}
