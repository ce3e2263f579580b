using Eelrp.Contracts;
using Eelrp.Contracts.Settings;
using Eelrp.Master.Heuristic;
using Eelrp.Master.Solve;
using Eelrp.Model.Costing;
using Eelrp.Model.Plans;
using Eelrp.Routing.Networks;

namespace Eelrp.Tests.Master;

/// <summary>Starting from a plan, and going on from a checkpoint.</summary>
public sealed class StartTests
{
    private static readonly SolveOptions Brief = new()
    {
        Threads = 2,
        Iterations = 20_000,
        Gap = 10,
    };

    [Fact]
    public void A_feasible_start_stands_even_with_no_time_at_all()
    {
        var instance = Fixtures.Load(Servers.Region);
        var good = Fixtures.Solve(instance, Brief).Plan;

        var solution = Fixtures.Solve(
            instance,
            new SolveOptions { TimeLimit = TimeSpan.Zero, Start = good.AsPlanned() },
            stop: new CancellationToken(canceled: true)
        );

        Assert.Equal(good.Objective, solution.Plan.Objective);
    }

    [Fact]
    public void A_start_keeps_the_routes_that_still_fit_and_the_rest_is_repaired()
    {
        var instance = Fixtures.Load(Servers.Region);
        var old = Fixtures.Solve(instance, Brief).Plan.AsPlanned();
        var changed = instance with
        {
            Depots =
            [
                .. instance.Depots.Select(depot =>
                    depot.Id == old[0].Depot ? depot with { Status = DepotStatus.Closed } : depot
                ),
            ],
            Customers =
            [
                .. instance.Customers.Select(customer =>
                    customer.Id == old[^1].Customers[0] ? customer with { Id = "newcomer" } : customer
                ),
            ],
        };
        PlannedRoute[] start = [.. old, old[^1], new("nowhere", "none", ["nobody"])];

        var fitted = StartPlan.Fit(new Network(changed), start);
        var repaired = Fixtures.Solve(changed, Brief with { Start = start }).Plan;

        Assert.Equal(old.Count(route => route.Depot != old[0].Depot), fitted.Routes.Length);
        Assert.Equal(
            1 + old.Where(route => route.Depot == old[0].Depot).Sum(route => route.Customers.Count),
            fitted.Unrouted.Length
        );
        Assert.Empty(new PlanChecker(changed).Check(repaired.AsPlanned()).Violations);
    }

    [Fact]
    public void Any_start_and_a_finished_solves_own_cuts_lead_to_the_same_optimum() =>
        Seeded.ForAll(RandomCase.Of(3, 6, 3), 25, shape =>
        {
            var (instance, random) = (shape.Build(), shape.NewRandom());
            var first = new Decomposition(instance, new SolveOptions { Threads = 2 });
            var expected = Task.Run(() => first.RunAsync()).GetAwaiter().GetResult();
            PlannedRoute[] start =
            [
                .. instance
                    .Customers.OrderBy(_ => random.Next())
                    .Chunk(2)
                    .Select(stops => new PlannedRoute(
                        random.GetItems([.. instance.Depots], 1)[0].Id,
                        instance.Vehicles[0].Id,
                        [.. stops.Select(stop => stop.Id)]
                    )),
            ];

            var again = Fixtures.Solve(
                instance,
                new SolveOptions
                {
                    Threads = 2,
                    Start = start,
                    Resume = new Checkpoint(new Claim(), first.ToCheckpoint().Cuts),
                }
            );

            Assert.Equal(expected.Status, again.Status);
            Seeded.Close(expected.Plan?.Objective ?? 0, again.Plan?.Objective ?? 0, 1e-5);
        });

    [Fact]
    public async Task The_command_answers_what_if_against_todays_plan()
    {
        using var sandbox = new Sandbox();
        sandbox.Write(
            "net.json",
            """
            {"depots": [{"id": "near", "x": 0, "y": 0, "openingCost": 5},
             {"id": "far, east", "x": 10, "y": 0, "openingCost": 5}],
             "customers": [{"id": "C", "x": 1, "y": 0, "demand": 1}],
              "vehicles": [{"id": "V", "capacity": 1, "costPerKm": 1}]}
            """
        );
        sandbox.Write("today.csv", "depot,vehicle,customer\n\"far, east\",V,C\n");

        var better = await sandbox.RunAsync(
            "solve",
            "net.json",
            "--start",
            "today.csv",
            "--output",
            "best.csv",
            "--output",
            "best.json"
        );
        var without = await sandbox.RunAsync("solve", "net.json", "--start", "best.csv", "--close", "near");
        var with = await sandbox.RunAsync("check", "net.json", "best.json", "--open", "far, east");
        var hopeless = await sandbox.RunAsync(
            "solve",
            "net.json",
            "--start",
            "today.csv",
            "--output",
            "today.csv",
            "--close",
            "near",
            "--close",
            "far, east"
        );
        var unknown = await sandbox.RunAsync("solve", "net.json", "--close", "naer");

        Assert.Contains("Saving against the starting plan: 16.00.", better.Output);
        Assert.Contains("costs 16.00 more", without.Output);
        Assert.Contains("costs 12", with.Output);
        Assert.Equal((1, 2), (hopeless.ExitCode, unknown.ExitCode));
        Assert.Contains("V,C", File.ReadAllText(sandbox.PathOf("today.csv")));
        Assert.Contains("--close: there is no depot \"naer\"", unknown.Error);
    }
}
