using Eelrp.Model.Costing;

namespace Eelrp.Tests.Model;

/// <summary>Figures here are worked out by hand from docs/model.md.</summary>
[Trait(Category.Name, Category.Quick)]
public class CheckerTests
{
    [Fact]
    public void A_leg_is_charged_for_the_cargo_on_board_while_it_is_driven()
    {
        // Out: (9.81 × 0.01 × 1500 + ½ × 0.5 × 4 × 1.225 × 10²) N = 269.65 N; back with 1000 kg: 220.6 N. 36 km each,
        // at 50%.
        var plan = Check(
            """{"id": "a", "x": 36, "y": 0, "demand": 10}""",
            """
            , "tareKg": 1000, "rollingResistance": 0.01, "dragCoefficient": 0.5, "frontalAreaM2": 4,
             "speedKmh": 36, "efficiency": 0.5, "energyCostPerKwh": 2, "emissionCostPerKwh": 1, "co2KgPerKwh": 0.1
            """,
            """ "products": [{"id": "p", "massKg": 50}], """
        ).Plan;

        Seeded.Close(9.805, plan.Kwh);
        Seeded.Close(3 * 9.805, plan.Objective);
        Seeded.Close(0.9805, plan.Co2Kg);
    }

    [Fact]
    public void Handling_is_paid_on_the_size_that_is_delivered_and_not_on_what_is_ordered_or_loaded()
    {
        // 7 of the 10 units are taken. Each has size 2, and a unit of size costs 0.5.
        var instance = Fixtures.Parse(
            """
            {"loading": "full", "products": [{"id": "p", "size": 2}], "vehicles": [{"id": "van", "capacity": 100}],
             "depots": [{"id": "hub", "x": 0, "y": 0, "handlingCost": 0.5}],
             "customers": [{"id": "a", "x": 30, "y": 0, "demand": 10, "demandCurve": [[0, 7]]}]}
            """
        );

        Assert.Equal(
            new CostBreakdown { Handling = 7 },
            new PlanChecker(instance).Check([new("hub", "van", ["a"])]).Plan.Costs
        );
    }

    [Fact]
    public void Wages_are_paid_for_the_waiting_that_a_later_start_cannot_avoid()
    {
        // It must leave by minute 40 for a, and so waits 50 minutes at b. With 120 of driving, that is 170 at 12 an
        // hour.
        var plan = Check(
            """
            {"id": "a", "x": 10, "y": 0, "demand": 1, "latest": 50},
            {"id": "b", "x": 60, "y": 0, "demand": 1, "earliest": 150}
            """,
            """, "costPerHour": 12"""
        ).Plan;

        Assert.Equal(new CostBreakdown { Wages = 34 }, plan.Costs);
    }

    [Fact]
    public void A_full_vehicle_brings_the_rest_home()
    {
        // 100 units of 50 kg out, 90 back, at 9.81 × 0.01 N/kg over 36 km.
        var plan = Check(
            """{"id": "a", "x": 36, "y": 0, "demand": 10}""",
            """, "rollingResistance": 0.01""",
            """ "loading": "full", "products": [{"id": "p", "massKg": 50}], """
        ).Plan;

        Seeded.Close(0.0981 * (5000 + 4500) / 100, plan.Kwh);
        Assert.Equal(4500, plan.Routes[0].Stops[0].CargoKg);
    }

    [Theory]
    [InlineData("", 90, 120)]
    [InlineData(""", "latest": 50""", 40, 170)]
    [InlineData(""", "latest": 5, "lateAllowedMin": 10""", 0, 210)]
    [InlineData(""", "demandCurve": [[0, 1]]""", 0, 210)]
    public void The_departure_is_put_off_only_as_far_as_no_cost_changes(
        string firstStop,
        double departure,
        double duration
    )
    {
        var route = Check(
            $$"""
            {"id": "a", "x": 10, "y": 0, "demand": 1{{firstStop}}},
             {"id": "b", "x": 60, "y": 0, "demand": 1, "earliest": "02:30"}
            """
        ).Plan.Routes[0];

        Assert.Equal((departure, duration), (route.Departure, route.DurationMin));
        Assert.Equal(departure + 10, route.Stops[0].Arrival);
    }

