using CsCheck;
using Eelrp.Master.Benders.Branching;
using Eelrp.Master.Benders.Relaxation;
using Eelrp.Routing.Networks;
using Eelrp.Routing.Pricing;
using Eelrp.Routing.Pricing.Relaxations;
using static Eelrp.Tests.Routing.RandomPrices;

namespace Eelrp.Tests.Routing;

/// <summary>Each pricing method against a list of all feasible routes, at random prices of every kind.</summary>
[Trait(Category.Name, Category.Quick)]
public class PricingTests
{
    // Only the load limits a route, so that a suffix is exact.
    private static readonly Lazy<List<Drawn>> Untimed = new(() => Draw(RandomCase.Of(7, 7, 5.5), 60, ByLoadAlone));

    [Fact]
    public void Labelling_with_full_memory_finds_the_best_route_to_each_last_stop() =>
        ForRandomPrices(Usual.Value.FindAll(drawn => !MayMeetHalfWay(drawn)), (worker, task, routes) =>
        {
            var result = worker.Run(task with { MemorySize = task.CustomerDuals.Length }, CancellationToken.None);

            Assert.True(result.IsComplete);
            foreach (var (customer, reducedCost) in result.ReducedCostBounds.ByAnchor.Index())
            {
                Seeded.Close(
                    routes.Where(r => r.Tour.Stops[^1] == customer).Select(r => r.Reduced).Append(0).Min(),
                    reducedCost,
                    Noise
                );
            }
        });

    [Fact]
    public void Labelling_that_forgets_or_gives_up_stays_below_every_feasible_route() =>
        ForRandomPrices(
            (worker, task, routes) =>
            {
                AssertBelow(worker.Run(task with { MemorySize = 2 }, CancellationToken.None).ReducedCostBounds, routes);
                AssertBelow(worker.Run(task with { MaxLabels = 5 }, CancellationToken.None).ReducedCostBounds, routes);
            }
        );

