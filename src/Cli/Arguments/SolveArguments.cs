using System.CommandLine;
using Eelrp.Contracts;
using Eelrp.Silo;

namespace Eelrp.Cli;

/// <summary>The arguments that say how long, how and where to solve.</summary>
internal sealed class SolveArguments
{
    public const double MostSeconds = 30 * 24 * 3600;
    public const int MostThreads = 1024;

    private const double DefaultSeconds = 60;

    private readonly Option<double?> timeLimit;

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

    private readonly Option<string> server = new("--server") { HelpName = "URL", Description = "Solve on this server, not here." };
    private readonly Option<string> apiKey = new("--api-key") { HelpName = "KEY", Description = $"The server's key. Safer as {ServeCommand.KeyVariable}." };

    /// <param name="timeCovers">What the time limit is for.</param>
    public SolveArguments(Command command, string timeCovers = "the whole command")
    {
        timeLimit = NumberOption.Create<double>(
            "--time-limit", "SECONDS", $"Wall time for {timeCovers}. The default is 60, or none with --iterations.",
            "seconds above 0, up to 30 days", seconds => seconds is > 0 and <= MostSeconds);
        Array.ForEach<Option>([timeLimit, threads, seed, gap, iterations, focus, server, apiKey], command.Add);
    }

    /// <summary>The server, or else a silo in this process, which holds nothing lasting and so ends with the process and not by a slow shutdown.</summary>
    public ISolver Solver(ParseResult parsed, Session session, Action<Uri>? submitted = null) => parsed.GetValue(server) is not { } url
        ? new EmbeddedSilo(session.StartTelemetry()?.Log)
        : new RemoteSolver(new ServerConnection(url, ServeCommand.Key(parsed.GetValue(apiKey) ?? Environment.GetEnvironmentVariable(ServeCommand.KeyVariable))))
        {
            Submitted = submitted,
            LimitsThreads = parsed.GetValue(threads) is not null,
            LimitsTime = parsed.GetValue(timeLimit) is not null || parsed.GetValue(iterations) is null,
        };

    /// <summary>The options, with the time that is left.</summary>
    /// <param name="used">Seconds that have gone already.</param>
    /// <param name="reserved">Seconds that are needed after the solve.</param>
    public SolveOptions Options(ParseResult parsed, double used = 0, double reserved = 0)
    {
        double limit = parsed.GetValue(timeLimit) ?? (parsed.GetValue(iterations) is null ? DefaultSeconds : MostSeconds);

        // A limit so short that start-up has used it still gets a moment for a first plan, within the second of grace.
        double seconds = Math.Max(limit - used - reserved, Math.Clamp(limit + 0.6 - used, 0.001, 0.5));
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
