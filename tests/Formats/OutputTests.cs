using System.Text;
using System.Text.Json.Nodes;
using DocumentFormat.OpenXml.Packaging;
using DocumentFormat.OpenXml.Validation;
using Eelrp.Formats;
using Eelrp.Formats.Plans;
using Eelrp.Formats.Report;
using Eelrp.Formats.Tables.Reading;
using Eelrp.Model.Costing;

namespace Eelrp.Tests.Formats;

/// <summary>Instances and plans in each form that they can be written in.</summary>
[Trait(Category.Name, Category.Quick)]
public sealed class OutputTests : IDisposable
{
    private static readonly string[] OddIds =
    [
        "=1+1",
        "'=x",
        "-3",
        "007",
        "1,234",
        "a;b",
        "say \"hi\"",
        "two\nlines",
        "東京",
        "_x0041_",
        "8:30",
        "from",
    ];
    private static readonly string[] Forms = ["copy.json", "copy.xlsx", "copy"];

    private readonly Sandbox sandbox = new();

    public void Dispose() => sandbox.Dispose();

    [Fact]
    public void Any_instance_converts_to_each_form_without_changing_what_a_plan_costs() =>
        Seeded.ForAll(RandomCase.Working(2, 6, 3), 60, shape =>
        {
            var instance = shape.Build();
            PlannedRoute[] routes =
            [
                .. instance.Vehicles.Select(v => new PlannedRoute(
                    instance.Depots[0].Id,
                    v.Id,
                    [.. instance.Customers.Select(c => c.Id)]
                )),
            ];
            var expected = new PlanChecker(instance).Check(routes);
            using var folder = new Sandbox();
            foreach (string form in Forms)
            {
                InstanceSaver.Save(instance, folder.PathOf(form));

                var check = new PlanChecker(InstanceReader.ReadPath(folder.PathOf(form)).Instance).Check(routes);
                Assert.Equal((expected.Plan.Costs, expected.Plan.Co2Kg), (check.Plan.Costs, check.Plan.Co2Kg));
                Assert.Equal(expected.Violations, check.Violations);
            }
        });

    [Fact]
    public void Odd_ids_and_benchmark_rounding_survive_and_what_cannot_is_refused()
    {
        var instance = OddInstance() with { Roads = new Roads { Rounding = Rounding.HundredfoldUp } };

        Assert.All(Forms, form =>
        {
            InstanceSaver.Save(instance, sandbox.PathOf(form));
            var copy = InstanceReader.ReadPath(sandbox.PathOf(form)).Instance;
            Assert.Equal(OddIds, copy.Customers.Select(customer => customer.Id));
            Assert.Equal(
                (Rounding.HundredfoldUp, "@a; b"),
                (copy.Roads.Rounding, Assert.Single(copy.Vehicles[0].Depots))
            );
        });
        var spaced = instance with { Customers = [instance.Customers[0] with { Id = " padded " }] };
        Assert.Contains(
            "Save it as JSON",
            Assert.Throws<BadInputException>(() => InstanceSaver.Save(spaced, sandbox.PathOf("lossy"))).Message
        );
        Assert.False(Directory.Exists(sandbox.PathOf("lossy")));
        Assert.Contains(
            "also the input",
            Assert
                .Throws<BadInputException>(() =>
                    InstanceSaver.Save(instance, sandbox.PathOf("copy"), [sandbox.PathOf("copy/depots.csv")])
                )
                .Message
        );
    }

    [Fact]
    public void A_plan_is_written_in_each_form_with_its_ids_as_text_and_can_be_read_back()
    {
        var instance = OddInstance();
        var plan = new PlanChecker(instance)
            .Check([new PlannedRoute("@a; b", "+van", OddIds[..5]), new PlannedRoute("@a; b", "+van", OddIds[5..])])
            .Plan;
        byte[] Write(string name) =>
            Fixtures.Written(stream =>
                new Report(instance, new Solution { Status = SolutionStatus.Feasible, Plan = plan }).Write(stream, name)
            );

        Assert.All(["p.json", "p.csv", "p.XLSX"], name =>
            Assert.Equivalent(plan.AsPlanned(), PlanReader.Read(Write(name)).Routes, strict: true)
        );
        Assert.Contains("1,\"'@a; b\",'+van,1,'=1+1,", Encoding.UTF8.GetString(Write("p.csv")));

        using var workbook = SpreadsheetDocument.Open(new MemoryStream(Write("p.xlsx")), isEditable: false);
        Assert.Empty(new OpenXmlValidator().Validate(workbook).Select(error => error.Description));
        Assert.Equal(
            ["summary", "depots", "routes", "stops"],
            Workbook.Read(Write("p.xlsx")).Select(sheet => sheet.Name)
        );
        Assert.Empty(
            workbook.WorkbookPart.WorksheetParts.SelectMany(part =>
                part.Worksheet.Descendants<DocumentFormat.OpenXml.Spreadsheet.CellFormula>()
            )
        );

        var features = JsonNode.Parse(Write("p.geojson"))["features"].AsArray();
        Assert.Equal(2 + OddIds.Length + 1, features.Count);
        Assert.StartsWith(
            """{"type":"LineString","coordinates":[[5,52],[5.1,52],""",
            features[0]["geometry"].ToJsonString()
        );
    }

    [Fact]
    public void A_table_of_stops_may_be_in_any_order_and_name_its_route_once()
    {
        const string Stops = "Today\nTour;Depot;Vehicle;Seq;Customer\nA;D;van;2;y\n;;;1;x\n;;;3;D\nB;D;van;1;z\n";

        Assert.Equivalent(
            new PlannedRoute[] { new("D", "van", ["x", "y"]), new("D", "van", ["z"]) },
            PlanReader.Read(Encoding.UTF8.GetBytes(Stops)).Routes,
            strict: true
        );
        Assert.Equal(["x", "y"], PlanReader.Read(Encoding.UTF8.GetBytes(Stops)).Routes[0].Customers);
        Assert.Contains(
            "row 6, column D \"Seq\": Row 4 has the same place",
            Assert
                .Throws<BadInputException>(() => PlanReader.Read(Encoding.UTF8.GetBytes(Stops.Replace("B;", "A;"))))
                .Message
        );
    }

    private static Instance OddInstance() =>
        new()
        {
            Depots =
            [
                new Depot
                {
                    Id = "@a; b",
                    Lat = 52,
                    Lon = 5,
                },
            ],
            Customers =
            [
                .. OddIds.Select(
                    (id, i) =>
                        new Customer
                        {
                            Id = id,
                            Lat = 52 + (i / 100.0),
                            Lon = 5.1,
                            Latest = 1000.5 + i,
                            Demand = new Dictionary<string, double> { ["goods"] = 1.125 },
                        }
                ),
            ],
            Vehicles =
            [
                new Vehicle
                {
                    Id = "+van",
                    Capacity = 20,
                    CostPerKm = 0.1 + 0.2,
                    Depots = ["@a; b"],
                },
            ],
        };
}
