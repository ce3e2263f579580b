using System.Diagnostics;
using System.Text.Json.Nodes;
using Eelrp.Bench.Cluster;
using Eelrp.Formats.Plans;

namespace Eelrp.Tests.Support;

/// <summary>The base of tests that start servers. Whatever a test leaves running is killed.</summary>
public abstract class Servers : IAsyncLifetime
{
    internal const string Paper = "reference-network/energy-basic.json";
    internal const double PaperOptimum = -20832.382148;

    /// <summary>Too large to be proved optimal, so a job on it runs to its time limit.</summary>
    internal const string Region = "examples/region-200-15-4.json";

    private readonly List<ServerProcess> started = [];
    private RealRedis redis;

    internal Sandbox Sandbox { get; } = new();

    public Task InitializeAsync() => Task.CompletedTask;

    public virtual async Task DisposeAsync()
    {
        started.ForEach(server => server.Dispose());
        await (redis?.DisposeAsync() ?? default);
        Sandbox.Dispose();
    }

    internal static bool HasPlan(JsonNode job) => job["objective"] is not null && job["lowerBound"] is not null;

    internal static async Task<int> TerminateAsync(Process process)
    {
        Assert.False(process.HasExited);
        process.Signal("TERM");

        // As long as the kubelet waits, less the manifest's pause before the signal and some slack.
        await process.WaitForExitAsync().WaitAsync(TimeSpan.FromSeconds(35));
        return process.ExitCode;
    }

    /// <summary>The plan of a finished job, checked against the instance.</summary>
    internal static async Task<Solution> PlanAsync(ServerProcess server, string id, Instance instance)
    {
        var job = await server.JobAsync(id);
        Assert.True((string)job["state"] == "done", $"{job}\n{server.Log}");
        var solution = PlanReader.ReadWhole(await server.Http.GetByteArrayAsync($"v1/jobs/{id}/plan")).Verify(instance);
        Assert.Equal((double?)job["objective"], solution.Plan?.Objective);
        return solution;
    }

    /// <summary>Has the server take a new job and solve it. Returns its id.</summary>
    internal static async Task<string> AssertSolvesAsync(ServerProcess server)
    {
        string id = await server.SubmitAsync(Fixtures.Bytes(Paper), "");
        Assert.Equal(PaperOptimum, (await PlanAsync(server, id, Fixtures.Load(Paper))).Plan.Objective, 1e-6);
        return id;
    }

    internal static Task UntilSilosAsync(ServerProcess silo, int count) =>
        silo.UntilAsync($"{count} silos are in", async () =>
            (await silo.GetAsync("v1/silos"))["silos"].AsArray().Count == count
        );

    internal async Task<RealRedis> RedisAsync(Func<int, IEnumerable<string>> options = null) =>
        redis ??= await RealRedis.StartAsync(options);

    internal Task<ServerProcess> ServeAsync(params string[] options) =>
        ServeAsync(Sandbox.Command("dotnet", [Sandbox.Eelrp, "serve", .. options]));

    internal async Task<ServerProcess> ServeAsync(ProcessStartInfo command, HttpMessageHandler handler = null)
    {
        var server = await ServerProcess.StartAsync(command, handler);
        lock (started)
        {
            started.Add(server);
        }

        return server;
    }

    /// <summary>A one-thread silo of this test's cluster.</summary>
    internal async Task<ServerProcess> SiloAsync() =>
        await ServeAsync("--redis", (await RedisAsync()).Address, "--threads", "1");

    internal static Task WorksAsync(ServerProcess silo) =>
        silo.UntilAsync(
            "it has run slices",
            async () => await silo.MetricAsync("eelrp_search_iterations_total") > 0,
            maxSeconds: 60
        );
}
