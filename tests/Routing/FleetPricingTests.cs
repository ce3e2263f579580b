using Eelrp.Routing.Networks;
using Eelrp.Routing.Pricing;
using static Eelrp.Tests.Routing.RandomPrices;

namespace Eelrp.Tests.Routing;

/// <summary>Pricing under the rules of working fleets, against a list of all feasible routes.</summary>
public class FleetPricingTests
{
    private static readonly Lazy<List<Drawn>> Working = new(() => Draw(RandomCase.Working(5, 6, 2.6), 130));

    [Fact]
    public void Labelling_with_full_memory_finds_the_best_route()
    {
        int withReloads = 0;
        ForRandomPrices(Working.Value, (worker, task, routes) =>
        {
            var result = worker.Run(task with { MemorySize = 6, MostRoutes = 100 }, default);

            double best = routes.Select(r => r.Reduced).Append(0).Min();
            Assert.True(result.IsComplete);
            AssertBelow(result.Shortfalls, routes);
            Assert.InRange(
                result.Shortfalls.ByAnchor.Min(),
                (task.TripleCharges.Length > 0 ? 2 * best : best) - 1e-6,
                best + 1e-6
            );
            Assert.All(result.Routes, found =>
                Seeded.Close(routes.Single(r => r.Tour.SequenceKey() == found.SequenceKey()).Tour.Cost, found.Cost)
            );
            withReloads += result.Routes is [{ Reloads.Length: > 0 }, ..] ? 1 : 0;
        });
        Assert.True(withReloads > 100, $"only {withReloads} reloaded");
    }

    [Theory]
    [InlineData(PricingMethod.ByLoad, 100_000)]
    [InlineData(PricingMethod.ByTime, 100_000)]
    [InlineData(PricingMethod.ByLoadAndTime, 100_000)]
    [InlineData(PricingMethod.ByAll, 100_000)]
    [InlineData(PricingMethod.Exact, 3)]
    internal void The_shortfalls_of_a_routes_trips_stay_below_its_reduced_cost(PricingMethod method, int mostLabels) =>
        ForRandomPrices(Working.Value, (worker, task, routes) =>
        {
            var shortfalls = worker
                .Run(task with { Method = method, MostLabels = mostLabels, KeepsShifts = true }, default)
                .Shortfalls;

            foreach (var (tour, reduced) in routes)
            {
                int[][] anchored = shortfalls.PerRoute > 1 ? [.. tour.Trips()] : [tour.Stops];
                Assert.InRange(anchored.Length, 1, shortfalls.PerRoute);
                double least = anchored.Sum(stops => shortfalls.ByAnchor[stops[shortfalls.AreAtStart ? 0 : ^1]]);
                Assert.True(least <= reduced + Noise, $"{least} is above {reduced}");
            }
        });

    [Fact]
    public void Enumeration_misses_no_route_that_is_cheapest_or_cleanest_for_its_stops() =>
        ForRandomPrices(Working.Value, (worker, task, routes) =>
        {
            double threshold =
                routes.Select(r => r.Reduced).Where(double.IsFinite).Order().Take(40).DefaultIfEmpty().Max() + 0.01;

            var result = worker.Run(
                task with
                {
                    Method = PricingMethod.Enumerate,
                    Threshold = threshold,
                    MostRoutes = 100_000,
                },
                default
            );

            Assert.True(result.IsComplete);
            var listed = result.Routes.ToLookup(route => route.SetKey());
            var all = routes.Select(r => r.Tour).ToLookup(route => route.SetKey());
            foreach (var (tour, _) in routes.Where(r => r.Reduced < threshold))
            {
                // A tie may be dropped too, unless the node branches on arcs.
                double lead = task.ArcPrices.Length > 0 ? Noise : -Noise;
                bool AsGood(Tour other, double by) =>
                    other.Cost <= tour.Cost - by
                    && other.Load <= tour.Load + Noise
                    && other.Co2Kg <= tour.Co2Kg + Noise;
                Assert.True(
                    listed[tour.SetKey()].Any(other => AsGood(other, -Noise))
                        || all[tour.SetKey()].Any(other => other != tour && AsGood(other, lead)),
                    $"{string.Join(",", tour.Stops)} is missing"
                );
            }
        });
}
