using System.Text.Json;
using Eelrp.Formats.Documents;
using Eelrp.Formats.Plans;
using Eelrp.Formats.Studies;
using Eelrp.Model;

namespace Eelrp.Formats.Report;

/// <summary>Writes a study's report: the study file's data, with each plan's routes packed for its map.</summary>
internal static class StudyReport
{
    // Beyond this, the last scenarios go without a map, so that the file can still be mailed.
    private const int MostStopsOnMaps = 300_000;

    public static void Write(Stream stream, Study study, BaseMap? baseMap = null)
    {
        var words = new Recommendation(study);
        string summary = string.Join(' ', [$"{words.Headline}.", .. words.Reasons, .. study.Notes]);
        new ReportPage("Network study", "studyReport.js", study.Base.Instance.Name, summary, baseMap).Write(
            stream,
            json => WriteFields(json, study)
        );
    }

    /// <summary>The same data alone, for the web page.</summary>
    public static void WriteData(Stream stream, Study study) =>
        JsonWriting.Document(stream, isIndented: false, json => WriteFields(json, study));

    private static void WriteFields(Utf8JsonWriter json, Study study)
    {
        var (instance, words) = (study.Base.Instance, new Recommendation(study));
        string? day =
            instance.Days.Count > 0
                ? study.Base.Solution.Plan?.Days.MaxBy(day => day.Load)?.Id ?? instance.Days[0].Id
                : null;
        var mapped = study.Everything().Take(Math.Max(3, MostStopsOnMaps / instance.Customers.Count)).ToHashSet();
        SitesWriter.WriteObject(json, instance);
        json.Texts("depotNames", instance.Depots.Select(words.Name));
        json.Texts("warnings", PlanWriter.WarningsOf(instance, study.Base.Solution));
        json.TextIfAny("mapDay", day);
        StudyWriter.WriteFields(json, study, scenario =>
        {
            var solution = scenario.Solution with { Statistics = new() };
            PlanWriter.WriteFields(json, scenario.Instance with { Warnings = [] }, solution, hasDay: _ => false);
            if (solution.Plan is { } plan)
            {
                json.WriteString("fleetText", Recommendation.Fleet(plan));
                json.TextIfAny("packed", mapped.Contains(scenario) ? Packed(scenario.Instance, plan) : null);
            }
        });

        string Packed(Instance own, PricedPlan plan) =>
            ReportPage.Packed(packed =>
            {
                new RouteWriter(packed, own, decimals: 2).WriteAll(
                    plan.Routes.Where(route => route.Day == day),
                    [.. plan.Outsourced.Where(order => order.Day == day)]
                );

                // More demand may split orders into other stops.
                if (!own.Customers.Select(c => c.Id).SequenceEqual(instance.Customers.Select(c => c.Id)))
                {
                    SitesWriter.WriteObject(packed, own);
                }
            });
    }
}
