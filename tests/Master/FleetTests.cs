using Eelrp.Contracts.Settings;
using Eelrp.Master.Heuristic;
using Eelrp.Model.Costing;
using Eelrp.Routing.Networks;

namespace Eelrp.Tests.Master;

/// <summary>Whole solves under the rules of working fleets. <see cref="ProofTests"/> has the random ones.</summary>
public class FleetTests
{
    [Theory]
    [InlineData("b", "'vehicles': []", "permit no vehicle")]
    [InlineData("", "'maxCo2Kg': 5", "maxCo2Kg of 5 is below the least possible: every plan emits at least 1")]
    [InlineData("", "'minOpenDepots': 2", "minOpenDepots is 2, but only 1 can be open")]
    [InlineData("", "'maxOpenDepots': 0", "maxOpenDepots is 0")]
    public void A_rule_that_leaves_no_plan_is_named(string id, string fields, string reason)
    {
        var solution = Fixtures.Solve(Workday.With(id, fields));

        Assert.Equal(SolutionStatus.Infeasible, solution.Status);
        Assert.Contains(reason, string.Join('\n', solution.Reasons));
    }

    [Fact]
    public void So_few_depots_cannot_hold_the_demand()
    {
        var instance = Workday.With("", "'maxOpenDepots': 1");
        instance = instance with { Depots = [.. instance.Depots.Select(depot => depot with { Capacity = 12 })] };

        Assert.Matches(
            "under a maxOpenDepots of 1, even the largest .* ship 12: 8 short",
            Assert.Single(Fixtures.Solve(instance).Reasons)
        );
    }

    [Fact]
    public void An_order_that_fits_only_a_barred_vehicle_says_so()
    {
        var instance = Workday.Instance;
        instance = instance with
        {
            Vehicles = [.. instance.Vehicles, new Vehicle { Id = "bike", Capacity = 2 }],
            Customers = [instance.Customers[0], instance.Customers[1] with { Vehicles = ["bike"] }],
        };

        Assert.Matches(
            "\"b\" cannot be served.*\"bike\".*No permitted vehicle fits",
            Assert.Single(Fixtures.Solve(instance).Reasons)
        );
    }

    [Fact]
    public void A_plan_may_outsource_everything()
    {
        var instance = Workday.Instance;
        instance = instance with { Customers = [.. instance.Customers.Select(c => c with { OutsourceCost = 2 })] };

        var solution = Fixtures.Solve(instance);

        Assert.Equal(
            (SolutionStatus.Optimal, 6, 3),
            (solution.Status, solution.Plan.Objective, solution.Plan.Outsourced.Count)
        );
        Assert.Empty(solution.Plan.OpenDepots);
    }

    [Fact]
    public void A_start_keeps_its_trips_and_its_outsourced_orders()
    {
        var solution = Fixtures.Solve(
            Workday.Instance,
            new SolveOptions { TimeLimit = TimeSpan.Zero, Start = [Workday.Route] },
            stop: new CancellationToken(canceled: true)
        );

        Seeded.Close(Workday.Optimum, solution.Plan.Objective);
        Assert.Equal([1], Assert.Single(StartPlan.Fit(new Network(Workday.Instance), [Workday.Route]).Routes).Reloads);
    }

    // Large enough for regions. Left alone, it opens neither so few depots nor so many, and the vans emit.
    [Theory]
    [InlineData(0, 4, false)]
    [InlineData(12, null, false)]
    [InlineData(0, null, true)]
    public void A_large_plan_keeps_the_limits_that_its_regions_share(int fewest, int? most, bool isCapped)
    {
        var free = Fixtures.Parse(Fixtures.LargeJson(1600));
        var van = free.Vehicles[0] with { Co2KgPerKwh = 1, MaxTrips = 2 };
        free = free with
        {
            Vehicles = [van, van with { Id = "e-van", Co2KgPerKwh = 0, FixedCost = 60 }],
            Depots =
            [
                .. free.Depots.Select((depot, d) => depot with { Capacity = 6000, OpeningCost = d == 0 ? 1e5 : 20 }),
            ],
        };
        var options = new SolveOptions
        {
            Threads = 2,
            Iterations = 60_000,
            Gap = 10,
        };
        var unlimited = Fixtures.Solve(free, options).Plan;
        var instance = free with
        {
            MinOpenDepots = fewest,
            MaxOpenDepots = most,
            MaxCo2Kg = isCapped ? unlimited.Co2Kg / 2 : double.PositiveInfinity,
        };

        var plan = Fixtures.Solve(instance, options).Plan;

        Assert.NotEmpty(new PlanChecker(instance).Check(unlimited.AsPlanned()).Violations);
        Assert.Empty(new PlanChecker(instance).Check(plan.AsPlanned()).Violations);
    }
}
