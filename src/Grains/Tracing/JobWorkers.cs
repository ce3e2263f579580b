using System.Diagnostics;
using Eelrp.Model;
using Eelrp.Routing.Networks;

namespace Eelrp.Grains.Tracing;

/// <summary>
/// One job's workers on this silo, with a measurement of every slice and a span for those that are traced.
/// </summary>
internal abstract class JobWorkers
{
    public const string Search = "search";
    public const string Pricing = "pricing";
    public const string Branching = "branching";

    /// <param name="hasDays">If so, the instance may lack them, and tasks bring their day's orders.</param>
    public static JobWorkers Of(Instance instance, bool hasDays) =>
        hasDays ? new ObservedDayWorkers(instance) : new ObservedWorkers(new Network(instance));

    protected static Activity? Start(string name, string? trace) =>
        trace is null ? null : Telemetry.StartSpan(name, trace);

    protected static async Task<T> Measure<T>(string kind, Func<Task<T>> slice)
    {
        long started = Stopwatch.GetTimestamp();
        Telemetry.BusyWorkers.Add(1);
        try
        {
            return await slice().ConfigureAwait(false);
        }
        finally
        {
            Telemetry.BusyWorkers.Add(-1);
            Telemetry.SliceSeconds.Record(
                Stopwatch.GetElapsedTime(started).TotalSeconds,
                KeyValuePair.Create("eelrp.subproblem.type", (object?)kind)
            );
        }
    }
}