    [Fact]
    public void Lateness_and_a_short_delivery_are_priced()
    {
        // At minute 30 the curve gives 7 of 10: 3 lost × 2, less 5 × 7 × 0.7. Ten minutes late: 4 + 0.5 × 10.
        var costs = Check(
            """
            {"id": "a", "x": 30, "y": 0, "demand": 10, "demandCurve": [[0, 10], [100, 0]],
             "latest": 20, "lateAllowedMin": 10, "latePenalty": 4, "latePenaltyPerMin": 0.5}
            """,
            top: """ "products": [{"id": "p", "profit": 5, "lostOrderCost": 2}], """
        ).Plan.Costs;

        Seeded.Close(6 - 24.5, costs.Demand);
        Seeded.Close(9, costs.WindowPenalties);
    }

    [Theory]
    [InlineData(9, 2)]
    [InlineData(10, 8)]
    [InlineData(20.0000005, 8)]
    [InlineData(20.1, 1)]
    public void On_a_step_of_a_curve_the_larger_quantity_holds(double time, double quantity) =>
        Assert.Equal(quantity, new DemandCurve([new(10, 2), new(10, 8), new(20, 8), new(20, 1)]).At(time));

    [Fact]
    public void Every_broken_rule_is_listed_with_its_amount()
    {
        var check = Check(
            """{"id": "a", "x": 30, "y": 0, "demand": 130, "latest": 20}""",
            """, "maxDurationMin": 45"""
        );

        Assert.Collection(
            check.Violations,
            rule => Assert.Contains("\"a\" is served at 00:30, 10 min too late", rule),
            rule => Assert.Contains("the load is 130, 30 over the capacity of 100", rule),
            rule => Assert.Contains("the duration is 60 min, 15 min over", rule)
        );
    }

    [Fact]
    public void Visits_depots_and_fleet_are_checked_across_routes()
    {
        var instance = Fixtures.Parse(
            """
            {"depots": [{"id": "hub", "x": 0, "y": 0, "capacity": 10}],
             "vehicles": [{"id": "van", "capacity": 10, "count": 1}],
             "customers": [{"id": "a", "x": 1, "y": 0, "demand": 6}, {"id": "b", "x": 1, "y": 0, "demand": 6}]}
            """
        );

        string violations = string.Join(
            "\n",
            new PlanChecker(instance)
                .Check([new("hub", "van", ["a"]), new("hub", "van", ["a"]), new("hub", "bus", [])])
                .Violations
        );

        foreach (
            string expected in new[]
            {
                "no such vehicle",
                "no stops",
                "Not served: \"b\"",
                "\"a\" is served 2 times",
                "ships 12, 2 over",
                "drives 2 routes",
            }
        )
        {
            Assert.Contains(expected, violations);
        }
    }

    [Theory]
    [InlineData(-90, -91.0, 100, 0.1)]
    [InlineData(0, 0.0, 0, 0.0)]
    [InlineData(-100, -101.0, 100, null)]
    [InlineData(5, null, 0, null)]
    public void The_gap_is_a_share_of_cost_without_revenue(
        double objective,
        double? bound,
        double revenue,
        double? gap
    ) => Assert.Equal(gap, Solution.GapOf(objective, bound, revenue));

    private static CheckResult Check(string customers, string vehicle = "", string top = "")
    {
        var instance = Fixtures.Parse(
            $$"""
            {{{top}} "depots": [{"id": "hub", "x": 0, "y": 0}], "customers": [{{customers}}],
             "vehicles": [{"id": "van", "capacity": 100{{vehicle}}}]}
            """
        );
        return new PlanChecker(instance).Check([new("hub", "van", [.. instance.Customers.Select(c => c.Id)])]);
    }
}
