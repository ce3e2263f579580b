using Eelrp.Formats.Documents;
using Eelrp.Formats.Tables.Reading;
using Eelrp.Model;
using Eelrp.Model.Validation;

namespace Eelrp.Formats.Tables.Instances.Habits;

/// <summary>"Existing" and "Potential" say where a depot stands today, not whether the plan must use it.</summary>
internal static class DepotStatuses
{
    private const string Status = "status";

    private static readonly string[] Existing = ["existing", "current", "owned", "leased", "inuse", "operating"];
    private static readonly string[] Offered =
    [
        "potential",
        "proposed",
        "new",
        "option",
        "optional",
        "possible",
        "consider",
    ];

    public static void Settle(RecordTable depots, ProblemList problems)
    {
        if (depots.Records.FindAll(depot => Says(depot, Existing)) is [var first, ..] existing)
        {
            problems.Warn(
                Place.Top,
                $"Depots that are {first[Status]!.Shown} are candidates like the others, and may be closed: "
                    + $"{Words.List(existing.Select(depot => Words.Quote(depot.Id ?? "")))}. "
                    + "To keep one, write \"open\" as its status, or use --open.",
                depots.Locate(null, Status)
            );
        }

        depots.Records.FindAll(depot => Says(depot, [.. Existing, .. Offered])).ForEach(depot => depot[Status] = null);
    }

    private static bool Says(Record depot, string[] words) =>
        depot[Status] is TextNode status && words.Contains(Sheet.Key(status.Value));
}
