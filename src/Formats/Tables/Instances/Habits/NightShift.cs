using Eelrp.Formats.Questions;
using Eelrp.Model;

namespace Eelrp.Formats.Tables.Instances.Habits;

/// <summary>
/// A depot that is open from 22:00 to 06:00 closes the next day, and the small hours belong to that day.
/// </summary>
internal static class NightShift
{
    private const string Earliest = "earliest";
    private const string Latest = "latest";
    private const double Day = Words.MinutesPerDay;

    public static void Settle(RecordTable depots, IEnumerable<Record> customers, Asker asker)
    {
        string[] scope = ["customers"];
        var overnight = depots.Records.FindAll(PassesMidnight);
        string? answer = asker.Mapping.Answer(Topic.SmallHours, scope);
        if (overnight.Count == 0 && answer != "nextDay")
        {
            return;
        }

        double opening = (overnight.Count > 0 ? overnight : depots.Records).Min(depot => depot.Number(Earliest) ?? 0),
            closing = overnight.Select(depot => depot.Number(Latest)!.Value).DefaultIfEmpty(Day / 2).Max();
        bool areAll = overnight.Count == depots.Records.Count || overnight.Count == 0;
        answer ??= areAll ? "nextDay" : null;
        overnight.ForEach(depot => Postpone(depot, Latest));
        foreach (var customer in customers)
        {
            bool isEarly = customer.Number(Latest) is { } latest
                ? latest < opening && (areAll || latest <= closing)
                : customer.Number(Earliest) <= closing;
            if (PassesMidnight(customer))
            {
                Postpone(customer, Latest);
            }
            else if (isEarly && answer == "nextDay")
            {
                Postpone(customer, Earliest);
                Postpone(customer, Latest);
            }
            else if (isEarly && answer is null)
            {
                const string Text = "Its window is in the small hours, and only some depots work through the night.";
                asker.Choose(Topic.SmallHours, scope, customer.Locate(Latest), Text);
            }

            if (answer == "nextDay" && customer.Number("readyAt") is > 0 and var ready && ready <= closing)
            {
                Postpone(customer, "readyAt");
            }
        }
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
