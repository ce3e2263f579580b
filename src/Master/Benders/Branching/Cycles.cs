using Eelrp.Master.Benders.Relaxation;
using Eelrp.Routing.Networks;
using static Eelrp.Master.Tuning.BranchParameters;

namespace Eelrp.Master.Benders.Branching;

/// <summary>
/// Dynamic ng-sets (Roberti and Mingozzi 2014). Long routes come back to a customer from beyond its nearest, and larger
/// sets for all would choke the labelling. So a stop learns to remember only whom the LP's routes come back to past it.
/// </summary>
internal static class Cycles
{
    /// <summary>Of the solution's routes: the share that come back to a customer.</summary>
    public static double ShareIn(LpSolution solution) =>
        solution.Used.Where(used => !used.Route.IsElementary()).Sum(used => used.Share)
        / solution.Used.Sum(used => used.Share);

    /// <summary>Memories that rule out the solution's shorter cycles. Null if they can rule out none.</summary>
    public static int[][]? Learn(int[][] memories, LpSolution solution, int customers)
    {
        int[][] learnt = memories.Length > 0 ? [.. memories] : [.. Enumerable.Repeat(Array.Empty<int>(), customers)];
        var cycles = solution
            .Used.SelectMany(used => Of(used.Route), (used, cycle) => (Cycle: cycle, used.Share))
            .OrderBy(found => found.Cycle.Between.Length / found.Share)
            .Select(found => found.Cycle);
        int count = 0;
        foreach (var (customer, between) in cycles)
        {
            int[] unaware = [.. between.Where(stop => !learnt[stop].Contains(customer)).Distinct()];
            if (
                count < Nodes.CyclesPerRound
                && unaware.Length > 0
                && Array.TrueForAll(unaware, stop => learnt[stop].Length < Nodes.MaxLearnt)
            )
            {
                Array.ForEach(unaware, stop => learnt[stop] = [.. learnt[stop], customer]);
                count++;
            }
        }

        return count > 0 ? learnt : null;
    }

    public static bool RuleOut(int[][] memories, Tour route) =>
        memories.Length > 0
        && Of(route).Any(cycle => Array.TrueForAll(cycle.Between, stop => memories[stop].Contains(cycle.Customer)));

    private static IEnumerable<(int Customer, int[] Between)> Of(Tour route) =>
        route
            .Stops.Select((stop, at) => (Stop: stop, At: at, Again: Array.IndexOf(route.Stops, stop, at + 1)))
            .Where(visit => visit.Again >= 0)
            .Select(visit => (visit.Stop, route.Stops[(visit.At + 1)..visit.Again]));
}
