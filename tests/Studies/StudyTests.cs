using System.Text.Json;
using Eelrp.Contracts;
using Eelrp.Contracts.Settings;
using Eelrp.Formats;
using Eelrp.Grains.Storage;
using Eelrp.Master.Solve;
using Eelrp.Master.Studies;
using Eelrp.Model.Costing;
using Eelrp.Model.Plans;
using Eelrp.Model.Studies;

namespace Eelrp.Tests.Studies;

public class StudyTests
{
    /// <summary>Two customers at each end of a road of 100 km. Today's depots stand 10 km inside them.</summary>
    private static readonly Instance Road = Tables.Read(
        ("customers.csv", "id,x,y,demand // a,0,0,1 // b,0,0,1 // c,100,0,1 // d,100,0,3"),
        ("depots.csv", "id,x,y,openingCost // W,10,0,5 // E,90,0,5 // FarE,100,0,7"),
        ("vehicles.csv", "id,capacity,costPerKm // van,10,1")
    );

    [Fact]
    public void The_saving_is_split_into_routes_assignment_and_depots()
    {
        PlannedRoute[] today = [new("W", "van", ["a", "c", "b"]), new("E", "van", ["d"])];

        var saving = Studying.Run(Road, new() { Today = new() { Routes = today } }).Saving;

        // 10 + 220 + 20 today; then 10 + 200 + 20; then 10 + 20 + 20; then 12 + 20.
        Assert.Equal(250, saving.AsDriven.Solution.Plan.Objective, 1e-9);
        Assert.Equal((20, 180, 18, 218), (saving.ByRoutes, saving.ByAssignment, saving.ByDepots, saving.Total));
    }

    [Fact]
    public void No_saving_is_counted_from_routes_that_break_a_rule_or_from_steps_that_were_not_given()
    {
        PlannedRoute[] twice = [new("W", "van", ["a", "c", "b"]), new("E", "van", ["d", "d"])];

        var broken = Studying.Run(Road, new() { Today = new() { Routes = twice } });
        var bare = Studying.Run(Road, new() { Today = new() { Depots = ["W", "E"] } });

        Assert.Equal((null, 198), (broken.Saving.ByRoutes, broken.Saving.Total));
        Assert.Contains("no saving is counted from them", broken.Notes[0]);
        Assert.Equal((null, null, 18), (bare.Saving.ByRoutes, bare.Saving.ByAssignment, bare.Saving.Total));
        Assert.Contains("so much more is saved", bare.Notes[0]);
    }

    [Fact]
    public void Customers_bear_their_routes_by_load_and_distance_and_their_depots_by_load()
    {
        var instance = Road with { Depots = [.. Road.Depots.Select(d => d with { HandlingCost = 2 })] };
        var plan = new PlanChecker(instance).Check([new("W", "van", ["a", "b", "c", "d"])]).Plan;

        var costs = CustomerShares.Of(instance, plan).ToDictionary(s => s.Customer.Id, s => s.Cost);

        // The 200 km go by 10 + 10 + 90 + 270 unit-km.
        Assert.Equal(2 + (200 * 10 / 380.0) + (5 / 6.0), costs["a"], 1e-9);
        Assert.Equal(6 + (200 * 270 / 380.0) + (5 / 2.0), costs["d"], 1e-9);
    }

    [Fact]
    public void More_demand_splits_orders_anew_and_todays_loads_need_no_part_numbers()
    {
        var instance = Road with { SplitOrders = true, Vehicles = [Road.Vehicles[0] with { Capacity = 2 }] };
        PlannedRoute[] today = [new("W", "van", ["a", "b"]), new("E", "van", ["d"]), new("E", "van", ["c", "d"])];
        var doubled = new WhatIf("double") { Changes = [new Change("demand", 2) { IsFactor = true }] };

        var study = Studying.Run(
            instance,
            new()
            {
                WhatIfs = [doubled],
                Today = new() { Routes = today },
            }
        );

        Assert.Empty(study.Saving.Violations);
        Assert.Equal(70, study.Saving.AsDriven.Solution.Plan.Objective, 1e-9);
        Assert.Equal(["a", "b", "c", "d#1", "d#2", "d#3"], study.Scenarios[1].Instance.Customers.Select(c => c.Id));
        Assert.Equal(12 + 40, study.Scenarios[1].Solution.Plan.Objective, 1e-9);
        Assert.Equal(
            3,
            Eelrp.Formats.Studies.StudyWriter.SharesOf(study).Single(share => share.Customer.Id == "d").Load
        );
    }

