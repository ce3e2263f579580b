using Eelrp.Grains.Tracing;
using Eelrp.Master.Solve;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using OpenTelemetry.Logs;
using OpenTelemetry.Metrics;
using OpenTelemetry.Trace;

namespace Eelrp.Silo.Observing;

/// <summary>Telemetry for a command that ends by itself.</summary>
internal sealed class CommandTelemetry
{
    /// <summary>The longest that a collector which does not answer can hold up the exit.</summary>
    public static readonly TimeSpan LongestFlush = TimeSpan.FromMilliseconds(700);

    private readonly Func<bool>[] flushes;

    private CommandTelemetry()
    {
        var services = new ServiceCollection();
        services.AddLogging().AddTelemetry($"{Environment.MachineName}:{Environment.ProcessId}");
        var provider = services.BuildServiceProvider();
        var (traces, metrics, logs) = (
            provider.GetService<TracerProvider>(),
            provider.GetService<MeterProvider>(),
            provider.GetService<LoggerProvider>()
        );
        flushes =
        [
            () => traces?.ForceFlush() ?? true,
            () => metrics?.ForceFlush() ?? true,
            () => logs?.ForceFlush() ?? true,
        ];
        Log = provider.GetRequiredService<ILoggerFactory>().CreateLogger(Telemetry.Name);

        // The first export pays for connecting and compiling, so it is made now and not at the exit.
        WorkerThreads.Run(flushes[1]);
    }

    public ILogger Log { get; }

    /// <summary>Null unless the OTEL_* variables ask for telemetry.</summary>
    public static CommandTelemetry? Start() => TelemetrySetup.IsWanted ? new CommandTelemetry() : null;

    public void Flush() => Task.WaitAll([.. flushes.Select(WorkerThreads.Run)], LongestFlush);
}
