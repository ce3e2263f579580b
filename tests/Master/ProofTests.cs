using CsCheck;
using Eelrp.Contracts;
using Eelrp.Contracts.Settings;
using Eelrp.Formats.Benchmarks;
using Eelrp.Master.Benders;
using Eelrp.Master.Benders.Relaxation;
using Eelrp.Master.Solve;
using Eelrp.Master.Workers;
using Eelrp.Routing.Networks;
using Eelrp.Routing.Pricing;

namespace Eelrp.Tests.Master;

/// <summary>Properties that a false proof would break.</summary>
[Trait(Category.Name, Category.Quick)]
public class ProofTests
{
    private const Ablation ProofAlone = Ablation.NoSearch;

    private static readonly SolveOptions TwoThreads = new() { Threads = 2 };

    [Fact]
    public void The_solver_equals_exhaustive_search() =>
        AgreesWithExhaustiveSearch(RandomCase.Of(1, 7, 3), 200, Ablation.None);

    [Fact]
    public void Labelling_cuts_and_branching_alone_equal_exhaustive_search() =>
        Assert.True(
            AgreesWithExhaustiveSearch(RandomCase.Of(8, 12, 2.8), 80, ProofAlone | Ablation.NoEnumeration) > 100,
            "too little branching was needed"
        );

    [Fact]
    public void Enumeration_routes_within_the_gap_loses_no_optimum() =>
        AgreesWithExhaustiveSearch(RandomCase.Of(8, 11, 2.8), 50, ProofAlone);

    [Fact]
    public void The_relaxations_cuts_lose_no_optimum() =>
        AgreesWithExhaustiveSearch(RandomCase.Of(6, 9, 2.8), 40, Ablation.NoSimplexCuts);

    [Theory]
    [InlineData(Ablation.None, 1, 6, 200)]
    [InlineData(ProofAlone, 4, 7, 150)]
    [InlineData(ProofAlone | Ablation.NoEnumeration, 4, 7, 150)]
    [InlineData(Ablation.NoSimplexCuts, 4, 6, 40)]
    internal void Working_fleets_equal_exhaustive_search(Ablation ablation, int fewest, int most, int samples) =>
        AgreesWithExhaustiveSearch(RandomCase.Working(fewest, most, 2.3), samples, ablation);

    [Theory]
    [InlineData(1e-9)]
    [InlineData(1e9)]
    public void The_proof_holds_in_any_currency(double currency) =>
        AgreesWithExhaustiveSearch(
            RandomCase.Of(5, 9, 2.8).Select(drawn => drawn with { Currency = currency }),
            30,
            ProofAlone
        );

    [Fact]
    public void A_run_that_is_stopped_at_a_random_moment_has_a_valid_bound() =>
        Seeded.ForAll(RandomCase.Of(8, 11, 2.8), 40, drawn =>
        {
            var instance = drawn.Build();
            double optimum = new Exhaustive(instance).Optimum();
            using var stop = new CancellationTokenSource(drawn.NewRandom().Next(60));

            var solution = Fixtures.Solve(
                instance,
                TwoThreads,
                ablation: ProofAlone | Ablation.NoEnumeration,
                stop: stop.Token
            );

            AssertNotAbove(solution.LowerBound, optimum, instance);
            Assert.True(solution.Status != SolutionStatus.Infeasible || double.IsInfinity(optimum));
        });

