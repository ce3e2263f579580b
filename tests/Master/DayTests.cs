using System.Text.Json;
using Eelrp.Contracts;
using Eelrp.Contracts.Days;
using Eelrp.Contracts.Settings;
using Eelrp.Master.Benders;
using Eelrp.Master.Heuristic.Fleet;
using Eelrp.Master.Replaying;
using Eelrp.Master.Solve;
using Eelrp.Master.Workers;
using Eelrp.Model.Costing;
using Eelrp.Model.Plans;
using Eelrp.Routing;

namespace Eelrp.Tests.Master;

/// <summary>Solves over many days.</summary>
public class DayTests
{
    private static readonly SolveOptions Brief = new()
    {
        Threads = 2,
        Iterations = 30_000,
        Gap = 0.5,
    };

    [Fact]
    public void Small_days_end_as_exhaustive_search_says() => Seeded.ForAll(RandomCase.Working(4, 6, 2), 60, shape =>
        {
            var instance = ManyDays.From(shape, days: 3, maxOrders: 3);
            double optimum = ManyDays.Optimum(instance);

            var solution = Fixtures.Solve(
                instance,
                new SolveOptions { Threads = 2, TimeLimit = TimeSpan.FromSeconds(20) }
            );

            Assert.True(
                solution.Status == (double.IsFinite(optimum) ? SolutionStatus.Optimal : SolutionStatus.Infeasible),
                $"{solution.Status}: {solution.LowerBound} to {solution.Plan?.Objective}, and the optimum is {optimum}"
            );
            Seeded.Close(double.IsFinite(optimum) ? optimum : 0, solution.Plan?.Objective ?? 0, 2e-6);
            Assert.False(solution.LowerBound > optimum + (1e-9 * Math.Abs(optimum)));
        });

    [Fact]
    public void Verdicts_on_many_days_agree_with_exhaustive_search()
    {
        int decided = 0;
        Seeded.ForAll(RandomCase.Working(4, 6, 2), 40, shape =>
        {
            var instance = ManyDays.From(shape, days: 3, maxOrders: 3);
            var solution = Fixtures.Solve(instance, ablation: Ablation.None);
            foreach (var verdict in solution.DepotVerdicts.Where(verdict => verdict.Need != DepotNeed.Undecided))
            {
                int depot = instance.Depots.ToList().FindIndex(site => site.Id == verdict.Depot);
                double opposite = ManyDays.Optimum(instance, isUsed =>
                    isUsed(depot) == (verdict.Need == DepotNeed.RuledOut)
                );
                double adds = opposite - solution.Plan.Objective;
                Assert.True(
                    verdict.OppositeChoiceAdds <= adds + 1e-6 && !(verdict.OppositePlan?.Objective < opposite - 1e-6)
                );
                decided += double.IsFinite(adds) && verdict.OppositeChoiceAdds > adds - 1e-3 ? 1 : 0;
            }
        });

        Assert.InRange(decided, 15, int.MaxValue);
    }

    [Fact]
    public async Task The_cuts_of_many_days_give_their_bound_again_after_a_restart_and_none_in_another_horizon()
    {
        var instance = ManyDays.OnRegion(days: 3, shareOrdering: 0.2);
        var first = new Decomposition(instance, Brief with { Gap = 0.15, Iterations = null });
        double bound = (await first.RunAsync()).LowerBound.Value;
        var cuts = JsonSerializer.Deserialize<BendersCut[]>(JsonSerializer.Serialize(first.ToCheckpoint().Cuts));
        var workers = new Watched(instance);

        var resumed = Fixtures.Solve(
            instance,
            Brief with
            {
                Gap = 0.25,
                Resume = new Checkpoint(new Claim(), cuts),
            },
            workers: workers
        );

        Assert.InRange(resumed.LowerBound.Value, 0.99 * bound, resumed.Plan.Objective);
        Assert.DoesNotContain(workers.Tasks, task => task is DayProofTask { Seconds: > 0 });
        var oneDay = instance with { Days = [instance.Days[0]] };
        var master = new MasterProblem(new Horizon(oneDay, new DayNetworks(oneDay)));
        Array.ForEach(cuts, master.Add);
        Assert.Empty(master.Cuts);
    }

