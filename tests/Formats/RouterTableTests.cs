using System.Text;
using Eelrp.Formats;
using Eelrp.Formats.Routers;

namespace Eelrp.Tests.Formats;

/// <summary>Each router's table says the same: 20 km in 30 minutes out, and no road back.</summary>
[Trait(Category.Name, Category.Quick)]
public sealed class RouterTableTests
{
    private const string Two = """
        {"depots": [{"id": "D", "lat": 52, "lon": 5}], "vehicles": [{"id": "V", "capacity": 1, "costPerKm": 1}],
         "customers": [{"id": "C", "lat": 52.1, "lon": 5.2, "demand": 1}]}
        """;

    [Theory]
    [InlineData("""{"code": "Ok", "distances": [[0, 20000], [null, 0]], "durations": [[0, 1800], [null, 0]]}""")]
    [InlineData("""{"distances": [[0, 20000], [null, 0]], "times": [[0, 1800], [null, 0]]}""")]
    [InlineData("""{"solution": {"distances": [[0, 20000], [null, 0]], "times": [[0, 1800], [null, 0]]}}""")]
    [InlineData(
        """
            {"distances": [[0, 12.42742384], [null, 0]], "durations": [[0, 1800], [null, 0]],
             "metadata": {"query": {"units": "mi"}}}
            """
    )]
    [InlineData("""{"sources_to_targets": {"distances": [[0, 20], [null, 0]], "durations": [[0, 1800], [null, 0]]}}""")]
    [InlineData(
        """
            {"units": "kilometers", "sources_to_targets": [
              [{"distance": 0, "time": 0}, {"distance": 20, "time": 1800}],
              [{"distance": null, "time": null}, {"distance": 0, "time": 0}]]}
            """
    )]
    public void Keys_units_and_missing_roads_are_the_routers_own(string response)
    {
        var roads = Read(response).Roads;

        Assert.Equal(20, roads.DistanceKm[0][1], 1e-6);
        Assert.Equal(
            (30, double.NaN, double.NaN),
            (roads.DurationMin[0][1], roads.DistanceKm[1][0], roads.DurationMin[1][0])
        );
    }

    [Theory]
    [InlineData("""{"error": {"code": 6004, "message": "Too many routes"}}""", "error from the router")]
    [InlineData("""{"distances": [[0, 9], [9, 0]], "units": "leagues"}""", "expected m, km or mi")]
    [InlineData("""{"distances": [[0, -900], [9, 0]]}""", "-900 m from \"D\" to \"C\"")]
    [InlineData("""{"durations": [[0, 1800], [1800, 0]]}""", "It has no distances")]
    [InlineData("""{"weights": [[0, 9], [9, 0]]}""", "Expected a table response")]
    public void A_table_that_cannot_be_right_is_refused(string response, string expected) =>
        Assert.Contains(expected, Assert.Throws<BadInputException>(() => Read(response)).Message);

    private static Instance Read(string response) =>
        InstanceReader
            .Read(
                Encoding.UTF8.GetBytes(Two),
                new ReadOptions(Roads: RouterResponse.Read(Encoding.UTF8.GetBytes(response)))
            )
            .Instance;
}
