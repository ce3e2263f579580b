using Eelrp.Formats;
using Eelrp.Formats.Plans;
using Eelrp.Formats.Report;
using Eelrp.Model.Costing;

namespace Eelrp.Tests.Formats;

/// <summary>Days in JSON, order histories in tables, and the plans of both.</summary>
[Trait(Category.Name, Category.Quick)]
public class DayFormatTests
{
    private const string Orders = "orders.csv";

    private static readonly (string, string) Sites = ("customers.csv", "id,x,y // a,10,0 // b,0,10");

    [Theory]
    [InlineData("2026-03-14", "2026-3-2")]
    [InlineData("2026/03/14 08:30", "2026-03-02T23:59:00Z")]
    [InlineData("20260314", "20260302")]
    [InlineData("14/03/2026", "02/03/2026")]
    [InlineData("3/14/2026 1:05 PM", "3/2/26")]
    [InlineData("14.03.26", "2.3.2026")]
    [InlineData("14-Mar-26", "2nd March 2026")]
    [InlineData("\"Sat, March 14, 2026\"", "Mon 2 Mar 2026")]
    [InlineData("46095", "46083.75")]
    [InlineData("1773446400", "1772409600")]
    public void Dates_are_read_in_their_usual_spellings_and_sorted(string later, string earlier) =>
        Assert.Equal(
            ["2026-03-02", "2026-03-14"],
            Tables
                .Read(Sites, (Orders, $"Date,Customer,Qty // {later},a,1 // {earlier},b,2"))
                .Days.Select(day => day.Id)
        );

    [Theory]
    [InlineData("day,customer,qty // Tue,a,1 // Mon,a,1 // tue,b,1", "Tue Mon")]
    [InlineData("day,customer,qty // Market 1,a,1 // Market 2,a,1", "Market 1 Market 2")]
    [InlineData("day,customer,qty // 10,a,1 // 9,a,1", "9 10")]
    [InlineData("date,customer,qty // 03.04.2026,a,1 // 04.04.2026,a,1", "2026-04-03 2026-04-04")]
    [InlineData(
        "date,customer,qty // 26-03-13,a,1 // 26-03-14,a,1 // 26-03-15,a,1",
        "2026-03-13 2026-03-14 2026-03-15"
    )]
    [InlineData(
        "order date,delivery date,customer,qty // 2026-03-01,2026-03-02,a,1 // 2026-03-01,2026-03-03,a,1",
        "2026-03-02 2026-03-03"
    )]
    [InlineData("order date,customer,qty // 2026-03-01,a,1 // 2026-03-02,a,1", "2026-03-01 2026-03-02")]
    [InlineData("date,customer,qty // 2026-03-01 08:00,a,1 // 2026-03-01 09:00,b,1", "")]
    [InlineData("date,customer,qty // 03/04/2026,a,1 // 03/04/2026,b,1", "")]
    public void The_column_of_days_gives_the_days(string lines, string ids) =>
        Assert.Equal(ids, string.Join(' ', Tables.Read(Sites, (Orders, lines)).Days.Select(day => day.Id)));

    [Theory]
    [InlineData("03/04,a,1 // 04/04,a,1", "orders.csv, row 1, column A \"date\": \"03/04\" could be 04-03 or 03-04")]
    [InlineData(
        "13/04/26,a,1 // 04/14/26,a,1",
        "column A \"date\": Some dates have the day first, and some the month, as \"04/14/26\""
    )]
    [InlineData(
        "2026-02-27,a,1 // 2026-02-30,a,1",
        "row 3, column A \"date\": Expected a date like the others, but found \"2026-02-30\""
    )]
    [InlineData(
        "2026-02-27,a,1 // 2026-02-28,a,1 // tbd,a,1",
        "row 4, column A \"date\": Expected a date like the others"
    )]
    [InlineData("mon,a,1 // ,b,1 // tue,a,1", "row 3, column A \"date\": It names no day")]
    [InlineData("mon,a,1 // tue,z,1", "row 3, column B \"customer\": customers.csv has no customer \"z\"")]
    [InlineData("mon,a,1 // tue,a,-1", "row 3, column C \"qty\": Expected a quantity of at least 0")]
    [InlineData("mon,a,-1 // mon,a,3 // tue,a,1", "row 2, column C \"qty\"")]
    [InlineData("mon,a,1 // tue,a,", "row 3, column C \"qty\": Expected a quantity")]
    [InlineData("mon,a, // mon,a,2 // tue,a,1", "row 2, column C \"qty\"")]
    public void A_doubtful_line_is_refused_with_its_row(string lines, string expected) =>
        Assert.Contains(expected, Tables.Refusal(Sites, (Orders, $"date,customer,qty // {lines}")));

