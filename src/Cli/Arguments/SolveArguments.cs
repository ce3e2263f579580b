using System.CommandLine;
using Eelrp.Cli.Commands;
using Eelrp.Contracts;
using Eelrp.Contracts.Settings;
using Eelrp.Silo.Client;
using Eelrp.Silo.Hosting;

namespace Eelrp.Cli.Arguments;

/// <summary>The arguments that say how long, how and where to solve.</summary>
internal sealed class SolveArguments
{
    private readonly (SolveSetting Setting, Option<string> Option)[] settings;
    private readonly Option<string> server = new("--server")
    {
        HelpName = "URL",
        Description = "Solve on this server, not here.",
    };
    private readonly Option<string> apiKey = new("--api-key")
    {
        HelpName = "KEY",
        Description = $"The server's key. Safer as {ServeCommand.KeyVariable}.",
    };

    /// <param name="timeCovers">What the time limit is for.</param>
    /// <param name="onlySearches">For a command that proves no bound, and runs in this process.</param>
    public SolveArguments(Command command, string timeCovers = "the whole command", bool onlySearches = false)
    {
        var offered = SolveSetting.Timing(timeCovers).Where(s => !(onlySearches && s.Flag is "--gap" or "--focus"));
        settings = [.. offered.Select(setting => (setting, OptionFor(setting)))];
        Option[] remote = onlySearches ? [] : [server, apiKey];
        Array.ForEach([.. settings.Select(setting => setting.Option), .. remote], command.Add);
    }

    /// <summary>
    /// The server, or else a silo in this process, which holds nothing lasting and so ends with the process and not by
    /// a slow shutdown.
    /// </summary>
    public IStudySolver Solver(ParseResult parsed, Session session, Action<Uri>? submitted = null) =>
        parsed.GetValue(server) is not { } url
            ? new EmbeddedSilo(session.StartTelemetry()?.Log)
            : new RemoteSolver(
                new ServerConnection(
                    url,
                    ServeCommand.Key(
                        parsed.GetValue(apiKey) ?? Environment.GetEnvironmentVariable(ServeCommand.KeyVariable)
                    )
                )
            )
            {
                Submitted = submitted,
                LimitsThreads = Request(parsed).Threads is not null,
                LimitsTime = Request(parsed) is { TimeLimit: not null } or { Iterations: null },
            };

    /// <summary>The options, with the time that is left.</summary>
    /// <param name="used">Seconds that have gone already.</param>
    /// <param name="reserved">Seconds that are needed after the solve.</param>
    public SolveOptions Options(ParseResult parsed, double used = 0, double reserved = 0)
    {
        double limit = Request(parsed).Seconds();

        // A limit so short that start-up has used it still gets a moment for a first plan, within the second of grace.
        double seconds = Math.Max(limit - used - reserved, Math.Clamp(limit + 0.6 - used, 0.001, 0.5));
        return new SolveOptions(Request(parsed)) { TimeLimit = TimeSpan.FromSeconds(seconds) };
    }

    private static Option<string> OptionFor(SolveSetting setting) =>
        new(setting.Flag)
        {
            HelpName = setting.ValueName,
            Description = setting.Help,
            CustomParser = result =>
            {
                string text = result.Tokens[0].Value;
                if (setting.Apply(new SolveSettings(), text) is null)
                {
                    result.AddError(OptionText.Mismatch(setting.Flag, setting.Expected, text));
                }

                return text;
            },
        };

    private SolveSettings Request(ParseResult parsed) =>
        settings.Aggregate(new SolveSettings(), (request, given) =>
            parsed.GetValue(given.Option) is { } text ? given.Setting.Apply(request, text)! : request
        );
}
