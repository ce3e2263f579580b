using Eelrp.Routing.Networks;
using Eelrp.Routing.Pricing;

namespace Eelrp.Tests.Routing;

/// <summary>Each pricing method against a list of all feasible routes, at random prices of every kind.</summary>
public class PricingTests
{
    private const double Noise = 1e-7;

    [Fact]
    public void Labelling_with_full_memory_finds_the_best_route_to_each_last_stop() =>
        ForRandomPrices(
            (worker, task, routes) =>
            {
                var result = worker.Run(task with { MemorySize = task.CustomerPrices.Length }, CancellationToken.None);

                Assert.True(result.IsComplete);
                foreach (var (customer, shortfall) in result.Shortfalls.Index())
                {
                    Seeded.Close(
                        routes.Where(r => r.Tour.Stops[^1] == customer).Select(r => r.Reduced).Append(0).Min(),
                        shortfall,
                        Noise
                    );
                }
            }
        );

    [Fact]
    public void Every_relaxation_stays_below_every_feasible_route() =>
        ForRandomPrices(
            (worker, task, routes) =>
            {
                foreach (
                    var relaxed in new[]
                    {
                        task with
                        {
                            MemorySize = 2,
                        },
                        task with
                        {
                            Method = PricingMethod.Relaxed,
                        },
                        task with
                        {
                            MostLabels = 5,
                        },
                    }
                )
                {
                    var result = worker.Run(relaxed, CancellationToken.None);
                    Assert.All(routes, r =>
                        Assert.True(
                            result.Shortfalls[r.Tour.Stops[result.AnchoredAtStart ? 0 : ^1]] <= r.Reduced + Noise
                        )
                    );
                }
            }
        );

    [Fact]
    public void Quick_pricing_returns_only_true_routes_at_their_true_cost() =>
        ForRandomPrices(
            (worker, task, routes) =>
            {
                var result = worker.Run(task with { Method = PricingMethod.Quick }, CancellationToken.None);

                Assert.Null(result.Shortfalls);
                Assert.All(result.Routes, found =>
                    Seeded.Close(routes.Single(r => r.Tour.Stops.SequenceEqual(found.Stops)).Tour.Cost, found.Cost)
                );
            }
        );

    [Fact]
    public void Enumeration_misses_no_route_that_an_optimal_plan_could_use() =>
        ForRandomPrices(
            (worker, task, routes) =>
            {
                double threshold =
                    routes.Select(r => r.Reduced).Where(double.IsFinite).Order().Take(25).DefaultIfEmpty().Max() + 0.01;
                var result = worker.Run(
                    task with
                    {
                        Method = PricingMethod.Enumerate,
                        Threshold = threshold,
                        MostRoutes = 100_000,
                        MemorySize = 3,
                    },
                    CancellationToken.None
                );

                Assert.True(result.IsComplete);
                var listed = result.Routes.ToLookup(route => route.SetKey());
                foreach (var (tour, _) in routes.Where(r => r.Reduced < threshold))
                {
                    // A tie may be dropped too, unless the node branches on arcs.
                    double lead = task.ArcPrices.Length > 0 ? Noise : -Noise;
                    bool AsGood(Tour other, double by) =>
                        other.Cost <= tour.Cost - by && other.Load <= tour.Load + Noise;
                    Assert.True(
                        listed[tour.SetKey()].Any(other => AsGood(other, -Noise))
                            || routes.Exists(r =>
                                r.Tour != tour && r.Tour.SetKey() == tour.SetKey() && AsGood(r.Tour, lead)
                            ),
                        $"{string.Join(",", tour.Stops)} is missing"
                    );
                }
            }
        );

    [Fact]
    public void A_customer_that_is_proved_out_of_reach_is_on_no_feasible_route()
    {
        int proofs = 0;
        Seeded.ForAll(RandomCase.Of(5, 5, 3), 600, drawn =>
        {
            var network = new Network(drawn.Build());
            var served = new Exhaustive(network.Instance)
                .Routes.SelectMany(r => r.Stops.Select(c => (r.Depot, r.Vehicle, c)))
                .ToHashSet();
            foreach (int depot in network.UsableDepots)
            {
                foreach (int vehicle in network.VehiclesAt(depot))
                {
                    int[] barred =
                    [
                        .. Enumerable
                            .Range(0, 5)
                            .Where(c => new Reachability(network, depot, vehicle).ShortageOf(c) is not null),
                    ];
                    Assert.DoesNotContain(barred, c => served.Contains((depot, vehicle, c)));
                    proofs += barred.Length;
                }
            }
        });
        Assert.True(proofs > 100);
    }

