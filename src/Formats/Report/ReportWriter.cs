using System.Text.Json;
using Eelrp.Formats.Documents;
using Eelrp.Formats.Findings;
using Eelrp.Formats.Plans;
using Eelrp.Model;

namespace Eelrp.Formats.Report;

/// <summary>Writes the report of a plan or of a study, and the same data for the web page.</summary>
internal static class ReportWriter
{
    public static void Write(Stream stream, Report report, BaseMap? baseMap = null)
    {
        var finding = report.Finding;
        string[] summary =
        [
            $"{finding.Headline}.",
            .. finding.Sentences,
            .. finding.Tiles.Select(tile => $"{tile.Label}: {tile.Value} ({tile.Note})."),
            .. finding.Problems,
            .. report.Study?.Notes ?? [],
            .. PlanWriter.WarningsOf(report.Instance, report.Solution).Select(warning => $"Warning: {warning}"),
        ];
        new ReportPage(
            finding.Subject,
            report.Study is null ? "report.js" : "studyReport.js",
            report.Instance.Name,
            string.Join(' ', summary),
            baseMap
        ).Write(stream, json => WriteFields(json, report, isWhole: true));
    }

    /// <summary>The page asks for a day's routes, and for the visits, when it needs them.</summary>
    public static void WriteData(Utf8JsonWriter json, Report report) => WriteFields(json, report, isWhole: false);

    private static void WriteFields(Utf8JsonWriter json, Report report, bool isWhole)
    {
        SitesWriter.WriteObject(json, report.Instance);
        WriteFinding(json, report.Finding);
        json.WriteStartArray("plans");
        if (report.Baseline is { Solution.Plan: not null } baseline && report.Solution.Plan is not null)
        {
            WritePlan(baseline.Label, baseline.Solution);
        }

        WritePlan(report.Baseline?.AnswerLabel ?? "", report.Solution);
        json.WriteEndArray();
        if (report.Study is { } study)
        {
            StudyReport.WriteFields(json, study);
        }

        void WritePlan(string label, Solution solution)
        {
            json.WriteStartObject();
            json.WriteString("label", label);
            ShownPlan.WriteFields(json, report.Instance, solution, Claims.Brief(solution));
            ShownRoutes.WriteFields(json, report.Instance, solution, isWhole);
            json.WriteEndObject();
        }
    }

    private static void WriteFinding(Utf8JsonWriter json, Finding finding)
    {
        json.WriteStartObject("finding");
        json.WriteString("headline", finding.Headline);
        json.WriteString("tone", Names.Of(finding.Tone));
        json.WriteString("lead", finding.Lead);
        json.Objects("tiles", finding.Tiles, tile =>
        {
            json.WriteString("label", tile.Label);
            json.WriteString("value", tile.Value);
            json.WriteString("note", tile.Note);
        });
        json.Texts("statements", finding.Statements);
        json.Texts("problems", finding.Problems);
        json.WriteEndObject();
    }
}