    [Fact]
    public void Lines_of_one_day_add_up_and_only_a_fields_own_name_changes_the_terms()
    {
        var instance = Tables.Read(
            Sites,
            (Orders, "day,customer,qty,latest,depot // mon,a,1,11:00,D // mon,a,2,11:00,D // tue,a,4,,D"),
            ("days.csv", "day,weight // sun,1 // mon,4 // tue,"),
            Tables.Mapping("orders,depot,ignore")
        );

        var book = new OrderBook(instance);
        Assert.Equal([("sun", 1.0), ("mon", 4), ("tue", 1)], instance.Days.Select(day => (day.Id, day.Weight)));
        Assert.Equal(
            [(3, 660, null), (4, double.PositiveInfinity, null)],
            instance.Days.SelectMany(book.On).Select(order => (order.Demand["goods"], order.Latest, order.Depots))
        );
        Assert.Contains("orders,depot,depots", Tables.Refusal(Sites, (Orders, "customer,qty,depot // a,1,D")));
    }

    [Fact]
    public void One_table_of_lines_with_addresses_gives_the_customers_and_the_days()
    {
        var instance = Tables.Read(
            ("customers.csv", null),
            (Orders, "date,customer,x,y,qty // mon,a,1,0,1 // mon,b,2,0,2 // tue,a,1,0,3")
        );

        Assert.Equal(["a", "b"], instance.Customers.Select(customer => customer.Id));
        Assert.Equal(
            [
                [1.0, 2],
                [3.0],
            ],
            instance.Days.Select(day => day.Orders.Select(o => o.Demand["goods"]).ToArray())
        );
        Assert.Contains(
            "column C \"x\": \"a\" is at 2 0 here",
            Tables.Refusal(("customers.csv", "date,id,x,y,qty // mon,a,1,0,1 // tue,a,2,0,3"))
        );
    }

    [Fact]
    public void Too_many_days_are_refused_before_any_line_is_looked_at() =>
        Assert.Equal(
            "orders.csv, row 1, column A \"day\": There are more than 1000 days, which is the limit.",
            Tables.Refusal(
                Sites,
                (Orders, "day,customer,qty" + string.Concat(Enumerable.Range(0, 1001).Select(d => $" // {d},z,1")))
            )
        );

    [Theory]
    [InlineData(
        """{"customer": "C9", "demand": 1}""",
        "line 3: days[0].orders[1].customer: There is no customer \"C9\". Did you mean"
    )]
    [InlineData("""{"customer": "C1", "demand": 1}""", "A customer has at most one order a day")]
    [InlineData("""{"customer": "C2"}""", "days[0].orders[1].demand: It is required")]
    [InlineData("""{"customer": "C2", "demand": 1, "x": 4}""", "days[0].orders[1].x: Unknown field")]
    [InlineData(
        """{"customer": "C2", "demand": 1, "latest": 5}""",
        "days[0].orders[1].latest: 00:05 (5) is before earliest"
    )]
    [InlineData("""{"customer": "C2", "demand": 1, "vehicles": ["bus"]}""", "There is no vehicle \"bus\"")]
    [InlineData("""7""", "days[0].orders[1]: Expected an object")]
    public void A_bad_order_in_json_is_named(string order, string expected) =>
        Assert.Contains(expected, Assert.Throws<BadInputException>(() => WithOrder(order)).Message);

