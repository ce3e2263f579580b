using System.Diagnostics;
using Eelrp.Bench.Shapes;
using Eelrp.Master.Heuristic;
using Eelrp.Routing;
using Eelrp.Routing.Networks;
using Eelrp.Routing.Search;
using static Eelrp.Tests.Routing.RandomRoutes;

namespace Eelrp.Tests.Routing;

/// <summary>The vehicles and the order with which a plan is first built.</summary>
[Trait(Category.Name, Category.Quick)]
public class FirstPlanTests
{
    // A van is cheapest for any one order, and a truck for each crate.
    private const int Van = 0,
        Truck = 1;

    [Theory]
    [InlineData(false, Van)]
    [InlineData(true, Truck)]
    public void New_routes_get_the_type_that_is_cheapest_for_one_order_or_when_full(bool inBulk, int vehicle) =>
        Assert.All(BuiltWithMixedFleet(inBulk, trucks: 60), route => Assert.Equal(vehicle, route.Vehicle));

    [Fact]
    public void Buying_in_bulk_keeps_to_the_fleet()
    {
        var routes = BuiltWithMixedFleet(inBulk: true, trucks: 1);

        Assert.Single(routes, route => route.Vehicle == Truck);
        Assert.Equal(60, routes.Sum(route => route.Stops.Length));
    }

    [Fact]
    public void A_large_plan_is_cheaper_when_it_is_built_region_by_region()
    {
        var network = new Network(new Invented(1).Region(customers: 2400, depots: 1, types: 1, sideKm: 100));
        var task = WholeTask(network);
        var grouped = new Regions(network, new SeededRandom(1)).Grouped(task.Unrouted);

        Assert.Equal(task.Unrouted, grouped.OrderBy(unrouted => unrouted.Customer));
        double scattered = network.CostOf(Built(network, task));
        Assert.InRange(network.CostOf(Built(network, task with { Unrouted = grouped })), 0, 0.8 * scattered);
    }

    [Fact]
    public void The_stops_of_a_single_van_keep_their_order()
    {
        var network = new Network(new Invented(1).OneVan(1000, addresses: 1000));
        var customers = WholeTask(network).Unrouted;

        Assert.Equal(customers, new Regions(network, new SeededRandom(1)).Grouped(customers));
    }

    private static Tour[] BuiltWithMixedFleet(bool inBulk, int trucks)
    {
        var network = new Network(new Invented(1).Region(customers: 60, depots: 1, types: 2, sideKm: 100));
        return Built(network, WholeTask(network) with { BuysInBulk = inBulk, Fleet = [60, trucks] });
    }

    private static Tour[] Built(Network network, SearchTask task) =>
        new Annealer(network, WholeArea(network), task with { Effort = new(0, 1) })
            .Run(Stopwatch.GetTimestamp(), CancellationToken.None)
            .Best;
}
