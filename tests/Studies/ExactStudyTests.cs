using Eelrp.Model.Costing;

namespace Eelrp.Tests.Studies;

/// <summary>
/// Every answer of a study against exhaustive search. The instance of each question is built here, and not by the
/// study.
/// </summary>
public class ExactStudyTests
{
    [Fact]
    public void Every_scenario_of_a_plain_instance_is_as_exhaustive_search_says() =>
        Seeded.ForAll(RandomCase.Of(3, 5, 2), 14, shape => Check(Emitting(shape.Build(), shape), shape));

    [Fact]
    public void So_is_every_one_with_trips_carriers_and_limits() =>
        Seeded.ForAll(RandomCase.Working(3, 5, 2), 14, shape => Check(Emitting(shape.Build(), shape), shape));

    [Fact]
    public void So_is_every_one_over_many_days() =>
        Seeded.ForAll(RandomCase.Working(4, 5, 2), 8, shape =>
            Check(Emitting(ManyDays.From(shape, days: 2, maxOrders: 3), shape), shape)
        );

    private static Instance Emitting(Instance instance, RandomCase shape)
    {
        var random = shape.NewRandom();
        return double.IsFinite(instance.MaxCo2Kg)
            ? instance
            : instance with
            {
                Vehicles = [.. instance.Vehicles.Select(v => v with { Co2KgPerKwh = 0.05 + random.NextDouble() })],
            };
    }

    private static double Optimum(Instance instance) =>
        instance.Days.Count > 0 ? ManyDays.Optimum(instance) : new Exhaustive(instance).Optimum();

    private static Instance With(Instance instance, Func<Depot, DepotStatus> status) =>
        instance with
        {
            Depots = [.. instance.Depots.Select(depot => depot with { Status = status(depot) })],
        };

    private static Instance Keeping(Instance instance, IEnumerable<string> open) =>
        With(instance, depot => open.Contains(depot.Id) ? DepotStatus.Open : DepotStatus.Closed);

    private static (WhatIf WhatIf, Instance Instance)[] WhatIfs(Instance instance)
    {
        var (vehicle, depot) = (instance.Vehicles[0], instance.Depots[^1]);
        return
        [
            (
                Times("dearer", "energyCostPerKwh", 1.5),
                Fleet(v => v with { EnergyCostPerKwh = 1.5 * v.EnergyCostPerKwh })
            ),
            (Times("cheaper", "fixedCost", 0.5), Fleet(v => v with { FixedCost = 0.5 * v.FixedCost })),
            (Times("larger", "vehicles.capacity", 1.25), Fleet(v => v with { Capacity = 1.25 * v.Capacity })),
            (
                new WhatIf("one") { Changes = [new Change("count", 1) { Id = vehicle.Id }] },
                Fleet(v => v == vehicle ? v with { Count = 1 } : v)
            ),
            (
                new WhatIf("shut") { Close = [depot.Id] },
                With(instance, d => d == depot ? DepotStatus.Closed : d.Status)
            ),
            (new WhatIf("open") { Open = [depot.Id] }, With(instance, d => d == depot ? DepotStatus.Open : d.Status)),
        ];

        static WhatIf Times(string name, string field, double factor) =>
            new(name) { Changes = [new Change(field, factor) { IsFactor = true }] };

        Instance Fleet(Func<Vehicle, Vehicle> change) =>
            instance with
            {
                Vehicles = [.. instance.Vehicles.Select(change)],
            };
    }

    private static void Check(Instance instance, RandomCase shape)
    {
        var (whatIfs, random) = (WhatIfs(instance), shape.NewRandom());
        var today = instance.Customers.ToDictionary(
            c => c.Id,
            _ => instance.Depots[random.Next(instance.Depots.Count)].Id
        );
        var questions = new StudyQuestions
        {
            DepotCounts = new(0, instance.Depots.Count + 1),
            FrontierPoints = 3,
            EachDepot = true,
            WhatIfs = [.. whatIfs.Select(asked => asked.WhatIf)],
            Today = new() { Assignments = [.. today.Select(served => new Assignment(served.Key, served.Value))] },
        };

        var study = Studying.Run(instance, questions, Studying.Ample with { Threads = shape.Seed % 2 == 0 ? 2 : 4 });

        var best = study.Base.Solution.Plan?.OpenDepots.Select(depot => depot.Id).ToList();
        var kinds = study.Scenarios.ToLookup(scenario => scenario.Kind);
        Assert.Equal(
            Enumerable.Range(0, instance.Depots.Count + 2),
            kinds[ScenarioKind.Depots].Select(s => s.DepotCount.Value)
        );
        Assert.Equal(
            instance
                .Depots.Where(d => best is not null && d.Status == DepotStatus.Candidate)
                .Select(d => (d.Id, !best.Contains(d.Id))),
            kinds[ScenarioKind.Depot].Select(s => (s.Depot, s.Open.Value))
        );
        Assert.InRange(kinds[ScenarioKind.Frontier].Count(), 1, 3);
        foreach (var scenario in study.Scenarios)
        {
            var asked = scenario.Kind switch
            {
                ScenarioKind.Depots => instance with
                {
                    MinOpenDepots = scenario.DepotCount.Value,
                    MaxOpenDepots = scenario.DepotCount,
                },
                ScenarioKind.Frontier => instance with { MaxCo2Kg = scenario.MaxCo2Kg ?? double.PositiveInfinity },
                ScenarioKind.Depot => With(instance, d => d.Id != scenario.Depot ? d.Status
                    : scenario.Open.Value ? DepotStatus.Open
                    : DepotStatus.Closed),
                ScenarioKind.Scenario => whatIfs.Single(own => own.WhatIf.Name == scenario.Name).Instance,
                _ => instance,
            };
            AssertExact(asked, scenario);
            if (scenario.WhatIf is { } whatIf && best is not null)
            {
                var kept = Keeping(asked, best.Union(whatIf.Open).Except(whatIf.Close));
                AssertExact(kept, scenario.WithBaseDepots);
                AssertExactAsBought(kept, study.Base.Solution.Plan, scenario.WithBaseNetwork);
            }
        }

        // The frontier ends where nothing is cleaner.
        if (kinds[ScenarioKind.Frontier].Last().Solution.Plan is { Co2Kg: > 1e-3 } cleanest)
        {
            Assert.Equal(
                double.PositiveInfinity,
                Optimum(instance with { MaxCo2Kg = (cleanest.Co2Kg * (1 - 1e-5)) - 1e-5 })
            );
        }

        var unlimited = instance with { MinOpenDepots = 0, MaxOpenDepots = null, MaxCo2Kg = double.PositiveInfinity };
        var reassigned = Keeping(unlimited, today.Values);
        AssertExact(reassigned, study.Saving.Reassigned);
        AssertExact(
            reassigned with
            {
                Customers = [.. instance.Customers.Select(Tied)],
                Days =
                [
                    .. instance.Days.Select(day =>
                        day with
                        {
                            Orders =
                            [
                                .. day.Orders.Select(o => o with { Terms = o.Terms is null ? null : Tied(o.Terms) }),
                            ],
                        }
                    ),
                ],
            },
            study.Saving.Rerouted
        );
        Studying.AssertConsistent(study);
        AssertSharesSum(study);

        Customer Tied(Customer c) => c with { Depots = c.Depots?.Contains(today[c.Id]) == false ? [] : [today[c.Id]] };
    }

