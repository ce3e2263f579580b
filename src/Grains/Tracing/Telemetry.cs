using System.Diagnostics;
using System.Diagnostics.Metrics;

namespace Eelrp.Grains.Tracing;

/// <summary>
/// The source of all spans, and the instruments that count work. They cost nothing until something listens.
/// </summary>
internal static class Telemetry
{
    public const string Name = "Eelrp";

    public static readonly ActivitySource Source = new(Name);
    public static readonly Meter Meter = new(Name);

    public static readonly Histogram<double> SliceSeconds = Meter.CreateHistogram(
        "eelrp.subproblem.duration",
        "s",
        "Time of one slice of search, pricing or branching.",
        advice: new InstrumentAdvice<double>
        {
            HistogramBucketBoundaries =
            [
                0.001,
                0.0025,
                0.005,
                0.01,
                0.025,
                0.05,
                0.1,
                0.2,
                0.3,
                0.5,
                1,
                2.5,
                5,
                10,
                30,
            ],
        }
    );

    public static readonly Tally SearchIterations = Count(
        "eelrp.search.iterations",
        "{iteration}",
        "Ruin-and-recreate steps."
    );
    public static readonly Tally Routes = Count(
        "eelrp.subproblem.routes",
        "{route}",
        "Routes that slices have returned."
    );
    public static readonly Tally Retries = Count(
        "eelrp.subproblem.retries",
        "{retry}",
        "Slices repeated because their silo failed."
    );
    public static readonly Tally Resumes = Count(
        "eelrp.job.resumes",
        "{job}",
        "Jobs taken up again from a checkpoint."
    );
    public static readonly Tally Failures = Count(
        "eelrp.job.failures",
        "{job}",
        "Jobs that ended in a failure of the program."
    );
    public static readonly Tally BusyWorkers = Level(
        "eelrp.worker.busy",
        "{worker}",
        "Slices that are running on this silo."
    );
    public static readonly Tally Threads = Level("eelrp.worker.limit", "{worker}", "Threads that this silo offers.");
    public static readonly Tally RunningJobs = Level(
        "eelrp.job.active",
        "{job}",
        "Jobs whose master runs on this silo."
    );
    public static readonly Tally QueueLength = Level(
        "eelrp.queue.length",
        "{job}",
        "Jobs that wait. Only the silo that holds the queue reports any."
    );

    /// <summary>Starts a span below the one that a W3C trace context names, or a new trace without one.</summary>
    public static Activity? StartSpan(string name, string? parent)
    {
        Activity.Current = null;
        return Source.StartActivity(
            name,
            ActivityKind.Internal,
            ActivityContext.TryParse(parent, null, out var context) ? context : default
        );
    }

    private static Tally Count(string name, string unit, string description)
    {
        var tally = new Tally();
        Meter.CreateObservableCounter(name, () => tally.Value, unit, description);
        return tally;
    }

    private static Tally Level(string name, string unit, string description)
    {
        var tally = new Tally();
        Meter.CreateObservableUpDownCounter(name, () => tally.Value, unit, description);
        return tally;
    }
}

/// <summary>A number that is read when metrics are collected, so that its series exists from the start, at 0.</summary>
internal sealed class Tally
{
    private long value;

    public long Value
    {
        get => Interlocked.Read(ref value);
        set => Interlocked.Exchange(ref this.value, value);
    }

    public void Add(long amount) => Interlocked.Add(ref value, amount);
}
