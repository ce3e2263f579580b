using System.Runtime.InteropServices;
using Eelrp.Routing.Networks;
using Eelrp.Routing.Search.Evaluation;
using static Eelrp.Routing.Tuning.AnnealingParameters;

namespace Eelrp.Routing.Search;

/// <summary>Keeps the cheapest order of each set of customers that the search has had on one feasible route.</summary>
internal sealed class RouteCollector(WorkingSolution solution)
{
    private readonly Dictionary<ulong, Tour> routes = [];

    public void Collect()
    {
        foreach (var route in solution.Routes.AsSpan(0, solution.SlotCount))
        {
            if (route.Count == 0 || solution.Overload(route) > 0 || routes.Count >= Cooling.MaxCollected)
            {
                continue;
            }

            ref var kept = ref CollectionsMarshal.GetValueRefOrAddDefault(
                routes,
                Tour.SetKey(route.Depot, route.Vehicle, route.Customers),
                out _
            );
            if (kept is null || route.Cost < kept.Cost - (1e-6 * Math.Abs(kept.Cost)))
            {
                kept = Snapshot.TourOf(solution, route) with { Cost = route.Cost };
            }
        }
    }

    /// <summary>The routes in the network's numbering, priced exactly.</summary>
    public Tour[] ToTours() => [.. routes.Values.Select(solution.Network.Price).OfType<Tour>()];
}
