using System.CommandLine;
using Eelrp.Model;
using Eelrp.Silo;

namespace Eelrp.Cli;

internal static class CompareCommand
{
    public static Command Create(Session session)
    {
        var command = new Command("compare", "Shows what planning by energy saves over planning by distance. Example: eelrp compare network.json");
        var arguments = new SolveArguments(command);
        var costPerKm = NumberOption.Create<double>(
            "--cost-per-km", "COST", "Added to each vehicle's costPerKm in place of energy and emission prices. The default is 1.",
            "a cost of 0 or more", cost => cost is >= 0 and <= Limits.Magnitude);
        command.Add(costPerKm);
        command.SetAction(async (parsed, _) =>
        {
            var stop = session.CatchSignals();
            var output = arguments.PrepareOutput(parsed);
            var silo = new EmbeddedSilo();
            var instance = arguments.Instance.Read(parsed);

            Solution byDistance, byEnergy;
            using (var progress = new ProgressDisplay(session, "by distance"))
            {
                var options = arguments.Options(parsed, instance, session);
                var classic = instance.PricedByDistance(parsed.GetValue(costPerKm) ?? 1);
                byDistance = await silo.SolveAsync(classic, options with { TimeLimit = options.TimeLimit / 2 }, progress.Show, stop);
            }

            // Both solves keep the same limits, so the first plan is a feasible start for the second.
            var start = byDistance.Plan?.AsPlanned();
            using (var progress = new ProgressDisplay(session, "by energy"))
            {
                byEnergy = await silo.SolveAsync(instance, arguments.Options(parsed, instance, session) with { Start = start }, progress.Show, stop);
            }

            byDistance = byDistance with { Plan = start is null ? null : new PlanChecker(instance).Check(start).Plan };
            return SolveCommand.Finish(instance, byEnergy, output, () => Comparison.Print(instance, byDistance, byEnergy));
        });
        return command;
    }
}
