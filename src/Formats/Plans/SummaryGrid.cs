using Eelrp.Formats.Findings;
using Eelrp.Formats.Tables.Writing;
using Eelrp.Model;
using Eelrp.Model.Validation;

namespace Eelrp.Formats.Plans;

/// <summary>The first sheet of a plan's workbook: its finding, and then its totals.</summary>
internal static class SummaryGrid
{
    public static Grid Of(Instance instance, Solution solution, Finding finding) =>
        Lines(
            "summary",
            [
                ("Instance", instance.Name),
                ("Finding", finding.Headline),
                .. finding.Sentences.Select(sentence => ("", (object?)sentence)),
                .. finding.Problems.Select(problem =>
                    (
                        solution.Violations.Count > 0 && solution.Replay is null ? "Broken rule" : "Reason",
                        (object?)problem
                    )
                ),
                ("Status", Claims.Status(solution)),
                .. Totals(instance, solution),
                .. PlanWriter.WarningsOf(instance, solution).Select(warning => ("Warning", (object?)warning)),
            ]
        );

    public static Grid Lines(string name, IEnumerable<(string Item, object? Value)> lines) =>
        Grid.Of(name, lines, ("item", line => line.Item), ("value", line => line.Value));

    private static IEnumerable<(string, object?)> Totals(Instance instance, Solution solution)
    {
        var plan = solution.Plan;
        yield return (
            solution.IsPartial ? "Cost of the routes listed, not of a whole plan" : "Objective",
            plan?.Objective
        );
        yield return ("Lower bound", solution.LowerBound);
        yield return ("Gap (%)", Figures.GapPercent(solution.Gap));
        if (solution.Replay is { } replay)
        {
            yield return ("Days: fit", replay.Fitting);
            foreach (var (kind, label, _) in ReplayFinding.Kinds)
            {
                yield return ($"Days: {label}", replay.CountOf(kind));
            }

            yield return ("Cost with all that is kept", replay.Cost);
        }

        if (plan is null)
        {
            yield break;
        }

        yield return ("Open depots", plan.OpenDepots.Count);
        if (plan.Days.Count > 0)
        {
            yield return ("Days (costs, km, kWh and CO₂ are those of the average day)", plan.Days.Count);
            yield return ("Vehicles", plan.Fleet.Sum(based => based.Count));
        }

        yield return ("Routes", plan.Routes.Count);
        if (plan.Routes.Sum(route => route.Trips.Count) is var trips && trips > plan.Routes.Count)
        {
            yield return ("Trips", trips);
        }

        if (plan.Outsourced.Count > 0)
        {
            yield return ("Outsourced orders", new SplitLoads(instance).OrdersAmong(plan.Outsourced));
        }

        (string Name, double Value)[] totals = [("km", plan.Km), ("kWh", plan.Kwh), ("kg CO₂", plan.Co2Kg)];
        foreach (var line in totals.Concat(CostBreakdown.Terms.Select(Cost)))
        {
            yield return line;
        }

        if (instance.Currency.Length > 0)
        {
            yield return ("Currency", instance.Currency);
        }

        if (instance.PeriodsPerYear is { } periods && !solution.IsPartial)
        {
            yield return ("Periods a year", periods);
            foreach (var (name, value) in totals.Prepend(("Objective", plan.Objective)))
            {
                yield return ($"{name} a year", periods * value);
            }
        }

        (string, double) Cost(CostTerm term) => ($"Cost: {term.Name.ToLowerInvariant()}", term.In(plan.Costs));
    }
}
