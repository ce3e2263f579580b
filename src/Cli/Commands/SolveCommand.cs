using System.CommandLine;
using Eelrp.Cli.Arguments;
using Eelrp.Cli.Display;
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
        var (input, arguments) = (new InstanceArguments(command), new SolveArguments(command));
        var (starting, output) = (new StartArgument(command), new OutputArguments(command));
        command.SetAction(
            async (parsed, _) =>
            {
                var stop = session.CatchSignals();
                var outputs = output.Prepare(parsed, input.Inputs(parsed), starting.Path(parsed));
                var solver = arguments.Solver(parsed, session, Messages.Submitted);
                var asGiven = input.ReadAsGiven(parsed);
                var instance = input.WhatIf(parsed, asGiven);
                var start = starting.Read(parsed, asGiven, input.Text);
                var options = arguments.Options(
                    parsed,
                    session.Elapsed.TotalSeconds,
                    outputs.Seconds(instance) + session.ExitSeconds
                );
                var solution = await ProgressDisplay.SolveAsync(
                    solver,
                    instance,
                    options with
                    {
                        Start = start?.Routes,
                    },
                    session,
                    stop: stop
                );

                var report = new Report(
                    instance,
                    new ShownPlan("New plan", solution, []),
                    start is null ? null : ShownPlan.Of("Starting plan", start.Check)
                );
                outputs.Write(report, () =>
                {
                    Summary.Print(instance, solution);
                    Comparison.PrintSaving(start?.Check, solution);
                });
                return ExitCode.Of(solution);
            }
        );
        return command;
    }
}
