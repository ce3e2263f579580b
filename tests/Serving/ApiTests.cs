using System.Net;
using System.Net.Http.Json;
using System.Net.ServerSentEvents;
using System.Text;
using System.Text.Json.Nodes;
using Eelrp.Bench.Cluster;
using Eelrp.Model.Costing;

namespace Eelrp.Tests.Serving;

/// <summary>The HTTP API of one server on a data folder.</summary>
[Collection(nameof(Alone))]
public sealed class ApiTests : Servers
{
    [Fact]
    public async Task Jobs_queue_stream_stop_and_are_removed()
    {
        var server = await ServeAsync("--threads", "2", "--max-queue", "3");
        string first = await server.SubmitAsync(Fixtures.Bytes(Region), "timeLimit=600");
        string second = await server.SubmitAsync(Fixtures.Bytes(Region), "timeLimit=2");
        string third = await server.SubmitAsync(Fixtures.Bytes(Region), "");
        var full = await server.Http.PostAsync("v1/jobs", new ByteArrayContent(Fixtures.Bytes(Paper)));
        Assert.Contains("3 jobs", await AssertProblemAsync(full, HttpStatusCode.TooManyRequests));
        Assert.NotNull(full.Headers.RetryAfter);

        // The second job has now waited for longer than its whole time limit.
        var running = await server.JobAsync(first, job => HasPlan(job) && (double)job["seconds"] > 2.5);
        Assert.Equal(("queued", 0.0), await StateAsync(second));
        Assert.Contains(
            "no plan yet",
            await AssertProblemAsync(await server.Http.GetAsync($"v1/jobs/{second}/plan"), HttpStatusCode.NotFound)
        );
        Assert.InRange(
            (double)(await server.GetAsync($"v1/jobs/{first}/plan"))["objective"],
            0,
            (double)running["objective"]
        );
        await server.Http.PostAsync($"v1/jobs/{third}/stop", null);
        Assert.Equal(SolutionStatus.Unknown, (await PlanAsync(server, third, Fixtures.Load(Region))).Status);

        var events = SseParser.Create(await server.Http.GetStreamAsync($"v1/jobs/{second}/events"), (_, data) =>
            JsonNode.Parse(data)
        );
        var stopped = await (
            await server.Http.PostAsync($"v1/jobs/{first}/stop", null)
        ).Content.ReadFromJsonAsync<JsonNode>();
        var seen = await events.EnumerateAsync().Select(item => item.Data).ToListAsync();

        Assert.Equal("done", (string)stopped["state"]);
        Assert.InRange(
            (await PlanAsync(server, first, Fixtures.Load(Region))).Plan.Objective,
            0,
            (double)running["objective"]
        );
        Assert.Equal(["queued", "running", "done"], seen.Select(job => (string)job["state"]).Distinct());
        Assert.True((double)seen[^1]["seconds"] > 1.5 && HasPlan(seen[^1]));

        var page = await server.GetAsync("v1/jobs?limit=2");
        var rest = await server.GetAsync($"v1/jobs?limit=2&cursor={page["next"]}");
        Assert.Equal(
            [third, second, first],
            page["jobs"].AsArray().Concat(rest["jobs"].AsArray()).Select(job => (string)job["id"])
        );
        Assert.Null(rest["next"]);

        string fourth = await server.SubmitAsync(Fixtures.Bytes(Region), "timeLimit=600");
        await server.JobAsync(fourth, HasPlan);
        foreach (string id in (string[])[first, second, third, fourth])
        {
            Assert.Equal(HttpStatusCode.NoContent, (await server.Http.DeleteAsync($"v1/jobs/{id}")).StatusCode);
            await AssertProblemAsync(await server.Http.GetAsync($"v1/jobs/{id}"), HttpStatusCode.NotFound);
        }

        Assert.Equal(0, await server.MetricAsync("eelrp_job_active"));
        var left = Directory.GetFiles(Sandbox.PathOf("eelrp-data")).Select(Path.GetFileName);
        Assert.Equal(["lock", "queue", "reserve"], left.Order());

        async Task<(string, double)> StateAsync(string id) =>
            await server.GetAsync($"v1/jobs/{id}") is var job
                ? ((string)job["state"], (double)job["seconds"])
                : default;
    }

