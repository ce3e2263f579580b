using Eelrp.Routing.Networks;

namespace Eelrp.Routing.Search.Drafting;

/// <summary>A copy of a draft's routes in buffers that are made once.</summary>
internal sealed class Snapshot(Draft draft)
{
    private readonly int[] customers = new int[draft.Area.CustomerCount];
    private readonly (int Depot, int Vehicle, int Count, double Cost, double Load)[] routes = new (
        int,
        int,
        int,
        double,
        double
    )[draft.Area.CustomerCount];
    private int routeCount;

    public double Cost { get; private set; } = double.PositiveInfinity;

    public void Take()
    {
        int filled = routeCount = 0;
        foreach (var route in draft.Routes.AsSpan(0, draft.SlotCount))
        {
            if (route.Count > 0)
            {
                route.Customers.CopyTo(customers.AsSpan(filled));
                routes[routeCount++] = (route.Depot, route.Vehicle, route.Count, route.Cost, route.Load);
                filled += route.Count;
            }
        }

        Cost = draft.Cost;
    }

    /// <summary>The routes in the network's numbering, at the search's single-precision cost.</summary>
    public Tour[] ToTours()
    {
        var tours = new Tour[routeCount];
        for (int r = 0, first = 0; r < routeCount; first += routes[r++].Count)
        {
            var (depot, vehicle, count, cost, load) = routes[r];
            tours[r] = new Tour(
                draft.DepotIds[depot],
                vehicle,
                Array.ConvertAll(customers[first..(first + count)], c => draft.Area.Nodes[c]),
                cost,
                load
            );
        }

        return tours;
    }
}