    private static void AssertExact(Instance asked, Scenario scenario)
    {
        var (optimum, solution) = (Optimum(asked), scenario.Solution);
        Assert.True(
            solution.Status == (double.IsFinite(optimum) ? SolutionStatus.Optimal : SolutionStatus.Infeasible),
            $"{scenario.Name} is {solution.Status}, from {solution.LowerBound} "
                + $"to {solution.Plan?.Objective}, not {optimum}"
        );
        if (solution.Plan is not { } plan)
        {
            Assert.NotEmpty(solution.Reasons);
            return;
        }

        var check = new PlanChecker(asked).Check(plan.AsPlanned());
        Assert.Empty(check.Violations);
        Seeded.Close(check.Plan.Objective, plan.Objective);
        Assert.InRange(plan.Objective - optimum, -1e-7, 2e-6 * (1 + Math.Abs(optimum) + asked.Revenue()));
        Assert.False(solution.LowerBound > optimum + (1e-9 * (1 + Math.Abs(optimum))));
    }

    /// <summary>Here each depot's vehicles are a type of their own, and their ownership is added at the end.</summary>
    private static void AssertExactAsBought(Instance kept, PricedPlan bought, Scenario scenario)
    {
        var wanted = (
            from route in bought.Routes
            where kept.Depots.Single(depot => depot.Id == route.Depot.Id).Status == DepotStatus.Open
            group route by (Depot: route.Depot.Id, Vehicle: route.Vehicle.Id) into own
            select (own.Key.Depot, own.Key.Vehicle, Count: own.CountBy(r => r.Day ?? "").Max(day => day.Value))
        ).ToList();
        foreach (var type in kept.Vehicles)
        {
            Assert.Equal(
                Math.Min(type.Count ?? int.MaxValue, wanted.Where(own => own.Vehicle == type.Id).Sum(own => own.Count)),
                scenario.Fleet.Where(own => own.Vehicle == type.Id).Sum(own => own.Count)
            );
        }

        Assert.All(scenario.Fleet, own =>
            Assert.Contains(wanted, w => (w.Depot, w.Vehicle) == (own.Depot, own.Vehicle) && w.Count >= own.Count)
        );
        var types = kept.Vehicles.ToDictionary(type => type.Id);
        var apart = kept.WithCustomers(
            (_, c) => c with { Vehicles = c.Vehicles is null ? null : [.. Permitted(c)] }
        ) with
        {
            Vehicles =
            [
                kept.Vehicles[0] with
                {
                    Id = "none",
                    Count = 0,
                },
                .. scenario.Fleet.Select(own =>
                    types[own.Vehicle] with
                    {
                        Id = $"{own}",
                        Count = own.Count,
                        Depots = [own.Depot],
                        OwnershipCost = 0,
                    }
                ),
            ],
        };

        double optimum = Optimum(apart) + scenario.Fleet.Sum(own => own.Count * types[own.Vehicle].OwnershipCost);
        Assert.Equal(
            double.IsFinite(optimum) ? SolutionStatus.Optimal : SolutionStatus.Infeasible,
            scenario.Solution.Status
        );
        if (scenario.Solution.Plan is { } plan)
        {
            Assert.Empty(new PlanChecker(kept).Check(plan.AsPlanned()).Violations);
            Assert.InRange(plan.Objective - optimum, -1e-7, 2e-6 * (1 + Math.Abs(optimum) + kept.Revenue()));
        }

        IEnumerable<string> Permitted(Customer customer) =>
            scenario.Fleet.Where(own => customer.Vehicles.Contains(own.Vehicle)).Select(own => $"{own}");
    }

    private static void AssertSharesSum(Study study)
    {
        foreach (
            var (instance, plan) in study
                .Scenarios.Select(s => (s.Instance, s.Solution.Plan))
                .Where(s => s.Plan is not null)
        )
        {
            var shares = CustomerShares.Of(instance, plan);
            Seeded.Close(plan.Objective, shares.Sum(share => share.Cost));
            Seeded.Close(plan.Co2Kg, shares.Sum(share => share.Co2Kg));
        }
    }
}
