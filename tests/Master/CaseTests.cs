using System.Globalization;

namespace Eelrp.Tests.Master;

[Trait(Category.Name, Category.Quick)]
public class CaseTests
{
    public static TheoryData<string, string, string, string> Expected()
    {
        var cases = new TheoryData<string, string, string, string>();
        foreach (string folder in new[] { "reference-network", "small", "edge", "rules", "days", "shifts" })
        {
            foreach (
                string[] row in File.ReadLines(Fixtures.Case($"{folder}/expected.csv"))
                    .Skip(1)
                    .Select(line => line.Split(','))
            )
            {
                cases.Add($"{folder}/{row[0]}", row[1], row[2], row.ElementAtOrDefault(3) ?? "");
            }
        }

        return cases;
    }

    [Theory]
    [MemberData(nameof(Expected))]
    public void A_case_ends_as_exhaustive_search_says(string path, string status, string objective, string named)
    {
        if (status == "bad input")
        {
            Assert.Contains(named, Assert.Throws<BadInputException>(() => Fixtures.Load(path)).Message);
            return;
        }

        var instance = Fixtures.Load(path);
        var solution = Fixtures.Solve(instance);

        Assert.Equal(status, solution.Status.ToString(), ignoreCase: true);
        if (status == "infeasible")
        {
            Assert.Contains(solution.Reasons, reason => reason.Contains(named));
            return;
        }

        // The table has six decimals, or ten digits.
        double expected = double.Parse(objective, CultureInfo.InvariantCulture),
            precision = path.StartsWith("edge", StringComparison.Ordinal) ? 1e-8 * Math.Abs(expected) : 1e-6;
        Assert.Equal(expected, solution.Plan.Objective, precision);
        Assert.True(solution.LowerBound <= solution.Plan.Objective && solution.Gap <= 1e-6);
    }

    [Fact]
    public void A_network_that_costs_nothing_is_optimal_at_gap_zero()
    {
        var solution = Fixtures.Solve(
            Fixtures.Parse(
                """
                {"depots": [{"id": "hub", "x": 0, "y": 0}], "vehicles": [{"id": "van", "capacity": 1}],
                 "products": [{"id": "p", "profit": 0.1}],
                 "customers": [{"id": "a", "x": 1, "y": 0, "demand": 0.3}, {"id": "b", "x": 1, "y": 2, "demand": 0.7}]}
                """
            )
        );

        Assert.Equal((SolutionStatus.Optimal, 0), (solution.Status, solution.Gap));
    }

    [Theory]
    [InlineData("edge/order-too-big.json", "its order of 11 is 1 over the capacity of \"van\" (10)")]
    [InlineData("edge/window-too-early.json", "gets there at 00:50 at the earliest, 20 min after its window closes")]
    [InlineData("edge/fleet-too-small.json", "carries 10: 8 short")]
    public void A_reason_names_the_limit_and_the_amount(string path, string expected) =>
        Assert.Contains(expected, Assert.Single(Fixtures.Solve(Fixtures.Load(path)).Reasons));

    [Fact]
    public void A_solve_that_is_stopped_before_any_plan_says_unknown_not_infeasible()
    {
        var solution = Fixtures.Solve(
            Fixtures.Load("examples/region-200-15-4.json"),
            stop: new CancellationToken(canceled: true)
        );

        Assert.Equal(SolutionStatus.Unknown, solution.Status);
        Assert.Contains("stopped", solution.Reasons[0]);
    }
}
