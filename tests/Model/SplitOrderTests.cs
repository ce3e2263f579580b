using Eelrp.Model.Validation;

namespace Eelrp.Tests.Model;

[Trait(Category.Name, Category.Quick)]
public class SplitOrderTests
{
    private const string Json = """
        {"splitOrders": true, "products": [{"id": "p", "massKg": 10}],
         "depots": [{"id": "hub", "x": 0, "y": 0}],
         "customers": [{"id": "big", "x": 5, "y": 0, "demand": 70, "serviceMin": 4, "outsourceCost": 700},
                       {"id": "small", "x": 0, "y": 5, "demand": 30}],
         "vehicles": [{"id": "van", "capacity": 20, "costPerKm": 1}, {"id": "truck", "capacity": 30, "costPerKm": 1}]}
        """;

    [Theory]
    [InlineData("\"serviceMin\": 4", "", "30 30 10")]
    [InlineData("\"serviceMin\": 4", ", \"vehicles\": [\"van\"]", "20 20 20 10")]
    [InlineData("\"capacity\": 30", ", \"payloadKg\": 250", "25 25 20")]
    [InlineData("\"capacity\": 30", ", \"count\": 0", "20 20 20 10")]
    [InlineData("\"capacity\": 30", ", \"depots\": []", "20 20 20 10")]
    public void An_order_becomes_full_loads_of_the_largest_permitted_vehicle_and_a_remainder(
        string after,
        string added,
        string loads
    )
    {
        var instance = Fixtures.Parse(Json.Replace(after, after + added));

        Customer[] parts = [.. instance.Customers.Where(customer => customer.X == 5)];
        Assert.Equal(loads, string.Join(' ', parts.Select(part => part.Demand["p"])));
        Assert.Equal(parts.Select((_, i) => $"big#{i + 1}"), parts.Select(part => part.Id));
        Assert.All(parts, part => Seeded.Close(10 * part.Demand["p"], part.OutsourceCost.Value));
        Assert.All(parts, part => Assert.Equal(4, part.ServiceMin));
    }

    [Fact]
    public void Whole_loads_leave_no_remainder_and_a_part_never_takes_an_id_that_is_in_use()
    {
        var instance = Fixtures.Parse(Json.Replace("\"demand\": 70", "\"demand\": 60").Replace("small", "big#2"));

        Assert.Equal(["big#1", "big#2#", "big#2"], instance.Customers.Select(customer => customer.Id));
        Assert.Equal(Fixtures.Json(instance), Fixtures.Json(Fixtures.Parse(Fixtures.Json(instance))));
    }

    [Fact]
    public void The_parts_share_their_orders_roads_and_are_no_distance_apart()
    {
        var instance = Fixtures.Parse(
            Json.Replace("\"demand\": 70", "\"demand\": 40")
                .Insert(
                    1,
                    """
                    "roads": {"nodes": ["small", "big", "hub"], "distanceKm": [[0, 1, 2], [3, 99, 4], [5, 6, 0]]},
                    """
                )
        );

        Assert.Equal(["small", "big#1", "big#2", "hub"], instance.Roads.Nodes);
        Assert.Equal(
            [
                [0, 1, 1, 2],
                [3, 0, 0, 4],
                [3, 0, 0, 4],
                [5, 6, 6, 0],
            ],
            instance.Roads.DistanceKm
        );
    }

    [Fact]
    public void Splitting_any_order_keeps_its_quantities_and_each_part_fits_some_vehicle() =>
        Seeded.ForAll(RandomCase.Of(4, 4, 2), 60, drawn =>
        {
            var whole = drawn.Build();
            double capacity = whole.Customers.Max(Size) / 2.5;
            whole = whole with { SplitOrders = true, Vehicles = [new Vehicle { Id = "van", Capacity = capacity }] };

            var split = OrderSplitter.Apply(whole);

            Assert.All(split.Customers, part => Assert.True(Size(part) <= capacity + 1e-6));
            Assert.All(whole.Products, product =>
                Seeded.Close(whole.Customers.Sum(c => c.Order(product)), split.Customers.Sum(c => c.Order(product)))
            );

            double Size(Customer customer) => whole.Products.Sum(product => product.Size * customer.Order(product));
        });

    [Fact]
    public void A_slip_in_the_unit_is_refused_before_it_makes_millions_of_stops() =>
        Assert.Contains(
            "same unit",
            Assert
                .Throws<BadInputException>(() => Fixtures.Parse(Json.Replace("\"demand\": 70", "\"demand\": 7e12")))
                .Message
        );

    [Fact]
    public async Task The_library_splits_too_and_without_the_setting_the_reason_offers_it()
    {
        var whole = Fixtures.Parse(Json.Replace("true", "false").Replace(", \"outsourceCost\": 700", ""));
        var splitting = whole with { SplitOrders = true };

        var (refused, solved) = (await Planner.SolveAsync(whole), await Planner.SolveAsync(splitting));

        Assert.Contains("set splitOrders to true", Assert.Single(refused.Reasons));
        Assert.Equal((SolutionStatus.Optimal, 40), (solved.Status, solved.Plan.Objective));
        Assert.Empty(Planner.Check(splitting, solved.Plan.AsPlanned()).Violations);
    }
}
