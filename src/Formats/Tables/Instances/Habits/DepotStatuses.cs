using Eelrp.Formats.Documents;
using Eelrp.Formats.Questions;
using Eelrp.Formats.Tables.Reading;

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

    /// <returns>If any are existing: their ids, and those of the depots that must stay open.</returns>
    public static string[] Settle(RecordTable depots, Asker asker)
    {
        var existing = depots.Records.FindAll(depot => Says(depot, Existing));
        string[] today =
        [
            .. depots.Records.Where(d => existing.Count > 0 && Says(d, [.. Existing, "open"])).Select(d => d.Id ?? ""),
        ];
        if (existing is [var first, ..])
        {
            asker.Note(
                depots.Locate(null, Status),
                $"Depots that are {first[Status]!.Shown} are candidates like the others. Only \"open\" keeps a depot."
            );
        }

        depots.Records.FindAll(depot => Says(depot, [.. Existing, .. Offered])).ForEach(depot => depot[Status] = null);
        return today;
    }

    private static bool Says(Record depot, string[] words) =>
        depot[Status] is TextNode status && words.Contains(Sheet.Key(status.Value));
}
