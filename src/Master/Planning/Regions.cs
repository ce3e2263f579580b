using Eelrp.Routing;
using Eelrp.Routing.Networks;
using Eelrp.Routing.Search;
using static Eelrp.Master.Tuning.SearchParameters;

namespace Eelrp.Master.Planning;

/// <summary>
/// A part of a plan with its own share of depots and fleet, so that parts can be improved apart and put together again.
/// </summary>
internal sealed record Region(Tour[] Routes, Unrouted[] Unrouted, DepotShare[] Depots, int[] Fleet)
{
    public int CustomerCount { get; } = Routes.Sum(route => route.Stops.Length) + Unrouted.Length;

    /// <inheritdoc cref="SearchTask.MinCandidates"/>
    public int MinCandidates { get; init; }

    /// <inheritdoc cref="SearchTask.MaxCo2Kg"/>
    public double MaxCo2Kg { get; init; }
}

/// <summary>Splits a plan into regions of whole routes, differently each time.</summary>
internal sealed class Regions(Network network, SeededRandom random)
{
    private double FullLoads => network.OrderedDemand / network.Vehicles.Max(type => type.RouteCapacity);

    /// <summary>How many regions suit a feasible plan: if it can be, a number that keeps all cores busy.</summary>
    public int CountFor(Candidate plan, int cores)
    {
        int customers = network.CustomerCount,
            routes = plan.Routes.Length;
        int most = Math.Min(customers / RegionSizes.MinCustomers, routes / RegionSizes.MinRoutes);
        int count = Math.Max(cores, Math.Min(customers / RegionSizes.Customers, routes / RegionSizes.Routes));
        return Math.Max(1, Math.Min(most, (count + cores - 1) / cores * cores));
    }

    /// <summary>
    /// How many regions suit a plan that is not yet feasible. Each border can strand a part of a vehicle, so routes
    /// are built in huge regions of a hundred full vehicles or more. In a plan of that size, a few overloads are only
    /// found in small regions. Both kinds merge further as attempts fail.
    /// </summary>
    public int CountForRepair(Candidate plan)
    {
        int huge = (int)Math.Min(network.CustomerCount / RegionSizes.BuiltCustomers, FullLoads / 100);
        int small = Math.Min(
            network.CustomerCount / RegionSizes.MendedCustomers,
            plan.Routes.Length / RegionSizes.Routes
        );
        bool isOnlyOverloaded = huge > 0 && !plan.Unplaced.Any();
        return Math.Max(
            1,
            isOnlyOverloaded ? small >> Math.Min(plan.Repairs / 3, 30) : huge >> Math.Min(plan.Repairs, 30)
        );
    }

    /// <summary>
    /// The same customers, region by region. A build fills one vehicle after another, so in an order that jumps about
    /// the map, every route would too.
    /// </summary>
    public Unrouted[] Grouped(Unrouted[] customers)
    {
        int count = (int)Math.Min(customers.Length / RegionSizes.Customers, FullLoads / RegionSizes.Routes);
        var groups = Bisection.Split(
            [.. customers.Index()],
            count,
            c => c.Item.Customer,
            _ => 1,
            network.Travel,
            random
        );
        return [.. groups.SelectMany(group => group.OrderBy(c => c.Index)).Select(c => c.Item)];
    }

    public Region[] Split(Candidate plan, int count)
    {
        if (count == 1)
        {
            var whole = Array.ConvertAll(plan.Depots, depot => new DepotShare(depot, network.Depots[depot].Capacity));
            return
            [
                new Region(plan.Routes, plan.Unrouted, whole, [.. network.Vehicles.Select(v => v.Count)])
                {
                    MinCandidates = network.MinCandidates,
                    MaxCo2Kg = network.MaxCo2Kg,
                },
            ];
        }

        Piece[] pieces =
        [
            .. plan.Routes.Select(route => new Piece(route, default, Representative(route), route.Depot, route.Load)),
            .. plan.Unrouted.Select(u => new Piece(
                null,
                u,
                u.Customer,
                u.Depot >= 0 ? u.Depot : NearestDepot(plan, u.Customer),
                u.IsOutsourced ? 0 : network.Stops[u.Customer].LeastSize
            )),
        ];
        var groups = Bisection.Split(
            pieces,
            count,
            piece => piece.Node,
            piece => piece.Route?.Stops.Length ?? 1,
            network.Travel,
            random
        );
        var depots = ShareDepots(plan, groups);
        int[][] fleets = ShareFleet(groups, depots);
        double spareCo2Kg = network.MaxCo2Kg - plan.Routes.Sum(route => route.Co2Kg);

        // As many candidates as must be used are each kept so by one region.
        var keepers = depots
            .SelectMany(
                (shares, g) =>
                    shares.Select(share =>
                        (share.Depot, Group: g, Routes: groups[g].Count(piece => piece.Route?.Depot == share.Depot))
                    )
            )
            .Where(use => network.CandidatesAmong([use.Depot]) > 0)
            .OrderByDescending(use => use.Routes)
            .DistinctBy(use => use.Depot)
            .Take(network.MinCandidates)
            .ToList();
        return
        [
            .. groups.Select(
                (group, g) =>
                    new Region(
                        [.. group.Select(piece => piece.Route).OfType<Tour>()],
                        [
                            .. group
                                .Where(piece => piece.Route is null)
                                .Select(piece => piece.Unrouted)
                                .OrderByDescending(u => u.Depot < 0 ? 0 : Apart(u.Depot, u.Customer)),
                        ],
                        [.. depots[g]],
                        fleets[g]
                    )
                    {
                        MinCandidates = keepers.Count(keeper => keeper.Group == g),
                        MaxCo2Kg =
                            group.Sum(piece => piece.Route?.Co2Kg ?? 0) + (spareCo2Kg * group.Length / pieces.Length),
                    }
            ),
        ];
    }

