using System.CommandLine;
using Eelrp.Cli.Arguments;
using Eelrp.Cli.Batch;
using Eelrp.Cli.Display;
using Eelrp.Formats.Text;
using Eelrp.Silo.Client;

namespace Eelrp.Cli.Commands;

internal static class BatchCommand
{
    // Enough to keep a large cluster busy. The server decides how many of them run at once.
    private const int JobsAtServer = 32;

    public static Command Create(Session session)
    {
        var command = new CommandWithExamples(
            "batch",
            "Solves many instances, with a plan for each and summary.csv. Run it again to go on where it stopped.",
            "instances --output plans --time-limit 30",
            "north.xlsx south.xlsx --output plans --server http://127.0.0.1:8080"
        );
        var inputs = new Argument<string[]>("FILES-OR-FOLDERS")
        {
            Arity = ArgumentArity.OneOrMore,
            Description = "Instances, and folders to search for them.",
        };
        var output = new Option<string>("--output")
        {
            HelpName = "DIR",
            Required = true,
            Description = "The folder for the plans and the summary.",
        };
        var parallel = NumberOption.Create<int>(
            "--parallel",
            "N",
            $"Instances in hand at once. The default is 1, or {JobsAtServer} with --server.",
            "a whole number from 1 to 1000",
            n => n is >= 1 and <= 1000
        );
        command.Add(inputs);
        command.Add(output);
        var (arguments, text) = (new SolveArguments(command, timeCovers: "each instance"), new TextArguments(command));
        command.Add(parallel);
        command.SetAction(
            async (parsed, _) =>
            {
                var stop = session.CatchSignals();
                string folder = parsed.GetRequiredValue(output);
                var items = BatchInputs.Find(parsed.GetRequiredValue(inputs), folder);
                text.CodePage(parsed);
                OutputFile.PrepareFolder(folder);
                using var journal = new BatchJournal(folder);
                var solver = arguments.Solver(parsed, session);
                int width = parsed.GetValue(parallel) ?? (solver is RemoteSolver ? JobsAtServer : 1);
                var options = arguments.Options(parsed);
                options =
                    solver is RemoteSolver ? options : options with { Threads = Math.Max(1, options.Threads / width) };

                var worker = new BatchSolver(solver, options, journal, folder, path => text.Read(parsed, path));
                return await new BatchRun(items, worker, folder, session).RunAsync(width, stop);
            }
        );
        return command;
    }
}
