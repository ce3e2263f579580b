using System.Text;
using System.Text.Json.Nodes;
using DocumentFormat.OpenXml.Packaging;
using DocumentFormat.OpenXml.Validation;
using Eelrp.Contracts.Settings;
using Eelrp.Formats.Findings;
using Eelrp.Formats.Plans;
using Eelrp.Formats.Report;
using Eelrp.Formats.Tables.Reading;
using Eelrp.Formats.Tables.Writing;
using Eelrp.Master.Replaying;
using Eelrp.Model.Costing;
using Eelrp.Model.Plans;
using Eelrp.Model.Validation;

namespace Eelrp.Tests.Findings;

/// <summary>All outputs of a result agree, and each is as its format's specification says.</summary>
public sealed class OneSourceTests : IDisposable
{
    private const string Shops = """
        {"periodsPerYear": 250, "depots": [{"id": "D", "name": "Dock", "x": 0, "y": 0}],
         "customers": [{"id": "a", "name": "Ann's", "x": 3, "y": 4, "demand": 6},
                       {"id": "b", "x": 0, "y": 9, "demand": 6},
                       {"id": "c", "x": 9, "y": 0, "demand": 6}, {"id": "d", "x": 9, "y": 9, "demand": 6}],
         "vehicles": [{"id": "van", "capacity": 10, "costPerKm": 1}]}
        """;

    private readonly Sandbox sandbox = new();

    public void Dispose() => sandbox.Dispose();

    [Theory]
    [InlineData(".json")]
    [InlineData(".csv")]
    [InlineData(".xlsx")]
    [InlineData(".geojson")]
    public void Every_output_of_a_failed_check_lists_each_broken_rule_and_keeps_the_routes_numbers(string format)
    {
        var instance = Fixtures.Parse(Shops);
        var check = new PlanChecker(instance).Check([new("D", "bus", ["c"]), new("D", "van", ["a", "b"])]);

        byte[] written = Fixtures.Written(stream => new Report(instance, check.AsSolution()).Write(stream, format));

        string text = format switch
        {
            ".xlsx" => string.Join(' ', Workbook.Read(written)[0].RowsIfReadable().SelectMany(row => row.Filled)),
            ".csv" => Encoding.UTF8.GetString(written).Replace("\"\"", "\""),
            _ => string.Join(' ', JsonNode.Parse(written)[format == ".json" ? "violations" : "problems"].AsArray()),
        };
        Assert.Equal(3, check.Violations.Count);
        Assert.All(check.Violations, rule => Assert.Contains(rule, text));
        Assert.StartsWith("Route 2 (\"van\" from \"D\" (Dock))", check.Violations[1]);
        Assert.Equal(2, check.Plan.Routes.Single().Number);
        Assert.DoesNotContain("a year", text);
        if (format != ".geojson")
        {
            Assert.Equal(["a", "b"], PlanReader.Read(written, instance: instance).Routes.Single().Customers);
        }

        if (format != ".csv")
        {
            Assert.Contains("breaksRules", format == ".xlsx" ? text : (string)JsonNode.Parse(written)["status"]);
        }
    }

    [Fact]
    public void The_library_calls_no_plan_feasible_that_its_caller_says_is()
    {
        var instance = Fixtures.Parse(Shops);
        var plan = Planner.Check(instance, [new("D", "van", ["a"])]).Plan;

        PlannerFiles.WritePlan(
            sandbox.PathOf("p.json"),
            instance,
            new() { Status = SolutionStatus.Feasible, Plan = plan }
        );

        Assert.Equal("breaksRules", (string)sandbox.Json("p.json")["status"]);
    }

    [Fact]
    public void A_check_names_every_customer_that_is_not_served()
    {
        var instance = Fixtures.Parse(Fixtures.LargeJson(45));

        var violations = new PlanChecker(instance).Check([]).Violations;

        Assert.Equal(instance.Customers, Culprits.In(violations, instance));
    }

    [Fact]
    public void A_day_or_a_vehicle_with_a_customers_id_does_not_put_that_customer_at_fault()
    {
        var instance = Fixtures.Parse(Shops);
        string[] reasons = ["Day \"a\": Customer \"b\" cannot be served: \"c\" from \"D\" gets there at 10:00."];

        Assert.Equal("b", Culprits.In(reasons, instance).Single().Id);
    }

    [Fact]
    public void The_loads_of_a_split_order_are_one_customer_but_two_shops_with_such_ids_are_two()
    {
        var whole = Fixtures.Parse(
            Shops.Replace("\"id\": \"c\"", "\"id\": \"s#1\"").Replace("\"id\": \"d\"", "\"id\": \"s#2\"")
        );
        var split = OrderSplitter.Apply(
            whole with
            {
                SplitOrders = true,
                Vehicles = [whole.Vehicles[0] with { Capacity = 4 }],
            }
        );

        // As a server has it.
        var stored = Fixtures.Parse(Fixtures.Json(split));

        Assert.Equal(
            (4, 8, 4),
            (new SplitLoads(whole).CustomerCount, stored.Customers.Count, new SplitLoads(stored).CustomerCount)
        );
        Assert.StartsWith("Serve 4 customers", PlanFinding.Of(stored, Fixtures.Solve(stored)).Lead);
    }

