using System.Net;
using System.Text;
using System.Text.Json.Nodes;
using Eelrp.Bench.Cluster;

namespace Eelrp.Tests.Serving;

/// <summary>Real silo processes on a real Redis, and what happens to a job when they die.</summary>
[Collection(nameof(Alone))]
public sealed class ClusterTests : Servers
{
    // A checked plan of this cost exists, so no true bound is above it.
    private const double KnownCost = 1471.5;

    [Fact]
    public async Task A_silo_that_joins_mid_job_is_used_and_its_slices_are_retried_when_it_dies()
    {
        var master = await SiloAsync();
        string id = await master.SubmitAsync(Fixtures.Bytes(Region), "timeLimit=600");
        await master.JobAsync(id, HasPlan);
        var worker = await SiloAsync();
        await WorksAsync(worker);
        var reported = await master.JobAsync(id, job => (int)job["threads"] == 2);

        worker.Kill();

        await master.UntilAsync(
            "a slice was retried",
            async () => await master.MetricAsync("eelrp_subproblem_retries_total") > 0,
            maxSeconds: 30
        );
        var alone = await master.JobAsync(id, job => (int)job["threads"] == 1);
        await master.JobAsync(id, job => (long)job["searchIterations"] > (long)alone["searchIterations"]);
        await AssertKeptAsync(master, id, reported, attempts: 1);
    }

    /// <summary>Orleans's own directory would have half of the jobs' entries on the bystander.</summary>
    [Fact]
    public async Task A_bystander_that_leaves_restarts_no_job()
    {
        const int Jobs = 6;
        string[] options = ["--redis", (await RedisAsync()).Address, "--threads-per-job", "1", "--threads"];
        var master = await ServeAsync([.. options, $"{Jobs}"]);
        string[] ids = await Task.WhenAll(
            Enumerable
                .Range(0, Jobs)
                .Select(_ => master.SubmitAsync(Fixtures.Bytes(Region), "timeLimit=600&threads=1&focus=plan"))
        );
        await Task.WhenAll(ids.Select(id => master.JobAsync(id, job => (string)job["state"] == "running")));
        var bystander = await ServeAsync([.. options, "1"]);
        await UntilSilosAsync(master, 2);

        Assert.Equal(0, await TerminateAsync(bystander.Process));

        await UntilSilosAsync(master, 1);
        double seconds = (double)(await master.GetAsync($"v1/jobs/{ids[0]}"))["seconds"];
        await master.JobAsync(ids[0], job => (double)job["seconds"] > seconds + 3);
        Assert.All((await master.GetAsync("v1/jobs"))["jobs"].AsArray(), job =>
            Assert.Equal(("running", 1), ((string)job["state"], (int)job["attempts"]))
        );
    }

    /// <summary>With their entries in Orleans's own directory, half of the workers would be out of reach.</summary>
    [Fact]
    public async Task A_frozen_bystander_holds_up_no_slice()
    {
        var redis = await RedisAsync();
        var master = await ServeAsync("--redis", redis.Address, "--threads", "2");
        var bystander = await SiloAsync();
        await UntilSilosAsync(master, 2);
        await master.SubmitAsync(Fixtures.Bytes(Region), "timeLimit=600&threads=2&focus=proof");
        await master.UntilAsync("the job runs", async () => await master.MetricAsync("eelrp_job_active") == 1);

        // Without Redis, the bystander cannot be voted out.
        bystander.Process.Signal("STOP");
        await redis.KillAsync();

        await master.UntilAsync(
            "pricing has lifted the bound",
            async () => await master.MetricAsync("eelrp_job_lower_bound") > 1250,
            maxSeconds: 60
        );
        Assert.Equal(0, await master.MetricAsync("eelrp_subproblem_retries_total"));
    }

    [Fact]
    public async Task A_job_outlives_the_silo_of_its_master()
    {
        var (master, other, id) = await StartOnTwoAsync();
        var reported = await other.JobAsync(id, HasPlan);

        master.Kill();

        // Only the job's own records are read from here on, which wakes no grain: it has to resume by itself.
        await AssertKeptAsync(other, id, reported, attempts: 2);
        Assert.Equal(id, (string)(await other.GetAsync("v1/jobs"))["jobs"][0]["id"]);
    }

    [Fact]
    public async Task A_job_outlives_all_silos_and_their_stale_rows()
    {
        var (master, other, id) = await StartOnTwoAsync();
        string waiting = await other.SubmitAsync(Fixtures.Bytes(Paper), "");
        var reported = await other.JobAsync(id, HasPlan);

        master.Kill();
        other.Kill();
        var fresh = await SiloAsync();

        await AssertKeptAsync(fresh, id, reported, attempts: 2);
        Assert.Equal(PaperOptimum, (await PlanAsync(fresh, waiting, Fixtures.Load(Paper))).Plan.Objective, 1e-6);
    }

    [Fact]
    public async Task Sigterm_hands_the_job_over()
    {
        var (master, other, id) = await StartOnTwoAsync();
        var reported = await other.JobAsync(id, HasPlan);

        Assert.Equal(0, await TerminateAsync(master.Process));

        await AssertKeptAsync(other, id, reported, attempts: 2);
        Assert.Contains("is Queued", master.Log);
    }

