using System.Diagnostics;
using Eelrp.Bench.Shapes;
using Eelrp.Master.Heuristic;
using Eelrp.Routing;
using Eelrp.Routing.Networks;
using Eelrp.Routing.Search;
using static Eelrp.Tests.Routing.RandomRoutes;

namespace Eelrp.Tests.Routing;

/// <summary>A huge plan with a few overloads: the time goes to the small regions that have them.</summary>
[Trait(Category.Name, Category.Quick)]
public class MendingTests
{
    private const int Iterations = 100_000;

    [Fact]
    public void A_region_is_searched_only_until_it_is_feasible()
    {
        var network = new Network(new Invented(1).Region(customers: 60, depots: 4, types: 1, sideKm: 100));
        var task = WholeTask(network) with { OnlyMends = true, Effort = new(Iterations, double.PositiveInfinity) };
        Tour[] allFromOneDepot = [.. Enumerable.Range(0, 60).Select(customer => network.Price(0, 0, [customer]))];

        var mended = Run(task with { Routes = allFromOneDepot, Unrouted = [] });
        var again = Run(task with { Routes = mended.Routes, Unrouted = [] });

        Assert.InRange(mended.Iterations, 1, Iterations / 10);
        Assert.Equal(60, mended.Routes.Sum(route => route.Stops.Length));
        Assert.All(mended.Routes.GroupBy(route => route.Depot), routes =>
            Assert.InRange(routes.Sum(route => route.Load), 0, network.Depots[routes.Key].Capacity)
        );
        Assert.Equal(0, again.Iterations);
        Assert.NotNull(again.Best);

        SearchResult Run(SearchTask slice) =>
            new Annealer(network, WholeArea(network), slice).Run(Stopwatch.GetTimestamp(), CancellationToken.None);
    }

    [Theory]
    [InlineData(true, 0, 2)]
    [InlineData(false, 1, 40)]
    [InlineData(false, 30, 1)]
    public void Routes_are_built_in_huge_regions_and_mended_in_small_ones(bool isUnbuilt, int failures, int regions)
    {
        var network = new Network(new Invented(2).Region(customers: 20_000, depots: 2, types: 1, sideKm: 100));
        Tour[] routes = [.. Enumerable.Range(0, 1000).Select(customer => network.Price(0, 0, [customer]))];
        var plan = Candidate.Unbuilt([0], isUnbuilt ? [new(1000)] : []) with { Routes = routes, Repairs = failures };

        Assert.Equal(regions, new Regions(network, new SeededRandom(1)).CountForRepair(plan));
    }
}