    private static void ForRandomPrices(Action<PricingWorker, PricingTask, List<(Tour Tour, double Reduced)>> property)
    {
        int improving = 0;
        Seeded.ForAll(RandomCase.Of(6, 7, 4.5), 150, drawn =>
        {
            var network = new Network(drawn.Build());
            var (worker, random) = (new PricingWorker(network), drawn.NewRandom());
            foreach (var routes in new Exhaustive(network.Instance).Routes.GroupBy(r => (r.Depot, r.Vehicle)))
            {
                Tour[] tours = [.. routes.Select(r => network.Price(r.Depot, r.Vehicle, r.Stops))];
                for (int draw = 0; draw < 4; draw++)
                {
                    var task = RandomTask(
                        routes.Key.Depot,
                        routes.Key.Vehicle,
                        network.CustomerCount,
                        Math.Abs(tours.Average(t => t.Cost / t.Stops.Length)),
                        random
                    );
                    var priced = tours.Select(tour => (Tour: tour, Reduced: ReducedCost(task, tour))).ToList();
                    improving += priced.Exists(r => r.Reduced < 0) ? 1 : 0;
                    property(worker, task, priced);
                }
            }
        });
        Assert.True(improving > 500, $"only {improving} draws had an improving route");
    }

    private static PricingTask RandomTask(int depot, int vehicle, int customers, double typical, Random random)
    {
        int[] Some(int count) => [.. Enumerable.Range(0, customers).OrderBy(_ => random.Next()).Take(count)];
        double Price(double most) => most * typical * random.NextDouble();
        return new PricingTask
        {
            Depot = depot,
            Vehicle = vehicle,
            Method = PricingMethod.Exact,
            Threshold = 0,
            CostWeight = random.Next(8) == 0 ? 0 : 1,
            CustomerPrices = [.. Enumerable.Range(0, customers).Select(_ => Price(2.5) - (0.2 * typical))],
            LoadPrice = -Price(0.02) * random.Next(2),
            RoutePrice = Price(1) - Price(1),
            SetPrices = [.. Enumerable.Range(0, random.Next(3)).Select(_ => new SetPrice(Some(3), Price(0.3)))],
            ArcPrices =
            [
                .. Enumerable
                    .Range(0, random.Next(3))
                    .Select(i =>
                        Some(2) is var arc
                            ? new ArcPrice(arc[0], arc[1], i == 0 ? Price(0.5) : double.NegativeInfinity)
                            : default
                    ),
            ],
            TripleCharges =
            [
                .. Enumerable
                    .Range(0, random.Next(4))
                    .Select(i =>
                        Some(5) is var some ? new TripleCharge(some[..3], i == 0 ? null : some, Price(1)) : null
                    ),
            ],
            BannedCustomers = Some(random.Next(6) / 5),
        };
    }

    private static double ReducedCost(PricingTask task, Tour tour)
    {
        int[] stops = tour.Stops;
        var arcs = stops.Prepend(-1).Zip(stops).ToList();
        return stops.Intersect(task.BannedCustomers).Any()
            ? double.PositiveInfinity
            : (task.CostWeight * tour.Cost)
                - stops.Sum(stop => task.CustomerPrices[stop])
                - (task.LoadPrice * tour.Load)
                - task.RoutePrice
                - task.SetPrices.Sum(set =>
                    set.Price
                    * arcs.Count(arc => !set.Customers.Contains(arc.First) && set.Customers.Contains(arc.Second))
                )
                - task.ArcPrices.Where(arc => arcs.Contains((arc.From, arc.To))).Sum(arc => arc.Price)
                + task.TripleCharges.Sum(triple =>
                    triple.Charge
                    * string.Concat(
                            stops.Select(stop =>
                                triple.Customers.Contains(stop) ? "x"
                                : triple.Memory?.Contains(stop) == false ? "|"
                                : ""
                            )
                        )
                        .Split('|')
                        .Sum(run => run.Length / 2)
                );
    }
}
