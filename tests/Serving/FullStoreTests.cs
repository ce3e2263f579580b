using System.Net;
using System.Text;
using System.Text.Json.Nodes;
using Eelrp.Bench.Cluster;

namespace Eelrp.Tests.Serving;

/// <summary>A Redis at its memory limit, and a full disk.</summary>
public sealed class FullStoreTests : Servers
{
    [Fact]
    public async Task A_full_redis_takes_no_job_but_lets_jobs_end_and_be_deleted_even_by_a_silo_that_starts_then()
    {
        var (redis, first) = (await RedisAsync(), await SiloAsync());
        string id = await first.SubmitAsync(Fixtures.Bytes(Region), "timeLimit=600");
        await first.JobAsync(id, HasPlan);

        await redis.LimitMemoryAsync(1);

        await AssertFullAsync(first, "maxmemory");
        var reported = await ProgressAsync(first, id);
        first.Kill();
        var fresh = await SiloAsync();
        await fresh.JobAsync(id, job => (int)job["attempts"] == 2);
        await AssertEndsAndIsDeletedAsync(fresh, id, reported);
        Assert.Empty(await redis.KeysAsync($"eelrp/state/*{id}*"));

        await redis.LimitMemoryAsync(0);
        await AssertServesAsync(fresh);
    }

    [Fact]
    public async Task Expiry_makes_room_in_a_redis_that_jobs_have_filled()
    {
        var redis = await RedisAsync();
        var silo = await ServeAsync("--redis", redis.Address, "--threads", "1", "--keep-hours", "0.0005");
        string id = await silo.SubmitAsync(Fixtures.Bytes(Region), "timeLimit=600");

        // The job's instance is in memory by now, so its record can be made to stand for a large one.
        await silo.JobAsync(id, HasPlan);
        await redis.Database.HashSetAsync(RealRedis.KeyOf($"{id}.instance.0"), "data", new byte[16 << 20]);
        await redis.LimitMemoryAsync(12 << 20);
        await AssertFullAsync(silo, "maxmemory");
        await silo.Http.PostAsync($"v1/jobs/{id}/stop", null);

        await silo.UntilAsync(
            "it is ready again",
            async () => (await silo.Http.GetAsync("readyz")).IsSuccessStatusCode,
            30
        );
        Assert.Equal(HttpStatusCode.NotFound, (await silo.Http.GetAsync($"v1/jobs/{id}")).StatusCode);
        await silo.SubmitAsync(Fixtures.Bytes(Paper), "");
    }

    [SmallDiskFact]
    public async Task A_full_disk_takes_no_job_but_lets_jobs_end_and_be_deleted()
    {
        const string Mount = "mkdir disk && mount -t tmpfs -o size=4m tmpfs disk && exec \"$@\"";
        var server = await ServeAsync(
            Sandbox.Command(
                "unshare",
                "-Urm",
                "sh",
                "-c",
                Mount,
                "sh",
                "dotnet",
                Sandbox.Eelrp,
                "serve",
                "--data",
                "disk/jobs"
            )
        );
        string disk = $"/proc/{server.Process.Id}/root{Sandbox.PathOf("disk")}";

        // A job that does not fit leaves nothing behind.
        Fill($"{disk}/ballast", spare: 128 << 10);
        var refusal = await server.Http.PostAsync(
            "v1/jobs",
            new StringContent(Fixtures.LargeJson(20_000), Encoding.UTF8)
        );
        Assert.Equal(HttpStatusCode.InsufficientStorage, refusal.StatusCode);
        Assert.Empty(Directory.GetFiles($"{disk}/jobs", "*.instance.*"));
        string id = await server.SubmitAsync(Fixtures.Bytes(Region), "timeLimit=600");
        string waiting = await server.SubmitAsync(Fixtures.Bytes(Region), "timeLimit=600&threads=1024");
        await server.JobAsync(id, HasPlan);

        Fill($"{disk}/more", spare: 0);
        await AssertFullAsync(server, "disk");
        var reported = await ProgressAsync(server, id);

        // With a neighbour that has taken even the reserve, deleting still works.
        using (var reserve = File.Open($"{disk}/jobs/reserve", FileMode.Open, FileAccess.Write, FileShare.ReadWrite))
        {
            reserve.SetLength(0);
        }

        Fill($"{disk}/rest", spare: 0);
        (await server.Http.DeleteAsync($"v1/jobs/{waiting}")).EnsureSuccessStatusCode();
        Assert.Empty(Directory.GetFiles($"{disk}/jobs", $"{waiting}*"));

        File.Delete($"{disk}/ballast");
        await AssertEndsAndIsDeletedAsync(server, id, reported);
        await AssertServesAsync(server);
    }

    private static void Fill(string path, int spare)
    {
        using var file = new FileStream(path, FileMode.Create, FileAccess.Write, FileShare.None, bufferSize: 0);
        Assert.Throws<IOException>(() => file.Write(new byte[8 << 20]));
        file.SetLength(Math.Max(0, file.Length - spare));
    }

    private static async Task AssertFullAsync(ServerProcess server, string remedy)
    {
        await server.UntilAsync(
            "it says that the store is full",
            async () =>
                await server.Http.GetAsync("readyz") is { StatusCode: HttpStatusCode.ServiceUnavailable } answer
                && (await answer.Content.ReadAsStringAsync()).Contains(remedy),
            maxSeconds: 30
        );
        var refusal = await server.Http.PostAsync("v1/jobs", new ByteArrayContent(Fixtures.Bytes(Region)));
        Assert.Equal(HttpStatusCode.InsufficientStorage, refusal.StatusCode);
        Assert.Contains(remedy, await refusal.Content.ReadAsStringAsync());
        (await server.Http.GetAsync("readyz?exclude=space")).EnsureSuccessStatusCode();
    }

    private static async Task<JsonNode> ProgressAsync(ServerProcess server, string id)
    {
        double seconds = (double)(await server.JobAsync(id, HasPlan))["seconds"];
        return await server.JobAsync(id, job => (double)job["seconds"] > seconds + 1);
    }

    private static async Task AssertEndsAndIsDeletedAsync(ServerProcess server, string id, JsonNode reported)
    {
        (await server.Http.PostAsync($"v1/jobs/{id}/stop", null)).EnsureSuccessStatusCode();
        var plan = (await PlanAsync(server, id, Fixtures.Load(Region))).Plan;
        Assert.InRange(plan.Objective, 0, (double)reported["objective"] + 1e-9);
        Assert.Equal(HttpStatusCode.NoContent, (await server.Http.DeleteAsync($"v1/jobs/{id}")).StatusCode);
        Assert.Empty((await server.GetAsync("v1/jobs"))["jobs"].AsArray());
    }

    private static async Task AssertServesAsync(ServerProcess server)
    {
        await server.UntilAsync("it is ready", async () => (await server.Http.GetAsync("readyz")).IsSuccessStatusCode);
        await AssertSolvesAsync(server);
    }
}

public sealed class SmallDiskFactAttribute : FactAttribute
{
    public SmallDiskFactAttribute() =>
        Skip = Installed.Succeeds("unshare", "-Urm", "mount", "-t", "tmpfs", "tmpfs", Path.GetTempPath())
            ? null
            : "It mounts a small disk, which needs Linux with user namespaces (unshare -Urm).";
}
