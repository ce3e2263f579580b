using Eelrp.Master.Solve;
using Eelrp.Routing;
using static Eelrp.Master.Tuning.DayParameters;

namespace Eelrp.Master.Heuristic.Fleet;

/// <summary>Starts the runs of one search, and recombines the plans that they have found.</summary>
internal sealed class MultiDayRuns(SolveContext context, SeededRandom random)
{
    private readonly Horizon horizon = context.Horizon;
    private readonly Lock gate = new();

    public PlanPool Pool { get; } = new(context.Horizon);

    /// <param name="days">Null to start every day from scratch.</param>
    public MultiDayRun New(int[] depots, DayState[]? days = null) =>
        new(
            context,
            horizon.Network.DepotsToSearch(depots),
            days ?? [.. horizon.Days.Select((day, d) => new DayState(d, day.Share))],
            Pool,
            Seed()
        );

    public MultiDayRun OnSample(int[] depots, (int Day, double Share)[] sample) =>
        new(
            context,
            horizon.Network.DepotsToSearch(depots),
            [.. sample.Select(day => new DayState(day.Day, day.Share))],
            null,
            Seed()
        );

    /// <param name="fleet">If given, each day takes its best plan that fits it, or else is left without a plan.</param>
    public MultiDayRun FromBest(int[]? fleet = null)
    {
        var best = context.BestKnown.Plan!;
        var run = New(best.Depots);
        foreach (var (day, routed) in run.Days.Zip(best.Days))
        {
            day.GoOnFrom(fleet is null || routed.Fits(fleet) ? routed : Pool.BestWithin(day.Day, fleet) ?? routed);
            day.Routed = fleet is null || day.Routed!.Fits(fleet) ? day.Routed : null;
        }

        return run;
    }

    /// <summary>Offers the best choice among the pooled plans.</summary>
    /// <param name="iterationsBefore">The work that has gone into them since the last time.</param>
    public async Task PickAsync(double iterationsBefore)
    {
        double seconds =
            Schedules.PickingShare * iterationsBefore / context.Budget.IterationsPerSecond / context.Cores.Count;
        seconds = Math.Max(0.05, Math.Min(seconds, context.SecondsLeft / 2));
        if (horizon.Days.Length > 1 && context.Budget.IterationsLeft > 0)
        {
            var picked = await context.Cores.ComputeAsync(() =>
                Pool.Pick(context.BestKnown.Plan, context.IsRepeatable ? null : seconds, context.Cancellation)
            );
            context.BestKnown.OfferDays(picked ?? [null]);
        }
    }

    public ulong Seed()
    {
        lock (gate)
        {
            return random.Bits();
        }
    }
}