    [Fact]
    public void Cuts_at_any_prices_bound_all_days_and_come_close()
    {
        List<double> gaps = [];
        Seeded.ForAll(RandomCase.Working(4, 6, 2), 40, shape =>
        {
            var (instance, random) = (ManyDays.From(shape, days: 3, maxOrders: 4), shape.NewRandom());
            var (horizon, optimum) = (new Horizon(instance, new DayNetworks(instance)), ManyDays.Optimum(instance));
            if (double.IsInfinity(optimum) || horizon.Days.Length == 0 || horizon.IsOneDay)
            {
                return;
            }

            var (master, workers) = (new MasterProblem(horizon), new LocalWorkers(instance));
            foreach (var day in horizon.Days)
            {
                var root = new DayProofTask { Day = day.Index, Seconds = 20 };
                var priced = root with
                {
                    OwnershipFactor = random.NextDouble() / day.Share,
                    Co2Price = random.Next(2) * random.NextDouble() * shape.Currency,
                    Depots =
                        random.Next(2) == 0 ? null : [.. horizon.Network.UsableDepots.Where(_ => random.Next(3) > 0)],
                };
                var limited = root with
                {
                    Depots = horizon.Network.UsableDepots,
                    Fleet = [.. Enumerable.Range(0, horizon.Pairs).Select(_ => (double)random.Next(2))],
                };
                foreach (var task in new[] { root, priced, limited })
                {
                    var answer = workers.RunAsync(task, default).GetAwaiter().GetResult();
                    Array.ForEach(answer.Cuts, master.Add);
                    master.PeakDemand = Math.Max(master.PeakDemand, answer.LeastDemand);
                }
            }

            double size = Math.Abs(optimum + horizon.Revenue),
                bound = master.Solve(size, 20, default).Bound - horizon.Revenue;
            Assert.True(bound <= optimum + (1e-9 * size), $"{bound} is above {optimum}");
            gaps.Add((optimum - bound) / size);
        });

        Assert.InRange(gaps.Order().ElementAt(gaps.Count / 2), 0, 0.15);
    }

    [Fact]
    public void The_search_alone_finds_a_plan_under_any_rules_and_mostly_the_best()
    {
        List<double> gaps = [];
        Seeded.ForAll(RandomCase.Working(4, 6, 2), 40, shape =>
        {
            var instance = ManyDays.From(shape, days: 3, maxOrders: 4);
            double optimum = ManyDays.Optimum(instance);
            if (double.IsFinite(optimum))
            {
                var plan = Fixtures.Solve(instance, Brief, ablation: Ablation.NoProof).Plan;
                gaps.Add(
                    (plan?.Objective - optimum) / Math.Max(1e-9, Math.Abs(optimum + instance.Revenue()))
                        ?? double.PositiveInfinity
                );
            }
        });

        string shown = string.Join(' ', gaps.Where(gap => gap > 1e-6).Select(gap => $"{gap:G2}")) + $" of {gaps.Count}";
        Assert.True(gaps.Min() > -1e-9 && gaps.Count(double.IsInfinity) <= gaps.Count / 20, shown);
        Assert.True(gaps.Count(gap => gap < 1e-6) > 0.7 * gaps.Count, shown);
    }

