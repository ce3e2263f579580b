using Eelrp.Routing;
using Eelrp.Routing.Networks;
using Eelrp.Routing.Search;
using static Eelrp.Master.Tuning.SearchParameters;

namespace Eelrp.Master.Heuristic;

/// <summary>
/// Splits a search into regions of whole routes, differently each time. Each has its own share of depots and fleet, so
/// that they can be improved apart and put together again.
/// </summary>
internal sealed class Regions(Network network, SeededRandom random)
{
    private double FullLoads => network.OrderedDemand / network.Vehicles.Max(type => type.RouteCapacity);

    /// <summary>How many regions suit a feasible plan: if it can be, a number that keeps all cores busy.</summary>
    public int CountFor(int routes, int cores)
    {
        int customers = network.CustomerCount;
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

    /// <summary>What the regions' searches have found, as one.</summary>
    public static SearchResult Join(SearchResult[] results) =>
        new()
        {
            Routes = [.. results.SelectMany(result => result.Routes)],
            Unrouted = [.. results.SelectMany(result => result.Unrouted)],
            Penalty = results.Sum(result => result.Penalty),
            Best = results.All(result => result.Best is not null)
                ? [.. results.SelectMany(result => result.Best!)]
                : null,
            Collected = [.. results.SelectMany(result => result.Collected)],
            Penalties = new Penalties(
                Math.Exp(results.Average(result => Math.Log(result.Penalties.Vehicle))),
                Math.Exp(results.Average(result => Math.Log(result.Penalties.Depot)))
            )
            {
                Co2 = results.Average(result => result.Penalties.Co2),
            },
            Iterations = results.Sum(result => result.Iterations),
        };

    /// <summary>Their effort and seeds are left to the caller.</summary>
    public SearchTask[] Split(SearchTask plan, int count)
    {
        if (count == 1)
        {
            return [plan];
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
        int[][] fleets = ShareFleet(plan.Fleet, groups, depots);
        double spareCo2Kg = plan.MaxCo2Kg - plan.Routes.Sum(route => route.Co2Kg);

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
            .Take(plan.MinCandidates)
            .ToList();
        SearchTask[] regions =
        [
            .. groups.Select(
                (group, g) =>
                    plan with
                    {
                        Routes = [.. group.Select(piece => piece.Route).OfType<Tour>()],
                        Unrouted =
                        [
                            .. group
                                .Where(piece => piece.Route is null)
                                .Select(piece => piece.Unrouted)
                                .OrderByDescending(u => u.Depot < 0 ? 0 : network.Apart(u.Depot, u.Customer)),
                        ],
                        Depots = [.. depots[g]],
                        Fleet = fleets[g],
                        EndsFeasible = true,
                        MinCandidates = keepers.Count(keeper => keeper.Group == g),
                        MaxCo2Kg =
                            group.Sum(piece => piece.Route?.Co2Kg ?? 0) + (spareCo2Kg * group.Length / pieces.Length),
                    }
            ),
        ];
        return plan.Tariffs.Length == 0 ? regions : ShareTariffs(plan, regions);
    }

    /// <summary>
    /// Spare vehicles are shared evenly. Only one region is offered them at their true prices, or all would take the
    /// same cheap one.
    /// </summary>
    private SearchTask[] ShareTariffs(SearchTask day, SearchTask[] regions)
    {
        int types = day.Fleet.Length;
        var tariffs = Array.ConvertAll(regions, _ => new List<VehicleTariff>());
        foreach (var (pair, tariff) in day.Tariffs.Index())
        {
            int depot = day.Depots[pair / types].Depot;
            int[] users =
            [
                .. Enumerable.Range(0, regions.Length).Where(r => regions[r].Depots.Any(share => share.Depot == depot)),
            ];
            int spare = tariff.Max - Driven(day);
            int lucky = random.Pick(users);
            foreach (int r in users)
            {
                int own = Driven(regions[r]);
                var prices = Enumerable
                    .Range(Driven(day) - own + 1, r == lucky ? own + tariff.Prices.Length : own)
                    .Select(tariff.PriceOf);
                tariffs[r]
                    .Add(
                        new(
                            [.. prices, tariff.Prices[^1]],
                            own + (spare / users.Length) + (r == lucky ? spare % users.Length : 0)
                        )
                    );
            }

            int Driven(SearchTask task) =>
                task.Routes.Count(route => route.Depot == depot && route.Vehicle == pair % types);
        }

        return [.. regions.Zip(tariffs, (region, own) => region with { Tariffs = [.. own] })];
    }

    private int Representative(Tour route) =>
        route.Stops[(random.Below(route.Stops.Length) + random.Below(route.Stops.Length) + 1) / 2];

    private int NearestDepot(SearchTask plan, int customer) =>
        plan.Depots.MinBy(share => network.Apart(share.Depot, customer)).Depot;

    /// <summary>
    /// A depot's spare capacity, or its overload, goes to the regions that use it, in proportion to their use.
    /// </summary>
    private List<DepotShare>[] ShareDepots(SearchTask plan, List<Piece[]> groups)
    {
        var shares = groups.Select(_ => new List<DepotShare>()).ToArray();
        var loads = groups
            .SelectMany((group, g) => group.Select(piece => (piece.Depot, Group: g, piece.Load)))
            .ToLookup(use => use.Depot);
        foreach (var (depot, capacity) in plan.Depots)
        {
            var uses = loads[depot]
                .GroupBy(use => use.Group, use => use.Load)
                .Select(g => (Group: g.Key, Load: g.Sum()))
                .ToList();
            if (uses.Count == 0)
            {
                uses.Add(
                    (
                        Enumerable
                            .Range(0, groups.Count)
                            .MinBy(g => groups[g].Min(piece => network.Apart(depot, piece.Node))),
                        0
                    )
                );
            }

            // Whole orders need whole units, so a small remainder goes to one region rather than in crumbs to all.
            double total = uses.Sum(use => use.Load),
                spare = capacity - total;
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
    private int[][] ShareFleet(int[] counts, List<Piece[]> groups, List<DepotShare>[] depots)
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
            if (counts[k] >= network.CustomerCount)
            {
                Array.ForEach(able, g => (fleets[g][k], waiting[g]) = (counts[k], 0));
                continue;
            }

            for (int spare = counts[k] - fleets.Sum(fleet => fleet[k]); spare > 0 && able.Length > 0; spare--)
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
