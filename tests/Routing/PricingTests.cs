using Eelrp.Routing.Networks;
using Eelrp.Routing.Pricing;
using static Eelrp.Tests.Routing.RandomPrices;

namespace Eelrp.Tests.Routing;

/// <summary>Each pricing method against a list of all feasible routes, at random prices of every kind.</summary>
public class PricingTests
{
    [Fact]
    public void Labelling_with_full_memory_finds_the_best_route_to_each_last_stop() =>
        ForRandomPrices(
            (worker, task, routes) =>
            {
                var result = worker.Run(task with { MemorySize = task.CustomerPrices.Length }, CancellationToken.None);

                Assert.True(result.IsComplete);
                foreach (var (customer, shortfall) in result.Shortfalls.ByAnchor.Index())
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
    public void Labelling_that_forgets_or_gives_up_stays_below_every_feasible_route() =>
        ForRandomPrices(
            (worker, task, routes) =>
            {
                AssertBelow(worker.Run(task with { MemorySize = 2 }, CancellationToken.None).Shortfalls, routes);
                AssertBelow(worker.Run(task with { MostLabels = 5 }, CancellationToken.None).Shortfalls, routes);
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
}