    private double Apart(int depot, int customer) => network.Travel.Apart(network.DepotNode(depot), customer);

    private int Representative(Tour route) =>
        route.Stops[(random.Below(route.Stops.Length) + random.Below(route.Stops.Length) + 1) / 2];

    private int NearestDepot(Candidate plan, int customer) => plan.Depots.MinBy(depot => Apart(depot, customer));

    /// <summary>
    /// A depot's spare capacity, or its overload, goes to the regions that use it, in proportion to their use.
    /// </summary>
    private List<DepotShare>[] ShareDepots(Candidate plan, List<Piece[]> groups)
    {
        var shares = groups.Select(_ => new List<DepotShare>()).ToArray();
        var loads = groups
            .SelectMany((group, g) => group.Select(piece => (piece.Depot, Group: g, piece.Load)))
            .ToLookup(use => use.Depot);
        foreach (int depot in plan.Depots)
        {
            var uses = loads[depot]
                .GroupBy(use => use.Group, use => use.Load)
                .Select(g => (Group: g.Key, Load: g.Sum()))
                .ToList();
            if (uses.Count == 0)
            {
                uses.Add(
                    (Enumerable.Range(0, groups.Count).MinBy(g => groups[g].Min(piece => Apart(depot, piece.Node))), 0)
                );
            }

            // Whole orders need whole units, so a small remainder goes to one region rather than in crumbs to all.
            double total = uses.Sum(use => use.Load),
                spare = network.Depots[depot].Capacity - total;
            bool isSmall = Math.Abs(spare) < 4 * uses.Count * network.OrderedDemand / network.CustomerCount;
            int lucky =
                random.Chance(0.5) && spare > 0
                    ? random.Pick(uses).Group
                    : uses.MaxBy(use => use.Load * random.Share()).Group;
            foreach (var (group, load) in uses)
            {
                double extra =
                    double.IsInfinity(spare) ? spare
                    : isSmall || total == 0 ? (group == lucky ? spare : 0)
                    : spare * load / total;
                shares[group].Add(new DepotShare(depot, load + extra));
            }
        }

        return shares;
    }

    /// <summary>Spare vehicles are dealt out by the load that waits for a route, and otherwise at random.</summary>
    private int[][] ShareFleet(List<Piece[]> groups, List<DepotShare>[] depots)
    {
        int[][] fleets =
        [
            .. groups.Select(group =>
                network.Vehicles.Select((_, k) => group.Count(p => p.Route?.Vehicle == k)).ToArray()
            ),
        ];
        double[] waiting =
        [
            .. groups.Select(group =>
                group
                    .Where(piece => piece.Route is null && !piece.Unrouted.IsOutsourced)
                    .Sum(piece => piece.Load + 1e-9)
            ),
        ];
        foreach (var (k, type) in network.Vehicles.Index().OrderByDescending(v => v.Item.Capacity))
        {
            int[] able =
            [
                .. Enumerable
                    .Range(0, groups.Count)
                    .Where(g => depots[g].Exists(share => network.MayUse(share.Depot, k))),
            ];
            if (type.Count >= network.CustomerCount)
            {
                Array.ForEach(able, g => (fleets[g][k], waiting[g]) = (type.Count, 0));
                continue;
            }

            for (int spare = type.Count - fleets.Sum(fleet => fleet[k]); spare > 0 && able.Length > 0; spare--)
            {
                int neediest = able.MaxBy(g => waiting[g]),
                    group = waiting[neediest] > 0 ? neediest : random.Pick(able);
                fleets[group][k]++;
                waiting[group] -= type.RouteCapacity;
            }
        }

        return fleets;
    }

    private readonly record struct Piece(Tour? Route, Unrouted Unrouted, int Node, int Depot, double Load);
}
