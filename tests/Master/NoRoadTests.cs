using System.Text;
using System.Text.Json;
using Eelrp.Bench.Shapes;
using Eelrp.Formats;

namespace Eelrp.Tests.Master;

/// <summary>Big numbers that stand for "no road".</summary>
public class NoRoadTests
{
    [Theory]
    [InlineData(9999)]
    [InlineData(999999)]
    [InlineData(int.MaxValue)]
    [InlineData(1e12)]
    public void A_big_number_gives_the_same_plan_as_null_and_a_warning(double number)
    {
        var (withNull, withNumber) = (Marked(double.NaN), Marked(number));

        var plan = ShapeTests.Search(withNumber, 40_000).Plan;

        Assert.Equal(Routes(ShapeTests.Search(withNull, 40_000).Plan), Routes(plan));
        Assert.Empty(plan.Warnings);
        Assert.Equal(2, NoRoadWarnings(withNumber).Count(warning => warning.Contains("write null")));
        Assert.Empty(NoRoadWarnings(withNull));

        static string Routes(PricedPlan plan) => JsonSerializer.Serialize(plan.AsPlanned());
    }

    [Fact]
    public void A_plan_that_has_to_use_such_a_road_says_so()
    {
        var solution = Fixtures.Solve(ThreeSites(toIsland: 99999));

        Assert.Equal(SolutionStatus.Optimal, solution.Status);
        Assert.Equal(10 + 99999 + 30, solution.Plan.Objective);
        Assert.Contains("from \"A\" to \"island\", though its 99999 km", Assert.Single(solution.Plan.Warnings));
    }

    [Theory]
    [InlineData(45)]
    [InlineData(100)]
    [InlineData(1873.4)]
    public void A_road_that_is_only_long_is_no_placeholder(double km)
    {
        var instance = ThreeSites(toIsland: km);

        Assert.Empty(NoRoadWarnings(instance));
        Assert.Empty(Fixtures.Solve(instance).Plan.Warnings);
    }

    private static Instance Marked(double value)
    {
        var invented = new Invented(1);
        var instance = invented.AsTables(invented.Region(customers: 70, depots: 4, types: 2, sideKm: 100), detour: 0.3);
        return invented.WithRoadsMarked(instance, share: 0.1, value);
    }

    private static Instance ThreeSites(double toIsland) =>
        Fixtures.Parse(
            FormattableString.Invariant(
                $$"""
                {"depots": [{"id": "D"}], "customers": [{"id": "A", "demand": 1}, {"id": "island", "demand": 1}],
                 "vehicles": [{"id": "van", "capacity": 9, "costPerKm": 1}],
                 "roads": {"nodes": ["D", "A", "island"],
                  "distanceKm": [[0, 10, null], [11, 0, {{toIsland}}], [30, 25, 0]] } }
                """
            )
        );

    private static IEnumerable<string> NoRoadWarnings(Instance instance) =>
        InstanceReader
            .Read(Encoding.UTF8.GetBytes(Fixtures.Json(instance)), new ReadOptions(null))
            .Warnings.Select(warning => warning.ToString())
            .Where(warning => warning.Contains("no road"));
}
