using Eelrp.Master.Runtime;
using Eelrp.Routing.Networks;
using static Eelrp.Master.Tuning.BoundParameters;

namespace Eelrp.Master.Bounding.Rounds;

/// <summary>
/// The customers that each depot is likely to serve: its nearest, and any that its good routes have visited. Pricing
/// among only these finds most routes at a fraction of the cost.
/// </summary>
internal sealed class Catchments
{
    private readonly Network network;
    private readonly Dictionary<int, HashSet<int>> byDepot = [];

    public Catchments(SolveContext context)
    {
        network = context.Network;
        var plan = context.BestKnown.Plan?.Routes ?? [];
        int open = plan.Length > 0 ? plan.DistinctBy(route => route.Depot).Count() : network.UsableDepots.Length / 3;
        int size = (int)
            Math.Max(Surveys.LeastCatchment, Surveys.CatchmentShares * network.CustomerCount / Math.Max(1, open));
        foreach (int depot in network.UsableDepots)
        {
            byDepot[depot] =
            [
                .. Enumerable
                    .Range(0, network.CustomerCount)
                    .OrderBy(customer => network.Travel.Apart(network.DepotNode(depot), customer))
                    .Take(size),
            ];
        }

        Widen(plan);
    }

    /// <summary>Null if it is too large to save much.</summary>
    public int[]? Of(int depot) =>
        byDepot[depot].Count < Surveys.WidestCatchment * network.CustomerCount ? [.. byDepot[depot]] : null;

    public void Widen(IEnumerable<Tour> routes)
    {
        foreach (var route in routes)
        {
            byDepot[route.Depot].UnionWith(route.Stops);
        }
    }
}
