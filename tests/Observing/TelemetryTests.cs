using System.Collections.Concurrent;
using System.Diagnostics;
using System.Net.Http.Json;
using System.Text.Json.Nodes;
using Eelrp.Bench.Cluster;

namespace Eelrp.Tests.Observing;

[Collection(nameof(Alone))]
public sealed class TelemetryTests : Servers
{
    [Fact]
    public async Task A_short_solve_sends_all_three_signals_before_it_exits()
    {
        await using var collector = await Collector.StartAsync(Sandbox);
        Sandbox.Variables["OTEL_SERVICE_NAME"] = "my-planner";

        Assert.Equal(0, (await Sandbox.RunAsync("solve", Fixtures.Case(Paper))).ExitCode);

        var spans = AssertOneTree(collector, root: "job");
        Assert.Superset(
            new HashSet<string> { "eelrp.depot", "eelrp.vehicle_type", "eelrp.routes" },
            spans.First(s => s.Name == "pricing subproblem").Attributes.ToHashSet()
        );
        Assert.Superset(
            new HashSet<string> { "eelrp.objective", "eelrp.lower_bound", "eelrp.cuts" },
            spans.Last(s => s.Name == "master iteration").Attributes.ToHashSet()
        );
        Assert.All(["eelrp.job.objective", "eelrp.job.gap", "eelrp.subproblem.duration", "my-planner"], name =>
            Assert.Contains(name, collector.Raw("metrics"))
        );
        Assert.Contains("is Done", collector.Raw("logs"));
    }

    [Fact]
    public async Task Each_signal_follows_its_own_variables_before_the_general_ones()
    {
        ConcurrentQueue<string> seen = [];
        await using var collector = await StandIn.StartAsync(http =>
        {
            seen.Enqueue(
                $"{http.Request.Path} {http.Request.Headers["team"]} {http.Request.Headers.ContentEncoding}".Trim()
            );
            return Task.CompletedTask;
        });
        string url = collector.Urls.Single();

        // An endpoint of a signal's own is used as it stands, and turns on that signal alone.
        Assert.Equal(["/v1/traces"], await SentAsync(("TRACES_ENDPOINT", $"{url}/v1/traces")));
        Assert.Equal(
            ["/ all", "/base/v1/logs own", "/counts/ all gzip"],
            await SentAsync(
                ("ENDPOINT", $"{url}/base"),
                ("PROTOCOL", "grpc"),
                ("HEADERS", "team=all"),
                ("METRICS_HEADERS", ""),
                ("TRACES_ENDPOINT", url),
                ("TRACES_PROTOCOL", "http/protobuf"),
                ("METRICS_ENDPOINT", $"{url}/counts/"),
                ("METRICS_PROTOCOL", "http/protobuf"),
                ("METRICS_COMPRESSION", "gzip"),
                ("LOGS_PROTOCOL", "http/protobuf"),
                ("LOGS_HEADERS", "team=own")
            )
        );

        async Task<IEnumerable<string>> SentAsync(params (string Name, string Value)[] variables)
        {
            seen.Clear();
            Sandbox.Variables.Clear();
            Array.ForEach(variables, variable =>
                Sandbox.Variables[$"OTEL_EXPORTER_OTLP_{variable.Name}"] = variable.Value
            );
            Assert.Equal(0, (await Sandbox.RunAsync("solve", Fixtures.Case(Paper))).ExitCode);
            return [.. seen.Distinct().Order(StringComparer.Ordinal)];
        }
    }

    [Fact]
    public async Task A_collector_that_never_answers_does_not_fail_a_solve()
    {
        await using var silent = await StandIn.StartAsync(http => Task.Delay(Timeout.Infinite, http.RequestAborted));
        (Sandbox.Variables["OTEL_EXPORTER_OTLP_ENDPOINT"], Sandbox.Variables["OTEL_EXPORTER_OTLP_PROTOCOL"]) = (
            silent.Urls.Single(),
            "http/protobuf"
        );

        // If the exit waited for the exporter, it would outlast the test's patience.
        Sandbox.Variables["OTEL_EXPORTER_OTLP_TIMEOUT"] = "3600000";
        var result = await Sandbox.RunAsync("solve", Fixtures.Case(Paper));

        Assert.Equal(0, result.ExitCode);
        Assert.DoesNotContain("error", result.Error);
    }

