using System.Diagnostics;
using System.Text.Json.Nodes;
using Eelrp.Bench;
using Eelrp.Formats;

namespace Eelrp.Tests;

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
        Assert.True(Installed.Succeeds("sh", "-c", $"kill -TERM {process.Id}"));
        await process.WaitForExitAsync().WaitAsync(TimeSpan.FromMinutes(1));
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

    internal async Task<RealRedis> RedisAsync(Func<int, IEnumerable<string>> options = null) => redis ??= await RealRedis.StartAsync(options);

    internal async Task<ServerProcess> ServeAsync(params string[] options)
    {
        var server = await ServerProcess.StartAsync(Sandbox.Folder, options, [.. Sandbox.Variables.Select(variable => (variable.Key, variable.Value))]);
        lock (started)
        {
            started.Add(server);
        }

        return server;
    }

    /// <summary>A one-thread silo of this test's cluster.</summary>
    internal async Task<ServerProcess> SiloAsync() => await ServeAsync("--redis", (await RedisAsync()).Address, "--threads", "1");

    internal static Task WorksAsync(ServerProcess silo) =>
        silo.UntilAsync("it has run slices", async () => await silo.MetricAsync("eelrp_search_iterations_total") > 0, mostSeconds: 60);
}
