using System.Text;
using System.Text.Json.Nodes;
using Eelrp.Formats;
using Eelrp.Formats.Routers;
using Eelrp.Model.Costing;
using Microsoft.AspNetCore.Http;

namespace Eelrp.Tests.Formats;

[Trait(Category.Name, Category.Quick)]
public sealed class OsrmTests : IDisposable
{
    private const string Two = """
        {"depots": [{"id": "D", "lat": 52, "lon": 5}],
         "customers": [{"id": "C", "lat": 52.1, "lon": 5.2, "demand": 1}], "vehicles": [{"id": "V", "capacity": 1}]}
        """;

    private readonly Sandbox sandbox = new();

    public void Dispose() => sandbox.Dispose();

    /// <summary>
    /// The stand-in follows OSRM's table service: longitude first, metres and seconds, and TooBig above its limit
    /// squared.
    /// </summary>
    [Fact]
    public async Task Roads_are_fetched_in_blocks_past_refusals_and_hiccups_and_then_used()
    {
        const int Limit = 7;
        int requests = 0;
        await using var osrm = await StandIn.StartAsync(http =>
        {
            Assert.StartsWith("/osrm/table/v1/driving/", http.Request.Path);
            Assert.Equal("distance,duration", http.Request.Query["annotations"]);
            double[][] points =
            [
                .. http
                    .Request.Path.Value.Split('/')[^1]
                    .Split(';')
                    .Select(point => point.Split(',').Select(double.Parse).ToArray()),
            ];
            double[][] Pick(string name) =>
                [.. http.Request.Query[name].ToString().Split(';').Select(index => points[int.Parse(index, null)])];
            var (from, to) = (Pick("sources"), Pick("destinations"));
            http.Response.StatusCode =
                ++requests is 3 or 9 ? 503
                : from.Length * to.Length > Limit * Limit ? 400
                : 200;
            return http.Response.WriteAsJsonAsync<object>(
                http.Response.StatusCode != 200
                    ? new { code = "TooBig" }
                    : new
                    {
                        code = "Ok",
                        distances = from.Select(a => to.Select(b => Metres(a[0], a[1], b[0], b[1]))),
                        durations = from.Select(a => to.Select(b => Metres(a[0], a[1], b[0], b[1]) / 10)),
                        sources = from.Select(location => new { location, distance = 0 }),
                        destinations = to.Select(location => new { location, distance = 0 }),
                    }
            );
        });
        string starter = Fixtures.InRepository("examples/starter");

        var fetched = await sandbox.RunAsync(
            "roads",
            starter,
            "--osrm",
            $"{osrm.Urls.Single()}/osrm/",
            "--output",
            "roads.json"
        );
        await sandbox.RunAsync("convert", starter, "--roads", "roads.json", "--output", "with-roads.json");

        Assert.True(fetched.ExitCode == 0, fetched.Error);
        var instance = InstanceReader.ReadPath(sandbox.PathOf("with-roads.json")).Instance;
        var map = new RoadMap(instance.Roads);
        foreach (
            var (a, b) in RouterRoads.Sites(instance).SelectMany(a => RouterRoads.Sites(instance).Select(b => (a, b)))
        )
        {
            var (metres, leg) = (
                Metres(a.Lon.Value, a.Lat.Value, b.Lon.Value, b.Lat.Value),
                map.Between(a, b, instance.Vehicles[0], instance.Products)
            );
            Assert.Equal((metres / 1000, metres / 10 / 60), (leg?.Km, leg?.Minutes));
        }

        // Uphill to the north, and no road from the far west to the far east.
        static double? Metres(double lon, double lat, double toLon, double toLat) =>
            toLon - lon > 0.9
                ? null
                : Math.Round(7e4 * (Math.Abs(toLon - lon) + Math.Max(toLat - lat, (lat - toLat) / 2)), 1);
    }

