using System.Text;
using Eelrp.Formats.Plans;
using Eelrp.Formats.Report;
using Eelrp.Formats.Studies;
using Eelrp.Formats.Tables.Reading;
using Eelrp.Model.Studies;

namespace Eelrp.Tests.Studies;

/// <summary>The tables that a study reads. Two slashes end a row.</summary>
[Trait(Category.Name, Category.Quick)]
public class StudyInputTests
{
    private static readonly Instance Network = Tables.Read(
        ("depots.csv", "id,x,y,capacity,openingCost // North,0,0,50,10 // \"South, old\",9,9,50,20"),
        ("vehicles.csv", "id,capacity,costPerKm,count // van,10,1,5 // truck,30,2,")
    );

    [Theory]
    [InlineData("scenario,costPerKm // up,+20%", "costPerKm +20%")]
    [InlineData("Scenario;Cost per km: van;note // up;1,5;why not", "Cost per km of van = 1.5")]
    [InlineData("What if;demand;demand: a // up;-12,5 %;x2", "demand -12.5%; demand of a +100%")]
    [InlineData("name,open,close // up,North,\"South, old\"", "open North; close South, old")]
    [InlineData(
        "scenario,depots.latest,capacity: North // up,17:30,70",
        "depots.latest = 1050; capacity of North = 70"
    )]
    [InlineData(
        "scenario,field,id,value // up,count,van,2 // ,close,North, // up,maxCo2Kg,,9",
        "count of van = 2; maxCo2Kg = 9; close North"
    )]
    public void A_what_if_is_read_as_it_is_meant(string table, string changes) =>
        Assert.Equal(changes, Assert.Single(Read(scenarios: table).WhatIfs).Describe());

    [Fact]
    public void Changes_reach_only_what_they_name_and_leave_the_instance_as_it_is()
    {
        var questions = Read(scenarios: "scenario,count,costPerKm: truck,demand: b,openingCost // s,+50%,x2,+10%,7");

        var changed = new Variants(Network, questions).Build(new Variant { WhatIf = 0 });

        Assert.Equal([(8, 1), (null, 4)], changed.Vehicles.Select(v => (v.Count, v.CostPerKm)));
        Assert.Equal([4, 5.5], changed.Customers.Select(c => c.Demand["goods"]));
        Assert.Equal([7, 7], changed.Depots.Select(d => d.OpeningCost));
        Assert.Equal((5, 10), (Network.Vehicles[0].Count, Network.Depots[0].OpeningCost));
    }

    [Theory]
    [InlineData("scenario,costPerKn // ok, // bad,2", "row 3, column B.*no field \"costPerKn\"")]
    [InlineData("scenario,count: vam // bad,2", "row 2.*no id \"vam\" among the vehicles.*\"van\"")]
    [InlineData("scenario,field,id,value // ok,count,van,1 // bad,dieselPrice,,2", "row 3.*no field \"dieselPrice\"")]
    [InlineData("scenario,close // bad,Nort", "row 2.*no depot \"Nort\".*\"North\"")]
    [InlineData("scenario,capacity // bad,9", "row 2.*\"depots.capacity\" or \"vehicles.capacity\"")]
    [InlineData("scenario,demand // bad,1.2", "row 2.*only be scaled")]
    [InlineData("scenario,fixedCost // bad,+5", "row 2.*new value or a rise")]
    [InlineData("scenario,efficiency // bad,30%", "row 2.*itself a share")]
    [InlineData("scenario,depots.latest // bad,18", "row 2.*a time such as")]
    [InlineData("scenario,count // bad,1.5", "row 2.*whole number")]
    [InlineData("scenario,costPerKm // bad,-120%", "row 2.*more than 100%")]
    [InlineData("scenario,costPerKm // bad,-1", "row 2.*negative")]
    [InlineData("scenario,Tolls (€/km) // bad,+10%", "row 2.*only a part of a cost")]
    [InlineData("scenario,open,close // bad,North,North", "row 2.*both opened and closed")]
    [InlineData("scenario,count // a,1 // a,2", "row 3.*already the name")]
    [InlineData("scenario,count // a,1 // Total,1", "may be totals: row 3")]
    [InlineData("scenario,count // ,1", "row 2.*no name")]
    public void A_bad_what_if_is_refused_with_its_row(string table, string message) =>
        Assert.Matches(message, Assert.Throws<BadInputException>(() => Read(scenarios: table)).Message);

    [Theory]
    [InlineData("route,depot,vehicle,customer // 1,North,van,a // 1,North,van,b", 1, 2)]
    [InlineData("{\"routes\": [{\"depot\": \"North\", \"vehicle\": \"van\", \"customers\": [\"a\"]}]}", 1, 1)]
    [InlineData("Who serves whom // Customer no.;DC // a;North // b;North", 0, 2)]
    [InlineData("depot // North", 0, 0)]
    public void Today_is_routes_a_list_of_customers_or_only_depots(string file, int routes, int served)
    {
        var today = Read(today: file).Today;

        Assert.Equal((routes, served), (today.Routes.Count, today.AllAssignments().Count()));
        Assert.Equal(["North"], today.AllDepots());
        Assert.Equal(FileRole.Today, RoleOf("now.csv", Bytes(file)));
    }

