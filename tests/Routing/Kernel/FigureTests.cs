using Eelrp.Routing.Resources;

namespace Eelrp.Tests.Routing.Kernel;

/// <summary>
/// The figures that bounds are built from. One that is too high gives a false bound, and too low a weak one.
/// </summary>
[Trait(Category.Name, Category.Kernel)]
public class FigureTests
{
    // Every road is 1.5 minutes to the km.
    private const string Durations = """
        "roads": {"nodes": ["hub", "a", "b"], "durationMin": [[0, 15, 45], [15, 0, 30], [45, 30, 0]]},
        """;

    // At 30 km/h, drag takes 0.1 kWh for each km, and so does the tare.
    private const string Van =
        Tiny.Physics
        + """
            , "speedKmh": 30, "dragCoefficient": 1, "frontalAreaM2": 8.463673469387755,
            "costPerKm": 1, "energyCostPerKwh": 2, "costPerHour": 30
            """;

    [Theory]
    [InlineData("", 20, 2.4, 2.4)]
    [InlineData(Durations, 15, 2.15, 1.4)]
    public void A_km_costs_its_rate_its_energy_and_its_wage_but_surely_only_a_wage_that_is_the_same_on_every_road(
        string roads,
        double minutes,
        double typical,
        double least
    )
    {
        var network = Tiny.Of(Van, top: roads);
        var van = network.Vehicles[0];

        Assert.Equal(minutes, network.Travel.Between(van, 2, 0).Minutes);
        Assert.Equal(typical, van.CostPerKmWith(0), 1e-9);
        Assert.Equal(typical + 0.1, van.CostPerKmWith(500), 1e-9);
        Assert.Equal(least, van.LeastCostPerKm, 1e-9);
        Assert.Equal(roads == "" ? 2 : 1, van.Pace);
    }

    [Fact]
    public void A_missing_road_costs_infinity_even_where_driving_is_free() =>
        Assert.Equal(double.PositiveInfinity, Tiny.Of().Vehicles[0].EmptyCost(Leg.NoRoad));

    [Theory]
    [InlineData("", 2)]
    [InlineData(""", "count": 1""", 1)]
    public void A_type_drives_no_more_routes_than_its_count_or_the_customers(string van, int routes) =>
        Assert.Equal(routes, Tiny.Of(van).Vehicles[0].Count);

    [Fact]
    public void A_depot_costs_its_opening_and_its_supply_and_limits_a_route_to_its_hours()
    {
        var network = Tiny.Of(depot: """, "openingCost": 7, "supplyCost": 2, "earliest": 20, "latest": 90""");

        Assert.Equal(9, network.OpeningCost(0));
        Assert.Equal(70, network.Vehicles[0].Limits.LongestFrom(network.Depots[0]), 1e-5);
    }

    // The curve falls from 10 to 0 by minute 100. With 4 ordered, 7 to 3 are taken from minute 30 to minute 70.
    [Theory]
    [InlineData(""", "earliest": 30, "latest": 70, "earlyAllowedMin": 20""", "")]
    [InlineData("", """, "earliest": 30, "latest": 70""")]
    public void A_curve_counts_only_within_the_window_and_the_depots_hours(string window, string hours)
    {
        string first = """, "demandCurve": [[0, 10], [100, 0]]""" + window;
        var stop = Tiny.Of(first: first, depot: hours, product: """, "size": 2, "lostOrderCost": 5""").Stops[0];

        Assert.InRange(stop.LeastSize, 6 - 1e-5, 6);
        Assert.InRange(stop.MaxSize, 14, 14 + 1e-5);
        Assert.InRange(stop.LeastMassKg, 30 - 1e-5, 30);
        Assert.Equal((0, 5), (stop.LeastCost, Math.Round(stop.CostSpread, 4)));
    }

    [Fact]
    public void The_typical_value_of_a_matrix_leaves_out_its_zeros() =>
        Assert.Equal(
            0.02,
            VehicleType.Typical(
                new RoadValue(
                    0,
                    [
                        [0, 0.02],
                        [0, 0],
                    ]
                )
            )
        );
}
