using System.Numerics;
using System.Runtime.CompilerServices;
using Eelrp.Master.Solve;
using Eelrp.Routing;
using Eelrp.Routing.Networks;
using Eelrp.Routing.Resources;
using Eelrp.Routing.Search;
using static Eelrp.Master.Tuning.SearchParameters;

namespace Eelrp.Master.Heuristic.Depots;

/// <summary>
/// A cheap guess at what a depot set costs: each customer pays its share of a vehicle's drive there and back. It ranks
/// sets for the search, and never enters the bound.
/// </summary>
internal sealed class RadialEstimate
{
    private readonly Network network;
    private readonly int[] zoneOf;
    private readonly double[] sizes;
    private readonly double[] demands;
    private readonly double[][] unitCosts;
    private readonly int[][] fleets;

    /// <summary>
    /// By depot. The carrier, if there is one, comes last, and takes what the depots have no room for.
    /// </summary>
    private readonly double[] capacities;

    public RadialEstimate(Network network, SeededRandom random, CancellationToken cancellation)
    {
        this.network = network;
        int[] customers = network.Customers;
        double leastSize = network.OrderedDemand > 0 ? 1e-7 * network.OrderedDemand / customers.Length : 1e-12;
        sizes = Array.ConvertAll(network.Stops, stop => Math.Max(leastSize, stop.LeastSize));
        var zones = Bisection.Split(
            customers,
            Math.Clamp(4 * network.UsableDepots.Length, 200, 1500),
            c => c,
            _ => 1,
            network.Travel,
            random
        );
        zoneOf = new int[customers.Length];
        foreach (var (z, zone) in zones.Index())
        {
            Array.ForEach(zone, customer => zoneOf[customer] = z);
        }

        demands = [.. zones.Select(zone => zone.Sum(c => sizes[c]))];
        unitCosts = [.. network.Depots.Select(_ => new double[zones.Count])];
        fleets = [.. network.Depots.Select((_, depot) => network.VehiclesAt(depot).ToArray())];
        double perSample = (double)zones.Count * network.Vehicles.Length * Math.Max(1, network.UsableDepots.Length);
        int samples = (int)Math.Clamp(Sampling.MaxSamples / perSample, 1, 6);
        foreach (var (z, zone) in zones.Index())
        {
            cancellation.ThrowIfCancellationRequested();
            int[] sampled = [.. zone.Where((_, i) => (i + 1) * samples % zone.Length < samples)];
            bool triesAllTypes = perSample <= Sampling.MaxSamples;
            Array.ForEach(sampled, customer => Sample(z, customer, 1.0 / sampled.Length, triesAllTypes));
        }

        double dearest = network
            .UsableDepots.SelectMany(depot => unitCosts[depot])
            .Where(double.IsFinite)
            .DefaultIfEmpty(1)
            .Max();
        foreach (int depot in network.UsableDepots)
        {
            unitCosts[depot] = Array.ConvertAll(unitCosts[depot], cost => Math.Min(cost, 2 * dearest));
        }

        capacities = [.. network.Depots.Select(depot => depot.Capacity), network.OrderedDemand - network.LeastDemand];
        unitCosts =
        [
            .. unitCosts,
            [
                .. zones.Select(zone =>
                    network.MayOutsource
                        ? zone.Average(c => Math.Min(network.Stops[c].OutsourceCost / sizes[c], 2 * dearest))
                        : 0
                ),
            ],
        ];
    }

    /// <summary>Whether so many depots may be open, and have room for the demand.</summary>
    public bool Allows(IEnumerable<int> depots) =>
        depots.Sum(depot => RouteLimits.MaxShipped(network.Depots[depot])) >= network.LeastDemand
        && network.AllowsCountOf(depots);

    /// <summary>The cost of all travel, and each depot's price of capacity.</summary>
    /// <param name="room">For each of the depots, in place of its capacity.</param>
    public TransportProblem Supply(int[] depots, double[]? room = null) =>
        new(
            Array.ConvertAll(WithCarrier(depots), depot => unitCosts[depot]),
            [.. WithCarrier(depots).Select((depot, i) => i < room?.Length ? room[i] : capacities[depot])],
            demands
        );

