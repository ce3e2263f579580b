using System.Text.Json;
using Eelrp.Formats.Documents;
using Eelrp.Formats.Findings;
using Eelrp.Formats.Plans;
using Eelrp.Model;
using Eelrp.Model.Plans;

namespace Eelrp.Formats.Report;

/// <summary>Writes a plan for a page: its plan file without the routes, and the words that go with it.</summary>
internal static class ShownPlan
{
    public static void WriteFields(Utf8JsonWriter json, Instance instance, Solution solution, string proofText)
    {
        PlanWriter.WriteHead(json, instance, solution, hasOppositeRoutes: false);
        PlanWriter.WriteStatistics(json, solution.Statistics);
        json.WriteString("proofText", proofText);
        json.WriteString("fleetText", solution.Plan is { } plan ? Wording.Fleet(plan) : "");
        var words = new Wording(instance);
        json.Objects("verdictTexts", solution.DepotVerdicts, verdict =>
        {
            json.WriteString("depot", verdict.Depot);
            json.WriteString("text", Claims.Verdict(verdict, solution));
            json.TextIfAny(
                "instead",
                verdict.OppositePlan is { } other ? words.Instead(solution.Plan!, other.OpenDepots) : null
            );
        });
        string[] problems =
        [
            .. solution.Reasons,
            .. solution.Violations,
            .. solution.Replay?.Misfits.SelectMany(misfit => misfit.Reasons) ?? [],
        ];
        json.Texts("atFault", Culprits.In(problems, instance).Select(customer => customer.Id));
    }
}
