using Eelrp.Formats.Benchmarks;
using Eelrp.Routing.Networks;
using Eelrp.Routing.Pricing;
using Eelrp.Routing.Pricing.Relaxations;
using static Eelrp.Tests.Routing.RandomPrices;

namespace Eelrp.Tests.Routing;

/// <summary>A relaxation that is above one feasible route gives a false bound.</summary>
[Trait(Category.Name, Category.Quick)]
public class RelaxationTests
{
    // Every route ends by a known time, so that the relaxations that know time apply.
    private static readonly Lazy<List<Drawn>> Timed = new(() => Draw(RandomCase.Of(6, 6, 4), 120, WithLastReturn));

    // The day ends before a vehicle is full, so labelling ignores the capacity.
    private static readonly Lazy<List<Drawn>> Roomy = new(() =>
        Draw(RandomCase.Of(5, 5, 30), 60, instance => WithService(WithLastReturn(instance)))
    );

    // More than one block of customers.
    private static readonly Lazy<List<Drawn>> Wide = new(() => Draw(RandomCase.Of(18, 22, 1.7), 12, WithLastReturn));

    [Theory]
    [InlineData("ByLoad", false)]
    [InlineData("ByTime", false)]
    [InlineData("ByLoadAndTime", false)]
    [InlineData("ByAll", false)]
    [InlineData("ByAll", true)]
    public void Each_stays_below_every_feasible_route(string method, bool keepsShifts)
    {
        foreach (var cases in new[] { Usual, Timed, Roomy, Wide })
        {
            ForRandomPrices(cases.Value, (worker, task, routes) =>
            {
                task = task with { Method = Enum.Parse<PricingMethod>(method), KeepsShifts = keepsShifts };
                task = task with { ShiftCharge = task.RouteDual > 0 ? 3 * task.RouteDual : 0 };
                AssertBelow(worker.Run(task, CancellationToken.None).ReducedCostBounds, routes);
                if (task.Method is PricingMethod.ByAll or PricingMethod.ByTime)
                {
                    AssertBelow(
                        worker.Run(task with { MemorySize = 3 }, CancellationToken.None).ReducedCostBounds,
                        routes
                    );
                }
            });
        }
    }

    [Fact]
    public void Labelling_that_gives_up_falls_back_on_a_looser_one()
    {
        int giveUps = 0;
        ForRandomPrices(Timed.Value, (worker, task, routes) =>
        {
            var result = worker.Run(task with { Method = PricingMethod.ByAll, MaxLabels = 3 }, CancellationToken.None);
            AssertBelow(result.ReducedCostBounds, routes);
            giveUps += result.IsComplete ? 0 : 1;
        });
        Assert.True(giveUps > 100, $"only {giveUps} gave up");
    }

    [Theory]
    [InlineData("ByLoad")]
    [InlineData("ByTime")]
    [InlineData("ByLoadAndTime")]
    [InlineData("ByAll")]
    public void Among_some_customers_nothing_is_proved(string method) =>
        ForRandomPrices(Wide.Value, (worker, task, _) =>
        {
            int[] among = [1, 4, 5, 9, 12, 13, 17];
            var result = worker.Run(
                task with
                {
                    Method = Enum.Parse<PricingMethod>(method),
                    Among = among,
                },
                CancellationToken.None
            );

            Assert.Null(result.ReducedCostBounds);
            Assert.NotNull(result.Estimate);
            Assert.All(result.Routes, route => Assert.Empty(route.Stops.Except(among)));
        });

    [Fact]
    public void Under_hard_windows_shifts_and_wages_labelling_with_full_memory_is_exact()
    {
        int compared = 0;
        foreach (
            var (drawn, worker, task, routes) in Timed.Value.Where(c =>
                c.Task is { SubsetRowCharges: [], CostWeight: 1 }
            )
        )
        {
            var network = new Network(WithLastReturn(drawn.Build()));
            var vehicle = network.Vehicles[task.Vehicle];
            if (
                network.HasCurves
                || network.HasSoftWindows
                || network.MayBeTooEarly
                || network.LeavesFull
                || double.IsFinite(vehicle.PayloadKg)
                || double.IsFinite(vehicle.EnergyLimitKwh)
            )
            {
                continue;
            }

            var result = worker.Run(
                task with
                {
                    Method = PricingMethod.ByAll,
                    KeepsShifts = true,
                },
                CancellationToken.None
            );
            double least = routes.Select(route => route.Reduced).Append(0).Min();

            // Where the day ends before the vehicle is full, the capacity is ignored on purpose.
            if (result.Routes is [var best, ..] && best.Load <= network.RulesOf(task.Depot, task.Vehicle).MaxLoad)
            {
                Assert.Equal(least, result.ReducedCostBounds.ByAnchor.Min(), 0.01);
                Assert.Equal(network.Price(best.Depot, best.Vehicle, best.Stops).Cost, best.Cost, 0.01);
                compared++;
            }
        }

        Assert.True(compared > 30, $"only {compared} were compared");
    }

