using Eelrp.Contracts;
using Eelrp.Routing;

namespace Eelrp.Master;

/// <summary>Cuts at prices for which no route's reduced cost is negative, by a short argument. They need no pricing, so they exist at any size.</summary>
internal sealed class FirstCuts(Network network, CancellationToken cancellation)
{
    private const double Noise = 1e-12;

    private readonly int[] customers = [.. Enumerable.Range(0, network.CustomerCount)];

    /// <summary>Every stop costs at least its least, and nothing else costs less than 0.</summary>
    public BendersCut Floor() =>
        new(network.Stops.Sum(stop => stop.LeastCost), new double[network.Depots.Length], new double[network.Depots.Length * network.Vehicles.Length]);

    /// <summary>Every customer is also entered by some leg, and every route pays its fixed costs.</summary>
    public (BendersCut Cut, double[] Prices) ByShortestLegs()
    {
        double costPerKm = network.Vehicles.Min(type => type.VariesByRoad ? type.CostPerKm : type.CostPerKmWith(0));
        double[] prices = [.. ShortestLegsIn().Select(km => double.IsFinite(km) ? (1 - Noise) * costPerKm * km : 0)];
        var floor = Floor();
        foreach (int depot in network.UsableDepots)
        {
            foreach (int vehicle in network.VehiclesAt(depot))
            {
                floor.PerRoute[network.Subproblem(depot, vehicle)] = (1 - Noise) * (network.Vehicles[vehicle].FixedCost + network.Depots[depot].DepartureCost);
            }
        }

        return (floor with { Constant = floor.Constant + prices.Sum() }, prices);
    }

    /// <summary>
    /// Where no detour is shorter, a route is as long as the round trip to any of its stops, and so costs at least each stop's
    /// share by size of that trip, plus its cargo's direct ride. Each depot's opening cost is spread over its capacity (σ).
    /// The cut is null where the argument does not hold; the prices still make a start.
    /// </summary>
    public (BendersCut? Cut, double[] Prices, double[] LoadPrices) ByRoundTrips()
    {
        double[] prices = [.. customers.Select(_ => double.PositiveInfinity)], loadPrices = new double[network.Depots.Length];

        // Rounding down in a benchmark file can shorten each leg by this much.
        var roads = network.Instance.Roads;
        double loss = !network.Travel.IsStraight || network.UsesEnergy || roads.DetourFactor != 1
            ? 0
            : roads.Rounding switch { Model.Rounding.Nearest => 0.5, Model.Rounding.Dimacs => 0.1, _ => 0 };
        foreach (int depot in network.UsableDepots)
        {
            cancellation.ThrowIfCancellationRequested();
            loadPrices[depot] = network.IsAlwaysOpen(depot) || network.MostShipped(depot) == 0 ? 0 : -network.OpeningCost(depot) / network.MostShipped(depot);
            VehicleType[] types = [.. network.VehiclesAt(depot).Select(vehicle => network.Vehicles[vehicle])];
            foreach (int customer in customers)
            {
                var stop = network.Stops[customer];
                int home = network.DepotNode(depot);
                double km = loss > 0 ? network.Travel.StraightKm(home, customer) : network.Travel.Apart(home, customer);

                // Without a direct road there is no cut anyway, and the prices must stay of a sensible size.
                km = km < Model.Limits.Magnitude ? km : 0;
                foreach (var type in types)
                {
                    double trip = type.FixedCost + network.Depots[depot].DepartureCost + (((2 * km) - loss) * type.CostPerKmWith(0));
                    double share = stop.LeastSize / (Math.Min(type.Capacity, network.LeastDemand) + Model.Tolerance.Limit);
                    double cargo = type.EnergyPrice * type.KwhPerKgKm * stop.LeastMassKg * km;
                    double price = (share * trip) + cargo - (loss * type.CostPerKm) - (loadPrices[depot] * stop.LeastSize);
                    prices[customer] = Math.Min(prices[customer], price - (Noise * Math.Abs(price)));
                }
            }
        }

        var floor = Floor();
        double[] perDepot = [.. loadPrices.Select((price, depot) => price * network.MostShipped(depot))];
        var cut = floor with { Constant = floor.Constant + prices.Sum(), PerDepot = perDepot };
        return (network.Travel.IsMetric || loss > 0 ? cut : null, prices, loadPrices);
    }

    private double[] ShortestLegsIn()
    {
        var travel = network.Travel;
        int[] nodes = [.. customers, .. network.UsableDepots.Select(network.DepotNode)];
        if (!travel.IsStraight)
        {
            return Array.ConvertAll(customers, to =>
                cancellation.IsCancellationRequested ? 0 : nodes.Min(from => from == to ? double.PositiveInfinity : travel.Km(from, to)));
        }

        // Two nodes are at least as far apart as their distances from a third differ, so a sweep in that order can stop early.
        double[] radii = Array.ConvertAll(nodes, node => travel.StraightKm(0, node)), shortest = new double[customers.Length];
        Array.Sort(radii, nodes);
        for (int at = 0; at < nodes.Length; at++)
        {
            cancellation.ThrowIfCancellationRequested();
            double nearest = double.PositiveInfinity;
            foreach (int step in (ReadOnlySpan<int>)[-1, 1])
            {
                for (int other = at + step; other >= 0 && other < nodes.Length && nearest > 0; other += step)
                {
                    if (Math.Abs(radii[other] - radii[at]) >= nearest + (Noise * radii[at]))
                    {
                        break;
                    }

                    nearest = Math.Min(nearest, travel.StraightKm(nodes[other], nodes[at]));
                }
            }

            if (nodes[at] < customers.Length)
            {
                shortest[nodes[at]] = travel.RoadKm(nearest);
            }
        }

        return shortest;
    }
}