    [Fact]
    public void Days_keep_a_count_a_cap_and_a_least_number_of_depots_together()
    {
        var free = ManyDays.OnRegion(days: 5);
        var loose = Fixtures.Solve(free, Brief).Plan;
        var tight = free with
        {
            MinOpenDepots = loose.OpenDepots.Count + 1,
            MaxCo2Kg = 0.9 * loose.Co2Kg,
            Vehicles =
            [
                .. free.Vehicles.Select(type =>
                    type with
                    {
                        Count = Math.Max(
                            3,
                            loose.Fleet.Where(based => based.Vehicle.Id == type.Id).Sum(based => based.Count)
                        ),
                    }
                ),
            ],
        };

        var solution = Fixtures.Solve(tight, Brief with { Iterations = 300_000 });

        Assert.True(solution.Plan is not null, string.Join('\n', solution.Reasons));
        Assert.Empty(new PlanChecker(tight).Check(solution.Plan.AsPlanned()).Violations);
        Assert.True(solution.LowerBound < solution.Plan.Objective);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_run_that_misses_the_cap_hands_its_price_on_only_while_there_is_no_plan(bool hasPlan)
    {
        var free = ManyDays.OnRegion(days: 3);
        var plan = Fixtures.Solve(free, Brief, ablation: Ablation.NoProof).Plan;
        var dirty = free.Vehicles[^1] with { Id = "dirty", Co2KgPerKwh = 10 };
        var capped = free with { MaxCo2Kg = plan.Co2Kg, Vehicles = [dirty, .. free.Vehicles] };
        var context = new SolveContext(capped, Brief, new LocalWorkers(capped));
        var given = new GivenPlan(context.Horizon, plan.AsPlanned());
        context.BestKnown.OfferDays([.. given.Days.Select(day => hasPlan ? day.Routed : null)]);

        var run = new MultiDayRuns(context, new SeededRandom(1)).New(given.Depots);
        int[] onlyDirty =
        [
            .. Enumerable.Range(0, context.Horizon.Pairs).Select(pair => pair % capped.Vehicles.Count == 0 ? 99 : 0),
        ];
        await run.RunAsync(new CoolingSchedule(20_000, 1, 0) { Fleet = onlyDirty });

        Assert.True(run.Co2.Price > 0);
        Assert.Equal(hasPlan ? 0 : run.Co2.Price, context.Co2Price);
    }

    [Fact]
    public void A_run_by_iterations_repeats_and_a_start_is_never_made_worse()
    {
        var instance = ManyDays.OnRegion(days: 4);
        var options = Brief with { Iterations = 150_000 };

        var (first, second) = (Fixtures.Solve(instance, options).Plan, Fixtures.Solve(instance, options).Plan);
        var started = Fixtures.Solve(instance, options with { Start = first.AsPlanned() }, stop: new(canceled: true));

        Assert.Equal(first.Objective, second.Objective);
        Assert.Equal(first.Objective, started.Plan.Objective, 1e-9);
    }

    [Fact]
    public void A_start_whose_vehicles_are_gone_keeps_its_routes_with_others()
    {
        var instance = ManyDays.OnRegion(days: 3);
        var plan = Fixtures.Solve(instance, Brief, ablation: Ablation.NoProof).Plan;
        var renamed = instance with { Vehicles = [.. instance.Vehicles.Select(v => v with { Id = $"new {v.Id}" })] };

        var started = Fixtures.Solve(renamed, Brief with { Start = plan.AsPlanned() }, stop: new(canceled: true));

        Assert.Equal(Visits(plan), Visits(started.Plan));

        static string[] Visits(PricedPlan priced) =>
            [.. priced.AsPlanned().Select(r => $"{r.Day} {r.Depot} {string.Join(' ', r.Customers)}").Order()];
    }

    [Fact]
    public void A_start_with_too_many_depots_keeps_the_routes_of_the_busiest()
    {
        var instance = ManyDays.OnRegion(days: 3);
        var plan = Fixtures.Solve(instance with { MinOpenDepots = 3 }, Brief, ablation: Ablation.NoProof).Plan;
        var fewer = instance with { MaxOpenDepots = 2 };
        var stops = plan.AsPlanned().AggregateBy(r => r.Depot, 0, (sum, r) => sum + r.Customers.Count);
        string[] busiest = [.. stops.OrderByDescending(depot => depot.Value).Take(2).Select(depot => depot.Key)];

        var given = new GivenPlan(new Horizon(fewer, new DayNetworks(fewer)), plan.AsPlanned());

        Assert.Equal(busiest.Order(), given.Depots.Select(depot => fewer.Depots[depot].Id).Order());
        Assert.Equal(plan.AsPlanned().Count(r => busiest.Contains(r.Depot)), given.Days.Sum(day => day.Routes.Length));
    }

    [Fact]
    public void Equal_days_are_routed_once()
    {
        var instance = ManyDays.OnRegion(days: 2);
        instance = instance with { Days = [.. instance.Days, instance.Days[0] with { Id = "again", Weight = 2 }] };
        var workers = new Watched(instance);

        var plan = Fixtures.Solve(instance, Brief, workers: workers).Plan;

        Assert.Equal([0, 1], workers.Tasks.Select(task => task.Day.Value).Distinct().Order());
        Assert.Equal(plan.Days[0].Costs, plan.Days[2].Costs);
    }

    [Fact]
    public async Task A_day_that_hangs_holds_up_no_other_and_a_resumed_solve_keeps_those()
    {
        var instance = ManyDays.OnRegion(days: 6);
        using var stop = new CancellationTokenSource(TimeSpan.FromMinutes(1));
        var solve = new Decomposition(instance, new() { Threads = 2 }, new Watched(instance) { Hanging = 2 }, now =>
        {
            if (now.Days.Done == 5)
            {
                _ = stop.CancelAsync();
            }
        });

        var unfinished = await solve.RunAsync(stop.Token);
        var workers = new Watched(instance);
        var resumed = new Decomposition(instance, Brief with { Resume = solve.ToCheckpoint() }, workers);

        Assert.Contains("5 of the 6 days had routes.", unfinished.Reasons);
        Assert.Equal(new DayCount(5, 6), resumed.Progress.Days);
        Assert.NotNull((await resumed.RunAsync()).Plan);
        Assert.Equal(2, workers.Tasks.First().Day);
    }

    [Fact]
    public async Task A_kept_network_is_priced_whole_and_names_the_days_that_do_not_fit()
    {
        var instance = Fixtures.Parse(
            """
            {"depots": [{"id": "A", "x": 0, "y": 0, "openingCost": 100}, {"id": "B", "x": 9, "y": 0, "openingCost": 1}],
             "customers": [{"id": "c", "x": 10, "y": 0}, {"id": "d", "x": 0, "y": 5}, {"id": "e", "x": 0, "y": 6}],
             "vehicles": [{"id": "van", "capacity": 10, "costPerKm": 1, "ownershipCost": 7}],
             "days": [{"id": "light", "orders": [{"customer": "c", "demand": 4}]},
                      {"id": "heavy", "orders": [{"customer": "c", "demand": 9}, {"customer": "d", "demand": 9},
                                                 {"customer": "e", "demand": 9}]},
                      {"id": "awkward", "orders": [{"customer": "c", "demand": 6}, {"customer": "d", "demand": 6},
                                                 {"customer": "e", "demand": 6}]},
                      {"id": "none", "weight": 3, "orders": []}]}
            """
        );
        PlannedRoute[] kept =
        [
            new("A", "van", ["x"]) { Day = "1" },
            new("A", "van", ["y"]) { Day = "1" },
            new("A", "van", ["x"]) { Day = "2" },
        ];

        var solution = await new ReplaySolve(kept).SolveAsync(instance, Brief);

        Assert.Equal(
            [("heavy", MisfitKind.CannotFit), ("awkward", MisfitKind.NoRoutesFound)],
            solution.Replay.Misfits.Select(day => (day.Day, day.Kind))
        );
        Assert.Equal((100 + 14 + 5, 7), (solution.Replay.Cost, solution.Replay.IdleCost));
        Assert.Equal(SolutionStatus.Unknown, solution.Status);
        var refusal = await Assert.ThrowsAsync<BadInputException>(() =>
            new ReplaySolve([new("Z", "van", ["x"])]).SolveAsync(instance, Brief)
        );
        Assert.Contains("no depot \"Z\"", refusal.Message);
    }
}
