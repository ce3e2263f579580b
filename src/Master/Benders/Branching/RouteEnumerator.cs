using Eelrp.Master.Benders.Relaxation;
using Eelrp.Routing.Networks;
using Eelrp.Routing.Pricing;
using static Eelrp.Master.Tuning.BranchParameters;

namespace Eelrp.Master.Benders.Branching;

/// <summary>Only routes whose reduced cost is within the gap can be in a better plan. This lists them.</summary>
internal sealed class RouteEnumerator(
    Network network,
    NodeLp nodeLp,
    double cutoff,
    int maxEnumerated,
    CancellationToken cancellation
)
{
    /// <summary>Makes the list, or thins it. True if the LP has changed.</summary>
    public bool Narrow(LpSolution solution)
    {
        if (nodeLp.WithinGap(cutoff) is not var (bound, tasks))
        {
            return false;
        }

        double gap = cutoff - bound;
        if (nodeLp.List is not null)
        {
            nodeLp.Node = nodeLp.Node with { Ceiling = cutoff };
            nodeLp.UseList(nodeLp.List.Within(tasks));
            return false;
        }

        // The list grows steeply with the gap, measured against the cost of one route, and with the labels of pricing.
        double ease = Math.Min(1, (double)Nodes.FewLabels / nodeLp.Generation.Labels);
        bool isHopeless =
            network.CustomerCount > Nodes.AlwaysEnumeratedCustomers
            && gap > ease * Nodes.WidestEnumeratedGap * bound / solution.Used.Sum(used => used.Share);
        if (isHopeless || Math.Min(gap, double.MaxValue) >= Nodes.RetryGapShare * nodeLp.Node.GapTooWideToEnumerate)
        {
            return false;
        }

        if (ListAll(tasks) is not { } routes)
        {
            nodeLp.Node = nodeLp.Node with { GapTooWideToEnumerate = Math.Min(gap, double.MaxValue) };
            return false;
        }

        nodeLp.Node = nodeLp.Node with { Ceiling = cutoff };
        nodeLp.UseList(new EnumeratedRoutes(routes));
        var keys = nodeLp.Lp.BestRoutes(solution, 500).Select(route => route.SetKey()).ToHashSet();
        nodeLp.Lp.Reset(routes.Where(route => keys.Contains(route.SetKey())), nodeLp.Lp.LiveRows(solution));
        nodeLp.Generation.Forget();
        return true;
    }

    /// <summary>Null if they are too many. The arcs that none of them has are then closed.</summary>
    private List<Tour>? ListAll(PricingTask[] tasks)
    {
        List<Tour>? routes = [];
        Dictionary<int, int[]> closedArcs = [];
        foreach (var task in tasks)
        {
            int room = routes is null ? 0 : maxEnumerated - routes.Count;
            var result = nodeLp.Generation.Pricer([task with { MaxRoutes = room }])[0];
            cancellation.ThrowIfCancellationRequested();
            routes = result.IsComplete ? routes : null;
            routes?.AddRange(result.Routes);
            if (result.ClosedArcs is { } arcs)
            {
                closedArcs[network.Subproblem(task.Depot, task.Vehicle)] = arcs;
            }
            else if (routes is null)
            {
                break;
            }
        }

        if (routes is null && closedArcs.Count > 0)
        {
            nodeLp.CloseArcs(closedArcs, cutoff);
        }

        return routes;
    }
}
