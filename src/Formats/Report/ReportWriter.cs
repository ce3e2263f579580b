using System.IO.Compression;
using System.Net;
using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;
using Eelrp.Formats.Documents;
using Eelrp.Formats.Plans;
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
}

/// <summary>
/// Writes a report: one HTML file with its data, styles and script. Its policy lets it load nothing else.
/// </summary>
internal static partial class ReportWriter
{
    public static void Write(Stream stream, Report report)
    {
        var assets = new Assets(typeof(ReportWriter).Assembly);
        string script = assets.Script("report.js"),
            style = assets.Text("view.css");
        string page = Slot()
            .Replace(assets.Text("report.html"), slot => slot.Groups[1].Value switch
                {
                    "title" => WebUtility.HtmlEncode(report.Instance.Name),
                    "summary" => WebUtility.HtmlEncode(Summary(report.Answer) + Caution(report)),
                    "policy" =>
                        $"default-src 'none'; img-src data:; script-src {Hash(script)}; style-src {Hash(style)}",
                    "style" => style,
                    "script" => script,
                    _ => Data(report),
                });
        stream.Write(Encoding.UTF8.GetBytes(page));
    }

    private static string Hash(string text) =>
        $"'sha256-{Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(text)))}'";

    /// <summary>For mail previews, which run no script.</summary>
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

    // The JSON encoder escapes "<", so no id can end the script element.
    private static string Data(Report report)
    {
        using var data = new MemoryStream();
        JsonWriting.Document(data, isIndented: false, json =>
        {
            json.WriteStartObject("sites");
            SitesWriter.WriteFields(json, report.Instance);
            json.WriteEndObject();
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
        });
        return Encoding.UTF8.GetString(data.GetBuffer(), 0, (int)data.Length);
    }

    /// <summary>A day's routes as gzipped JSON in base 64, with no more decimals than the page shows.</summary>
    private static string Packed(Instance instance, PricedDay day)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Optimal, leaveOpen: true))
        using (var buffered = new BufferedStream(gzip, 1 << 16))
        {
            JsonWriting.Document(buffered, isIndented: false, json =>
                new RouteWriter(json, instance, decimals: 2).WriteAll(day.Routes, day.Outsourced)
            );
        }

        return Convert.ToBase64String(packed.ToArray());
    }

    [GeneratedRegex(@"\{\{(\w+)\}\}")]
    private static partial Regex Slot();
}
