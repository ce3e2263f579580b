using Eelrp.Formats.Findings;
using Eelrp.Model.Costing;

namespace Eelrp.Tests.Findings;

/// <summary>
/// Each claim is worded by what stands behind it. The searches here are made up, so no clock matters.
/// </summary>
public class EvidenceTests
{
    /// <summary>A plan from A costs 1,000, from B 1,005 and from C 1,200.</summary>
    private static readonly Instance Town = Tables.Read(
        ("customers.csv", "id,x,y,demand // c,0,0,1"),
        ("depots.csv", "id,x,y,openingCost // A,5,0,990 // B,0,5,995 // C,-5,0,1190"),
        ("vehicles.csv", "id,capacity,costPerKm // van,10,1")
    );

    [Theory]
    [InlineData(5000, true, 1000.0, Evidence.Proved, "Open depot A", "It is proved that no plan costs less.")]
    [InlineData(
        5000,
        true,
        550.0,
        Evidence.BestFound,
        "Open depot A",
        "best plan found. It is proved that no plan costs less than 550.00"
    )]
    [InlineData(5000, false, null, Evidence.BestFound, "Open depot A", "Not proved: no bound was found in time.")]
    [InlineData(
        400,
        false,
        null,
        Evidence.TooLittleTime,
        "Too little time to say. Best so far: open depot A",
        "no recommendation"
    )]
    [InlineData(
        10,
        true,
        550.0,
        Evidence.TooLittleTime,
        "Too little time to say. Best so far: open depot A",
        "(gap 45.00%)"
    )]
    [InlineData(10, false, 990.0, Evidence.BestFound, "Open depot A", "at most 10.00 more")]
    public void A_plan_is_proved_or_best_found_or_had_too_little_time(
        int iterations,
        bool improved,
        double? bound,
        Evidence evidence,
        string headline,
        string statement
    )
    {
        var solution = Solved("A", iterations, bound, improved);

        var finding = PlanFinding.Of(Town, solution);

        Assert.Equal((evidence, headline), (solution.Evidence, finding.Headline));
        Assert.Contains(statement, finding.Statements[0]);
        Assert.Equal(bound is null, finding.Tiles[^1].Value == "Not proved");
    }

    [Theory]
    [InlineData("B", 5000, null, "with B in place of A, costs 5.00 a period more. The two tie")]
    [InlineData("B", 5000, 1001.0, "costs 5.00 a period more, and is proved to be dearer")]
    [InlineData("C", 5000, null, "costs 200.00 a period more by the best plan found. It is not proved")]
    [InlineData("C", 0, null, "too little time to say which is better")]
    public void A_rival_within_the_noise_ties(string depot, int iterations, double? bound, string expected) =>
        Assert.Contains(
            expected,
            Said(StudyOf(Solved("A", 5000)) with { RunnersUp = [Network(Solved(depot, iterations, bound))] })
        );

    [Fact]
    public void A_single_solve_names_a_plan_that_ties_with_its_own()
    {
        var solution = Solved("A", 5000) with { DepotVerdicts = [Verdict("B"), Verdict("C")] };

        Assert.Equal(["tie", "undecided"], solution.DepotVerdicts.Select(verdict => Claims.Verdict(verdict, solution)));
        Assert.StartsWith(
            "A plan with B in place of A costs 5.00 more. The two tie",
            PlanFinding.Of(Town, solution).Statements[1]
        );

        static DepotVerdict Verdict(string depot) =>
            new(depot, DepotNeed.Undecided, null)
            {
                OppositePlan = new()
                {
                    Objective = Priced(depot).Objective,
                    OpenDepots = [depot],
                    Routes = [],
                },
            };
    }

    [Theory]
    [InlineData(5000, 1000.0, "It is proved that none of the new sites pays")]
    [InlineData(5000, 550.0, "It is not proved that none would pay")]
    [InlineData(10, 550.0, "too little time to say whether a new site pays")]
    public void New_sites_do_not_pay_only_if_that_is_proved(int iterations, double bound, string expected) =>
        Assert.Contains(expected, Said(StudyOf(Solved("A", iterations, bound)) with { NewSites = [Town.Depots[2]] }));

    [Theory]
    [InlineData("routes", "It saves 200.00 a period (16.7%) against today's routes as driven.")]
    [InlineData(
        "territories",
        "It saves 200.00 a period (16.7%) against today's territories with the best routes found."
    )]
    [InlineData("depots", "It saves 200.00 a period (16.7%) against today's depots with the best plan found.")]
    public void The_saving_names_its_baseline(string given, string expected)
    {
        var today = given switch
        {
            "routes" => new TodaysNetwork { Routes = [new("C", "van", ["c"])] },
            "territories" => new() { Assignments = [new("c", "C")] },
            _ => new() { Depots = ["C"] },
        };

        Assert.Equal(expected, new StudyFinding(Studying.Run(Town, new() { Today = today })).ToFinding().Lead);
    }

    [Fact]
    public void A_saving_within_the_noise_is_a_tie()
    {
        var saving = new Saving { Reassigned = Network(Solved("B", 5000)), ByDepots = 5 };

        var finding = new StudyFinding(StudyOf(Solved("A", 5000)) with { Saving = saving }).ToFinding();

        Assert.StartsWith("It ties with today's depots", finding.Lead);
        Assert.Equal("Difference", finding.Tiles[0].Label);
    }

    [Theory]
    [InlineData("C", 5000, "Planning by energy saves 50,000 a year (16.7%)")]
    [InlineData("B", 5000, "Planning by energy and by distance tie")]
    [InlineData("C", 0, "Too little time to compare planning by energy and by distance")]
    public void So_is_that_of_a_comparison(string byDistance, int iterations, string expected) =>
        Assert.Equal(
            expected,
            ComparisonFinding
                .OfEnergy(Town with { PeriodsPerYear = 250 }, [1], Solved(byDistance, iterations), Solved("A", 5000))
                .Headline
        );

    private static PricedPlan Priced(string depot) => new PlanChecker(Town).Check([new(depot, "van", ["c"])]).Plan;

    private static Solution Solved(string depot, int iterations, double? bound = null, bool improved = true)
    {
        var plan = Priced(depot);
        return Eelrp.Model.Plans.Standing.Of(plan.Objective, bound ?? double.NegativeInfinity, 0).With(plan) with
        {
            Statistics = new()
            {
                Seconds = 10,
                SearchIterations = iterations,
                History = [new(1, plan.Objective + (improved ? 100 : 0), null), new(9, plan.Objective, bound)],
            },
        };
    }

    private static Scenario Network(Solution solution) => new("other", ScenarioKind.Network, Town, solution);

    private static Study StudyOf(Solution best) => new() { Scenarios = [new("best", ScenarioKind.Base, Town, best)] };

    private static string Said(Study study) => string.Join(' ', new StudyFinding(study).ToFinding().Sentences);
}