    [Theory]
    [InlineData("customer,depot // a,North // z,North", "row 3, column A.*no customer \"z\"")]
    [InlineData("customer,depot // a,Nort", "row 2, column B.*no depot \"Nort\".*\"North\"")]
    [InlineData("route,depot,vehicle,customer // 1,North,bus,a", "no vehicle \"bus\"")]
    [InlineData("customer,site // a,North", "It is depot")]
    public void A_today_that_does_not_fit_the_network_is_refused(string file, string message) =>
        Assert.Matches(message, Assert.Throws<BadInputException>(() => Read(today: file)).Message);

    [Fact]
    public void Existing_depots_are_todays_unless_something_else_is_said()
    {
        var instance = Tables.Read(("depots.csv", "id,x,y,status // A,0,0,Existing // B,1,1,Potential // C,2,2,open"));

        Assert.Equal(
            ["A", "C"],
            new StudyFiles(null, null, new()).Complete(new(), instance, [], Assert.Fail).Today.Depots
        );
        Assert.Equal(
            ["B"],
            new StudyFiles(null, null, new()).Complete(new(), instance, ["B"], Assert.Fail).Today.Depots
        );
    }

    [Theory]
    [InlineData("route,depot,vehicle,customer // 1,A,van,a // 1,B,van,b // 1,A,van,c", "row 3.*depots \"A\" and \"B\"")]
    [InlineData("route,depot,vehicle,stop,customer // 1,A,van,1,a // 1,B,van,2,b", "row 3.*depots \"A\" and \"B\"")]
    [InlineData(
        "route,depot,vehicle,stop,customer // 1,A,van,1,a // 1,A,bus,2,b // 2,A,van,1,c",
        "vehicles \"van\" and \"bus\""
    )]
    public void A_route_that_changes_its_depot_or_vehicle_on_the_way_is_refused(string stops, string message) =>
        Assert.Matches(message, Assert.Throws<BadInputException>(() => PlanReader.Read(Bytes(stops))).Message);

    [Theory]
    [InlineData("Cost per mile", "1.609344", "vehicles.costPerKm", 1)]
    [InlineData("Max shift (h)", "8", "vehicles.maxDurationMin", 480)]
    [InlineData("Fuel economy (km/l)", "+25%", "vehicles.emptyKwhPer100Km", 0.8)]
    [InlineData("Rent: North", "7", "depots.openingCost", 7)]
    public void A_what_if_takes_the_headings_and_units_that_the_tables_take(
        string heading,
        string cell,
        string field,
        double value
    )
    {
        var change = WhatIfReader.Read(Bytes($"scenario,{heading} // other,{cell}"), Network).Single().Changes.Single();

        Assert.Equal((field, value), (change.Field, Math.Round(change.Value, 9)));
    }

    [Fact]
    public void Depots_may_number_their_own_routes_if_their_stops_are_counted_anew()
    {
        var routes = PlanReader
            .Read(Bytes("route,depot,vehicle,stop,customer // 1,A,van,1,a // 1,B,van,1,b // 1,A,van,2,c"))
            .Routes;

        Assert.Equal(["A: a c", "B: b"], routes.Select(route => $"{route.Depot}: {string.Join(' ', route.Customers)}"));
    }

    [Fact]
    public void Files_that_are_dropped_together_are_told_apart()
    {
        var solution = Fixtures.Solve(Network);
        byte[] plan = Fixtures.Written(stream => new Report(Network, solution).Write(stream, ".xlsx"));

        Assert.Equal(FileRole.Today, RoleOf("plan.xlsx", plan));
        Assert.Null(FileRoles.OfSheet(CsvSheet.Of("today.csv", () => Bytes("customer,demand // a,3"), null)));
        Assert.Equal(FileRole.Scenarios, RoleOf("ideas.csv", Bytes("Scenario,demand // up,+5%")));
        Assert.Equal(FileRole.Instance, RoleOf("study.xlsx", Fixtures.Bytes("as-kept/study.xlsx")));
        Assert.Equal(FileRole.Instance, RoleOf("plan.json", Bytes(Fixtures.Json(Network with { Name = "routes" }))));
        Assert.Equal(FileRole.Instance, RoleOf("stops.csv", Bytes("id,x,y,demand,depot // a,1,2,3,North")));
        Assert.All(Tables.Files(), file => Assert.Equal(FileRole.Instance, RoleOf(file.Name, file.Bytes)));
    }

    [Theory]
    [InlineData("https://tiles.example.org/{z}/{x}.png")]
    [InlineData("https://a.org; script-src */{z}/{x}/{y}")]
    [InlineData("https://{t}.example.org/{z}/{x}/{y}")]
    [InlineData("file:///{z}/{x}/{y}")]
    public void A_tile_address_must_be_whole_and_cannot_widen_the_reports_policy(string address) =>
        Assert.Throws<BadInputException>(() => BaseMap.Of(address, null, "--tiles"));

    private static byte[] Bytes(string text) => Encoding.UTF8.GetBytes(text.Replace(" // ", "\n"));

    private static StudyQuestions Read(string today = null, string scenarios = null) =>
        new StudyFiles(
            today is null ? null : new("t.csv", Bytes(today)),
            scenarios is null ? null : new("s.csv", Bytes(scenarios)),
            new()
        ).Complete(new(), Network, [], _ => { });

    private static FileRole RoleOf(string name, ReadOnlyMemory<byte> bytes) => FileRoles.Of(name, bytes).Roles.Single();
}
