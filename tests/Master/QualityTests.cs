using Eelrp.Bench.Shapes;
using Eelrp.Contracts.Settings;
using Eelrp.Master.Benders;
using Eelrp.Master.Benders.Relaxation;
using Eelrp.Master.Solve;
using Eelrp.Routing.Networks;
using Eelrp.Routing.Pricing;
using Eelrp.Routing.Search;

namespace Eelrp.Tests.Master;

/// <summary>Each heuristic part reaches a figure that the same run misses without it.</summary>
[Trait(Category.Name, Category.Quality)]
public class QualityTests
{
    private static readonly Instance Region = new Invented(3).Region(120, depots: 15, types: 2, sideKm: 100);

    [Theory]
    [InlineData(Ablation.NoRace)]
    [InlineData(Ablation.NoBreeding)]
    internal void One_day_ends_dearer_without(Ablation part) => AssertGains(Region, 300_000, part, most: 1268);

    [Fact]
    public void Short_routes_end_dearer_without_recombination()
    {
        var instance = Fixtures.Parse(Fixtures.LargeJson(70));
        instance = instance with
        {
            Depots = [instance.Depots[0] with { Capacity = 1e6 }],
            Vehicles = [instance.Vehicles[0] with { Capacity = 45 }],
        };

        AssertGains(instance, 20_000, Ablation.NoRecombination, most: 712);
    }

    [Fact]
    public void Many_days_end_dearer_unless_the_fleet_ties_them() =>
        AssertGains(ManyDays.OnRegion(days: 6), 500_000, Ablation.NoFleetCoupling, most: 1315);

    /// <summary>They gain time, so here they must share the work out and lose nothing by it.</summary>
    [Theory]
    [InlineData(0, 3000, 600_000, 11_880)]
    [InlineData(2, 3600, 1_200_000, 29_950)]
    public void A_large_day_is_annealed_in_regions(int days, int customers, int iterations, double most)
    {
        var instance = Fixtures.Parse(Fixtures.LargeJson(customers));
        instance = days > 0 ? ManyDays.Of(instance, days, shareOrdering: 0.9) : instance;
        var workers = new Watched(instance);
        var options = new SolveOptions { Iterations = iterations, Threads = 2 };

        var plan = Fixtures.Solve(instance, options, ablation: Ablation.NoProof, workers: workers).Plan;

        long inRegions = workers
            .Tasks.OfType<SearchTask>()
            .Where(task => task.CustomerCount < customers / 4)
            .Sum(task => task.Effort.Iterations);
        Assert.InRange(inRegions, iterations / 2, 2 * iterations);
        Assert.InRange(plan.Objective, 0, most);
    }

    /// <summary>A method that does not apply falls back on the relaxation by load.</summary>
    [Fact]
    public void Each_relaxation_bounds_tighter_than_the_one_that_it_replaces()
    {
        var invented = new Invented(5);
        var plain = new Network(invented.Region(30, depots: 2, types: 1, sideKm: 100));
        var timed = invented.WithWindows(invented.Region(30, depots: 2, types: 1, sideKm: 100));
        var roomy = new Network(
            timed with
            {
                Vehicles = [.. timed.Vehicles.Select(type => type with { Capacity = 5 * type.Capacity })],
            }
        );
        double closedForm =
            plain.UsableDepots.Sum(plain.OpeningCost)
            + new FirstCuts(plain, default).All().Cuts.Max(cut => cut.Constant + cut.PerDepot.Sum());
        double byLoad = RootBound(roomy, PricingMethod.ByLoad),
            byBoth = RootBound(roomy, PricingMethod.ByLoadAndTime);

        Assert.InRange(RootBound(plain, PricingMethod.ByLoad) / closedForm, 1.1, 2);
        Assert.InRange(RootBound(roomy, PricingMethod.ByTime) / byLoad, 1.03, 2);
        Assert.InRange(byBoth / byLoad, 1.03, 2);
        Assert.InRange(RootBound(roomy, PricingMethod.ByAll) / byBoth, 1.03, 2);
    }

    private static void AssertGains(Instance instance, int iterations, Ablation part, double most)
    {
        var (with, without) = (MeanCost(Ablation.None), MeanCost(part));

        Assert.True(with < most && with < without, $"{with} with the part, and {without} without");

        double MeanCost(Ablation ablation) =>
            Enumerable
                .Range(1, 3)
                .Select(seed => new SolveOptions
                {
                    Iterations = iterations,
                    Threads = 2,
                    Seed = seed,
                })
                .Average(options =>
                    Fixtures.Solve(instance, options, ablation: ablation | Ablation.NoProof).Plan.Objective
                );
    }

    /// <summary>The bound of plain column generation under one relaxation, with the depots open.</summary>
    private static double RootBound(Network network, PricingMethod method)
    {
        double typicalCost = RoutingLp.TypicalCost(network, network.UsableDepots);
        using var lp = new RoutingLp(network, new SimplexEngine(network, typicalCost / 100));
        lp.Add(RowSet.Basic(network, network.UsableDepots));
        Array.Fill(lp.Opening, new Interval(1, 1));
        var worker = new PricingWorker(network);
        double bound = double.NegativeInfinity;
        for (int round = 0, added = 1; added > 0 && round < 150; round++)
        {
            var duals = new DualSolution(
                network,
                lp.Rows,
                lp.Solve(new LpCosts(1, 10 * typicalCost), default).Duals,
                1
            );
            PricingTask[] tasks =
            [
                .. network
                    .Pairs(network.UsableDepots)
                    .Select(pair => duals.TaskFor(pair.Depot, pair.Vehicle, method, 0, new([], []))),
            ];
            var results = Array.ConvertAll(tasks, task => worker.Run(task, default));
            bound = Math.Max(bound, duals.Bound(duals.Cuts(tasks, results).OnDepots(), lp.Opening));
            added = lp.Add(results.SelectMany(result => result.Routes));
        }

        return bound;
    }
}
