using System.CommandLine;
using Eelrp.Cli.Arguments;
using Eelrp.Cli.Display;
using Eelrp.Formats.Report;
using Eelrp.Master.Days;
using Eelrp.Model;
using Eelrp.Model.Plans;

namespace Eelrp.Cli.Commands;

internal static class ReplayCommand
{
    private const int MostMisfitsShown = 40;

    public static Command Create(Session session)
    {
        var command = new CommandWithExamples(
            "replay",
            "Routes other days with a plan's depots and fleet, and shows the cost and the days that do not fit.",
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
                var outputs = output.Prepare(parsed, [.. context.Files, path]);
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

                outputs.Write(new Report(instance, solution), () => Print(instance, solution.Replay!, solution.Plan));
                return solution.Status == SolutionStatus.Feasible ? ExitCode.Feasible : ExitCode.NotFeasible;
            }
        );
        return command;
    }

    private static void Print(Instance instance, Replay replay, PricedPlan? plan)
    {
        Console.WriteLine($"{Words.Printable(instance.Name)}: {Summary.Size(instance)}");
        Console.WriteLine(
            $"The kept network serves {Words.Number(replay.Days - replay.Misfits.Count)} "
                + $"of {Words.Count(replay.Days, "day")}."
        );
        if (replay.Cost is { } cost)
        {
            Console.WriteLine(
                $"Cost of the average day{(replay.Misfits.Count > 0 ? " that fits" : "")}: {Figures.Money(cost)}"
                    + (
                        replay.IdleCost > 0
                            ? $", with {Figures.Money(replay.IdleCost)} for depots and vehicles that no day needs"
                            : ""
                    )
            );
        }

        if (replay.Misfits.Count > 0)
        {
            int more = replay.Misfits.Count - MostMisfitsShown;
            Console.WriteLine();
            Summary.PrintList(
                "Days that do not fit:",
                [
                    .. replay.Misfits.Take(MostMisfitsShown).Select(misfit => misfit.ToString()),
                    .. more > 0 ? [$"{Words.Count(more, "more day")}, which --output lists."] : (string[])[],
                ]
            );
        }

        if (plan is not null)
        {
            Summary.PrintPlan(plan, []);
        }
    }
}
