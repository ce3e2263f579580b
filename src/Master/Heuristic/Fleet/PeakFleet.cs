using Eelrp.Contracts.Days;
using Eelrp.Master.Solve;
using static Eelrp.Master.Tuning.DayParameters;

namespace Eelrp.Master.Heuristic.Fleet;

/// <summary>
/// Finds a lean fleet for the heaviest day alone. That day is annealed on every core with another weight on ownership,
/// and then cheaper fleets are tried on the best result.
/// </summary>
internal sealed class PeakFleet(SolveContext context, MultiDayRuns runs, FleetMoves moves, int[] depots)
{
    private readonly Horizon horizon = context.Horizon;
    private readonly Lock gate = new();
    private DayPlan? best;

    /// <summary>The day's plan with that fleet; null if it has none.</summary>
    public async Task<DayPlan?> FindAsync(double iterations)
    {
        int width = Math.Max(2, context.Cores.Count);
        double each = Math.Min(iterations / width, horizon.CycleIterations / horizon.Days.Length),
            maxWeight = Math.Clamp(1 / horizon.Days[0].Share, 1, Peaks.MaxOwnershipWeight);
        var annealed = await Task.WhenAll(
            Enumerable
                .Range(0, width)
                .Select(i => AnnealAsync(Peaks.AnnealingShare * each, Math.Pow(maxWeight, (i + 0.5) / width)))
        );
        Array.ForEach(annealed, KeepIfBest);
        if (best is not null)
        {
            int trimmers = Math.Min(width, Peaks.MaxTrimmers);
            double until = context.Budget.Iterations + (trimmers * (1 - Peaks.AnnealingShare) * each);
            await Task.WhenAll(Enumerable.Range(0, context.IsRepeatable ? 1 : trimmers).Select(_ => TrimAsync(until)));
        }

        return best;
    }

    private async Task<DayPlan?> AnnealAsync(double iterations, double ownershipWeight)
    {
        var alone = runs.OnSample(depots, [(0, 1)]);
        await alone.RunAsync(new CoolingSchedule(iterations, 1, Peaks.ToHeat) { OwnershipWeight = ownershipWeight });
        return alone.Days[0].Routed;
    }

    /// <summary>
    /// Goes on from the best that any core has found. One vehicle less is worth far more than the time, so a few tries
    /// are always made.
    /// </summary>
    /// <param name="until">A count of the solve's iterations.</param>
    private async Task TrimAsync(double until)
    {
        (int tries, int blanks) = (0, 0);
        while (
            blanks < Peaks.MaxBlanks
            && context.Budget.IterationsLeft > 0
            && (tries < Peaks.MinTries || context.Budget.Iterations < until)
        )
        {
            var from = best!;
            int[]? fleet = await context.Cores.ComputeAsync(() => moves.Cheaper(from, depots));
            (tries, blanks) = fleet is null ? (tries, blanks + 1) : (tries + 1, blanks);
            KeepIfBest(fleet is null ? null : await TryAsync(from, fleet));
        }
    }

    private async Task<DayPlan?> TryAsync(DayPlan from, int[] fleet)
    {
        var trial = runs.OnSample(depots, [(0, 1)]);
        trial.Days[0].GoOnFrom(from);
        trial.Days[0].Routed = null;
        await trial.MendAsync([0], fleet, FirstPlans.AttemptsWithinFleet);
        if (trial.Days[0].Routed is not null)
        {
            double iterations = Moves.IterationsPerOrder * trial.Orders;
            await trial.RunAsync(
                new CoolingSchedule(iterations, Moves.FromHeat, Peaks.ToHeat) { Fleet = fleet, Passes = 1 }
            );
        }

        return trial.Days[0].Routed;
    }

    private void KeepIfBest(DayPlan? found)
    {
        lock (gate)
        {
            best = found is not null && (best is null || Score(found) < Score(best)) ? found : best;
        }
    }

    /// <summary>
    /// The day's own routes count for its share, or a little more for what they tell of the other days.
    /// </summary>
    private double Score(DayPlan day) =>
        (Math.Max(horizon.Days[0].Share, Peaks.RouteWeight) * (day.Cost + (context.Co2Price * day.Co2Kg)))
        + horizon.OwnershipCost(Use.Fleet([day.Uses], horizon.Pairs));
}
