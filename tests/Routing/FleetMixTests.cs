using System.Diagnostics;
using Eelrp.Bench;
using Eelrp.Routing;
using Eelrp.Routing.Search;
using static Eelrp.Tests.Drafts;

namespace Eelrp.Tests;

/// <summary>The vehicles that a plan starts with: a van is cheapest for any one order, and a truck per crate.</summary>
public class FleetMixTests
{
    private const int Van = 0, Truck = 1;

    [Theory]
    [InlineData(false, Van)]
    [InlineData(true, Truck)]
    public void New_routes_get_the_type_that_is_cheapest_for_one_order_or_when_full(bool inBulk, int vehicle) =>
        Assert.All(Built(inBulk, trucks: 60), route => Assert.Equal(vehicle, route.Vehicle));

    [Fact]
    public void Buying_in_bulk_keeps_to_the_fleet()
    {
        var routes = Built(inBulk: true, trucks: 1);

        Assert.Single(routes, route => route.Vehicle == Truck);
        Assert.Equal(60, routes.Sum(route => route.Stops.Length));
    }

    private static Tour[] Built(bool inBulk, int trucks)
    {
        var network = new Network(new Invented(1).Region(customers: 60, depots: 1, types: 2, sideKm: 100));
        var task = WholeTask(network) with { BuysInBulk = inBulk, Fleet = [60, trucks], Effort = new(0, 1) };
        var annealer = new Annealer(network, WholeArea(network), task);
        return annealer.Run(Stopwatch.GetTimestamp(), CancellationToken.None).Best;
    }
}
