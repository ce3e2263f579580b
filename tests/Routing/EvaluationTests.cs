using Eelrp.Routing;
using Eelrp.Routing.Networks;
using Eelrp.Routing.Search;
using Eelrp.Routing.Search.Evaluation;
using Eelrp.Routing.Search.Exchanges;
using Eelrp.Routing.Search.Insertion;
using Eelrp.Routing.Search.Scoring;
using static Eelrp.Tests.Routing.RandomRoutes;

namespace Eelrp.Tests.Routing;

/// <summary>The fast paths against the plain checker.</summary>
[Trait(Category.Name, Category.Quick)]
public class EvaluationTests
{
    [Fact]
    public void Stop_by_stop_and_search_evaluation_equal_the_checker()
    {
        int feasible = 0,
            infeasible = 0;
        ForRandomRoutes(stopsPerRoute: 5, (solution, route, random) =>
        {
            var network = solution.Network;
            var (expected, load) = Checked(solution, route);
            var tour = network.Price(solution.DepotIds[route.Depot], route.Vehicle, route.Customers.ToArray());
            bool fitsDepot = load <= network.Depots[solution.DepotIds[route.Depot]].Capacity + 1e-6;

            Assert.Equal(expected is not null && fitsDepot, tour is not null);
            Assert.Equal(expected is not null, route.IsDrivable && solution.Overload(route) == 0);
            if (tour is not null)
            {
                Seeded.Close(expected.Value, tour.Cost);
                Seeded.Close(expected.Value, route.Cost, 1e-5);
                Seeded.Close(load, tour.Load);
            }

            _ = tour is null ? infeasible++ : feasible++;
        });
        Assert.True(feasible > 1000 && infeasible > 1000, $"{feasible} feasible, {infeasible} not");
    }

    [Fact]
    public void A_route_that_is_edited_in_place_stays_what_the_checker_says()
    {
        int compared = 0;
        ForRandomRoutes(stopsPerRoute: 12, (solution, route, random) =>
        {
            var editor = solution.Evaluator.Editor;
            for (int round = 0; round < 12 && route.IsDrivable; round++)
            {
                var original = route;
                editor.Copy(original, route = new Route());
                for (int edits = 1 + random.Next(2); edits > 0; edits--)
                {
                    int first = random.Next(route.Count);
                    if ((route.Count > 2 && random.Next(2) == 0) || route.Count == Customers)
                    {
                        editor.Remove(route, first, Math.Min(route.Count - first, 1 + random.Next(2)));
                    }
                    else
                    {
                        editor.Insert(route, random.Next(route.Count + 1), Outsider(route, random));
                    }
                }

                solution.Evaluator.Refresh(route);
                var (expected, load) = Checked(solution, route);
                Assert.Equal(expected is not null, route.IsDrivable && solution.Overload(route) == 0);
                if (expected is not null)
                {
                    Seeded.Close(expected.Value, route.Cost, 1e-4);
                    Seeded.Close(load, route.Load);
                    compared++;
                }
            }
        });
        Assert.True(compared > 5000, $"only {compared} compared");
    }

    [Fact]
    public void An_insertion_scores_what_the_checker_charges_and_no_feasible_one_is_filtered()
    {
        int compared = 0,
            longest = 0;
        ForFeasibleInsertions(
            (solution, route, position, longer, added) =>
            {
                var (scorer, probe) = (
                    new PositionScorer(solution.Network, solution.Area, solution.Evaluator),
                    default(Probe)
                );
                scorer.Aim(longer.Customers[position], ref probe);
                float least = scorer.Score(route, probe, 0, route.Count),
                    score = scorer.Scores[position];

                Assert.Equal(scorer.Scores[..(route.Count + 1)].Min(), least);
                Assert.Equal(score, scorer.Score(route, probe, position, position));
                if (!solution.Network.HasCurves)
                {
                    var stop = solution.Area.Stops[longer.Customers[position]];
                    double serving = solution
                        .Network.Vehicles[route.Vehicle]
                        .Costs.OfServing(
                            solution.Depots[route.Depot],
                            stop.LeastSize,
                            stop.ServiceMin + longer.WaitMin - route.WaitMin
                        );
                    Seeded.Close(added, score + serving + longer.StopCost - route.StopCost, 1e-4);
                    (compared, longest) = (compared + 1, Math.Max(longest, route.Count));
                }
            }
        );
        Assert.True(compared > 2000, $"only {compared} compared");
        Assert.True(longest > 16, "no route spans three vectors");
    }

    [Fact]
    public void The_position_that_is_picked_is_the_cheapest_by_the_checker_and_at_its_price()
    {
        int compared = 0,
            withWaiting = 0;
        ForRandomRoutes(stopsPerRoute: 8, (whole, route, random) =>
        {
            int customer = Outsider(route, random);
            double? before = Checked(whole, route).Cost;
            double? best = Enumerable
                .Range(0, route.Count + 1)
                .Min(position => Checked(whole, route, Inserted(route, position, customer)).Cost);
            if (best - before is not { } added || whole.Network.HasCurves)
            {
                return;
            }

            var task = WholeTask(whole.Network);
            task = task with
            {
                Depots = [.. task.Depots.Select(share => share with { Capacity = double.PositiveInfinity })],
            };
            var solution = new WorkingSolution(whole.Network, whole.Area, task);
            int slot = solution.Open(route.Depot, route.Vehicle);
            solution.Fill(slot, route.Customers);
            solution.Settle(slot);
            var prices = new PenaltyPrices(solution, task, typicalLeg: 1, new SingleStopRoutes(solution));
            var picker = new PositionPicker(solution, prices, new SeededRandom(1)) { IsStrict = true };
            picker.Begin(customer, Inserter.AnyDepot, double.PositiveInfinity);
            picker.Scan(slot, 0, route.Count);

            // An insertion can also spare other stops their penalties, which the scores that lead the way leave out.
            double chosen =
                Checked(solution, route, Inserted(route, picker.Position, customer)).Cost.Value - before.Value;
            Seeded.Close(chosen, picker.Cost, 1e-4);
            Seeded.Close(route.StopCost == 0 ? added : chosen, chosen, 1e-4);
            (compared, withWaiting) = (compared + 1, withWaiting + (route.WaitMin > 0 ? 1 : 0));
        });

        Assert.True(compared > 1000 && withWaiting > 20, $"{compared} compared, {withWaiting} with waiting");
    }

