using System.CommandLine;
using Eelrp.Cli.Arguments;
using Eelrp.Cli.Display;
using Eelrp.Formats.Report;
using Eelrp.Master.Replaying;
using Eelrp.Model;

namespace Eelrp.Cli.Commands;

internal static class ReplayCommand
{
    public static Command Create(Session session)
    {
        var command = new CommandWithExamples(
            "replay",
            "Routes other days with a plan's depots and fleet, and shows which fit, and at what cost.",
            "december plan.json",
            "december.xlsx plan.xlsx --time-limit 20 --report december.html"
        );
        var input = new InstanceArguments(command, session);
        var planPath = new Argument<string>("PLAN")
        {
            Description = "The plan whose depots and vehicles are kept: a plan file, or a table of stops.",
        };
        command.Add(planPath);
        var solving = new SolveArguments(command, onlySearches: true);
        var output = new OutputArguments(command);
        command.SetAction(
            async (parsed, _) =>
            {
                var stop = session.CatchSignals();
                string path = parsed.GetRequiredValue(planPath);
                var ((instance, _, context), kept) = input.Read(parsed, given =>
                    (given, given.Plan(path, isOfOtherDays: true))
                );
                var outputs = output.Prepare(parsed, instance, [.. context.Files, path]);
                var solver = new ReplaySolve(kept.Routes);
                var options = solving.Options(parsed, session.Elapsed.TotalSeconds, outputs.Seconds(instance));
                Solution solution;
                try
                {
                    solution = await ProgressDisplay.SolveAsync(solver, instance, options, session, stop: stop);
                }
                catch (BadInputException bad)
                {
                    throw new BadInputException(bad.Problems) { File = path };
                }

                var report = new Report(instance, solution);
                outputs.Write(report, () =>
                {
                    Summary.PrintSize(instance);
                    Summary.PrintFinding(report.Finding);
                    Summary.PrintPlan(instance, solution);
                });
                return solution.Status == SolutionStatus.Feasible ? ExitCode.Feasible : ExitCode.NotFeasible;
            }
        );
        return command;
    }
}