    [Fact]
    public async Task A_job_on_two_silos_is_one_small_trace_that_shows_before_it_ends_and_fills_every_panel()
    {
        await using var collector = await Collector.StartAsync(Sandbox);
        (Sandbox.Variables["OTEL_BSP_SCHEDULE_DELAY"], Sandbox.Variables["EELRP_API_KEY"]) = ("300", "sesame");
        await RedisAsync();
        var silos = await Task.WhenAll(SiloAsync(), SiloAsync());
        string address = $"127.0.0.1:{RedisProcess.FreePort()}";
        string targets = string.Join(", ", silos.Select(silo => $"\"{silo.Http.BaseAddress.Authority}\""));
        string config = File.ReadAllText(Fixtures.InRepository("deploy/observability/config/prometheus.yaml"));
        Sandbox.Write(
            "prometheus.yaml",
            config[..config.IndexOf("dns_sd_configs", StringComparison.Ordinal)]
                .Replace("5s", "1s")
                .Replace("/key/api-key", Sandbox.Write("key", "sesame")) + $"static_configs: [{{targets: [{targets}]}}]"
        );
        using var prometheus = Process.Start(
            Sandbox.Command(
                Installed.Prometheus,
                "--config.file=prometheus.yaml",
                "--storage.tsdb.path=series",
                $"--web.listen-address={address}",
                "--log.level=error"
            )
        );
        try
        {
            string id = await silos[0].SubmitAsync(Fixtures.Bytes(Region), "timeLimit=600");
            await silos[0]
                .UntilAsync("both silos have sent slices", () =>
                    Task.FromResult(
                        collector.Spans.Where(span => span.Name == "search slice").DistinctBy(span => span.Silo).Count()
                            == 2
                    )
                );
            Assert.Contains(collector.Spans, span => span.Name == "submit job");

            var panels = JsonNode
                .Parse(File.ReadAllText(Fixtures.InRepository("deploy/observability/dashboard.json")))["panels"]
                .AsArray();
            var queries = panels
                .Where(panel => (string)panel["type"] != "row")
                .SelectMany(panel => panel["targets"].AsArray())
                .Select(target => (string)target["expr"])
                .ToList();
            Assert.NotEmpty(queries);
            foreach (string query in queries)
            {
                await silos[0]
                    .UntilAsync(
                        $"{query} has data",
                        () => HasDataAsync(address, query.Replace("$__rate_interval", "20s")),
                        maxSeconds: 60
                    );
            }

            await silos[1].Http.PostAsync($"v1/jobs/{id}/stop", null);
            await Task.WhenAll(silos.Select(silo => TerminateAsync(silo.Process)));
            Assert.InRange(AssertOneTree(collector, root: "submit job").Count, 10, 1000);
        }
        finally
        {
            prometheus.Kill();
            await prometheus.WaitForExitAsync();
        }
    }

    private static async Task<bool> HasDataAsync(string address, string query)
    {
        using var http = new HttpClient();
        try
        {
            var answer = await http.GetFromJsonAsync<JsonNode>(
                $"http://{address}/api/v1/query?query={Uri.EscapeDataString(query)}"
            );
            return answer["data"]["result"].AsArray().Any(series => (string)series["value"][1] != "NaN");
        }
        catch (HttpRequestException starting)
            when (starting.StatusCode is null or System.Net.HttpStatusCode.ServiceUnavailable)
        {
            return false;
        }
    }

    private static List<Span> AssertOneTree(Collector collector, string root)
    {
        var spans = collector.Spans.ToList();
        var names = spans.ToDictionary(span => span.Id, span => span.Name);
        Assert.Single(spans.DistinctBy(span => span.Trace));
        Assert.All(spans, span => Assert.Equal(
                span.Name == root
                    ? null
                    : span.Name switch
                    {
                        "job" => "submit job",
                        "master iteration" => "job",
                        _ => "master iteration",
                    },
                names.GetValueOrDefault(span.Parent)
            ));
        return spans;
    }
}
