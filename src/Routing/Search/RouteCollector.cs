using System.Runtime.InteropServices;
using Eelrp.Routing.Networks;
using Eelrp.Routing.Search.Drafting;
using static Eelrp.Routing.Tuning.AnnealingParameters;

namespace Eelrp.Routing.Search;

/// <summary>Keeps the cheapest order of each set of customers that the search has had on one feasible route.</summary>
internal sealed class RouteCollector(Draft draft)
{
    private readonly Dictionary<ulong, Tour> routes = [];

    public void Collect()
    {
        foreach (var route in draft.Routes.AsSpan(0, draft.SlotCount))
        {
            if (route.Count == 0 || draft.Overload(route) > 0 || routes.Count >= Cooling.MostCollected)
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
                kept = Snapshot.TourOf(draft, route) with { Cost = route.Cost };
            }
        }
    }

    /// <summary>The routes in the network's numbering, priced exactly.</summary>
    public Tour[] ToTours() => [.. routes.Values.Select(draft.Network.Price).OfType<Tour>()];
}