    /// <summary>osrm-routed hangs up (status 0 here). The others are how proxies answer.</summary>
    [Theory]
    [InlineData(0)]
    [InlineData(400)]
    [InlineData(431)]
    [InlineData(502)]
    public async Task A_url_that_is_too_long_shrinks_the_block(int status)
    {
        await using var osrm = await StandIn.StartAsync(http =>
        {
            if (http.Request.Path.Value.Length + http.Request.QueryString.Value.Length > 1500)
            {
                (http.Response.StatusCode, http.Response.Headers.RetryAfter) = (Math.Max(status, 200), "0");
                if (status == 0)
                {
                    http.Abort();
                }

                return Task.CompletedTask;
            }

            double[] lons =
            [
                .. http.Request.Path.Value.Split('/')[^1].Split(';').Select(p => double.Parse(p.Split(',')[0], null)),
            ];
            double[] Pick(string name) =>
                [.. http.Request.Query[name].ToString().Split(';').Select(i => lons[int.Parse(i, null)])];
            var table = Pick("sources")
                .Select(from => Pick("destinations").Select(to => Math.Round(1e6 * Math.Abs(to - from))));
            return http.Response.WriteAsJsonAsync(
                new
                {
                    code = "Ok",
                    distances = table,
                    durations = table,
                }
            );
        });
        var customers = Enumerable
            .Range(1, 119)
            .Select(i => $$"""{"id": "C{{i}}", "lat": 52.123456, "lon": 5.{{i:000000}}, "demand": 1}""");
        sandbox.Write("sites.json", Two.Replace("\"customers\": [", $"\"customers\": [{string.Join(',', customers)},"));

        var fetched = await sandbox.RunAsync(
            "roads",
            "sites.json",
            "--osrm",
            osrm.Urls.Single(),
            "--block",
            "500",
            "--profile",
            "bike",
            "--output",
            "roads.json"
        );

        Assert.True(fetched.ExitCode == 0, fetched.Error);
        Assert.Contains("Going on with --block 30", fetched.Error);
        Assert.Contains("--profile has no effect on a plain osrm-routed", fetched.Error);
        var metres = RouterResponse.Read(File.ReadAllBytes(sandbox.PathOf("roads.json"))).Metres;
        Assert.All(Enumerable.Range(0, 120), from =>
            Assert.Equal(Enumerable.Range(0, 120).Select(to => (double)Math.Abs(to - from)), metres[from][..120])
        );
    }

    [Fact]
    public async Task A_server_that_keeps_failing_is_given_up_on()
    {
        await using var osrm = await StandIn.StartAsync(http =>
        {
            http.Response.StatusCode = 502;
            return Task.CompletedTask;
        });
        using var http = new HttpClient();
        var client = new OsrmClient(http, new Uri(osrm.Urls.Single()), "driving") { FirstPause = TimeSpan.Zero };

        var failure = await Assert.ThrowsAsync<IOException>(() =>
            client.FetchAsync(RouterRoads.Sites(Fixtures.Parse(Two)), 50, _ => { }, default)
        );

        Assert.Contains("failed 5 times: it answers 502", failure.Message);
    }

    [Fact]
    public void A_saved_table_in_another_order_is_matched_by_its_waypoints()
    {
        var roads = Apply(
            """
            {"distances": [[0, 21500], [null, -0.1]], "durations": [[0, 1290], [null, 0]],
             "sources": [{"location": [5.2, 52.1001], "distance": 11}, {"location": [5, 52]}]}
            """
        );

        Assert.Equal(
            [
                [0, double.NaN],
                [21.5, 0],
            ],
            roads.DistanceKm
        );
        Assert.Equal(21.5, roads.DurationMin[1][0]);
    }

    [Theory]
    [InlineData("""{"code": "NoSegment", "message": "Could not snap"}""", "an error from OSRM")]
    [InlineData("""{"durations": [[0, 1, 2], [1, 0, 2]]}""", "2 rows and 3 columns")]
    [InlineData("""{"durations": [[0, "1"], [1, 0]]}""", "durations[0]: expected a row")]
    [InlineData(
        """{"durations": [[0, 1], [1, 0]], "sources": [{"location": [52, 5]}, {"location": [52.1, 5.2]}]}""",
        "no waypoint at \"D\""
    )]
    public void A_table_that_does_not_fit_is_refused(string table, string expected) =>
        Assert.Contains(
            expected,
            Assert.Throws<BadInputException>(() => Apply(JsonNode.Parse(table).ToJsonString())).Message
        );

    private static Roads Apply(string table) =>
        InstanceReader
            .Read(
                Encoding.UTF8.GetBytes(Two),
                new ReadOptions(Roads: RouterResponse.Read(Encoding.UTF8.GetBytes(table)))
            )
            .Instance.Roads;
}