    [Theory]
    [InlineData("Nearest")]
    [InlineData("Dimacs")]
    public void The_radial_cut_allows_for_legs_that_are_rounded_down(string rounding)
    {
        // Six stops in a row, each leg short enough to count as nothing: only the way home costs.
        double step = rounding == "Nearest" ? 0.49 : 0.099;
        var network = new Network(
            new Instance
            {
                Depots =
                [
                    new Depot
                    {
                        Id = "hub",
                        X = 0,
                        Y = 0,
                    },
                ],
                Customers =
                [
                    .. Enumerable
                        .Range(1, 6)
                        .Select(i => new Customer
                        {
                            Id = $"C{i}",
                            X = i * step,
                            Y = 0,
                            Demand = ClassicInstance.Order(i == 6 ? 100 : 0),
                        }),
                ],
                Vehicles =
                [
                    new Vehicle
                    {
                        Id = "van",
                        Capacity = 100,
                        CostPerKm = 1,
                    },
                ],
                Roads = new Roads { Rounding = Enum.Parse<Rounding>(rounding) },
            }
        );

        var cut = new FirstCuts(network, CancellationToken.None).ByRadialDistance().Cut;

        AssertNotAbove(cut.At([1], [1]), new Exhaustive(network.Instance).Optimum(), network.Instance);
    }

    [Theory]
    [InlineData(true, false)]
    [InlineData(false, false)]
    [InlineData(true, true)]
    [InlineData(false, true)]
    public void Every_cut_holds_for_every_feasible_plan(bool isExact, bool isWorking)
    {
        int tight = 0,
            feasibilityCuts = 0;
        Seeded.ForAll(isWorking ? RandomCase.Working(4, 5, 2.2) : RandomCase.Of(4, 5, 2.5), isExact ? 120 : 40, drawn =>
        {
            var network = new Network(drawn.Build());
            var cuts = network.UsableDepots.Length > 0 ? Cuts(network, drawn.NewRandom(), isExact) : [];
            feasibilityCuts += cuts.Count(cut => cut.IsFeasibilityCut);
            foreach (var (opening, routes, cost) in CheapestByAssignment(network))
            {
                foreach (var cut in cuts)
                {
                    double slack = (cut.IsFeasibilityCut ? 0 : cost + network.Revenue) - cut.At(opening, routes);
                    Assert.True(slack >= -1e-9, $"a cut is violated by {-slack}");
                    tight += slack < 1e-4 ? 1 : 0;
                }
            }
        });
        Assert.True(
            !isExact ? tight > 0 : tight > 100 && feasibilityCuts > 10,
            $"{tight} tight, {feasibilityCuts} feasibility cuts"
        );
    }

    /// <summary>A cut knows only O and z, so it holds for all plans if it does for the cheapest with each.</summary>
    private static IEnumerable<(double[] Opening, double[] Routes, double Cost)> CheapestByAssignment(Network network)
    {
        Dictionary<int[], double> cheapest = new(DepotSet.Comparer);
        new Exhaustive(network.Instance).ForEveryPlan(
            (plan, cost) =>
            {
                int[] counts = new int[network.Depots.Length * network.Vehicles.Length];
                foreach (var route in plan)
                {
                    counts[network.Subproblem(route.Depot, route.Vehicle)]++;
                }

                cheapest[counts] = Math.Min(cheapest.GetValueOrDefault(counts, double.MaxValue), cost);
            }
        );
        return cheapest.Select(best =>
            (
                best.Key.Chunk(network.Vehicles.Length)
                    .Select((own, h) => network.IsAlwaysOpen(h) || own.Sum() > 0 ? 1.0 : 0)
                    .ToArray(),
                Array.ConvertAll(best.Key, count => (double)count),
                best.Value
            )
        );
    }