    [Fact]
    public async Task A_job_keeps_its_trips_and_a_plan_without_routes_is_a_plan()
    {
        var server = await ServeAsync();
        string byCarrier = Workday.Json.Replace("\"demand\": 10,", "\"demand\": 10, \"outsourceCost\": 1,");

        foreach (var (json, objective, trips) in new[] { (Workday.Json, Workday.Optimum, 2), (byCarrier, 42, 0) })
        {
            string id = await server.SubmitAsync(Encoding.UTF8.GetBytes(json), "");

            var solution = await PlanAsync(server, id, Fixtures.Parse(json));
            Assert.Equal(
                (SolutionStatus.Optimal, trips),
                (solution.Status, solution.Plan.Routes.Sum(route => route.Trips.Count))
            );
            Seeded.Close(objective, solution.Plan.Objective);
        }
    }

    [Fact]
    public async Task Bad_requests_get_problem_details_and_finished_jobs_expire()
    {
        var server = await ServeAsync("--max-body-mb", "0.1", "--max-time-limit", "100", "--keep-hours", "0.001");
        string command = (await Sandbox.RunAsync("solve", Fixtures.Case("edge/misspelt-field.json"))).Error;

        Assert.Contains(
            (await RefusedAsync("", Fixtures.Bytes("edge/misspelt-field.json"), HttpStatusCode.BadRequest)).Split('\n')[
                0
            ],
            command
        );
        Assert.Contains(
            "limit of 100",
            await RefusedAsync("timeLimit=101", Fixtures.Bytes(Paper), HttpStatusCode.BadRequest)
        );
        Assert.Contains(
            "Did you mean \"timeLimit\"",
            await RefusedAsync("time_limit=5", Fixtures.Bytes(Paper), HttpStatusCode.BadRequest)
        );
        Assert.Contains(
            "gap: expected",
            await RefusedAsync("gap=NaN", Fixtures.Bytes(Paper), HttpStatusCode.BadRequest)
        );
        Assert.Contains("MB", await RefusedAsync("", new byte[120_000], HttpStatusCode.RequestEntityTooLarge));
        await AssertProblemAsync(await server.Http.GetAsync("v1/jobs/..%2Fqueue"), HttpStatusCode.NotFound);
        await AssertProblemAsync(await server.Http.PutAsync("v1/jobs", null), HttpStatusCode.MethodNotAllowed);
        Assert.Empty((await server.GetAsync("v1/jobs"))["jobs"].AsArray());

        var document = await server.GetAsync("openapi/v1.json");
        Assert.Contains("Idempotency-Key", document["paths"]["/v1/jobs"]["post"]["parameters"].ToJsonString());
        Assert.All(["", "/plan", "/events", "/stop"], route =>
            Assert.NotNull(document["paths"][$"/v1/jobs/{{id}}{route}"])
        );

        string id = await server.SubmitAsync(Fixtures.Bytes("edge/order-too-big.json"), "");
        var infeasible = await PlanAsync(server, id, Fixtures.Load("edge/order-too-big.json"));
        Assert.Equal(SolutionStatus.Infeasible, infeasible.Status);
        Assert.NotEmpty(infeasible.Reasons);
        await server.UntilAsync("the job has expired", async () =>
            (await server.Http.GetAsync($"v1/jobs/{id}")).StatusCode == HttpStatusCode.NotFound
        );

        async Task<string> RefusedAsync(string query, byte[] body, HttpStatusCode status) =>
            await AssertProblemAsync(
                await server.Http.PostAsync($"v1/jobs?{query}", new ByteArrayContent(body)),
                status
            );
    }

    [Fact]
    public async Task A_job_and_its_idempotency_key_survive_a_crash_in_the_data_folder()
    {
        var server = await ServeAsync();
        string[] ids = await Task.WhenAll(
            Enumerable.Range(0, 5).Select(async _ => await IdAsync(await SubmitAsync(server, "timeLimit=5")))
        );
        var reported = await server.JobAsync(Assert.Single(ids.Distinct()), HasPlan);
        var rival = await Sandbox.RunAsync("serve", "--urls", "http://127.0.0.1:0");

        server.Kill();
        server = await ServeAsync();

        Assert.Equal(3, rival.ExitCode);
        Assert.Contains("--data", rival.Error);
        Assert.InRange(
            (await PlanAsync(server, ids[0], Fixtures.Load(Region))).Plan.Objective,
            0,
            (double)reported["objective"] + 1e-9
        );
        Assert.Equal(ids[0], await IdAsync(await SubmitAsync(server, "timeLimit=5")));
        await AssertProblemAsync(await SubmitAsync(server, "timeLimit=6"), HttpStatusCode.UnprocessableEntity);

        static Task<HttpResponseMessage> SubmitAsync(ServerProcess server, string query) =>
            server.Http.SendAsync(Post($"v1/jobs?{query}", Region, "Idempotency-Key", "k"));

        static async Task<string> IdAsync(HttpResponseMessage response) =>
            (string)(await response.Content.ReadFromJsonAsync<JsonNode>())["id"];
    }

