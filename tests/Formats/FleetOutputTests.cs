using System.Text;
using System.Text.Json.Nodes;
using Eelrp.Formats.Plans;
using Eelrp.Formats.Report;
using Eelrp.Formats.Tables.Reading;
using Eelrp.Model.Costing;

namespace Eelrp.Tests.Formats;

/// <summary>Plans with trips and outsourced orders, in each form.</summary>
[Trait(Category.Name, Category.Quick)]
public class FleetOutputTests
{
    [Theory]
    [InlineData("p.json")]
    [InlineData("p.csv")]
    [InlineData("p.xlsx")]
    public void Trips_are_read_back(string name) =>
        Assert.Equal("a|b", Shown(PlanReader.Read(Written(name, Workday.Instance, Workday.Route)).Routes));

    [Theory]
    [InlineData("p.json")]
    [InlineData("p.csv")]
    [InlineData("p.xlsx")]
    public void So_is_a_plan_without_routes(string name) =>
        Assert.Empty(PlanReader.Read(Written(name, Workday.Instance)).Routes);

    [Fact]
    public void Warnings_travel_with_the_plan()
    {
        var warned = Workday.Instance with { Warnings = ["=Mind the gap"] };
        var cells = Workbook.Read(Written("p.xlsx", warned, Workday.Route)).SelectMany(sheet => sheet.RowsIfReadable());

        Assert.Equal("=Mind the gap", (string)JsonNode.Parse(Written("p.json", warned, Workday.Route))["warnings"][0]);
        Assert.Contains("=Mind the gap", cells.SelectMany(row => row.Filled));
    }

    [Fact]
    public void The_workbook_lists_what_is_outsourced_and_the_map_goes_home_between_trips()
    {
        var features = JsonNode.Parse(Written("p.geojson", Workday.Instance, Workday.Route))["features"].AsArray();

        Assert.Equal("outsourced", Workbook.Read(Written("p.xlsx", Workday.Instance, Workday.Route))[^1].Name);
        Assert.Equal("[[0,0],[30,0],[0,0],[0,20],[0,0]]", features[0]["geometry"]["coordinates"].ToJsonString());
        var outsourced = Assert.Single(features, feature => feature["properties"]["outsourceCost"] is not null);
        Assert.Equal("[-90,0]", outsourced["geometry"]["coordinates"].ToJsonString());
    }

    [Theory]
    [InlineData("route,trip,depot,vehicle,customer\n1,1,D,V,a\n,,,,b\n,2,,,c\n2,1,D,V,d", "a b|c, d")]
    [InlineData("route,trip,stop,depot,vehicle,customer\n1,10,1,D,V,c\n1,9,2,D,V,b\n1,9,1,D,V,a", "a b|c")]
    [InlineData("route,trip,depot,vehicle,customer\n1,morning,D,V,a\n1,evening,D,V,b", "a|b")]
    [InlineData("trip,depot,vehicle,customer\n1,D,V,a\n1,D,V,b\n2,D,V,c", "a b, c")]
    public void A_column_of_trips_divides_a_route_or_else_names_it(string table, string expected) =>
        Assert.Equal(expected, Shown(PlanReader.Read(Encoding.UTF8.GetBytes(table)).Routes));

    private static string Shown(IEnumerable<PlannedRoute> routes) =>
        string.Join(
            ", ",
            routes.Select(route => string.Join('|', route.ByTrip().Select(trip => string.Join(' ', trip))))
        );

    private static byte[] Written(string name, Instance instance, params PlannedRoute[] routes)
    {
        var solution = new Solution
        {
            Status = SolutionStatus.Feasible,
            Plan = new PlanChecker(instance).Check(routes).Plan,
        };
        return Fixtures.Written(stream => new Report(instance, solution).Write(stream, name));
    }
}