    /// <summary>
    /// The first cuts, those of the Benders rounds at the root and at random proposals, and those of random prices.
    /// </summary>
    private static List<BendersCut> Cuts(Network network, Random random, bool isExact)
    {
        var first = new FirstCuts(network, CancellationToken.None);
        var (radialCut, prices, loadDuals) = first.ByRadialDistance();
        List<BendersCut> cuts = [first.Floor(), first.ByShortestLegs().Cut, radialCut ?? first.Floor()];
        var context = new SolveContext(network.Instance, TwoThreads, new LocalWorkers(network.Instance))
        {
            Ablation = ProofAlone,
        };
        using var generator = new CutGenerator(context, new ProofShare(context), prices, loadDuals, isExact);
        for (int point = 0; point < 4; point++)
        {
            for (int round = 0; !generator.IsDone && (isExact || round < 40); round++)
            {
                cuts.AddRange(generator.Round());
            }

            double[] assignment =
            [
                .. Enumerable
                    .Range(0, network.Depots.Length * network.Vehicles.Length)
                    .Select(_ => (double)random.Next(3)),
            ];
            generator.Aim(
                [.. network.UsableDepots.Where(h => network.IsAlwaysOpen(h) || random.Next(3) > 0)],
                point % 2 == 0 || !isExact ? null : assignment
            );
        }

        var rows = new RowSet(network);
        RowSet.Basic(network, network.UsableDepots).ToList().ForEach(rows.Add);
        foreach (int depot in network.UsableDepots.Where(depot => network.MaxShipped(depot) > 0))
        {
            double capacity = network.MaxShipped(depot);
            var rounding = new LoadRounding(capacity / (random.Next(1, 4) + (0.9 * random.NextDouble())), capacity);
            rows.Add(Row.AtMost(RowKind.RoundedLoad, [], 0) with { Depot = depot, Rounding = rounding });
        }

        var worker = new PricingWorker(network);
        for (int draw = 0; draw < 6; draw++)
        {
            double[] duals =
            [
                .. rows.All.Select(row =>
                    random.NextDouble()
                    * (row.Kind == RowKind.Visits ? 90 : (row.Rounding is null ? -0.4 : -40) * random.Next(2))
                ),
            ];
            var sheet = new DualSolution(network, rows, duals, costWeight: 1);
            PricingMethod[] methods =
            [
                PricingMethod.ByLoad,
                PricingMethod.ByTime,
                PricingMethod.ByAll,
                PricingMethod.ByAll,
            ];
            PricingTask[] tasks =
            [
                .. network
                    .Pairs(network.UsableDepots)
                    .Select(pair => sheet.TaskFor(pair.Depot, pair.Vehicle, methods[random.Next(4)], 0, new([], []))),
            ];
            var family = sheet.Cuts(tasks, [.. tasks.Select(task => worker.Run(task, CancellationToken.None))]);
            cuts.AddRange([
                family.OnDepots(),
                family.OnDepots(3 * random.NextDouble()),
                family.OnFleet(),
                .. family.WithCheaperCapacity(),
            ]);
        }

        return cuts;
    }

    private static void AssertNotAbove(double? bound, double optimum, Instance instance) =>
        Assert.False(
            bound > optimum + (1e-12 * (Math.Abs(optimum) + instance.Revenue())),
            $"the bound {bound} is above the optimum {optimum}"
        );

    /// <returns>The number of branch nodes that it took.</returns>
    private static int AgreesWithExhaustiveSearch(Gen<RandomCase> cases, int samples, Ablation ablation)
    {
        int feasible = 0,
            infeasible = 0,
            nodes = 0;
        Seeded.ForAll(cases, samples, drawn =>
        {
            var instance = drawn.Build();
            double optimum = new Exhaustive(instance).Optimum();
            var bounds = new List<double?>();

            var solution = Fixtures.Solve(
                instance,
                TwoThreads,
                progress => bounds.Add(progress.LowerBound),
                ablation | Ablation.NoVerdictProof
            );

            Assert.Equal(
                double.IsFinite(optimum) ? SolutionStatus.Optimal : SolutionStatus.Infeasible,
                solution.Status
            );
            Assert.Equal(
                optimum,
                solution.Plan?.Objective ?? double.PositiveInfinity,
                double.IsFinite(optimum) ? 1e-6 * Math.Abs(optimum + instance.Revenue()) : 0
            );
            AssertNotAbove(bounds.Max(), optimum, instance);
            _ = double.IsFinite(optimum) ? feasible++ : infeasible++;
            nodes += solution.Statistics.BranchNodes;
        });
        Assert.True(feasible > samples / 2 && infeasible > 0, $"{feasible} feasible, {infeasible} not");
        return nodes;
    }
}
