using System.CommandLine;
using System.Globalization;
using System.Net;
using System.Runtime.InteropServices;
using Eelrp.Cli.Display;
using Eelrp.Contracts.Settings;
using Eelrp.Model;
using Eelrp.Silo.Hosting;

namespace Eelrp.Cli.Commands;

internal static class ServeCommand
{
    public const string KeyVariable = "EELRP_API_KEY";

    // What a server has reported is stored, so little is lost if an echo is taken for a second signal.
    private static readonly TimeSpan SignalEcho = TimeSpan.FromSeconds(0.2);

    private static readonly Setting[] Settings =
    [
        new(
            "urls",
            "URL",
            "Where to listen, with semicolons between addresses. The default is http://127.0.0.1:8080.",
            (o, text) => o.Urls = text
        ),
        new(
            "api-key",
            "KEY",
            "Required of every client and silo, and needed to listen beyond loopback. Safer as the variable.",
            (o, text) => o.ApiKey = Key(text)
        ),
        new("https", "FOLDER", "Holds tls.crt and tls.key, for https addresses.", (o, text) => o.Https = text),
        new("threads", "N", "How many cores to offer. The default is all.", (o, text) =>
            o.Jobs = o.Jobs with { Threads = Whole(text, 1, SolveSettings.MaxThreads) }
        ),
        new("data", "FOLDER", "Where jobs are kept without Redis. The default is ./eelrp-data.", (o, text) =>
            o.DataFolder = text
        ),
        new(
            "redis",
            "HOST:PORT",
            "Join the cluster on this Redis. A full connection string or a redis:// URL does too.",
            (o, text) => o.Redis = text
        ),
        new(
            "redis-ca",
            "FILE",
            "The authority that signed Redis's certificate, if the system does not trust it.",
            (o, text) => o.RedisAuthority = text
        ),
        new("silo-address", "IP", "Where other silos reach this one. The default is 127.0.0.1.", (o, text) =>
            o.SiloAddress = Address(text)
        ),
        new("silo-port", "N", "The port for other silos. The default is any free one.", (o, text) =>
            o.SiloPort = Whole(text, 0, IPEndPoint.MaxPort)
        ),
        new(
            "silo-tls",
            "FOLDER",
            "Holds tls.crt, tls.key and ca.crt, by which silos know each other in place of the key.",
            (o, text) => o.SiloTls = text
        ),
        new(
            "threads-per-job",
            "N",
            "Jobs run side by side while each gets this many threads. The default is 2.",
            (o, text) => o.Jobs = o.Jobs with { ThreadsPerJob = Whole(text, 1, 1_000_000) }
        ),
        new("max-queue", "N", "The most unfinished jobs. The default is 1000.", (o, text) =>
            o.Jobs = o.Jobs with { MaxQueued = Whole(text, 1, 100_000) }
        ),
        new("max-body-mb", "MB", "The largest request. The default is 512.", (o, text) =>
            o.MaxBodyBytes = (long)(Number(text, 0.001, 512) * (1 << 20))
        ),
        new("max-time-limit", "SECONDS", "The longest job. The default is a day.", (o, text) =>
            o.MaxSeconds = Number(text, 0.001, SolveSettings.MaxSeconds)
        ),
        new("keep-hours", "HOURS", "How long finished jobs are kept. The default is 168, a week.", (o, text) =>
            o.Jobs = o.Jobs with { Keep = TimeSpan.FromHours(Number(text, 0.0001, 1_000_000)) }
        ),
    ];

    public static Command Create(Session session)
    {
        var command = new CommandWithExamples(
            "serve",
            "Runs a server with durable jobs, an HTTP API and a web page. "
                + "Every option is also a variable: --silo-port is EELRP_SILO_PORT.",
            "",
            "--urls http://127.0.0.1:8081 --redis 127.0.0.1:6379 --silo-port 11112"
        );
        Array.ForEach(Settings, setting => command.Add(setting.Option));
        command.SetAction(
            async (parsed, _) =>
            {
                var options = new ServerOptions();
                Array.ForEach(Settings, setting => setting.Read(parsed, options));
                var stop = session.CatchSignals(SignalEcho, PosixSignal.SIGQUIT);
                try
                {
                    await Server.RunAsync(options, Messages.IsVerbose, Greet, stop);
                }
                catch (OperationCanceledException) when (stop.IsCancellationRequested)
                {
                    // That is how a server ends.
                }
            }
        );
        return command;
    }

    /// <summary>The key without the line end that a Secret made from a file often has. No message quotes it.</summary>
    public static string? Key(string? text) =>
        text?.Trim() switch
        {
            null or "" => null,
            var key when key.All(c => c is > ' ' and <= '~') => key,
            _ => throw new BadInputException(
                "The API key may have only ASCII letters, digits and signs, and no spaces."
            ),
        };

    private static void Greet(IEnumerable<string> urls) =>
        Console.WriteLine($"Eelrp is serving at {string.Join(" and ", urls)}");

    private static double Number(string text, double least, double most) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
        && value >= least
        && value <= most
            ? value
            : throw new FormatException($"a number from {Words.Number(least)} to {Words.Number(most)}");

    private static int Whole(string text, int least, int most) =>
        Number(text, least, most) is var value && double.IsInteger(value)
            ? (int)value
            : throw new FormatException("a whole number");

    private static IPAddress Address(string text) =>
        IPAddress.TryParse(text, out var address)
        && !address.Equals(IPAddress.Any)
        && !address.Equals(IPAddress.IPv6Any)
            ? address
            : throw new FormatException("one of this machine's IP addresses");

    /// <summary>An option that can also be given as an environment variable. The option wins.</summary>
    private sealed record Setting(
        string Name,
        string ValueName,
        string Description,
        Action<ServerOptions, string> Apply
    )
    {
        public Option<string> Option { get; } = new($"--{Name}") { HelpName = ValueName, Description = Description };

        public void Read(ParseResult parsed, ServerOptions options)
        {
            string variable = $"EELRP_{Name.ToUpperInvariant().Replace('-', '_')}";
            if ((parsed.GetValue(Option) ?? Environment.GetEnvironmentVariable(variable)) is not { Length: > 0 } text)
            {
                return;
            }

            try
            {
                Apply(options, text);
            }
            catch (FormatException expected)
            {
                string source = parsed.GetValue(Option) is null ? variable : Option.Name;
                throw new BadInputException($"{source}: expected {expected.Message}, but found {Words.Quote(text)}.");
            }
        }
    }
}
