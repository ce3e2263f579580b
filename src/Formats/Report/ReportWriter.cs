using System.Text.Json;
using Eelrp.Formats.Documents;
using Eelrp.Formats.Plans;
using Eelrp.Formats.Studies;
using Eelrp.Model;

namespace Eelrp.Formats.Report;

/// <summary>A plan as a report shows it.</summary>
/// <param name="Violations">The rules that it breaks, if it came from outside.</param>
internal sealed record ShownPlan(string Label, Solution Solution, IReadOnlyList<string> Violations)
{
    public static ShownPlan Of(string label, CheckResult check) => new(label, check.AsSolution(), check.Violations);
}

/// <param name="Baseline">A plan to show beside the answer.</param>
internal sealed record Report(Instance Instance, ShownPlan Answer, ShownPlan? Baseline = null)
{
    public Report(Instance instance, Solution solution)
        : this(instance, new ShownPlan("Plan", solution, [])) { }

    public Report(Study study)
        : this(study.Base.Instance, study.Base.Solution) => Study = study;

    /// <summary>The study whose base the answer is, if any.</summary>
    public Study? Study { get; }

    /// <summary>Writes the study or else the plan, in the format that a file's extension names.</summary>
    public void Write(Stream stream, string path)
    {
        if (Study is null)
        {
            PlanFormats.For(path)(stream, Instance, Answer.Solution);
        }
        else
        {
            StudyFormats.For(path)(stream, Study);
        }
    }
}

/// <summary>Writes the report of a plan, or of a study.</summary>
internal static class ReportWriter
{
    public static void Write(Stream stream, Report report, BaseMap? baseMap = null)
    {
        if (report.Study is { } study)
        {
            StudyReport.Write(stream, study, baseMap);
            return;
        }

        new ReportPage(
            "Network plan",
            "report.js",
            report.Instance.Name,
            Summary(report.Answer) + Caution(report),
            baseMap
        ).Write(stream, json => WriteData(json, report));
    }

    private static string Summary(ShownPlan answer) =>
        answer is { Violations: [], Solution.Plan: { } plan }
            ? $"Open {Words.List(plan.OpenDepots.Select(depot => depot.Label).DefaultIfEmpty("no depot"), 30)}, "
                + $"and drive {Words.Count(plan.Routes.Count, "route")}"
                + (plan.Days.Count > 0 ? $" on {Words.Count(plan.Days.Count, "day")}. " : ". ")
                + (plan.Outsourced.Count > 0 ? $"Outsource {Words.Count(plan.Outsourced.Count, "order")}. " : "")
                + $"{(plan.Days.Count > 0 ? "Average cost" : "Cost")} {Words.Amount(plan.Objective)}, "
                + $"{Words.Amount(plan.Km)} km, "
                + $"{Words.Amount(plan.Kwh)} kWh, {Words.Amount(plan.Co2Kg)} kg CO₂."
            : string.Join(' ', ["There is no feasible plan here.", .. answer.Violations, .. answer.Solution.Reasons]);

    private static string Caution(Report report) =>
        string.Concat(PlanWriter.WarningsOf(report.Instance, report.Answer.Solution).Select(w => $" Warning: {w}"));

    private static void WriteData(Utf8JsonWriter json, Report report)
    {
        SitesWriter.WriteObject(json, report.Instance);
        json.Objects("plans", ((ShownPlan?[])[report.Baseline, report.Answer]).OfType<ShownPlan>(), shown =>
        {
            json.WriteString("label", shown.Label);
            json.Texts("violations", shown.Violations);
            PlanWriter.WriteFields(json, report.Instance, shown.Solution, hasDay: day => day is null);
            if (shown.Solution.Plan?.Days is { Count: > 0 } days)
            {
                json.Texts("packedDays", days.AsParallel().AsOrdered().Select(day => Packed(report.Instance, day)));
            }
        });
    }

    /// <summary>A day's routes, with no more decimals than the page shows.</summary>
    private static string Packed(Instance instance, PricedDay day) =>
        ReportPage.Packed(json => new RouteWriter(json, instance, decimals: 2).WriteAll(day.Routes, day.Outsourced));
}
