using System.CommandLine;
using Eelrp.Cli.Arguments;
using Eelrp.Cli.Display;
using Eelrp.Formats.Findings;
using Eelrp.Formats.Report;

namespace Eelrp.Cli.Commands;

internal static class SolveCommand
{
    public static Command Create(Session session)
    {
        var command = new CommandWithExamples(
            "solve",
            "Finds the cheapest plan.",
            "network --time-limit 10 --report report.html",
            "network.xlsx --output plan.xlsx --output plan.geojson",
            "network --start today.csv --close North,East",
            "network.json --server http://127.0.0.1:8080 --output plan.json"
        );
        var arguments = new PlanningArguments(command, session);
        command.SetAction(
            async (parsed, _) =>
            {
                var stop = session.CatchSignals();
                var (instance, start, solver, outputs, options) = arguments.Read(parsed);
                var solution = await ProgressDisplay.SolveAsync(
                    solver,
                    instance,
                    options() with
                    {
                        Start = start?.Routes,
                    },
                    session,
                    stop: stop
                );

                var report = new Report(instance, solution);
                if (start?.Check.AsSolution() is { } before)
                {
                    report = report with
                    {
                        Baseline = new Baseline(before, "Starting plan", "New plan"),
                        Finding = ComparisonFinding.AgainstStart(instance, before, solution),
                    };
                }

                outputs.Write(report, () =>
                {
                    Summary.Print(instance, solution);
                    Comparison.PrintSaving(instance, start?.Check, solution);
                });
                return ExitCode.Of(solution);
            }
        );
        return command;
    }
}