    [Fact]
    public async Task A_killed_job_goes_on_with_its_stored_population()
    {
        var server = await ServeAsync("--threads", "2");
        string id = await server.SubmitAsync(Fixtures.Bytes(Region), "timeLimit=8&focus=plan");
        string record = $"eelrp-data/{id}.population";
        await server.UntilAsync(
            "it has stored a population",
            () => Task.FromResult(File.Exists(Sandbox.PathOf(record))),
            maxSeconds: 30
        );

        // The population is marked by a rival that no race would pick, and the job gets time to go on.
        server.Kill();
        var stored = Sandbox.Json(record);
        stored["data"]["rivals"].AsArray().Add(new JsonArray([.. Enumerable.Range(0, 15).Select(i => (JsonNode)i)]));
        Sandbox.Write(record, stored.ToJsonString());
        var job = Sandbox.Json($"eelrp-data/{id}.job");
        job["data"]["request"]["timeLimit"] = 20;
        Sandbox.Write($"eelrp-data/{id}.job", job.ToJsonString());
        server = await ServeAsync("--threads", "2");

        await server.UntilAsync(
            "it has stored the next one",
            () => Task.FromResult(!JsonNode.DeepEquals(Sandbox.Json(record), stored)),
            maxSeconds: 30
        );
        Assert.True(JsonNode.DeepEquals(stored["data"]["rivals"], Sandbox.Json(record)["data"]["rivals"]));
        await server.Http.PostAsync($"v1/jobs/{id}/stop", null);
        await PlanAsync(server, id, Fixtures.Load(Region));
        Assert.False(File.Exists(Sandbox.PathOf(record)));
    }

    /// <summary>
    /// The folder was written by the first release: a finished job, one killed in mid-run, and one waiting with a
    /// starting plan.
    /// </summary>
    [Fact]
    public async Task A_data_folder_of_format_1_opens_whole()
    {
        Directory.CreateDirectory(Sandbox.PathOf("eelrp-data"));
        Array.ForEach(Directory.GetFiles(Fixtures.Case("stored-1")), file =>
            File.Copy(file, Sandbox.PathOf($"eelrp-data/{Path.GetFileName(file)}"))
        );

        var server = await ServeAsync("--keep-hours", "1000000");

        string[] ids =
        [
            .. (await server.GetAsync("v1/jobs"))["jobs"].AsArray().Select(job => (string)job["id"]).Reverse(),
        ];
        var before = Sandbox.Json(Fixtures.Case($"stored-1/{ids[1]}.job"))["data"];
        Assert.Equal(SolutionStatus.Optimal, (await PlanAsync(server, ids[0], Fixtures.Load(Paper))).Status);
        var resumed = await PlanAsync(server, ids[1], Fixtures.Load("examples/timed-100-10-12.json"));
        Assert.True(
            resumed.Plan.Objective <= (double)before["progress"]["objective"] + 1e-9
                && resumed.LowerBound >= (double)before["progress"]["lowerBound"] - 1e-9
        );
        Assert.Contains(resumed.Statistics.History, point => point.Seconds < (double)before["seconds"]);
        Assert.Equal(PaperOptimum, (await PlanAsync(server, ids[2], Fixtures.Load(Paper))).Plan.Objective, 1e-6);
    }

