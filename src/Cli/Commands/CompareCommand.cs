using System.CommandLine;
using Eelrp.Cli.Arguments;
using Eelrp.Cli.Display;
using Eelrp.Formats.Report;
using Eelrp.Model;
using Eelrp.Model.Costing;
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
            "Added to each vehicle's costPerKm in place of energy and emission prices. The default is 1.",
            "a cost of 0 or more",
            cost => cost is >= 0 and <= Limits.Magnitude
        );
        command.Add(costPerKm);
        command.SetAction(
            async (parsed, _) =>
            {
                var stop = session.CatchSignals();
                var (instance, start, solver, outputs, options) = arguments.Read(parsed);

                var half = options() with { TimeLimit = options().TimeLimit / 2, Start = start?.Routes };
                var classic = instance.PricedByDistance(parsed.GetValue(costPerKm) ?? 1);
                var byDistance = await ProgressDisplay.SolveAsync(solver, classic, half, session, "by distance", stop);

                // Both solves keep the same limits, so the first plan is a feasible start for the second, unless the
                // user's own is cheaper.
                var checker = new PlanChecker(instance);
                byDistance = byDistance with
                {
                    Plan = byDistance.Plan is { } first ? checker.Check(first.AsPlanned()).Plan : null,
                };
                var own =
                    start is not null && checker.Check(start.Routes) is { IsFeasible: true } check ? check.Plan : null;
                var better = ((PricedPlan?[])[byDistance.Plan, own]).OfType<PricedPlan>().MinBy(plan => plan.Objective);
                var byEnergy = await ProgressDisplay.SolveAsync(
                    solver,
                    instance,
                    options() with
                    {
                        Start = better?.AsPlanned(),
                    },
                    session,
                    "by energy",
                    stop
                );

                outputs.Write(
                    new Report(
                        instance,
                        new ShownPlan("By energy", byEnergy, []),
                        new ShownPlan("By distance", byDistance, [])
                    ),
                    () =>
                    {
                        Comparison.Print(instance, byDistance, byEnergy);
                        Comparison.PrintSaving(start?.Check, byEnergy);
                    }
                );
                return ExitCode.Of(byEnergy);
            }
        );
        return command;
    }
}