    [Fact]
    public void Labels_that_meet_half_way_find_the_best_route()
    {
        int meetings = 0;
        ForRandomPrices([.. Untimed.Value, .. Usual.Value], (worker, task, routes) =>
        {
            var result = worker.Run(task with { MemorySize = task.CustomerDuals.Length }, CancellationToken.None);

            double best = routes.Select(r => r.Reduced).Append(0).Min();
            AssertBelow(result.ReducedCostBounds, routes);
            Assert.InRange(result.ReducedCostBounds.ByAnchor.Min(), (2 * best) - Noise, best + Noise);
            Assert.InRange(
                result.Routes.Select(r => ReducedCost(task, r)).Append(0).Min(),
                best - Noise,
                (best / 2) + Noise
            );
        });
        ForRandomPrices(Untimed.Value, (worker, task, routes) =>
        {
            AssertBelow(worker.Run(task with { MemorySize = 2 }, CancellationToken.None).ReducedCostBounds, routes);
            var result = worker.Run(task with { MemorySize = task.CustomerDuals.Length }, CancellationToken.None);

            double[] reducedCosts = result.ReducedCostBounds.ByAnchor;
            Seeded.Close(routes.Select(r => r.Reduced).Append(0).Min(), reducedCosts.Min(), Noise);
            meetings += reducedCosts[0] < 0 && reducedCosts.Distinct().Count() == 1 ? 1 : 0;
        });
        Assert.True(meetings > 200, $"only {meetings} met");
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Some_suffix_is_as_light_and_as_cheap_as_any_route(bool ordersAreAlike)
    {
        Func<Instance, Instance> changed = ordersAreAlike ? WithAlikeOrders : ByLoadAlone;
        foreach (
            var (drawn, _, task, routes) in ordersAreAlike ? Draw(RandomCase.Of(6, 6, 4), 20, changed) : Untimed.Value
        )
        {
            var problem = Priced(changed(drawn.Build()), task);
            var stops = problem.Subproblem.Network.Stops;
            var backward = new SuffixLabeller(problem, new Bits[stops.Length]);
            Assert.True(backward.Run(int.MaxValue, CancellationToken.None));
            var byFirstStop = backward.All.ToArray().ToLookup(suffix => suffix.Customer);

            foreach (
                var (tour, reduced) in routes
                    .Where(r => double.IsFinite(r.Reduced))
                    .DistinctBy(r => (r.Tour.Stops[0], r.Tour.SetKey()))
            )
            {
                double massKg = tour.Stops.Sum(stop => stops[stop].LeastMassKg);
                var (empty, perKg) = backward.Arcs.Between(-1, tour.Stops[0]);
                double rest =
                    reduced - problem.SetOff - empty - (perKg * massKg) - problem.Duals.ChargeForLoad(tour.Load);
                Assert.True(
                    byFirstStop[tour.Stops[0]]
                        .Any(s =>
                            s.Load <= tour.Load + Noise && s.MassKg <= massKg + Noise && s.Reduced <= rest + Noise
                        ),
                    $"{drawn}: none stands for {string.Join(",", tour.Stops)}"
                );
            }
        }
    }

    [Fact]
    public void The_bound_on_an_approach_is_below_the_start_of_every_route()
    {
        int tight = 0;
        foreach (var (drawn, _, task, routes) in Untimed.Value)
        {
            var problem = Priced(ByLoadAlone(drawn.Build()), task with { SubsetRowCharges = [] });
            var (approaches, arcs) = (new ApproachBounds(problem), new ExactArcs(problem));
            var (stops, steps) = (problem.Subproblem.Network.Stops, problem.Subproblem.Arcs.Steps);
            foreach (var (tour, _) in routes.Where(r => double.IsFinite(r.Reduced)).Where((_, r) => r % 7 == 0))
            {
                double reduced = problem.SetOff + problem.Duals.ChargeForLoad(tour.Load);
                foreach (var (i, stop) in tour.Stops.Index())
                {
                    var (empty, perKg) = arcs.Between(i == 0 ? -1 : tour.Stops[i - 1], stop);
                    reduced += empty + (perKg * tour.Stops[i..].Sum(later => stops[later].LeastMassKg));
                    int number = problem.Table.NumberOf[stop];

                    // A suffix that dominates the route's own may be lighter.
                    float bound = Enumerable
                        .Range(1, tour.Stops[i..].Sum(later => steps.Of[later]))
                        .Max(load => approaches.To(number, load));
                    Assert.True(bound <= reduced + problem.Margin + Noise, $"{drawn}: {bound} is above {reduced}");
                    tight += i > 0 && bound > reduced - (0.01 * Math.Abs(reduced)) ? 1 : 0;
                    reduced += problem.Slots[number][0].Cost;
                }
            }
        }

        Assert.True(tight > 100, $"only {tight} were tight");
    }

    [Fact]
    public void The_bound_on_a_rest_charges_no_more_than_the_whole_load_does()
    {
        foreach (var (drawn, _, task, _) in Usual.Value.Where(some => some.Task.LoadCharges.Length > 0))
        {
            var (problem, random) = (Priced(drawn.Build(), task), drawn.NewRandom());
            var (steps, limit) = (problem.Subproblem.Arcs.Steps, problem.Subproblem.Rules.MaxLoad);
            int load = random.Next(1, 1 + (steps.Max / 2));
            float[] free = new float[problem.Table.Stride],
                barred = [.. free.Select(_ => float.PositiveInfinity)];

            using var table = new CompletionTable(problem, some => some == load ? free : barred);

            for (
                double delivered = 0;
                delivered < steps.MaxLoad && steps.Within(limit - delivered) >= load;
                delivered += 0.7
            )
            {
                double charge = problem.Duals.ChargeForLoad(delivered + steps.LeastSize[load]);
                Assert.InRange(table.Within(steps.Within(limit - delivered), 0).At(0, 0), 0, charge + Noise);
            }
        }
    }

    [Fact]
    public void A_stop_that_has_learnt_to_remember_a_customer_lets_no_route_come_back_past_it()
    {
        int cycles = 0;
        ForRandomPrices(Untimed.Value, (worker, task, routes) =>
        {
            var forgetful = worker.Run(task with { MemorySize = 1 }, CancellationToken.None);
            var used = new LpSolution(0, [], [.. forgetful.Routes.Take(1).Select(route => (route, 1.0))], [], 0);
            if (Cycles.Learn([], used, task.CustomerDuals.Length) is not { } memories)
            {
                return;
            }

            var result = worker.Run(task with { MemorySize = 1, Memories = memories }, CancellationToken.None);

            cycles++;
            AssertBelow(result.ReducedCostBounds, routes);
            Assert.True(Cycles.RuleOut(memories, forgetful.Routes[0]));
            Assert.DoesNotContain(result.Routes, route => Cycles.RuleOut(memories, route));
        });
        Assert.True(cycles > 100, $"only {cycles} had cycles");
    }

    [Fact]
    public void Arc_fixing_closes_no_arc_of_a_route_below_the_threshold()
    {
        int closed = 0;
        ForRandomPrices([.. Untimed.Value, .. Usual.Value], (worker, task, routes) =>
        {
            int n = task.CustomerDuals.Length;
            double threshold =
                routes.Select(r => r.Reduced).Where(double.IsFinite).Order().Take(8).DefaultIfEmpty().Max() + 0.01;
            var enumeration = task with
            {
                Method = PricingMethod.Enumerate,
                Threshold = threshold,
                MaxRoutes = 0,
                MemorySize = 3,
            };

            int[] arcs = worker.Run(enumeration, CancellationToken.None).ClosedArcs;

            bool IsOpen(Tour tour) => !tour.Stops.Zip(tour.Stops[1..], (a, b) => (a * n) + b).Any(arcs.Contains);
            Assert.All(routes.Where(r => r.Reduced < threshold), r => Assert.True(IsOpen(r.Tour)));
            Assert.All(worker.Run(task with { ClosedArcs = arcs }, CancellationToken.None).Routes, r =>
                Assert.True(IsOpen(r))
            );
            closed += routes.Exists(r => double.IsFinite(r.Reduced) && !IsOpen(r.Tour)) ? 1 : 0;
        });
        Assert.True(closed > 1000, $"only {closed} closed an arc that is in use");
    }

    [Fact]
    public void Loads_that_fit_a_depot_count_no_more_than_its_rounded_capacity() =>
        Seeded.ForAll(Gen.Select(Gen.Int[1, 150].Array[1, 6], Gen.Int[0, 20], Gen.Int[20, 150]), 5000, drawn =>
        {
            var (loads, slack, unit) = drawn;
            var rounding = new LoadRounding(unit, loads.Sum() + slack);

            Assert.InRange(loads.Sum(load => rounding.Of(load)), 0, rounding.Max + 1e-9);
            Assert.All(loads, load => Assert.True(rounding.Of(load) <= rounding.Of(load + 1)));
        });

    [Fact]
    public void Quick_pricing_returns_only_true_routes_at_their_true_cost() =>
        ForRandomPrices(
            (worker, task, routes) =>
            {
                var result = worker.Run(task with { Method = PricingMethod.Quick }, CancellationToken.None);

                Assert.Null(result.ReducedCostBounds);
                Assert.All(result.Routes, found =>
                    Seeded.Close(routes.Single(r => r.Tour.Stops.SequenceEqual(found.Stops)).Tour.Cost, found.Cost)
                );
            }
        );

    [Fact]
    public void Enumeration_misses_no_route_that_an_optimal_plan_could_use() =>
        ForRandomPrices(
            (worker, task, routes) =>
            {
                double threshold =
                    routes.Select(r => r.Reduced).Where(double.IsFinite).Order().Take(25).DefaultIfEmpty().Max() + 0.01;
                var result = worker.Run(
                    task with
                    {
                        Method = PricingMethod.Enumerate,
                        Threshold = threshold,
                        MaxRoutes = 100_000,
                        MemorySize = 3,
                    },
                    CancellationToken.None
                );

                Assert.True(result.IsComplete);
                var enumerated = result.Routes.ToLookup(route => route.SetKey());
                foreach (var (tour, _) in routes.Where(r => r.Reduced < threshold))
                {
                    // A tie may be dropped too, unless the node branches on arcs.
                    double lead = task.ArcDuals.Length > 0 ? Noise : -Noise;
                    bool AsGood(Tour other, double by) =>
                        other.Cost <= tour.Cost - by && other.Load <= tour.Load + Noise;
                    Assert.True(
                        enumerated[tour.SetKey()].Any(other => AsGood(other, -Noise))
                            || routes.Exists(r =>
                                r.Tour != tour && r.Tour.SetKey() == tour.SetKey() && AsGood(r.Tour, lead)
                            ),
                        $"{string.Join(",", tour.Stops)} is missing"
                    );
                }
            }
        );

    [Fact]
    public void A_customer_that_is_proved_out_of_reach_is_on_no_feasible_route()
    {
        int proofs = 0;
        Seeded.ForAll(RandomCase.Of(5, 5, 3), 600, drawn =>
        {
            var network = new Network(drawn.Build());
            var served = new Exhaustive(network.Instance)
                .Routes.SelectMany(r => r.Stops.Select(c => (r.Depot, r.Vehicle, c)))
                .ToHashSet();
            foreach (int depot in network.UsableDepots)
            {
                foreach (int vehicle in network.VehiclesAt(depot))
                {
                    int[] barred =
                    [
                        .. Enumerable
                            .Range(0, 5)
                            .Where(c => new Reachability(network, depot, vehicle).ShortageOf(c) is not null),
                    ];
                    Assert.DoesNotContain(barred, c => served.Contains((depot, vehicle, c)));
                    proofs += barred.Length;
                }
            }
        });
        Assert.True(proofs > 100);
    }

    /// <summary>Labels that meet keep no last stop.</summary>
    private static bool MayMeetHalfWay(Drawn drawn) =>
        drawn.Task.SubsetRowCharges.Length > 0
        && new Network(drawn.Case.Build()) is { HasWindows: false, LeavesFull: false };

    private static PricedProblem Priced(Instance instance, PricingTask task)
    {
        var network = new Network(instance);
        var arcs = new VehicleArcs(network, network.Vehicles[task.Vehicle], ServiceSlot.Of(network));
        return new PricedProblem(new Subproblem(network, task.Depot, task.Vehicle, arcs), new TaskDuals(task));
    }

    /// <summary>They weigh nothing and take equal steps, so only their true sizes tell them apart.</summary>
    private static Instance WithAlikeOrders(Instance instance) =>
        ByLoadAlone(
            instance with
            {
                Products = [.. instance.Products.Select(product => product with { MassKg = 0 })],
                Customers =
                [
                    .. instance.Customers.Select(
                        (c, i) => c with { Demand = instance.Products.ToDictionary(p => p.Id, _ => 15 + (0.001 * i)) }
                    ),
                ],
            }
        );

    private static Instance ByLoadAlone(Instance instance) =>
        instance with
        {
            Loading = Loading.AsNeeded,
            Customers =
            [
                .. instance.Customers.Select(c => new Customer
                {
                    Id = c.Id,
                    X = c.X,
                    Y = c.Y,
                    Lat = c.Lat,
                    Lon = c.Lon,
                    Demand = c.Demand,
                    ServiceMin = c.ServiceMin,
                }),
            ],
            Depots = [.. instance.Depots.Select(depot => depot with { Latest = double.PositiveInfinity })],
            Vehicles =
            [
                .. instance.Vehicles.Select(type =>
                    type with
                    {
                        MaxDurationMin = double.PositiveInfinity,
                        EnergyLimitKwh = double.PositiveInfinity,
                        PayloadKg = double.PositiveInfinity,
                    }
                ),
            ],
        };
}
