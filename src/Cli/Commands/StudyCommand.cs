using System.CommandLine;
using Eelrp.Cli.Arguments;
using Eelrp.Cli.Display;
using Eelrp.Formats.Report;

namespace Eelrp.Cli.Commands;

internal static class StudyCommand
{
    // For checking and writing each scenario's plan.
    private const double SecondsPerStop = 2e-5;

    public static Command Create(Session session)
    {
        var command = new CommandWithExamples(
            "study",
            "Weighs the choice of depots: against today, by their number, by CO₂, and under what-ifs.",
            "network --today today.csv --depots 1..4 --each-depot --report study.html",
            "network.xlsx --frontier 6 --scenarios scenarios.csv --output study.xlsx",
            "customers.xlsx --new-sites 3 --site-cost 250 --output study.json"
        );
        var input = new InstanceArguments(command, session) { KeepsOrdersWhole = true };
        var asking = new StudyArguments(command);
        var (solving, starting) = (new SolveArguments(command, "the whole study"), new StartArgument(command));
        var output = new OutputArguments(
            command,
            "Write the study, by the extension: .json, .xlsx, .csv (scenarios) or .geojson (the best plan)."
        );
        command.SetAction(
            async (parsed, _) =>
            {
                var stop = session.CatchSignals();
                var typed = asking.Typed(parsed);
                var solver = solving.Solver(parsed, session, Messages.Submitted);
                string? startPath = starting.Path(parsed);
                var ((instance, _, context), variants, start) = input.Read(
                    parsed,
                    given =>
                        (
                            given,
                            asking.Read(parsed, typed, given, startPath),
                            startPath is null ? null : given.Plan(startPath).Routes
                        ),
                    mayLackDepots: typed.NewSites is not null
                );
                var outputs = output.Prepare(parsed, instance, [.. context.Files, .. asking.Inputs(parsed, startPath)]);
                double writing =
                    outputs.Seconds(instance)
                    + (SecondsPerStop * instance.OrderCount * variants.Questions.ScenarioCount(instance));
                var options = solving.Options(parsed, session.Elapsed.TotalSeconds, writing + session.ExitSeconds);
                var study = await ProgressDisplay.ShowAsync(session, null, report =>
                    solver.StudyAsync(variants, options with { Start = start }, report, stop)
                );
                var result = new Report(stop.IsCancellationRequested ? study.AsStopped() : study);
                outputs.Write(result, () => new StudySummary(study).Print(result.Finding));
                return ExitCode.Of(study.Base.Solution);
            }
        );
        return command;
    }
}
