using Eelrp.Routing.Networks;

namespace Eelrp.Routing.Search.Evaluation;

/// <summary>A copy of a working solution's routes in buffers that are made once.</summary>
internal sealed class Snapshot(WorkingSolution solution)
{
    private readonly int[] nodes = new int[solution.Area.CustomerCount * (solution.Network.HasTrips ? 2 : 1)];
    private readonly Figures[] routes = new Figures[solution.Area.CustomerCount];
    private int routeCount;

    /// <summary>Without the search's prices; infinite until it is first taken.</summary>
    public double Cost { get; private set; } = double.PositiveInfinity;

    /// <summary>One route in the network's numbering, at the search's single-precision cost.</summary>
    public static Tour TourOf(WorkingSolution solution, Route route) =>
        Figures.Of(solution, route).ToTour(solution, route.Customers);

    public void Take()
    {
        int filled = routeCount = 0;
        foreach (var route in solution.Routes.AsSpan(0, solution.SlotCount))
        {
            if (route.Count > 0)
            {
                route.Customers.CopyTo(nodes.AsSpan(filled));
                routes[routeCount++] = Figures.Of(solution, route);
                filled += route.Count;
            }
        }

        Cost = solution.TrueCost;
    }

    /// <summary>The routes in the network's numbering, at the search's single-precision cost.</summary>
    public Tour[] ToTours()
    {
        var tours = new Tour[routeCount];
        for (int r = 0, first = 0; r < routeCount; first += routes[r++].Count)
        {
            tours[r] = routes[r].ToTour(solution, nodes.AsSpan(first, routes[r].Count));
        }

        return tours;
    }

    private readonly record struct Figures(int Depot, int Vehicle, int Count, double Cost, double Load, double Co2Kg)
    {
        public static Figures Of(WorkingSolution solution, Route route)
        {
            double co2Kg = solution.Evaluator.Co2Kg(route);
            return new(
                route.Depot,
                route.Vehicle,
                route.Count,
                route.Cost - (solution.Evaluator.Co2Price * co2Kg),
                route.Load,
                co2Kg
            );
        }

        public Tour ToTour(WorkingSolution solution, ReadOnlySpan<int> nodes)
        {
            List<int> stops = new(Count),
                reloads = [];
            foreach (int node in nodes)
            {
                bool isCustomer = solution.Area.IsCustomer(node);
                (isCustomer ? stops : reloads).Add(isCustomer ? solution.Area.Nodes[node] : stops.Count);
            }

            return new Tour(solution.DepotIds[Depot], Vehicle, [.. stops], Cost, Load)
            {
                Reloads = [.. reloads],
                Co2Kg = Co2Kg,
            };
        }
    }
}
