using System.Runtime.CompilerServices;
using Eelrp.Routing;
using Eelrp.Routing.Search;

namespace Eelrp.Master;

/// <summary>
/// A cheap guess at what a depot set costs: each customer pays its share of a vehicle's trip there and back. It ranks sets for
/// the search, and never enters the bound.
/// </summary>
internal sealed class RadialEstimate
{
    // A customer that the direct trip cannot serve may still be served on a longer route, so it is dear rather than barred.
    private const double OutOfReach = 5;

    private readonly Network network;
    private readonly int[] zoneOf;
    private readonly double[] sizes;
    private readonly double[] demands;
    private readonly double[][] unitCosts;

    public RadialEstimate(Network network, Dice dice, CancellationToken cancellation)
    {
        this.network = network;
        int[] customers = [.. Enumerable.Range(0, network.CustomerCount)];
        double leastSize = network.LeastDemand > 0 ? 1e-7 * network.LeastDemand / customers.Length : 1e-12;
        sizes = Array.ConvertAll(network.Stops, stop => Math.Max(leastSize, stop.LeastSize));
        var zones = Bisection.Split(customers, Math.Clamp(4 * network.UsableDepots.Length, 200, 1500), c => c, _ => 1, network.Travel, dice);
        zoneOf = new int[customers.Length];
        foreach (var (z, zone) in zones.Index())
        {
            Array.ForEach(zone, customer => zoneOf[customer] = z);
        }

        demands = [.. zones.Select(zone => zone.Sum(c => sizes[c]))];
        unitCosts = new double[network.Depots.Length][];
        int samples = Math.Clamp(300_000 / (zones.Count * network.Vehicles.Length * Math.Max(1, network.UsableDepots.Length)), 1, 6);
        int[][] sampled = [.. zones.Select(zone => zone.Where((_, i) => (i + 1) * samples % zone.Length < samples).ToArray())];
        foreach (int depot in network.UsableDepots)
        {
            cancellation.ThrowIfCancellationRequested();
            var fleet = network.VehiclesAt(depot).Select(k => (Type: network.Vehicles[k], Reach: new Reach(network, depot, k))).ToArray();
            unitCosts[depot] = Array.ConvertAll(sampled, zone => zone.Average(customer => fleet.Min(v => UnitCost(depot, v.Type, v.Reach, customer))));
        }

        double dearest = network.UsableDepots.SelectMany(depot => unitCosts[depot]).Where(double.IsFinite).DefaultIfEmpty(1).Max();
        foreach (int depot in network.UsableDepots)
        {
            unitCosts[depot] = Array.ConvertAll(unitCosts[depot], cost => Math.Min(cost, 2 * dearest));
        }
    }

    public bool HasRoom(IEnumerable<int> depots) => depots.Sum(depot => network.Depots[depot].Capacity + Model.Tolerance.Limit) >= network.LeastDemand;

    /// <summary>The cost of all trips, and each depot's price of capacity.</summary>
    public Transport Supply(int[] depots) =>
        new(Array.ConvertAll(depots, depot => unitCosts[depot]), Array.ConvertAll(depots, depot => network.Depots[depot].Capacity), demands);

    /// <summary>No more than <see cref="Supply"/> costs, at any prices of capacity, and much quicker.</summary>
    [MethodImpl(Jit.Hot)]
    public double LeastSupplyCost(int[] depots, Func<int, double> priceOf)
    {
        Span<double> cheapest = stackalloc double[demands.Length];
        cheapest.Fill(double.PositiveInfinity);
        double cost = 0;
        foreach (int depot in depots)
        {
            double capacity = network.Depots[depot].Capacity, price = double.IsFinite(capacity) ? priceOf(depot) : 0;
            cost -= price > 0 ? price * capacity : 0;
            double[] costs = unitCosts[depot];
            for (int zone = 0; zone < costs.Length; zone++)
            {
                cheapest[zone] = double.MinNative(cheapest[zone], costs[zone] + price);
            }
        }

        for (int zone = 0; zone < demands.Length; zone++)
        {
            cost += cheapest[zone] * demands[zone];
        }

        return cost;
    }

    public double UnitCost(int depot, int customer) => unitCosts[depot][zoneOf[customer]];

    /// <summary>Every customer with a depot to start from, those farthest from it first. Depots are filled up to their capacity.</summary>
    public Unrouted[] Assign(int[] depots)
    {
        double[] prices = Supply(depots).Prices, room = Array.ConvertAll(depots, depot => network.Depots[depot].Capacity);
        var rankings = Enumerable.Range(0, demands.Length).Select(Ranking).ToArray();
        var assigned = new List<Unrouted>();
        foreach (int customer in Enumerable.Range(0, sizes.Length).OrderByDescending(c => rankings[zoneOf[c]].Regret))
        {
            int[] order = rankings[zoneOf[customer]].Order;
            int choice = order.FirstOrDefault(i => room[i] >= sizes[customer], order[0]);
            room[choice] -= sizes[customer];
            assigned.Add(new Unrouted(customer, depots[choice]));
        }

        return [.. assigned.OrderByDescending(a => network.Travel.Apart(network.DepotNode(a.Depot), a.Customer))];

        (int[] Order, double Regret) Ranking(int zone)
        {
            double[] priced = [.. depots.Select((depot, i) => unitCosts[depot][zone] + prices[i])];
            int[] order = [.. Enumerable.Range(0, depots.Length)];
            Array.Sort(priced, order);
            return (order, order.Length > 1 ? priced[1] - priced[0] : 0);
        }
    }

    private double UnitCost(int depot, VehicleType vehicle, Reach reach, int customer)
    {
        var stop = network.Stops[customer];
        int home = network.DepotNode(depot);
        var (there, back) = (network.Travel.Leg(vehicle, home, customer), network.Travel.Leg(vehicle, customer, home));
        double trip = vehicle.FixedCost + network.Depots[depot].DepartureCost + (vehicle.CostPerKm * (there.Km + back.Km))
            + (vehicle.EnergyPrice * (there.EmptyKwh + back.EmptyKwh));
        double shiftLeft = Math.Max(stop.ServiceMin, vehicle.MaxDurationMin - there.Minutes - back.Minutes);
        double ofCapacity = sizes[customer] / Math.Min(vehicle.Capacity, Math.Max(network.LeastDemand, sizes[customer]));
        double share = Math.Max(ofCapacity, stop.ServiceMin > 0 ? stop.ServiceMin / shiftLeft : 0);
        double cost = ((share * trip) + (vehicle.EnergyPrice * there.KwhPerKg * stop.LeastMassKg)) / sizes[customer];
        return double.IsNaN(cost) ? double.PositiveInfinity : cost * (reach.DirectShortageOf(customer) is null ? 1 : OutOfReach);
    }
}