    [Theory]
    [InlineData("ByTime")]
    [InlineData("ByLoadAndTime")]
    [InlineData("ByAll")]
    public void Those_that_know_time_never_chain_windows_that_only_pairs_could_keep(string method)
    {
        // Ten minutes each, all to start within a quarter of an hour: any two fit, and no three.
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
                        .Range(1, 4)
                        .Select(i => new Customer
                        {
                            Id = $"C{i}",
                            X = 0,
                            Y = 0,
                            ServiceMin = 10,
                            Earliest = 60,
                            Latest = 75,
                            Demand = ClassicInstance.Order(1),
                        }),
                ],
                Vehicles = [new Vehicle { Id = "van", Capacity = 4 }],
            }
        );
        var task = new PricingTask
        {
            Depot = 0,
            Vehicle = 0,
            Method = Enum.Parse<PricingMethod>(method),
            CustomerDuals = [1, 1, 1, 1],
            Threshold = 0,
        };
        double Least(PricingTask priced) =>
            new PricingWorker(network).Run(priced, CancellationToken.None).ReducedCostBounds.ByAnchor.Min();

        Assert.Equal(-2, Least(task), 1e-3);
        Assert.Equal(-4, Least(task with { Method = PricingMethod.ByLoad }), 1e-3);
    }

    [Fact]
    public void Some_slot_covers_every_service_even_at_the_edge_of_a_tolerance() =>
        Seeded.ForAll(RandomCase.Of(8, 8, 3), 150, drawn =>
        {
            var (network, random) = (new Network(drawn.Build()), drawn.NewRandom());
            foreach (var (customer, slots) in ServiceSlot.Of(network).Index())
            {
                var (stop, site) = (network.Stops[customer], network.Instance.Customers[customer]);
                var starts = site
                    .DemandCurves.Values.SelectMany(curve => curve.Points.Select(point => point.Time))
                    .Concat([site.Earliest, site.Latest, stop.FirstStart, stop.LastStart])
                    .SelectMany(time => Enumerable.Range(-8, 17).Select(step => time + (step * 0.49e-6)))
                    .Concat(Enumerable.Range(0, 50).Select(_ => 300 * random.NextDouble()))
                    .Where(time => time >= Math.Max(stop.FirstStart, network.Depots.Min(depot => depot.Earliest)))
                    .Where(time =>
                        time <= Math.Min(stop.LastStart, network.Depots.Max(depot => depot.Latest))
                        && double.IsFinite(time)
                    );
                foreach (double start in starts)
                {
                    var (size, massKg, cost) = stop.ServiceAt(start);
                    Assert.Contains(slots, slot =>
                        slot.From <= start
                        && start <= slot.To
                        && slot.Size <= size + 1e-12
                        && slot.MassKg <= massKg + 1e-10
                        && slot.Cost + (slot.CostPerMin * (start - slot.From)) <= cost + 1e-11
                    );
                }
            }
        });

    [Fact]
    public void A_step_at_which_two_products_each_take_their_larger_side_has_its_own_slot()
    {
        var network = new Network(
            Fixtures.Parse(
                """
                {"products": [{"id": "a", "lostOrderCost": 1}, {"id": "b", "lostOrderCost": 1}],
                 "depots": [{"id": "hub", "x": 0, "y": 0}], "vehicles": [{"id": "van", "capacity": 20}],
                 "customers": [{"id": "C", "x": 1, "y": 0, "demand": {"a": 5, "b": 5},
                                "demandCurve": {"a": [[60, 5], [60, 2]], "b": [[60, 2], [60, 5]]}}]}
                """
            )
        );

        // Three units are lost before the step and three after it, but none at its instant.
        Assert.Equal(
            0,
            ServiceSlot.Of(network)[0].Where(slot => slot.From <= 60 && 60 <= slot.To).Min(slot => slot.Cost)
        );
    }

    // The rival is 1 cheaper, ten minutes earlier, and otherwise alike. A minute of waiting costs 0.5.
    [Theory]
    [InlineData(10, 40, 50, true)]
    [InlineData(10.5, 40, 50, false)] // Heavier, though within the same step of load.
    [InlineData(10, 40, 48, true)] // It must leave two minutes sooner, which it may spend waiting.
    [InlineData(10, 40, 47, false)]
    [InlineData(10, 38, 50, true)] // It has been paid two minutes less, which it may spend waiting too.
    [InlineData(10, 37, 50, false)]
    public void A_relaxed_label_dominates_only_with_the_room_and_a_lead_for_its_wages(
        float load,
        float durationMin,
        float latestDeparture,
        bool dominates
    )
    {
        var rule = new RelaxedDominance(
            20,
            0,
            0,
            0,
            Wage: 0.5f,
            ComesByClock: false,
            FreeDeparture: 200,
            float.PositiveInfinity
        );
        var label = new RelaxedLabel
        {
            Reduced = 5,
            Load = 10,
            Clock = 80,
            DurationMin = 40,
            LatestDeparture = 50,
        };
        var fronts = new RelaxedFronts(1, rule);
        fronts.Add(
            label with
            {
                Reduced = 4,
                Clock = 70,
                Load = load,
                DurationMin = durationMin,
                LatestDeparture = latestDeparture,
            }
        );

        Assert.Equal(dominates, fronts.Dominate(label));
    }

    private static Instance WithLastReturn(Instance instance) =>
        instance with
        {
            Depots = [.. instance.Depots.Select(depot => depot with { Latest = Math.Min(depot.Latest, 290) })],
        };

    private static Instance WithService(Instance instance) =>
        instance with
        {
            Customers =
            [
                .. instance.Customers.Select(customer => customer with { ServiceMin = 40 + customer.ServiceMin }),
            ],
        };
}
