using Eelrp.Formats.Documents;
using Eelrp.Formats.Questions;
using Eelrp.Formats.Tables.Units;
using Eelrp.Model;

namespace Eelrp.Formats.Tables.Instances.Habits;

/// <summary>Applies what the mapping says about coordinates.</summary>
internal static class Places
{
    public static readonly string[] Fields = ["x", "y", "lat", "lon"];

    public static string Of(Record site) =>
        SlipQuestions.Subject(site.Number("lat") ?? site.Number("x"), site.Number("lon") ?? site.Number("y"));

    public static void Settle(RecordTable sites, Asker asker)
    {
        string? axes = asker.Mapping.Answer(Topic.Axes, ["customers"]);
        var answers = asker.Mapping.Answers(Topic.Place, [sites.Blocks[0].Name]);
        if (axes is null && answers.Count == 0)
        {
            return;
        }

        List<Record> skipped = [];
        foreach (var site in sites.Records)
        {
            var (x, y) = (site["x"] as NumberNode, site["y"] as NumberNode);
            if (axes is "lonLat" or "latLon" && (x ?? y) is not null)
            {
                (site["lon"], site["lat"], site["x"], site["y"]) = (x, y, null, null);
            }
            else if (axes is "metres" or "miles")
            {
                (site["x"], site["y"]) = (InKm(x), InKm(y));
            }

            SwapIf(axes is "swapped" or "latLon");
            string? answer = answers.GetValueOrDefault(Of(site));
            SwapIf(answer == "swap");
            skipped.AddRange(answer == Topic.Skip ? [site] : []);

            void SwapIf(bool isSwapped) =>
                (site["lat"], site["lon"]) = isSwapped ? (site["lon"], site["lat"]) : (site["lat"], site["lon"]);
        }

        if (skipped.Count > 0)
        {
            sites.Records.RemoveAll(skipped.ToHashSet().Contains);
            sites.LeftOut.UnionWith(
                skipped.Select(site => site.Id ?? "").Except(sites.Records.Select(site => site.Id ?? ""))
            );
            asker.Note(
                sites.Label,
                "Left out, as the mapping says: "
                    + $"{Words.List(skipped.Select(site => Words.Quote(site.Id ?? "")).Distinct())}."
            );
        }

        NumberNode? InKm(NumberNode? given) =>
            given is null ? null : given with { Value = given.Value * UnitNames.Of(axes)!.Size / 1000 };
    }
}
