using System.Text.Json;
using Eelrp.Formats.Documents;
using Eelrp.Formats.Findings;
using Eelrp.Formats.Studies;
using Eelrp.Model;

namespace Eelrp.Formats.Report;

/// <summary>Writes what a study adds to its base's report: the study file, with each plan packed for its map.</summary>
internal static class StudyReport
{
    // Beyond this, the last scenarios go without a map, so that the file can still be mailed.
    private const int MaxStopsOnMaps = 300_000;

    public static void WriteFields(Utf8JsonWriter json, Study study)
    {
        var (instance, finding) = (study.Base.Instance, new StudyFinding(study));
        string? day =
            instance.Days.Count > 0
                ? study.Base.Solution.Plan?.Days.MaxBy(day => day.Load)?.Id ?? instance.Days[0].Id
                : null;
        var mapped = study.Everything().Take(Math.Max(3, MaxStopsOnMaps / instance.Customers.Count)).ToHashSet();
        json.TextIfAny("mapDay", day);
        json.WriteString("per", finding.Words.Per);
        json.WriteString("baselineText", finding.Baseline);
        json.Number("kgPerUnit", finding.KgPerUnit);
        StudyWriter.WriteFields(json, study, scenario =>
        {
            var solution = scenario.Solution;
            ShownPlan.WriteFields(json, scenario.Instance with { Warnings = [] }, solution, Claims.Brief(scenario));
            json.TextIfAny("depotsText", finding.DepotsOf(scenario));
            json.TextIfAny("marginText", finding.Against(scenario));
            if (solution.Plan is { } plan && mapped.Contains(scenario))
            {
                json.WriteString("packed", Packed(scenario.Instance, plan));
            }
        });

        string Packed(Instance own, PricedPlan plan) =>
            ReportPage.Packed(packed =>
            {
                ShownRoutes.WriteDay(packed, own, plan, day);

                // More demand may split orders into other stops.
                if (!own.Customers.Select(c => c.Id).SequenceEqual(instance.Customers.Select(c => c.Id)))
                {
                    SitesWriter.WriteObject(packed, own);
                }
            });
    }
}
