using System.CommandLine;
using Eelrp.Formats;
using Eelrp.Model;
using Eelrp.Silo;

namespace Eelrp.Cli;

internal static class SolveCommand
{
    public static Command Create(Session session)
    {
        var command = new Command("solve", "Finds the cheapest plan. Example: eelrp solve network.json --time-limit 30 --output plan.json");
        var arguments = new SolveArguments(command);
        command.SetAction(async (parsed, _) =>
        {
            var stop = session.CatchSignals();
            var output = arguments.PrepareOutput(parsed);

            // The silo holds nothing that outlives the solve, so it ends with the process rather than by a slow shutdown.
            var silo = new EmbeddedSilo();
            var instance = arguments.Instance.Read(parsed);
            Solution solution;
            using (var progress = new ProgressDisplay(session))
            {
                solution = await silo.SolveAsync(instance, arguments.Options(parsed, instance, session), progress.Show, stop);
            }

            return Finish(instance, solution, output, () => Summary.Print(instance, solution));
        });
        return command;
    }

    /// <summary>Writes the plan and prints the summary. If one fails, the other still happens.</summary>
    public static int Finish(Instance instance, Solution solution, OutputFile? output, Action printSummary)
    {
        try
        {
            output?.Write(stream => PlanWriter.Write(stream, instance, solution));
        }
        finally
        {
            printSummary();
        }

        return solution.Plan is null ? ExitCode.NotFeasible : ExitCode.Feasible;
    }
}
