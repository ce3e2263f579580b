using Eelrp.Model.Costing;
using Eelrp.Model.Validation;

namespace Eelrp.Tests.Master;

[Trait(Category.Name, Category.Quick)]
public class PickupTests
{
    // A square of 10 km. Each kg costs 0.01 for each km.
    private const string Square = """
        {"products": [{"id": "crate", "massKg": 2}], "depots": [{"id": "D", "x": 0, "y": 0, "handlingCost": 1}],
         "customers": [{"id": "a", "x": 10, "y": 0, "demand": 2, "pickup": 7},
                       {"id": "b", "x": 10, "y": 10, "demand": 8},
                       {"id": "c", "x": 0, "y": 10, "pickup": 3}],
         "vehicles": [{"id": "van", "capacity": 10, "count": 1, "energyCostPerKwh": 1,
                       "emptyKwhPer100Km": 100, "fullKwhPer100Km": 120}]}
        """;

    [Fact]
    public void The_checker_follows_the_cargo_and_the_solver_keeps_the_peak()
    {
        var instance = Fixtures.Parse(Square);
        var overloaded = new PlanChecker(instance).Check([new("D", "van", ["a", "b", "c"])]);
        var solution = Fixtures.Solve(instance);

        // The legs carry 20, 30, 14 and 20 kg, and only the 10 crates delivered are handled.
        Assert.Equal(40 + (0.1 * (20 + 30 + 14 + 20)) + 10, overloaded.Plan.Objective, 1e-9);
        Assert.Contains("the load after \"a\" is 15, 5 over the capacity of 10", Assert.Single(overloaded.Violations));
        Assert.Equal(SolutionStatus.Optimal, solution.Status);
        Assert.Equal("b", solution.Plan.Routes[0].Stops[0].Customer.Id);
    }

    [Theory]
    [InlineData("\"pickup\": 7", "\"pickup\": 12", "its pickup of 12 is 2 over the capacity")]
    [InlineData("\"pickup\": 3", "\"pickup\": 4", "hand over at least 11, but the fleet")]
    public void A_reason_names_the_pickups_that_do_not_fit(string from, string to, string expected) =>
        Assert.Contains(expected, Fixtures.Solve(Fixtures.Parse(Square.Replace(from, to))).Reasons[0]);

    [Theory]
    [InlineData("\"pickup\": 7", "\"pickup\": -7", "pickup")]
    [InlineData("{\"products\"", "{\"loading\": \"full\", \"products\"", "leaves full")]
    public void A_pickup_that_cannot_be_is_refused(string from, string to, string expected) =>
        Assert.Contains(
            expected,
            Assert.Throws<BadInputException>(() => Fixtures.Parse(Square.Replace(from, to))).Message
        );

    [Fact]
    public void A_large_pickup_is_split_with_its_delivery()
    {
        string json = Square
            .Replace("\"pickup\": 7", "\"pickup\": 25")
            .Replace("{\"products\"", "{\"splitOrders\": true, \"products\"");
        var parts = OrderSplitter.Apply(Fixtures.Parse(json)).Customers.Take(3).ToList();

        Assert.Equal([10, 10, 5], parts.Select(part => part.Pickup["crate"]));
        Assert.Equal(2, parts.Sum(part => part.Demand["crate"]), 1e-9);
    }

    [Fact]
    public void Order_lines_add_up_and_days_that_differ_only_in_pickups_are_routed_apart()
    {
        var instance = Tables.Read(
            ("customers.csv", "id,x,y // a,10,0 // b,10,1"),
            ("orders.csv", "day,customer,demand,pickup // 1,a,1,2 // 1,b,0,3 // 2,a,1,2 // 2,b,0,3 // 2,b,,6")
        );
        var stored = Fixtures.Parse(Fixtures.Json(instance));

        Assert.Equal(
            [2, 3, 2, 9],
            stored.Days.SelectMany(day => day.Orders).Select(order => order.Pickup.Values.Single())
        );
        Assert.Equal([1, 2], Fixtures.Solve(stored).Plan.Days.Select(day => day.Routes.Count));
    }

    [Fact]
    public void A_table_may_have_pickups_alone_and_an_instance_without_any_does_not_mention_them()
    {
        Assert.Equal(
            [4, 5],
            Tables
                .Read(("customers.csv", "id,x,y,Pickup qty // a,10,0,4 // b,0,10,5"))
                .Customers.Select(c => c.Pickup.Values.Single())
        );
        Assert.DoesNotContain("pickup", Fixtures.Json(Fixtures.Parse(Fixtures.Json(Tables.Read()))));
    }

    [Fact]
    public void Pickups_that_orders_would_hide_or_leave_unweighed_are_not_read_silently()
    {
        Assert.Contains(
            "have a pickup",
            Tables.Refusal(("customers.csv", "id,x,y,pickup // a,10,0,4"), ("orders.csv", "customer,demand // a,1"))
        );
        Assert.Contains(
            "a pickup has none",
            Tables.Refusal(
                ("customers.csv", "id,x,y,demand,weight (kg),pickup // a,10,0,4,80,2"),
                ("vehicles.csv", "id,capacity,payloadKg,costPerKm // van,10,500,1")
            )
        );
    }
}
