using Eelrp.Contracts.Settings;
using Eelrp.Master.Heuristic;
using Eelrp.Master.Heuristic.Depots;
using Eelrp.Master.Solve;
using Eelrp.Routing;
using Eelrp.Routing.Networks;

namespace Eelrp.Tests.Master;

public class SearchTests
{
    [Theory]
    [InlineData(150, 1)]
    [InlineData(150, 3)]
    [InlineData(900, 2)]
    public void The_same_iterations_seed_and_threads_give_the_same_plan(int customers, int threads)
    {
        var instance = Fixtures.Parse(Fixtures.LargeJson(customers));
        var options = new SolveOptions
        {
            Iterations = 60_000,
            Threads = threads,
            Seed = 5,
            Focus = Focus.Plan,
            TimeLimit = TimeSpan.FromMinutes(5),
        };

        // The proof has no say in the plan, so only one of the runs needs it.
        string first = Routes(options, Ablation.None);

        Assert.Equal(first, Routes(options));
        Assert.NotEqual(first, Routes(options with { Seed = 6 }));

        string Routes(SolveOptions with, Ablation ablation = Ablation.NoProof) =>
            System.Text.Json.JsonSerializer.Serialize(
                Fixtures.Solve(instance, with, ablation: ablation).Plan.AsPlanned()
            );
    }

    [Fact, Trait(Category.Name, Category.Quality)]
    public void A_fixed_number_of_iterations_comes_close_to_the_best_known_plan_and_is_bounded_closely()
    {
        const double BestKnown = 1469.28;
        var instance = Fixtures.Load("examples/region-200-15-4.json");
        var plan = Fixtures
            .Solve(instance, new SolveOptions { Iterations = 3_000_000, Threads = 2 }, ablation: Ablation.NoProof)
            .Plan;

        // The proof goes on until it gets there, however slow the machine.
        var bounded = Fixtures.Solve(
            instance,
            new SolveOptions
            {
                Start = plan.AsPlanned(),
                Gap = 0.06,
                Threads = 2,
                TimeLimit = TimeSpan.FromMinutes(5),
            },
            ablation: Ablation.NoSearch
        );

        Assert.InRange(plan.Objective, bounded.LowerBound.Value, 1.006 * BestKnown);
        Assert.InRange(bounded.LowerBound.Value, 0.94 * BestKnown, BestKnown);
    }

    [Fact]
    public void A_wanted_gap_ends_the_solve_before_the_proof()
    {
        var solution = Fixtures.Solve(
            Fixtures.Load("examples/region-200-15-4.json"),
            new SolveOptions
            {
                Gap = 0.5,
                Threads = 2,
                TimeLimit = TimeSpan.FromDays(1),
            }
        );

        Assert.Equal(SolutionStatus.Feasible, solution.Status);
        Assert.InRange(solution.Gap.Value, 1e-6, 0.5);
    }

    [Fact]
    public void Regions_share_out_routes_depots_and_fleet_without_adding_any()
    {
        var network = new Network(Fixtures.Parse(Fixtures.LargeJson(900)));
        int[] depots = network.UsableDepots;
        var plan = Candidate.Unbuilt(
            depots,
            new RadialEstimate(network, new SeededRandom(1), CancellationToken.None).Assign(depots)
        );

        var regions = new Regions(network, new SeededRandom(2)).Split(
            Routing.RandomRoutes.WholeTask(network) with
            {
                Unrouted = plan.Unrouted,
            },
            5
        );

        Assert.Equal(Enumerable.Range(0, 900), regions.SelectMany(r => r.Unrouted).Select(u => u.Customer).Order());
        Assert.All(regions, region => Assert.InRange(region.CustomerCount, 170, 190));
        Assert.Equal(network.Vehicles[1].Count, regions.Sum(region => region.Fleet[1]));
        Assert.All(regions.SelectMany(r => r.Depots).GroupBy(share => share.Depot), shares =>
            Seeded.Close(2700, shares.Sum(share => share.Capacity))
        );
    }

    [Fact]
    public void The_transport_estimate_moves_the_zone_that_minds_least()
    {
        // Both zones prefer the first depot, which has room for 6 of their 10. Moving a unit costs 1 for one and 5 for
        // the other.
        var transport = new TransportProblem(
            [
                [1, 1],
                [2, 6],
            ],
            [6, 100],
            [5, 5]
        );

        Assert.Equal(10 + 4, transport.Cost);
        Assert.Equal([1, 0], transport.Prices);
    }
}