    [Fact]
    public async Task New_sites_go_to_the_middle_of_their_demand_though_there_are_no_depots()
    {
        // Each order fills a van, so the best place for each square is its centre, where no customer is.
        var corners = from x in (int[])[0, 10, 200, 210] from y in (int[])[0, 10] select $"c{x}-{y},{x},{y},10";
        var files = Tables.Files(
            ("customers.csv", $"id,x,y,demand // {string.Join(" // ", corners)}"),
            ("depots.csv", null)
        );
        var instance = InstanceReader.Read(files, new ReadOptions { MayLackDepots = true }).Instance with
        {
            Depots = [],
        };

        var study = await Planner.StudyAsync(
            instance,
            new()
            {
                NewSites = new(3, 30) { Capacity = 50 },
                DepotCounts = new(1, 1),
            }
        );

        var open = study.Base.Solution.Plan.OpenDepots.OrderBy(depot => depot.X).ToList();
        Assert.Equal([(5, 5), (205, 5)], open.Select(depot => (Math.Round(depot.X.Value), Math.Round(depot.Y.Value))));
        Assert.Equal(60 + (16 * Math.Sqrt(50)), study.Base.Solution.Plan.Objective, 0.01);
        Assert.Equal(SolutionStatus.Infeasible, study.Scenarios[1].Solution.Status);
        Assert.Contains(study.Notes, note => note.Contains("cover only the candidates tried"));
    }

    [Fact]
    public void A_site_moves_from_the_heaviest_demand_to_where_the_routes_are()
    {
        // By load, the west wins. But one truck serves it, and the east needs a trip for each of three orders.
        var instance = Tables.Read(
            (
                "customers.csv",
                "id,x,y,demand,vehicles // w,0,0,90,truck // e,100,0,9,van // f,100,0,9,van // g,100,0,9,van"
            ),
            ("depots.csv", "id,x,y,openingCost // D,50,900,1"),
            ("vehicles.csv", "id,capacity,costPerKm // van,10,1 // truck,100,1")
        );

        var study = Studying.Run(instance, new() { NewSites = new(1, 1) });

        Assert.Equal(
            0,
            new SiteFinder(instance)
                .Propose(1)
                .Select(place => place.From(instance.Customers.Single(c => c.Id == place.Customer)).X)
                .Single()
        );
        Assert.Equal((100, 0), (study.NewSites[0].X, study.NewSites[0].Y));
        Assert.Equal(201, study.Base.Solution.Plan.Objective, 1e-9);
        Assert.Equal(["D"], study.WithoutNewSites.Solution.Plan.OpenDepots.Select(depot => depot.Id));
    }

    [Fact]
    public void With_a_road_table_a_site_takes_a_customers_roads_and_the_study_says_so()
    {
        var instance = Tables.Read(
            ("customers.csv", "id,demand // a,10 // b,10 // c,10"),
            ("depots.csv", "id // D"),
            ("distanceKm.csv", ",D,a,b,c // D,0,50,50,50 // a,50,0,3,9 // b,50,4,0,5 // c,50,9,6,0")
        );

        var study = Studying.Run(instance, new() { NewSites = new(1, 2) });

        Assert.Equal("New site at b", study.NewSites[0].Name);
        Assert.Equal(2 + 7 + 11, study.Base.Solution.Plan.Objective, 1e-9);
        Assert.Contains(study.Notes, note => note.Contains("needs new roads"));
    }

    [Fact]
    public async Task The_library_reads_a_road_table_without_depots_and_studies_it()
    {
        using var sandbox = new Sandbox();
        sandbox.Write("net/customers.csv", "id,demand\na,10\nb,10\nc,10");
        sandbox.Write("net/vehicles.csv", "id,capacity,costPerKm\nvan,10,1");
        sandbox.Write("net/distanceKm.csv", ",a,b,c\na,0,3,9\nb,4,0,5\nc,9,6,0");
        var instance = PlannerFiles.ReadInstanceForStudy(sandbox.PathOf("net"), Assert.Fail);
        var whatIfs = PlannerFiles.ReadWhatIfs(
            sandbox.PathOf(sandbox.Write("ifs.csv", "scenario,costPerKm\ndear,2")),
            instance
        );

        var study = await Planner.StudyAsync(instance, new() { NewSites = new(1, 2), WhatIfs = whatIfs });
        PlannerFiles.WriteStudy(sandbox.PathOf("study.json"), study);

        Assert.Equal(
            [20, 38],
            sandbox.Json("study.json")["scenarios"].AsArray().Select(s => (double)s["plan"]["objective"])
        );
        await Assert.ThrowsAsync<BadInputException>(() => Planner.StudyAsync(instance, new()));
    }

    [Fact]
    public void A_proved_base_answers_whatever_only_restricts_it_and_keeps_its_plan()
    {
        WhatIf[] harmless =
        [
            new("fewer vans") { Changes = [new Change("count", 2)] },
            new("dearer E") { Changes = [new Change("openingCost", 9) { Id = "E" }] },
            new("no E") { Close = ["E"] },
        ];

        var study = Studying.Run(Road, new() { WhatIfs = harmless, DepotCounts = new(2, 2) });

        Assert.All(study.Scenarios.Skip(1), scenario =>
            Assert.Equal((SolutionStatus.Optimal, 0), (scenario.Solution.Status, scenario.Solution.Statistics.Seconds))
        );
    }

    [Fact]
    public async Task Scenarios_run_side_by_side_from_the_plans_cuts_and_routes_of_the_base()
    {
        // The study wants no gap at all, so that nothing that the base happens to find settles a scenario.
        List<SolveOptions> given = [];
        List<RoutePool> pools = [];
        using var stop = new CancellationTokenSource();
        var study = new StudySolve(
            new Variants(Fixtures.Load("examples/region-25-5-1.json"), new() { DepotCounts = new(3, 4) }),
            Studying.Ample with
            {
                Gap = 0,
                Threads = 4,
            },
            (_, instance, options, shared, report) =>
            {
                lock (given)
                {
                    given.Add(options);
                    pools.Add(shared.Pool);
                    if (given.Count == 3)
                    {
                        stop.Cancel();
                    }
                }

                return new Decomposition(instance, options with { Gap = 0.08 }, null, report, shared);
            }
        );

        await study.RunAsync(stop.Token);

        Assert.Equal([4, 2, 2], given.Take(3).Select(options => options.Threads));
        Assert.All(given[1..3], options =>
            Assert.True(options is { Start.Count: > 0, Resume.Cuts.Count: > 0, Resume.Claim.LowerBound: > 0 })
        );
        Assert.NotNull(Assert.Single(pools.Take(3).Distinct()));
    }

    [Fact]
    public async Task A_study_that_is_stopped_anywhere_goes_on_from_its_stored_state_to_the_same_answers()
    {
        var questions = new StudyQuestions
        {
            DepotCounts = new(1, 4),
            EachDepot = true,
            NewSites = new(1, 1),
            Today = new() { Depots = ["W"] },
        };
        var variants = new Variants(Road, questions);
        string expected = Figures(Studying.Run(Road, questions));
        for (int solves = 1; solves <= 6; solves++)
        {
            using var stop = new CancellationTokenSource();
            int left = solves;
            var first = new StudySolve(variants, Studying.Ample, (_, instance, options, shared, report) =>
            {
                if (Interlocked.Decrement(ref left) <= 0)
                {
                    stop.Cancel();
                }

                return new Decomposition(instance, options, null, report, shared);
            });
            await first.RunAsync(stop.Token);
            var stored = JsonSerializer.Deserialize<Claim>(
                JsonSerializer.Serialize(first.ToCheckpoint().Claim, Documents.Options),
                Documents.Options
            );

            var second = Studying.Finish(
                Studying.Start(Road, questions, Studying.Ample with { Resume = new Checkpoint(stored, []) })
            );

            Studying.AssertConsistent(StudyAnswers.Of(variants, stored.Study));
            Assert.Equal(expected, Figures(StudyAnswers.Of(variants, second.ToCheckpoint().Claim.Study)));
        }

        static string Figures(Study study) =>
            string.Join(
                '\n',
                study.Scenarios.Select(s => $"{s.Name} {s.Solution.Status} {s.Solution.Plan?.Objective:F6}")
            );
    }

    [Fact]
    public void A_study_too_large_to_prove_agrees_with_itself_whatever_its_time_allows()
    {
        var questions = new StudyQuestions
        {
            DepotCounts = new(3, 6),
            FrontierPoints = 4,
            WhatIfs = [new("growth") { Changes = [new Change("demand", 1.1) { IsFactor = true }] }],
        };

        var study = Studying.Run(
            Fixtures.Load(Servers.Region),
            questions,
            Studying.Ample with
            {
                TimeLimit = TimeSpan.FromSeconds(6),
            }
        );

        Studying.AssertConsistent(study);
        Assert.All(study.Scenarios.Where(s => s.Solution.Plan is null), s => Assert.NotEmpty(s.Solution.Reasons));
    }
}