    /// <summary>No more than <see cref="Supply"/> costs, at any prices of capacity, and much quicker.</summary>
    [MethodImpl(Jit.Hot)]
    public double LeastSupplyCost(int[] depots, Func<int, double> priceOf)
    {
        Span<double> cheapest = stackalloc double[demands.Length];
        cheapest.Fill(double.PositiveInfinity);
        double cost = 0;
        foreach (int depot in WithCarrier(depots))
        {
            double capacity = capacities[depot],
                price = double.IsFinite(capacity) && depot < network.Depots.Length ? priceOf(depot) : 0;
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

    /// <summary>Adds the depot that saves most, while one saves more than it costs. Only its capacity counts.</summary>
    public int[] WithPayingDepots(int[] depots)
    {
        double[] paid = [.. demands.Select((_, zone) => depots.Min(depot => unitCosts[depot][zone]))];
        var open = depots.ToList();

        // A depot's gain only falls as others open, so it is worked out again only when it comes to the top.
        var offers = new PriorityQueue<int, double>(
            network.UsableDepots.Except(depots).Select(depot => (depot, -Gain(depot)))
        );
        while (
            offers.TryDequeue(out int depot, out double offer)
            && offer < 0
            && network.CandidatesAmong(open) < network.MaxCandidates
        )
        {
            if (-Gain(depot) is var now && now > offer)
            {
                offers.Enqueue(depot, now);
                continue;
            }

            open.Add(depot);
            paid = [.. paid.Zip(unitCosts[depot], Math.Min)];
        }

        return DepotSet.Of(open);

        [MethodImpl(Jit.Hot)]
        double Gain(int depot)
        {
            double saved = 0,
                drawn = 0;
            for (int zone = 0; zone < paid.Length; zone++)
            {
                double perUnit = paid[zone] - unitCosts[depot][zone];
                (saved, drawn) =
                    perUnit > 0 ? (saved + (perUnit * demands[zone]), drawn + demands[zone]) : (saved, drawn);
            }

            return (drawn > network.Depots[depot].Capacity ? saved * network.Depots[depot].Capacity / drawn : saved)
                - network.OpeningCost(depot);
        }
    }

    public double UnitCost(int depot, int customer) => unitCosts[depot][zoneOf[customer]];

    /// <summary>
    /// Every customer with a depot to start from, those farthest from it first. Depots are filled up to their capacity.
    /// </summary>
    /// <param name="room">For each of the depots, in place of its capacity. It is used up.</param>
    public Unrouted[] Assign(int[] depots, double[]? room = null)
    {
        double[] prices = Supply(depots, room).Prices;
        room ??= Array.ConvertAll(depots, depot => network.Depots[depot].Capacity);
        var rankings = Enumerable.Range(0, demands.Length).Select(Ranking).ToArray();
        var assigned = new List<Unrouted>();
        foreach (int customer in Enumerable.Range(0, sizes.Length).OrderByDescending(c => rankings[zoneOf[c]].Regret))
        {
            int[] order = rankings[zoneOf[customer]].Order;
            int choice = order.FirstOrDefault(i => room[i] >= sizes[customer], order[0]);
            room[choice] -= sizes[customer];
            assigned.Add(new Unrouted(customer, depots[choice]));
        }

        return [.. assigned.OrderByDescending(a => network.Apart(a.Depot, a.Customer))];

        (int[] Order, double Regret) Ranking(int zone)
        {
            double[] priced = [.. depots.Select((depot, i) => unitCosts[depot][zone] + prices[i])];
            int[] order = [.. Enumerable.Range(0, depots.Length)];
            Array.Sort(priced, order);
            return (order, order.Length > 1 ? priced[1] - priced[0] : 0);
        }
    }

    private int[] WithCarrier(int[] depots) => network.MayOutsource ? [.. depots, network.Depots.Length] : depots;

    /// <summary>
    /// Adds one customer's unit cost from every depot to its zone's. The best vehicle type changes slowly with the
    /// distance, so of a huge number of samples, all types are tried only at ever longer intervals.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    private void Sample(int zone, int customer, double weight, bool triesAllTypes)
    {
        int[] depots = [.. network.UsableDepots];
        Array.Sort(Array.ConvertAll(depots, depot => network.Apart(depot, customer)), depots);
        int best = 0;
        for (int rank = 0; rank < depots.Length; rank++)
        {
            int depot = depots[rank];
            bool triesAll = triesAllTypes || BitOperations.IsPow2(rank + 1) || !network.MayUse(depot, best);
            double least = double.PositiveInfinity;
            foreach (int vehicle in triesAll ? fleets[depot] : (ReadOnlySpan<int>)[best])
            {
                if (UnitCost(depot, vehicle, customer) is var cost && cost < least)
                {
                    (least, best) = (cost, vehicle);
                }
            }

            unitCosts[depot][zone] += weight * Math.Min(least, network.Stops[customer].OutsourceCost / sizes[customer]);
        }
    }

    [MethodImpl(Jit.Hot)]
    private double UnitCost(int depot, int type, int customer)
    {
        var (stop, vehicle, reach) = (
            network.Stops[customer],
            network.Vehicles[type],
            new Reachability(network, depot, type)
        );
        int home = network.DepotNode(depot);
        var (there, back) = (
            network.Travel.Between(vehicle, home, customer),
            network.Travel.Between(vehicle, customer, home)
        );
        double thereAndBack =
            vehicle.Costs.PerTrip(network.Depots[depot], 1.0 / vehicle.MaxTrips)
            + vehicle.EmptyCost(there)
            + vehicle.EmptyCost(back);
        double serving = vehicle.CostOfServing(network.Depots[depot], stop.LeastSize, stop.ServiceMin);
        double shiftLeft = Math.Max(stop.ServiceMin, vehicle.MaxDurationMin - there.Minutes - back.Minutes);
        double ofCapacity =
            sizes[customer] / Math.Min(vehicle.Capacity, Math.Max(network.OrderedDemand, sizes[customer]));
        double share = Math.Max(ofCapacity, stop.ServiceMin > 0 ? stop.ServiceMin / shiftLeft : 0);
        double cost =
            ((share * thereAndBack) + (vehicle.CostPerKg(there) * stop.LeastMassKg) + serving) / sizes[customer];
        return double.IsNaN(cost)
            ? double.PositiveInfinity
            : cost * (reach.DirectShortageOf(customer) is null ? 1 : Sampling.OutOfReach);
    }
}
