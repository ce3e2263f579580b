using Eelrp.Routing.Networks;

namespace Eelrp.Routing.Search.Drafting;

/// <summary>A copy of a draft's routes in buffers that are made once.</summary>
internal sealed class Snapshot(Draft draft)
{
    private readonly int[] nodes = new int[draft.Area.CustomerCount * (draft.Network.HasTrips ? 2 : 1)];
    private readonly Figures[] routes = new Figures[draft.Area.CustomerCount];
    private int routeCount;

    /// <summary>Without the search's prices; infinite until it is first taken.</summary>
    public double Cost { get; private set; } = double.PositiveInfinity;

    /// <summary>One route in the network's numbering, at the search's single-precision cost.</summary>
    public static Tour TourOf(Draft draft, Route route) => Figures.Of(draft, route).ToTour(draft, route.Customers);

    public void Take()
    {
        int filled = routeCount = 0;
        foreach (var route in draft.Routes.AsSpan(0, draft.SlotCount))
        {
            if (route.Count > 0)
            {
                route.Customers.CopyTo(nodes.AsSpan(filled));
                routes[routeCount++] = Figures.Of(draft, route);
                filled += route.Count;
            }
        }

        Cost = draft.TrueCost;
    }

    /// <summary>The routes in the network's numbering, at the search's single-precision cost.</summary>
    public Tour[] ToTours()
    {
        var tours = new Tour[routeCount];
        for (int r = 0, first = 0; r < routeCount; first += routes[r++].Count)
        {
            tours[r] = routes[r].ToTour(draft, nodes.AsSpan(first, routes[r].Count));
        }

        return tours;
    }

    private readonly record struct Figures(int Depot, int Vehicle, int Count, double Cost, double Load, double Co2Kg)
    {
        public static Figures Of(Draft draft, Route route)
        {
            double co2Kg = draft.Evaluator.Co2Kg(route);
            return new(
                route.Depot,
                route.Vehicle,
                route.Count,
                route.Cost - (draft.Evaluator.Co2Price * co2Kg),
                route.Load,
                co2Kg
            );
        }

        public Tour ToTour(Draft draft, ReadOnlySpan<int> nodes)
        {
            List<int> stops = new(Count),
                reloads = [];
            foreach (int node in nodes)
            {
                bool isCustomer = node < draft.Area.CustomerCount;
                (isCustomer ? stops : reloads).Add(isCustomer ? draft.Area.Nodes[node] : stops.Count);
            }

            return new Tour(draft.DepotIds[Depot], Vehicle, [.. stops], Cost, Load)
            {
                Reloads = [.. reloads],
                Co2Kg = Co2Kg,
            };
        }
    }
}
