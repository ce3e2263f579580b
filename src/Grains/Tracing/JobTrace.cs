using System.Diagnostics;
using Eelrp.Contracts;
using Eelrp.Formats.Documents;
using Eelrp.Model;

namespace Eelrp.Grains.Tracing;

/// <summary>
/// The spans of one job: job → master iteration → slice. Iterations are merged ever more as the job goes on, and each
/// shows only its first slices, so the trace grows with the logarithm of the job's length. Each is exported as it ends.
/// </summary>
internal sealed class JobTrace : IDisposable
{
    private const int SlicesPerKindAndSilo = 2;
    private const int SlicesPerIteration = 16;

    private readonly Lock gate = new();
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly Dictionary<(string Kind, string Silo), int> traced = [];
    private readonly Activity? job;
    private ISolve? solve;
    private Activity? iteration;
    private (double Seconds, int MasterIterations) opened;
    private int slices;
    private int lane;

    /// <param name="parent">The trace context of the request that submitted the job.</param>
    public JobTrace(string id, Instance instance, string? parent = null) =>
        job = Telemetry
            .StartSpan("job", parent)
            ?.SetTag("eelrp.job.id", id)
            .SetTag("eelrp.instance.name", instance.Name)
            .SetTag("eelrp.instance.customers", instance.Customers.Count)
            .SetTag("eelrp.instance.depots", instance.Depots.Count)
            .SetTag("eelrp.instance.days", instance.Days.Count > 0 ? instance.Days.Count : null);

    public void Follow(ISolve followed)
    {
        solve = followed;
        lane = JobGauges.Enter(() => Pulse.Of(followed));
    }

    /// <summary>The trace context for a slice that is about to start, or null if it is to go untraced.</summary>
    public string? ParentOf(string kind, string silo)
    {
        if (job is not { Recorded: true })
        {
            return null;
        }

        lock (gate)
        {
            if (solve is null)
            {
                return null;
            }

            double now = clock.Elapsed.TotalSeconds,
                age = now - opened.Seconds;
            if (
                iteration is null
                || (age > now / 10 && Pulse.Of(solve).MasterIterations > opened.MasterIterations)
                || age > Math.Max(1, now / 6)
            )
            {
                var pulse = Pulse.Of(solve);
                EndIteration(pulse);
                iteration = Telemetry.StartSpan("master iteration", job.Id);
                opened = (now, pulse.MasterIterations);
            }

            slices++;
            int count = traced.GetValueOrDefault((kind, silo));
            if (count == SlicesPerKindAndSilo || traced.Values.Sum() == SlicesPerIteration)
            {
                return null;
            }

            traced[(kind, silo)] = count + 1;
            return iteration?.Id;
        }
    }

    public void Fail(Exception failure) =>
        job?.AddException(failure).SetStatus(ActivityStatusCode.Error, failure.Message);

    public void Dispose()
    {
        lock (gate)
        {
            if (solve is not null)
            {
                var last = Pulse.Of(solve);
                JobGauges.Leave(lane, last);
                EndIteration(last);
                Describe(job, last)?.SetTag("eelrp.status", Names.Of(solve.Status));
            }

            solve = null;
            job?.Dispose();
        }
    }

    private static Activity? Describe(Activity? span, Pulse pulse) =>
        span
            ?.SetTag("eelrp.objective", pulse.Objective)
            .SetTag("eelrp.lower_bound", pulse.LowerBound)
            .SetTag("eelrp.gap", pulse.Gap)
            .SetTag("eelrp.master.iterations", pulse.MasterIterations)
            .SetTag("eelrp.cuts", pulse.Cuts)
            .SetTag("eelrp.routes", pulse.Routes)
            .SetTag("eelrp.days.done", pulse.Days?.Done);

    private void EndIteration(Pulse pulse)
    {
        Describe(iteration, pulse)?.SetTag("eelrp.slices", slices).Dispose();
        traced.Clear();
        slices = 0;
    }
}
