using System.CommandLine;
using Eelrp.Contracts;
using Eelrp.Formats;
using Eelrp.Model;

namespace Eelrp.Cli;

/// <summary>The arguments that <c>solve</c> and <c>compare</c> share.</summary>
internal sealed class SolveArguments
{
    private const double DefaultSeconds = 60;
    private const double MostSeconds = 30 * 24 * 3600;
    private const int MostThreads = 1024;

    private readonly Option<double?> timeLimit = NumberOption.Create<double>(
        "--time-limit", "SECONDS", "Wall time for the whole command. The default is 60, or none with --iterations.",
        "seconds above 0, up to 30 days", seconds => seconds is > 0 and <= MostSeconds);

    private readonly Option<int?> threads = NumberOption.Create<int>(
        "--threads", "N", "How many cores to keep busy. The default is all.", $"a whole number from 1 to {MostThreads}", n => n is >= 1 and <= MostThreads);

    private readonly Option<long?> seed = NumberOption.Create<long>("--seed", "N", "Seeds the search. The default is 1.", "a whole number", _ => true);

    private readonly Option<double?> gap = NumberOption.Create<double>(
        "--gap", "G", "Stop once the plan is proved to be within this share of optimal; 0.01 is 1%.", "a share of 0 or more, such as 0.01", g => g >= 0);

    private readonly Option<long?> iterations = NumberOption.Create<long>(
        "--iterations", "N", "Search for about N iterations. The same seed and threads then give the same plan.", "a whole number above 0", n => n > 0);

    private readonly Option<string> focus = new Option<string>("--focus")
    {
        Description = "What the time goes to. The default, balanced, goes for the proof on small instances and the plan on large ones.",
    }.AcceptOnlyFromAmong("plan", "balanced", "proof");

    private readonly Option<string> output = new("--output") { HelpName = "PLAN", Description = "Write the plan to this JSON file." };

    public SolveArguments(Command command)
    {
        Instance = new InstanceArguments(command);
        foreach (var option in (Option[])[timeLimit, threads, seed, gap, iterations, focus, output])
        {
            command.Add(option);
        }
    }

    public InstanceArguments Instance { get; }

    public OutputFile? PrepareOutput(ParseResult parsed) => parsed.GetValue(output) is { } path ? OutputFile.Prepare(path, Instance.Path(parsed)) : null;

    /// <summary>The options, with the time that is left once the plan's writing is allowed for.</summary>
    public SolveOptions Options(ParseResult parsed, Instance instance, Session session)
    {
        double limit = parsed.GetValue(timeLimit) ?? (parsed.GetValue(iterations) is null ? DefaultSeconds : MostSeconds);
        double writing = 0.1 + (instance.Customers.Count * 1e-5);

        // A limit so short that start-up has used it still gets a moment for a first plan, within the second of grace.
        double seconds = Math.Max(limit - session.Elapsed.TotalSeconds - writing, Math.Clamp(limit + 0.6 - session.Elapsed.TotalSeconds, 0, 0.5));
        var defaults = new SolveOptions();
        return new SolveOptions
        {
            TimeLimit = TimeSpan.FromSeconds(seconds),
            Threads = parsed.GetValue(threads) ?? defaults.Threads,
            Seed = parsed.GetValue(seed) ?? defaults.Seed,
            Gap = parsed.GetValue(gap) ?? defaults.Gap,
            Iterations = parsed.GetValue(iterations),
            Focus = parsed.GetValue(focus) is { } name ? Enum.Parse<Focus>(name, ignoreCase: true) : defaults.Focus,
        };
    }
}
