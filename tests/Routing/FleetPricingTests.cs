using Eelrp.Routing.Networks;
using Eelrp.Routing.Pricing;
using static Eelrp.Tests.Routing.RandomPrices;

namespace Eelrp.Tests.Routing;

/// <summary>Pricing under the rules of working fleets, against a list of all feasible routes.</summary>
[Trait(Category.Name, Category.Quick)]
public class FleetPricingTests
{
    private static readonly Lazy<List<Drawn>> Working = new(() => Draw(RandomCase.Working(5, 6, 2.6), 130));

    [Fact]
    public void Labelling_with_full_memory_finds_the_best_route()
    {
        int withReloads = 0;
        ForRandomPrices(Working.Value, (worker, task, routes) =>
        {
            var result = worker.Run(task with { MemorySize = 6, MaxRoutes = 100 }, default);

            double best = routes.Select(r => r.Reduced).Append(0).Min();
            Assert.True(result.IsComplete);
            AssertBelow(result.ReducedCostBounds, routes);
            Assert.InRange(
                result.ReducedCostBounds.ByAnchor.Min(),
                (task.SubsetRowCharges.Length > 0 ? 2 * best : best) - 1e-6,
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
    internal void The_shortfalls_of_a_routes_trips_stay_below_its_reduced_cost(PricingMethod method, int maxLabels) =>
        ForRandomPrices(Working.Value, (worker, task, routes) =>
        {
            var reducedCosts = worker
                .Run(task with { Method = method, MaxLabels = maxLabels, KeepsShifts = true }, default)
                .ReducedCostBounds;

            foreach (var (tour, reduced) in routes)
            {
                int[][] anchored = reducedCosts.PerRoute > 1 ? [.. tour.Trips()] : [tour.Stops];
                Assert.InRange(anchored.Length, 1, reducedCosts.PerRoute);
                double least = anchored.Sum(stops => reducedCosts.ByAnchor[stops[reducedCosts.AreAtStart ? 0 : ^1]]);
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
                    MaxRoutes = 100_000,
                },
                default
            );

            Assert.True(result.IsComplete);
            var enumerated = result.Routes.ToLookup(route => route.SetKey());
            var all = routes.Select(r => r.Tour).ToLookup(route => route.SetKey());
            foreach (var (tour, _) in routes.Where(r => r.Reduced < threshold))
            {
                // A tie may be dropped too, unless the node branches on arcs.
                double lead = task.ArcDuals.Length > 0 ? Noise : -Noise;
                bool AsGood(Tour other, double by) =>
                    other.Cost <= tour.Cost - by
                    && other.Load <= tour.Load + Noise
                    && other.Co2Kg <= tour.Co2Kg + Noise;
                Assert.True(
                    enumerated[tour.SetKey()].Any(other => AsGood(other, -Noise))
                        || all[tour.SetKey()].Any(other => other != tour && AsGood(other, lead)),
                    $"{string.Join(",", tour.Stops)} is missing"
                );
            }
        });
}
