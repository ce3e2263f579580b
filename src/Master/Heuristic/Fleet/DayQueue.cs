using System.Diagnostics;
using Eelrp.Contracts.Days;
using Eelrp.Master.Solve;
using Eelrp.Master.Workers;
using Eelrp.Routing;
using Eelrp.Routing.Search;
using Eelrp.Routing.Search.Areas;
using static Eelrp.Master.Tuning.SearchParameters;

namespace Eelrp.Master.Heuristic.Fleet;

/// <summary>
/// Hands out slices of days in turn, one for each core. A day goes to the back when its slice has come back, and no day
/// waits for another, so a slow silo holds up only the days that it has.
/// </summary>
internal sealed class DayQueue(SolveContext context, IReadOnlyCollection<int> days)
{
    private readonly int count = days.Count;
    private readonly List<(int Day, int Turns, string Silo)> waiting = [.. days.Select(day => (day, 0, ""))];

    /// <param name="taskFor">Makes a day's task, given how many turns it has had.</param>
    /// <param name="absorb">Takes the answer, and the turns with that one. True if the day is to have another.</param>
    public async Task RunAsync(Func<int, int, DayRoutingTask> taskFor, Func<int, int, DayRouting, bool> absorb)
    {
        List<(int Day, int Turns, Task<DayRouting> Slice)> running = [];
        string? freed = null;
        while (waiting.Count + running.Count > 0)
        {
            context.Cancellation.ThrowIfCancellationRequested();
            for (; waiting.Count > 0 && running.Count < context.Cores.Count; freed = null)
            {
                var (next, had, silo) = Take(freed);
                running.Add((next, had + 1, RouteAsync(taskFor(next, had) with { Silo = silo })));
            }

            // A repeatable run takes the answers in the order of their tasks, so that each task is made from the same.
            var done = context.IsRepeatable ? running[0].Slice : await Task.WhenAny(running.Select(run => run.Slice));
            var (day, turns, _) = running.Find(run => run.Slice == done);
            running.RemoveAll(run => run.Slice == done);
            var result = await done;
            freed = context.IsRepeatable ? null : result.Silo;
            if (absorb(day, turns, result))
            {
                waiting.Add((day, turns, result.Silo));
            }
        }
    }

    /// <summary>A silo that has come free gets a day that it holds, unless that is well ahead of the others.</summary>
    private (int Day, int Turns, string Silo) Take(string? freed)
    {
        int maxTurns = waiting[0].Turns + (waiting[0].Turns > 0 ? 1 : 0);
        int at = Math.Max(0, waiting.FindIndex(day => day.Silo == freed && day.Turns <= maxTurns));
        var taken = waiting[at];
        waiting.RemoveAt(at);
        return taken;
    }

    private async Task<DayRouting> RouteAsync(DayRoutingTask task)
    {
        // Regions keep the cores busy that have no day, and spare a huge day its tables.
        int cores = Math.Max(1, context.Cores.Count / count);
        bool hasRegions =
            task is { IsNew: false, WantsPlan: true, Search.OnlyMends: false }
            && task.Search.CustomerCount >= (cores > 1 ? 2 * RegionSizes.Customers : AreaLegs.LargestTable)
            && !context.Ablation.HasFlag(Ablation.NoRegions);
        var result = await (hasRegions ? RouteInRegionsAsync(task, cores) : context.RunAsync(task));
        context.Budget.Count(
            result.Iterations,
            task.WantsPlan && task.IsNew ? null : result.Seconds * (hasRegions ? cores : 1)
        );
        return result;
    }

    private async Task<DayRouting> RouteInRegionsAsync(DayRoutingTask task, int cores)
    {
        long started = Stopwatch.GetTimestamp();
        var day = await context.Cores.ComputeAsync(() => context.Horizon.NetworkOf(task.Day));
        var router = new DayRouter(day, context.Horizon.Judge, task);
        var whole = router.Prepare();
        var regions = new Regions(day.Network.WithoutPlaceholders, new SeededRandom(whole.Seed));
        var parts = regions.Split(whole, regions.CountFor(whole.Routes.Length, cores));
        var results = await Task.WhenAll(
            parts.Select(
                (part, r) => context.RunAsync(part with { Seed = whole.Seed + (ulong)r, Effort = EffortOf(part) })
            )
        );
        return await context.Cores.ComputeAsync(() =>
            router.Conclude(Regions.Join(results), started, context.Cancellation)
        );

        Effort EffortOf(SearchTask part)
        {
            double share = (double)part.CustomerCount / whole.CustomerCount;
            return new Effort(
                (long)Math.Ceiling(share * whole.Effort.Iterations),
                Math.Min(1, share * cores) * whole.Effort.Seconds
            );
        }
    }
}