    [Fact]
    public void An_order_above_a_vehicle_is_split_only_on_its_day()
    {
        var instance = WithOrder("""{"customer": "C2", "demand": 25, "outsourceCost": 50}""", "\"splitOrders\": true,");

        Assert.Equal(
            [("C1", 4, null), ("C2#1", 10, 20), ("C2#2", 10, 20), ("C2#3", 5, 10), ("C2", 3, null)],
            instance
                .Days.SelectMany(new OrderBook(instance).On)
                .Select(c => (c.Id, c.Demand["goods"], (int?)(c.OutsourceCost + 0.5)))
        );
    }

    [Fact]
    public void Days_survive_json_a_workbook_and_csv() => Seeded.ForAll(RandomCase.Working(3, 6, 2), 8, shape =>
        {
            using var sandbox = new Sandbox();
            var drawn = ManyDays.From(shape, days: 3, maxOrders: 4);
            string[] ids = ["03/04", "45000", "=Mon"];
            var instance = Fixtures.Parse(
                Fixtures.Json(drawn with { Days = [.. drawn.Days.Zip(ids, (day, id) => day with { Id = id })] })
            );

            // Saving reads the tables back, and refuses any difference.
            InstanceSaver.Save(instance, sandbox.PathOf("days.xlsx"));
            InstanceSaver.Save(instance, sandbox.PathOf("tables"));

            var read = InstanceReader.ReadPath(sandbox.PathOf("tables")).Instance;
            Assert.Equal(ids, read.Days.Select(day => day.Id));
            Assert.Equal(ManyDays.Optimum(drawn), ManyDays.Optimum(read));
        });

    [Theory]
    [InlineData("plan.json")]
    [InlineData("plan.csv")]
    [InlineData("plan.xlsx")]
    public void A_plan_of_many_days_is_read_back(string name)
    {
        var instance = Fixtures.Load("days/days-1.json");
        var solution = Fixtures.Solve(instance);

        var routes = PlanReader
            .Read(Fixtures.Written(stream => new Report(instance, solution).Write(stream, name)), instance: instance)
            .Routes;

        var check = new PlanChecker(instance).Check(routes);
        Assert.Equal((true, solution.Plan.Objective), (check.IsFeasible, check.Plan.Objective));
    }

    [Fact]
    public void The_checker_counts_each_depots_busiest_day_and_names_the_day_of_a_fault()
    {
        var instance = WithOrder("""{"customer": "C2", "demand": 1}""");

        var check = new PlanChecker(instance).Check([
            new("A", "van", ["C1"]) { Day = "mon" },
            new("B", "van", ["C2"]) { Day = "tue" },
            new("B", "van", ["C1"]) { Day = "tue" },
            new("A", "van", ["C2"]),
            new("A", "van", ["C2"]) { Day = "wed" },
        ]);

        Assert.Equal(
            [
                "Route 4: the day is not given.",
                "Route 5: the instance has no day \"wed\".",
                "Day \"mon\": Not served: \"C2\".",
                "Day \"tue\": Route 3 (\"van\" from \"B\"): \"C1\" has no order on that day.",
                "Vehicle \"van\" is needed 2 times, if each depot has as many as on its busiest day, "
                    + "but its count is 1.",
            ],
            check.Violations
        );
        Assert.Equal((2 * 7) + (0.75 * 6) + (0.25 * 2), check.Plan.Objective, 1e-12);
    }

    private static Instance WithOrder(string order, string settings = "") =>
        Fixtures.Parse(
            $$"""
            { {{settings}} "depots": [{"id": "A", "x": 0, "y": 0}, {"id": "B", "x": 5, "y": 0}],
             "days": [{"id": "mon", "weight": 3, "orders": [{"customer": "C1", "demand": 4},
               {{order}}]}, {"id": "tue", "orders": [{"customer": "C2", "demand": 3}]}],
             "customers": [{"id": "C1", "x": 3, "y": 0}, {"id": "C2", "x": 4, "y": 0, "earliest": 10}],
             "vehicles": [{"id": "van", "capacity": 10, "count": 1, "costPerKm": 1, "ownershipCost": 7}]}
            """
        );
}