    [Fact]
    public void A_partial_schedule_finds_what_an_insertion_changes_at_the_stops()
    {
        int withCurves = 0,
            withShifts = 0;
        ForFeasibleInsertions(
            (solution, route, position, longer, _) =>
            {
                var (scheduler, customer) = (solution.Evaluator.Scheduler, longer.Customers[position]);
                if (solution.Network.HasWindows)
                {
                    var change = Assert.NotNull(scheduler.TryInsert(route, position, customer));
                    Seeded.Close(longer.StopCost - route.StopCost, change.Cost);
                    Seeded.Close(longer.Load - route.Load, change.Load);
                    withCurves += solution.Network.HasCurves ? 1 : 0;
                }

                if (solution.Network.HasWindows && solution.Network.TracksDuration)
                {
                    Assert.True(
                        scheduler.MayKeepShift(route, scheduler.WithInsertion(route, position, customer, out bool _))
                    );
                    withShifts++;
                }
            }
        );
        Assert.True(withCurves > 500 && withShifts > 500, $"{withCurves} with curves, {withShifts} with shifts");
    }

    [Fact]
    public void A_splice_is_estimated_at_what_the_checker_charges_for_driving_it()
    {
        int compared = 0,
            oneWay = 0;
        ForRandomRoutes(stopsPerRoute: 12, (solution, route, random) =>
        {
            var (network, vehicle) = (solution.Network, solution.Network.Vehicles[route.Vehicle]);
            bool isOnlyTypical = vehicle.VariesByRoad || (network.Travel.HasDurations && vehicle.Costs.PerMinute > 0);
            if (!route.IsDrivable || network.HasCurves || isOnlyTypical)
            {
                return;
            }

            var (concatenator, trial) = (new Concatenator(solution), new Route());
            int[] legs = [.. Enumerable.Range(0, 3).Select(_ => random.Next(route.Count + 1)).Order()];
            Stretch[] stretches =
            [
                Stretch.Head(route, legs[0]),
                new(route, legs[1], legs[2], IsReversed: random.Next(2) == 0),
                new(route, legs[0], legs[1], IsReversed: random.Next(2) == 0),
                Stretch.Tail(route, legs[2]),
            ];
            concatenator.SumsOf(route);
            concatenator.TryBuild(trial, route, stretches);

            Assert.Equal(route.Customers.ToArray().Order(), trial.Customers.ToArray().Order());
            if (Checked(solution, trial).Cost is { } expected)
            {
                double waiting = solution.Network.Vehicles[route.Vehicle].Costs.PerMinute * trial.WaitMin;
                Seeded.Close(expected - trial.StopCost - waiting, concatenator.Estimate(route, stretches), 1e-4);
                (compared, oneWay) = (compared + 1, oneWay + (solution.Area.IsSymmetric ? 0 : 1));
            }
        });
        Assert.True(compared > 2000 && oneWay > 300, $"{compared} compared, {oneWay} on one-way roads");
    }

    [Theory]
    [InlineData("examples/region-200-15-4.json")]
    [InlineData("examples/timed-100-10-12.json")]
    public void The_inner_loop_allocates_nothing_once_its_buffers_have_grown(string path)
    {
        var network = new Network(Fixtures.Load(path));
        var annealer = new Annealer(network, WholeArea(network), WholeTask(network));
        annealer.Build(CancellationToken.None);

        // A buffer may still grow now and then; steady allocation would show in every window.
        long[] allocated =
        [
            .. Enumerable
                .Range(0, 30)
                .Select(_ =>
                {
                    long before = GC.GetAllocatedBytesForCurrentThread();
                    annealer.Iterate(1000, temperature: 0.1);
                    return GC.GetAllocatedBytesForCurrentThread() - before;
                }),
        ];

        Assert.Contains(0, allocated);
    }

    /// <summary>With the position, the route after the insertion, and the cost that it adds.</summary>
    private static void ForFeasibleInsertions(Action<WorkingSolution, Route, int, Route, double> property) =>
        ForRandomRoutes(stopsPerRoute: 22, (solution, route, random) =>
        {
            int customer = Outsider(route, random);
            double? before = Checked(solution, route).Cost;
            for (int position = 0; position <= route.Count && before is not null; position++)
            {
                if (Checked(solution, route, Inserted(route, position, customer)).Cost is { } after)
                {
                    var longer = new Route();
                    solution.Evaluator.Editor.Copy(route, longer);
                    solution.Evaluator.Editor.Insert(longer, position, customer);
                    solution.Evaluator.Refresh(longer);
                    property(solution, route, position, longer, after - before.Value);
                }
            }
        });
}