    [Fact]
    public async Task Without_a_key_no_other_site_gets_in_and_with_one_nobody_gets_in_without_it()
    {
        var open = await ServeAsync();
        foreach (
            var (name, value) in ((string, string)[])
                [
                    ("Origin", "https://example.org"),
                    ("Origin", "null"),
                    ("Host", "example.org"),
                    ("Sec-Fetch-Site", "same-site"),
                ]
        )
        {
            var request = Post("v1/jobs", Paper, name, value);
            await AssertProblemAsync(await open.Http.SendAsync(request), HttpStatusCode.Forbidden);
        }

        Assert.Empty((await open.GetAsync("v1/jobs"))["jobs"].AsArray());

        var locked = await ServeAsync("--api-key", "sesame", "--data", "other");
        foreach (string path in (string[])["v1/jobs", "v1/silos", "metrics"])
        {
            await AssertProblemAsync(await locked.Http.GetAsync(path), HttpStatusCode.Unauthorized);
            await AssertProblemAsync(
                await SendAsync(path, "Authorization", "Bearer sesam"),
                HttpStatusCode.Unauthorized
            );
            (await SendAsync(path, "Authorization", "Bearer sesame")).EnsureSuccessStatusCode();
            (await SendAsync(path, "X-API-Key", "sesame")).EnsureSuccessStatusCode();
        }

        Task<HttpResponseMessage> SendAsync(string path, string name, string value) =>
            locked.Http.SendAsync(new HttpRequestMessage(HttpMethod.Get, path) { Headers = { { name, value } } });
    }

    [Fact]
    public async Task Two_hundred_jobs_at_once_all_end_at_their_optimum()
    {
        var server = await ServeAsync("--redis", (await RedisAsync()).Address, "--threads-per-job", "1");
        string[][] cases =
        [
            .. File.ReadLines(Fixtures.Case("reference-network/expected.csv")).Skip(1).Select(line => line.Split(',')),
        ];

        string[] ids = await Task.WhenAll(
            Enumerable
                .Range(0, 200)
                .Select(i => server.SubmitAsync(Fixtures.Bytes($"reference-network/{cases[i % 8][0]}"), $"seed={i}"))
        );

        foreach (var (i, id) in ids.Index())
        {
            var solution = await PlanAsync(server, id, Fixtures.Load($"reference-network/{cases[i % 8][0]}"));
            Assert.Equal(SolutionStatus.Optimal, solution.Status);
            Assert.Equal(double.Parse(cases[i % 8][2], null), solution.Plan.Objective, 1e-5);
        }

        Assert.Equal(
            ids.Order(),
            (await server.GetAsync("v1/jobs?limit=500"))["jobs"].AsArray().Select(job => (string)job["id"]).Order()
        );
    }

    [Fact]
    public async Task A_matrix_of_3000_by_3000_is_solved_on_two_silos()
    {
        var placed = Fixtures.Parse(Fixtures.LargeJson(2988));
        Site[] sites = [.. placed.Depots, .. placed.Customers];
        double[][] km =
        [
            .. sites.Select(from => sites.Select(to => Math.Round(1.3 * Geometry.StraightKm(from, to), 9)).ToArray()),
        ];
        var instance = placed with
        {
            Roads = new Roads { Nodes = [.. sites.Select(site => site.Id)], DistanceKm = km },
        };
        byte[] body = Encoding.UTF8.GetBytes(Fixtures.Json(instance));
        await RedisAsync();
        var silos = await Task.WhenAll(SiloAsync(), SiloAsync());

        string id = await silos[0].SubmitAsync(body, "timeLimit=600");
        await silos[1].JobAsync(id, HasPlan);
        await Task.WhenAll(silos.Select(WorksAsync));
        await silos[1].Http.PostAsync($"v1/jobs/{id}/stop", null);

        Assert.True(body.Length > 100 << 20, "it should be too large for one Orleans message");
        Assert.Equal(SolutionStatus.Feasible, (await PlanAsync(silos[1], id, instance)).Status);
    }

    private static HttpRequestMessage Post(string path, string instance, string header, string value) =>
        new(HttpMethod.Post, path)
        {
            Content = new ByteArrayContent(Fixtures.Bytes(instance)),
            Headers = { { header, value } },
        };

    private static async Task<string> AssertProblemAsync(HttpResponseMessage response, HttpStatusCode status)
    {
        Assert.Equal(
            (status, "application/problem+json"),
            (response.StatusCode, response.Content.Headers.ContentType?.MediaType)
        );
        return (string)(await response.Content.ReadFromJsonAsync<JsonNode>())["detail"];
    }
}