    [Fact]
    public async Task A_day_that_a_replay_had_no_time_for_is_not_tried_and_the_headline_says_so()
    {
        var instance = ManyDays.OnRegion(days: 6) with { PeriodsPerYear = 250 };
        PlannedRoute[] kept = [new(instance.Depots[0].Id, instance.Vehicles[0].Id, ["x"])];

        var solution = await new ReplaySolve(kept).SolveAsync(instance, new SolveOptions(), null, new(canceled: true));

        int untried = solution.Replay.CountOf(MisfitKind.NotTried);
        Assert.Equal(
            (0, 6),
            (solution.Replay.CountOf(MisfitKind.NoRoutesFound), untried + solution.Replay.CountOf(MisfitKind.CannotFit))
        );
        Assert.Matches($"^0 of 6 days fit;.* {untried} not tried$", PlanFinding.Of(instance, solution).Headline);
    }

    [Fact]
    public void The_default_rate_by_distance_is_that_of_the_half_loaded_vehicle()
    {
        var instance = Workday.With("van", "'emissionCostPerKwh': 2, 'speedKmh': 30");

        // (10 + 20) ÷ 2 kWh for 100 km, and 6 kW for two minutes.
        Assert.Equal(3 * (0.15 + 0.2), HalfLoad.CostsPerKm(instance).Single(), 1e-12);
    }

    [Fact]
    public async Task A_comparison_saves_the_same_share_in_any_unit_of_money()
    {
        var paper = Fixtures.Load(Servers.Paper);
        var inThousands = paper with
        {
            Products = [.. paper.Products.Select(p => p with { Profit = 0, LostOrderCost = 0 })],
            Depots = [.. paper.Depots.Select(d => d with { OpeningCost = 0, SupplyCost = 0, DepartureCost = 0 })],
        };

        string[] headlines = await Task.WhenAll(new[] { 1, 0.001 }.Select(HeadlineAsync));

        Assert.Matches(@"saves .* \(\d.*%\)", headlines[0]);
        Assert.Equal(headlines[0].Split('(')[1], headlines[1].Split('(')[1]);

        async Task<string> HeadlineAsync(double unit)
        {
            var vehicles = inThousands.Vehicles.Select(v =>
                v with
                {
                    FixedCost = unit * v.FixedCost,
                    CostPerKm = unit * v.CostPerKm,
                    EnergyCostPerKwh = unit * v.EnergyCostPerKwh,
                    EmissionCostPerKwh = unit * v.EmissionCostPerKwh,
                }
            );
            string name = sandbox.Write($"{unit}.json", Fixtures.Json(inThousands with { Vehicles = [.. vehicles] }));
            return (await sandbox.RunAsync("compare", name)).Output.ReplaceLineEndings("\n").Split('\n')[1];
        }
    }

    [Fact]
    public void A_route_is_cut_where_it_crosses_the_antimeridian()
    {
        var fiji = Fixtures.Parse(
            """
            {"depots": [{"id": "D", "lat": -17, "lon": 179}], "vehicles": [{"id": "ship", "capacity": 1}],
             "customers": [{"id": "c", "lat": -13, "lon": -177, "demand": 1}]}
            """
        );
        var solution = new PlanChecker(fiji).Check([new("D", "ship", ["c"])]).AsSolution();

        var written = JsonNode.Parse(Fixtures.Written(stream => new Report(fiji, solution).Write(stream, ".geojson")));

        Assert.Equal(
            """{"type":"MultiLineString","coordinates":[[[179,-17],[180,-16]],"""
                + "[[-180,-16],[-177,-13],[-180,-16]],[[180,-16],[179,-17]]]}",
            written["features"][0]["geometry"].ToJsonString()
        );
    }

    [Fact]
    public void A_cell_holds_at_most_32767_characters_and_says_if_it_was_cut()
    {
        Grid grid = new(
            "notes",
            ["text"],
            [
                [new string('a', 32_767)],
                [string.Concat(Enumerable.Repeat("😀", 20_000))],
            ]
        );

        byte[] written = Fixtures.Written(stream => WorkbookOutput.Write(stream, [grid], showsRounded: true));

        string[] cells = [.. Workbook.Read(written)[0].RowsIfReadable().Skip(1).Select(row => (string)row[0])];
        Assert.Equal(32_767, cells[0].Length);
        Assert.InRange(cells[1].Length, 32_700, 32_767);
        Assert.EndsWith("😀… (cut: a cell holds no more)", cells[1]);
        using var document = SpreadsheetDocument.Open(new MemoryStream(written), false);
        Assert.Empty(new OpenXmlValidator().Validate(document).Select(error => error.Description));
    }

    [Fact]
    public async Task A_plan_that_is_too_long_for_a_sheet_is_refused_before_the_solve()
    {
        var many = Fixtures.Parse(Fixtures.LargeJson(1049));
        Order[] orders = [.. many.Customers.Select(c => new Order { Customer = c.Id, Demand = c.Demand })];
        Day[] days = [.. Enumerable.Range(0, 1000).Select(d => new Day { Id = $"{d}", Orders = orders })];
        sandbox.Write("long.json", Fixtures.Json(many with { Days = days }));

        var result = await sandbox.RunAsync("solve", "long.json", "--time-limit", "600", "--output", "plan.xlsx");

        Assert.Equal(2, result.ExitCode);
        Assert.Contains("1,049,000 stops are too many for a sheet", result.Error);
        Assert.Null(PlanGrids.TooLong(many with { Days = days[1..] }));
    }

    [Fact]
    public void A_report_may_load_tiles_from_each_subdomain_and_from_no_other_host()
    {
        var map = BaseMap.Of("https://{s}.tile.example.org/{z}/{x}/{y}.png", null, "tiles");

        Assert.Equal(
            (
                "https://a.tile.example.org https://b.tile.example.org https://c.tile.example.org",
                "Map: tile.example.org"
            ),
            (map.Origins, map.Credit)
        );
    }
}
