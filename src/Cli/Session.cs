using System.Diagnostics;
using System.Runtime.InteropServices;
using Eelrp.Silo.Observing;

namespace Eelrp.Cli;

/// <summary>The process's clock, its telemetry, and its answer to Ctrl-C and SIGTERM.</summary>
internal sealed class Session : IDisposable
{
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly CancellationTokenSource stop = new();
    private readonly List<PosixSignalRegistration> registrations = [];
    private CommandTelemetry? telemetry;

    public TimeSpan Elapsed => clock.Elapsed;

    /// <summary>The time to allow for sending the last telemetry.</summary>
    public double ExitSeconds => telemetry is null ? 0 : 0.1;

    /// <summary>The user's next line, or null at the end of the input. The wait does not count as time used.</summary>
    public string? ReadLine()
    {
        clock.Stop();
        string? line = Console.ReadLine();
        clock.Start();
        return line;
    }

    /// <inheritdoc cref="CommandTelemetry.Start"/>
    public CommandTelemetry? StartTelemetry() => telemetry ??= CommandTelemetry.Start();

    /// <summary>
    /// From now on a signal ends the solve with its best plan. One that comes seconds later ends the process.
    /// </summary>
    public CancellationToken CatchSignals() => CatchSignals(TimeSpan.FromSeconds(2));

    /// <param name="echo">One key press can arrive twice in this time: directly, and passed on by `dotnet run`.</param>
    public CancellationToken CatchSignals(TimeSpan echo, params PosixSignal[] others)
    {
        TimeSpan? first = null;
        foreach (var signal in (PosixSignal[])[PosixSignal.SIGINT, PosixSignal.SIGTERM, .. others])
        {
            registrations.Add(PosixSignalRegistration.Create(signal, context =>
                {
                    context.Cancel = true;
                    first ??= Elapsed;
                    if (Elapsed - first > echo || !clock.IsRunning)
                    {
                        // The first process of a container is not ended by a signal's default action.
                        Environment.Exit(signal == PosixSignal.SIGINT ? ExitCode.Interrupted : ExitCode.Terminated);
                    }

                    _ = stop.CancelAsync();
                }));
        }

        return stop.Token;
    }

    public void Dispose()
    {
        telemetry?.Flush();
        registrations.ForEach(registration => registration.Dispose());
        stop.Dispose();
    }
}
