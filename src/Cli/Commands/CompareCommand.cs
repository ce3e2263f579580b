using System.CommandLine;
using Eelrp.Cli.Arguments;
using Eelrp.Cli.Display;
using Eelrp.Formats.Findings;
using Eelrp.Formats.Report;
using Eelrp.Model;
using Eelrp.Model.Costing;
using Eelrp.Model.Plans;
using Eelrp.Model.Validation;

namespace Eelrp.Cli.Commands;

internal static class CompareCommand
{
    public static Command Create(Session session)
    {
        var command = new CommandWithExamples(
            "compare",
            "Shows what planning by energy saves over planning by distance.",
            "network --time-limit 20 --report comparison.html",
            "network.json --cost-per-km 0.4"
        );
        var arguments = new PlanningArguments(command, session);
        var costPerKm = NumberOption.Create<double>(
            "--cost-per-km",
            "COST",
            "Added to each vehicle's costPerKm in place of energy and emission prices. "
                + "The default is what those come to for each km when it is half loaded.",
            "a cost of 0 or more",
            cost => cost is >= 0 and <= Limits.Magnitude
        );
        command.Add(costPerKm);
        command.SetAction(
            async (parsed, _) =>
            {
                var stop = session.CatchSignals();
                var (instance, start, solver, outputs, options) = arguments.Read(parsed);
                double[] rates = parsed.GetValue(costPerKm) is { } rate
                    ? [.. instance.Vehicles.Select(_ => rate)]
                    : HalfLoad.CostsPerKm(instance);
                var classic = instance.PricedByDistance(rates);

                // Both have the same start, and half of the time unless a proof leaves more. The first also pays for
                // starting up, so it is the one by energy: the saving then errs low.
                var half = options() with { TimeLimit = options().TimeLimit / 2, Start = start?.Routes };
                var first = await ProgressDisplay.SolveAsync(solver, instance, half, session, "by energy", stop);
                var rest = half with { TimeLimit = options().TimeLimit };
                var second = await ProgressDisplay.SolveAsync(solver, classic, rest, session, "by distance", stop);

                // The limits are the same, so each takes the other's plan if that is better at its own prices.
                var byEnergy = Better(instance, first, second.Plan) with { WasStopped = second.WasStopped };
                var byDistance = Repriced(instance, second.Plan is null ? second : Better(classic, second, first.Plan));
                var finding = ComparisonFinding.OfEnergy(instance, rates, byDistance, byEnergy);
                outputs.Write(
                    new Report(instance, byEnergy)
                    {
                        Baseline = new Baseline(byDistance, "By distance", "By energy"),
                        Finding = finding,
                    },
                    () =>
                    {
                        Comparison.Print(instance, finding, byDistance, byEnergy);
                        Comparison.PrintSaving(instance, start?.Check, byEnergy);
                    }
                );
                return ExitCode.Of(byEnergy);
            }
        );
        return command;
    }

    private static Solution Better(Instance instance, Solution own, PricedPlan? other)
    {
        if (
            other is null
            || own.Status == SolutionStatus.Optimal
            || new PlanChecker(instance).Check(other.AsPlanned()).Plan is var plan
                && plan.Objective >= own.Plan?.Objective
        )
        {
            return own;
        }

        var standing = Standing.Of(plan.Objective, own.LowerBound ?? double.NegativeInfinity, instance.Revenue());
        return standing.With(plan) with { Statistics = own.Statistics };
    }

    /// <summary>With its plan at the true prices, for which its bound and its verdicts do not hold.</summary>
    private static Solution Repriced(Instance instance, Solution solution) =>
        solution with
        {
            Plan = solution.Plan is { } plan ? new PlanChecker(instance).Check(plan.AsPlanned()).Plan : null,
            LowerBound = null,
            DepotVerdicts = [],
        };
}