    [Fact]
    public async Task A_job_outlives_a_restart_of_redis()
    {
        var (master, other, id) = await StartOnTwoAsync();
        var (reported, redis) = (await other.JobAsync(id, HasPlan), await RedisAsync());

        await redis.KillAsync();
        await master.UntilAsync("it says that it is not ready", async () =>
            (await master.Http.GetAsync("readyz")).StatusCode == HttpStatusCode.ServiceUnavailable
        );
        Assert.Equal(HttpStatusCode.OK, (await master.Http.GetAsync("healthz")).StatusCode);
        await redis.ResumeAsync();

        await AssertKeptAsync(other, id, reported, attempts: 1);
        await AssertSolvesAsync(master);
    }

    [Fact]
    public async Task A_proof_spreads_over_silos_that_trust_each_other_and_a_stranger_is_kept_out()
    {
        const string Password = "redis-secret-1",
            Key = "api-secret-2";
        Sandbox.WriteCertificates("own");
        Sandbox.WriteCertificates("strange");
        var redis = await RedisAsync(port => [.. Sandbox.RedisTls("own", port), "--requirepass", Password]);
        (Sandbox.Variables["EELRP_API_KEY"], Sandbox.Variables["EELRP_DEBUG"]) = (Key, "1");
        string[] options =
        [
            "--redis",
            $"{redis.Address},password={Password},ssl=true,sslHost=localhost",
            "--redis-ca",
            "own/ca.crt",
            "--threads",
            "1",
            "--silo-tls",
        ];
        ServerProcess[] silos = [await ServeAsync([.. options, "own"]), await ServeAsync([.. options, "own"])];
        await UntilSilosAsync(silos[0], 2);

        var region = Fixtures.Load("examples/region-25-5-1.json");
        var small = region with { Customers = [.. region.Customers.Take(18)] };
        string id = await silos[1]
            .SubmitAsync(Encoding.UTF8.GetBytes(Fixtures.Json(small)), "timeLimit=120&focus=proof");
        var solution = await PlanAsync(silos[0], id, small);

        Assert.Equal(SolutionStatus.Optimal, solution.Status);
        Assert.Equal(242.328, solution.Plan.Objective, 0.005);
        foreach (var silo in silos)
        {
            Assert.Matches("eelrp_subproblem_type=\"(pricing|branching)\"", await silo.Http.GetStringAsync("metrics"));
            Assert.Equal(0, await silo.MetricAsync("eelrp_subproblem_retries_total"));
            Assert.DoesNotMatch($"{Password}|{Key}", silo.Log);
        }

        // The stranger trusts the cluster's authority, so it is the cluster that has to refuse it.
        File.Copy(Sandbox.PathOf("own/ca.crt"), Sandbox.PathOf("strange/ca.crt"), overwrite: true);
        using var stranger = Sandbox.Start(["serve", "--urls", "http://127.0.0.1:0", .. options, "strange"]);
        try
        {
            _ = stranger.StandardError.ReadToEndAsync();
            await silos[0]
                .UntilAsync(
                    "it has refused the stranger",
                    () => Task.FromResult(silos[0].Log.Contains("remote certificate was rejected")),
                    maxSeconds: 60
                );
            Assert.Equal(2, (await silos[0].GetAsync("v1/silos"))["silos"].AsArray().Count);
        }
        finally
        {
            stranger.Kill();
        }
    }

    /// <summary>Lets the job go on for a while in the expected attempt, stops it, and compares.</summary>
    private static async Task AssertKeptAsync(ServerProcess server, string id, JsonNode reported, int attempts)
    {
        double seconds = (double)(await server.JobAsync(id, job => (int)job["attempts"] >= attempts))["seconds"];
        await server.JobAsync(id, job => (double)job["seconds"] > seconds + 2);
        (await server.Http.PostAsync($"v1/jobs/{id}/stop", null)).EnsureSuccessStatusCode();
        var solution = await PlanAsync(server, id, Fixtures.Load(Region));
        Assert.InRange(solution.Plan.Objective, solution.LowerBound.Value, (double)reported["objective"] + 1e-9);
        Assert.InRange(solution.LowerBound.Value, (double)reported["lowerBound"] - 1e-9, KnownCost);
        Assert.InRange(solution.Statistics.Seconds, (double)reported["seconds"], double.PositiveInfinity);
        Assert.Equal(attempts, (int)(await server.JobAsync(id))["attempts"]);
    }

    private async Task<(ServerProcess Master, ServerProcess Other, string Id)> StartOnTwoAsync()
    {
        await RedisAsync();
        var silos = await Task.WhenAll(SiloAsync(), SiloAsync());
        await UntilSilosAsync(silos[0], 2);
        string id = await silos[0].SubmitAsync(Fixtures.Bytes(Region), "timeLimit=600");
        await silos[0].JobAsync(id, HasPlan);
        await Task.WhenAll(silos.Select(WorksAsync));
        return await silos[0].MetricAsync("eelrp_job_active") == 1
            ? (silos[0], silos[1], id)
            : (silos[1], silos[0], id);
    }
}
