using Eelrp.Master.Solve;
using Eelrp.Routing;
using static Eelrp.Master.Tuning.DayParameters;

namespace Eelrp.Master.Heuristic.Fleet;

/// <summary>
/// Spends the search's time once the depots are raced. In a cycle, all days are annealed from scratch on one depot set
/// while their fleet settles. If there is time for more than one, fleets near the best are tried, and last the days are
/// polished under the best fleet.
/// </summary>
internal sealed class Improver(SolveContext context, MultiDayRuns runs, SeededRandom random)
{
    private readonly Horizon horizon = context.Horizon;
    private readonly FleetMoves moves = new(context.Horizon, random);

    /// <summary>Fewer days than cores leave room for rivals.</summary>
    private int Rivals => context.IsRepeatable ? 1 : Math.Max(1, context.Cores.Count / horizon.Days.Length);

    /// <summary>If it is not, a fleet that suits all days beats the least that suits the heaviest.</summary>
    private bool IsOwnershipLarge =>
        horizon.Days.Length > 1
        && context.BestKnown.Plan is { } plan
        && horizon.OwnershipCost(plan.Fleet) > Schedules.LargeOwnership * plan.Cost;

    /// <param name="finalists">Depot sets, best first; none to go on from the best plan.</param>
    public async Task RunAsync(List<int[]> finalists)
    {
        double total = context.Budget.IterationsLeft,
            polish = Schedules.PolishShare * total,
            moving = horizon.Days.Length > 1 && horizon.HasFleetToChoose ? Schedules.MovingShare * total : 0;
        if (total < Schedules.MinCycles * horizon.CycleIterations)
        {
            await CycleAsync(finalists.FirstOrDefault(), IsOwnershipLarge, iterations: null);
        }
        else
        {
            await CyclesAsync(finalists, keptBack: polish + moving);
            context.GoodPlan.TrySetResult();
            await (moving > 0 ? new FleetSearch(context, runs, moves).RunAsync(keptBack: polish) : Task.CompletedTask);
        }

        while (context.Budget.IterationsLeftPerOrder > Schedules.LeastIterationsPerOrder)
        {
            var kept = runs.FromBest();
            bool isLast = context.Budget.IterationsLeft < Schedules.MinCycles * horizon.CycleIterations;
            double iterations = isLast ? context.Budget.IterationsLeft : horizon.CycleIterations;
            var schedule = new CoolingSchedule(iterations, HeatFor(iterations, Schedules.PolishHeat), 0)
            {
                Fleet = FixedFleet(kept),
            };
            await kept.RunAsync(isLast ? schedule.Timed(context) : schedule);
        }
    }

    /// <summary>
    /// One for each finalist, and then on the best depots. Every third of those settles its fleet the other way.
    /// </summary>
    private async Task CyclesAsync(List<int[]> finalists, double keptBack)
    {
        int cycles = 0;
        do
        {
            double each = Math.Min(horizon.CycleIterations, (context.Budget.IterationsLeft - keptBack) / Rivals);
            var rivals = Enumerable
                .Range(cycles, Rivals)
                .Select(nth =>
                    nth < finalists.Count
                        ? CycleAsync(finalists[nth], IsOwnershipLarge, each)
                        : CycleAsync(
                            context.BestKnown.Plan!.Depots,
                            horizon.Days.Length > 1 && IsOwnershipLarge != (nth % 3 == 0),
                            each
                        )
                )
                .ToList();
            await Task.WhenAll(rivals);
            await runs.PickAsync(each);
            cycles += rivals.Count;
        } while (context.Budget.IterationsLeft - keptBack > horizon.CycleIterations / 2);
    }

    /// <param name="depots">Null to go on from the best plan.</param>
    /// <param name="followsPeak">Whether the heaviest day chooses the fleet, and the others keep within it.</param>
    /// <param name="iterations">Null for all that are left.</param>
    private async Task CycleAsync(int[]? depots, bool followsPeak, double? iterations)
    {
        double forPeak = followsPeak ? Peaks.Share * (iterations ?? context.Budget.IterationsLeft) : 0;
        var run = (depots is null ? null : await BuildAsync(depots, forPeak)) ?? runs.FromBest();
        double budget = Math.Max(0, iterations - forPeak ?? context.Budget.IterationsLeft),
            hottest = (followsPeak ? Schedules.PackingHeat : 1) * (depots is null ? 1 - context.ShareDone : 1),
            sharpest = Schedules.LastSharpness + Math.Log(horizon.Days.Length);
        var open = new CoolingSchedule(Schedules.OpenShare * budget, HeatFor(budget, hottest), Schedules.FixingHeat)
        {
            Sharpness = (followsPeak || depots is null ? sharpest : Schedules.FirstSharpness, sharpest),
            Fleet = followsPeak ? FixedFleet(run) : null,
        };
        await run.RunAsync(iterations is null ? open.Timed(context, Schedules.OpenShare) : open);

        context.GoodPlan.TrySetResult();
        var closed = new CoolingSchedule(budget - open.Iterations, open.ToHeat, 0) { Fleet = FixedFleet(run) };
        await run.RunAsync(iterations is null ? closed.Timed(context) : closed);
    }

    /// <summary>A run in which every day has a plan; null if that fails.</summary>
    /// <param name="forPeak">The iterations for choosing the fleet by the heaviest day, if any.</param>
    private async Task<MultiDayRun?> BuildAsync(int[] depots, double forPeak)
    {
        var run = runs.New(depots);
        if (forPeak > 0 && await new PeakFleet(context, runs, moves, run.Depots).FindAsync(forPeak) is { } peak)
        {
            run.Days[0].GoOnFrom(peak);
            run.HasFleet = true;
            await run.MendAsync(
                Enumerable.Range(1, horizon.Days.Length - 1),
                run.Fleet,
                FirstPlans.AttemptsWithinFleet
            );
        }

        var builder = new FirstPlanBuilder(context, new SeededRandom(runs.Seed()));
        return await builder.BuildAsync(run, rounds: 4) ? run : null;
    }

    /// <summary>A short annealing starts cooler, or it would not settle again in its time.</summary>
    private double HeatFor(double iterations, double hottest) =>
        double.Lerp(
            Schedules.FixingHeat,
            Math.Max(Schedules.FixingHeat, hottest),
            Math.Min(1, Math.Sqrt(iterations / horizon.Orders / Schedules.HotIterationsPerOrder))
        );

    /// <summary>A single day pays for its own fleet, and days that take too many vehicles must go on trading.</summary>
    private int[]? FixedFleet(MultiDayRun run) =>
        horizon.Days.Length > 1 && run.Fleet is var fleet && horizon.IsWithinCounts(fleet) ? fleet : null;
}
