using Eelrp.Master.Solve;
using static Eelrp.Master.Tuning.DayParameters;

namespace Eelrp.Master.Heuristic.Fleet;

/// <summary>
/// Routes the days under fleets near the best plan's, and now and then picks from all that it has seen.
/// </summary>
internal sealed class FleetSearch(SolveContext context, MultiDayRuns runs, FleetMoves moves)
{
    private readonly Horizon horizon = context.Horizon;

    /// <summary>A fleet that fails on the heaviest day has kept one core busy, so several are tried at once.</summary>
    private int Width => context.IsRepeatable ? 1 : Math.Max(2, 2 * context.Cores.Count / horizon.Days.Length);

    /// <param name="keptBack">It ends with so many iterations left, or when there is no other fleet to try.</param>
    public async Task RunAsync(double keptBack)
    {
        double perPick = (context.Budget.IterationsLeft - keptBack) / Moves.Picks,
            lastPick = context.Budget.Iterations;
        while (context.Budget.IterationsLeft > keptBack)
        {
            int[][] fleets =
            [
                .. Enumerable.Range(0, Width).Select(_ => moves.Near(context.BestKnown.Plan!)).OfType<int[]>(),
            ];
            await Task.WhenAll(fleets.Select(TryAsync));
            if (fleets.Length == 0 || context.Budget.IterationsLeft <= keptBack)
            {
                break;
            }

            if (context.Budget.Iterations > lastPick + perPick)
            {
                await runs.PickAsync(perPick);
                lastPick = context.Budget.Iterations;
            }
        }

        await runs.PickAsync(perPick);
    }

    /// <summary>
    /// Mends the days that the fleet does not fit, the heaviest first. Then it anneals all, for ever longer while they
    /// come ever closer to the best plan.
    /// </summary>
    private async Task TryAsync(int[] fleet)
    {
        var (best, run) = (context.BestKnown.Plan!, runs.FromBest(fleet));
        int[] misfits = [.. Enumerable.Range(0, run.Days.Length).Where(d => run.Days[d].Routed is null)];
        foreach (
            int[] days in (int[][])
                [
                    [.. misfits.Take(1)],
                    [.. misfits.Skip(1)],
                ]
        )
        {
            await run.MendAsync(days, fleet, FirstPlans.AttemptsWithinFleet);
            if (days.Any(d => run.Days[d].Routed is null))
            {
                return;
            }
        }

        double iterations = Moves.IterationsPerOrder * run.Orders;
        foreach (double margin in Moves.Margins)
        {
            await run.RunAsync(
                new CoolingSchedule(iterations, Moves.FromHeat, Moves.ToHeat) { Fleet = fleet, Passes = 1 }
            );
            var reached = new Incumbent(horizon, [.. run.Days.Select(day => day.Routed!)]);
            if (reached.Objective >= best.Objective + (margin * best.Cost))
            {
                return;
            }

            iterations *= 2;
        }
    }
}
