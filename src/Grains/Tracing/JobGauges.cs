using System.Diagnostics.Metrics;
using Eelrp.Contracts;

namespace Eelrp.Grains.Tracing;

/// <summary>Where a solve stands, in figures alone.</summary>
internal sealed record Pulse(
    double? Objective,
    double? LowerBound,
    double? Gap,
    int MasterIterations,
    int Cuts,
    int Routes,
    DayCount? Days = null
)
{
    public static Pulse Of(ISolve solve)
    {
        var (now, work) = (solve.Progress, solve.Statistics);
        return new Pulse(
            now.Objective,
            now.LowerBound,
            now.Gap,
            work.MasterIterations,
            work.Cuts,
            solve.PooledRoutes,
            now.Days
        );
    }
}

/// <summary>
/// The convergence of this silo's jobs. Ids would make a new series for every job, so a job is labelled with the first
/// free lane. Its last figures stay for a minute, unless another job takes the lane.
/// </summary>
internal static class JobGauges
{
    private const long LingerMilliseconds = 60_000;

    private static readonly Lock Gate = new();
    private static readonly List<(Func<Pulse> Read, long? EndedAt)> Lanes = [];

    static JobGauges()
    {
        Gauge("eelrp.job.objective", "{cost}", "Cost of the best plan.", pulse => pulse.Objective);
        Gauge("eelrp.job.lower_bound", "{cost}", "No plan costs less.", pulse => pulse.LowerBound);
        Gauge("eelrp.job.gap", "1", "The share by which the best plan may miss the optimum.", pulse => pulse.Gap);
        Gauge("eelrp.job.cuts", "{cut}", "Benders cuts added to the master.", pulse => pulse.Cuts);
        Gauge("eelrp.job.routes", "{route}", "Routes in the pool.", pulse => pulse.Routes);
        Gauge("eelrp.job.days", "{day}", "Days that the job plans for.", pulse => pulse.Days?.Total ?? 1);
        Gauge("eelrp.job.days_done", "{day}", "Those of them that have routes.", pulse =>
            pulse.Days?.Done ?? (pulse.Objective is null ? 0 : 1)
        );
    }

    public static int Enter(Func<Pulse> read)
    {
        Telemetry.RunningJobs.Add(1);
        lock (Gate)
        {
            int lane = Lanes.FindIndex(used => used.EndedAt is not null);
            if (lane < 0)
            {
                Lanes.Add((read, null));
                return Lanes.Count - 1;
            }

            Lanes[lane] = (read, null);
            return lane;
        }
    }

    public static void Leave(int lane, Pulse last)
    {
        Telemetry.RunningJobs.Add(-1);
        lock (Gate)
        {
            Lanes[lane] = (() => last, Environment.TickCount64);
        }
    }

    private static void Gauge(string name, string unit, string description, Func<Pulse, double?> pick) =>
        Telemetry.Meter.CreateObservableGauge(name, () => Measure(pick), unit, description);

    private static Measurement<double>[] Measure(Func<Pulse, double?> pick)
    {
        lock (Gate)
        {
            return
            [
                .. Lanes
                    .Index()
                    .Where(lane => !(Environment.TickCount64 - lane.Item.EndedAt > LingerMilliseconds))
                    .Select(lane => (Lane: lane.Index, Value: pick(lane.Item.Read())))
                    .Where(lane => lane.Value is not null)
                    .Select(lane => new Measurement<double>(
                        lane.Value!.Value,
                        KeyValuePair.Create("eelrp.job.lane", (object?)lane.Lane)
                    )),
            ];
        }
    }
}
