using System.Text.Json.Nodes;
using Eelrp.Grains;
using Eelrp.Grains.Queue;
using Eelrp.Grains.Storage;
using Microsoft.Extensions.Logging.Abstractions;

namespace Eelrp.Tests.Serving;

/// <summary>Records that are cut off, changed or of a later format.</summary>
public sealed class DamageTests : Servers
{
    private const string Later = """{"version": 2, "data": {"shape": "unknown"}}""";

    /// <summary>The job of the format 1 folder that was killed in mid-run, with a plan and cuts.</summary>
    private const string Killed = "b835a817e59e4b7da49f12e68f8bd3f8";

    private static readonly NullLogger Silent = NullLogger.Instance;

    [Fact]
    public async Task Each_damaged_record_is_rebuilt_or_fails_only_its_own_job_and_is_kept()
    {
        (string Record, Func<byte[], byte[]> Damage, string Cause)[] cases =
        [
            ("plan", CutOff, "plan is damaged"),
            ("plan", _ => Bytes(Later), "plan has format version 2"),
            ("plan", _ => Bytes("""{"version": 1, "data": {"attempt": 1, "claim": null}}"""), "plan is damaged"),
            ("plan", Edit(plan => plan["claim"]["routes"].AsArray().RemoveAt(0)), "fails its check"),
            ("job", CutOff, "job is damaged"),
            ("job", _ => Bytes(Later), "job has format version 2"),
            ("instance.0", CutOff, "instance is damaged"),
            ("cuts", CutOff, null),
            ("cuts", Edit(cuts => cuts[0]["perDepot"].AsArray().RemoveAt(0)), null),
            ("population", _ => Bytes("{}"), null),
        ];
        string[] ids = [.. cases.Select((_, i) => CopyJob($"{i:x32}"))];
        string[] paths = [.. cases.Select((damaged, i) => Sandbox.PathOf($"eelrp-data/{ids[i]}.{damaged.Record}"))];
        byte[][] sound = [.. paths.Select(path => File.Exists(path) ? File.ReadAllBytes(path) : [])];
        byte[][] damaged = [.. cases.Select((damaged, i) => damaged.Damage(sound[i]))];
        paths.Zip(damaged).ToList().ForEach(file => File.WriteAllBytes(file.First, file.Second));
        File.WriteAllBytes(Sandbox.PathOf("eelrp-data/queue.0"), CutOff(Fixtures.Bytes("stored-1/queue.0")));
        Sandbox.Write("eelrp-data/queue", "{\"vers");

        var server = await ServeAsync("--threads", "1");

        await AssertSolvesAsync(server);
        var listed = (await server.GetAsync("v1/jobs"))["jobs"].AsArray().ToDictionary(job => (string)job["id"]);
        Assert.Equal(cases.Length + 1, listed.Count);
        foreach (var (i, (_, _, cause)) in cases.Index())
        {
            var job = listed[ids[i]];
            Assert.True((string)job["state"] == (cause is null ? "done" : "failed"), $"case {i}: {job}");
            Assert.Contains(cause ?? "", (string)job["error"] ?? "");
            Assert.True(cause is null || Same(damaged[i], File.ReadAllBytes(paths[i])), $"case {i} was overwritten");
        }

        // The plan of a job whose own record is damaged can still be had, and the job goes on once that is restored.
        (await server.Http.GetAsync($"v1/jobs/{ids[4]}/plan")).EnsureSuccessStatusCode();
        File.WriteAllBytes(paths[4], sound[4]);
        await server.JobAsync(ids[4], job => (string)job["state"] == "done");
        (await server.Http.DeleteAsync($"v1/jobs/{ids[5]}")).EnsureSuccessStatusCode();
        Assert.Empty(Directory.GetFiles(Sandbox.PathOf("eelrp-data"), $"{ids[5]}*"));

        // Taking a plan over renumbers its attempt.
        static bool Same(byte[] before, byte[] after) =>
            before.SequenceEqual(after)
            || JsonNode.DeepEquals(
                JsonNode.Parse(before)["data"]["claim"]["routes"],
                JsonNode.Parse(after)["data"]["claim"]["routes"]
            );
    }

    [Fact]
    public async Task Jobs_of_format_1_open_in_redis_and_damage_under_a_running_silo_is_mended()
    {
        var redis = await RedisAsync();
        foreach (string file in Directory.GetFiles(Fixtures.Case("stored-1")))
        {
            await redis.Database.HashSetAsync(
                RealRedis.KeyOf(Path.GetFileName(file)),
                [new("etag", "1"), new("data", File.ReadAllBytes(file))]
            );
        }

        var silo = await ServeAsync("--redis", redis.Address, "--keep-hours", "1000000", "--threads-per-job", "1");
        string id = await silo.SubmitAsync(Fixtures.Bytes(Region), "timeLimit=600");
        var reported = await silo.JobAsync(id, HasPlan);

        await redis.Database.HashSetAsync(RealRedis.KeyOf($"{id}.job"), "data", "{\"version\": 1, \"da");
        await redis.Database.HashSetAsync(RealRedis.KeyOf($"{id}.plan"), "data", "");
        await redis.Database.StringSetAsync(RealRedis.KeyOf("queue.0"), "not even a hash");

        await silo.JobAsync(id, job => (double)job["seconds"] > (double)reported["seconds"]);
        await silo.Http.PostAsync($"v1/jobs/{id}/stop", null);
        var plan = (await PlanAsync(silo, id, Fixtures.Load(Region))).Plan;
        Assert.InRange(plan.Objective, 0, (double)reported["objective"] + 1e-9);
        await AssertSolvesAsync(silo);
        Assert.Equal(1, (int)(await silo.JobAsync(id))["attempts"]);
        Assert.Equal("done", (string)(await silo.JobAsync(Killed))["state"]);
        string page = await redis.Database.HashGetAsync(RealRedis.KeyOf("queue.0"), "data");
        Assert.Equal(5, JsonNode.Parse(page)["data"].AsArray().Count);
    }

    [Theory]
    [InlineData("{\"version\": 1, \"data\": [{\"id\"")]
    [InlineData("{\"version\": 1, \"data\": [null]}")]
    [InlineData(Later)]
    [InlineData(null)]
    public async Task A_lost_page_of_the_queue_is_rebuilt_in_order_with_its_idempotency_keys(string page)
    {
        using var folder = new FolderStore(Sandbox.Folder);
        var jobs = new JobStore(folder);
        var catalog = new Catalog(folder, jobs, Silent);
        string[] ids = [.. Enumerable.Range(0, 3).Select(i => $"{9 - i:x32}")];
        foreach (string id in ids)
        {
            await catalog.AddAsync(new QueueEntry(id, $"key {id}", "print", 1, null), maxUnfinished: 10);
            await jobs.CreateAsync(
                Record(id) with
                {
                    Key = $"key {id}",
                    Fingerprint = "print",
                },
                [
                    [1],
                ],
                null
            );
        }

        string orphan = Sandbox.Write($"{1:x32}.instance.2", "left behind")[..32];
        File.Delete(Sandbox.PathOf("queue.0"));
        _ = page is null ? null : Sandbox.Write("queue.0", page);
        await new Catalog(folder, jobs, Silent).LoadAsync();

        // A second start reads what the first has stored.
        await (catalog = new Catalog(folder, jobs, Silent)).LoadAsync();
        var waiting = catalog.Entries.Where(entry => entry.Phase == QueuePhase.Waiting).OrderBy(entry => entry.Number);
        Assert.Equal(ids, waiting.Select(entry => entry.Id));
        Assert.Equal((QueuePhase.Removing, 3), (catalog[orphan].Phase, catalog[orphan].Parts));
        Assert.Equal(ids[1], (await catalog.AddAsync(new QueueEntry("new", $"key {ids[1]}", "print", 1, null), 10)).Id);
        Assert.Equal(page == Later, File.ReadAllText(Sandbox.PathOf("queue.0")) == page);
    }

    [Fact]
    public async Task An_instance_that_has_changed_in_the_store_is_refused()
    {
        using var folder = new FolderStore(Sandbox.Folder);
        var jobs = new JobStore(folder);
        var instance = Fixtures.Load(Paper);
        var record = Record("j") with { Checksum = PackedInstance.Hash(PackedInstance.Pack(instance)) };
        await jobs.CreateAsync(record, PackedInstance.Pack(instance with { Name = "another" }), null);

        var refusal = await Assert.ThrowsAsync<UnreadableRecordException>(() => jobs.ReadInstanceAsync("j"));

        Assert.Contains("j.instance is damaged", refusal.Message);
    }

    private static JobRecord Record(string id) =>
        new()
        {
            Id = id,
            Name = "",
            Request = new() { TimeLimit = 60 },
            Parts = 1,
            SubmittedAt = DateTimeOffset.UtcNow,
        };

    private static byte[] Bytes(string text) => System.Text.Encoding.UTF8.GetBytes(text);

    private static byte[] CutOff(byte[] record) => record[..(record.Length / 2)];

    private static Func<byte[], byte[]> Edit(Action<JsonNode> change) =>
        record =>
        {
            var document = JsonNode.Parse(record);
            change(document["data"]);
            return Bytes(document.ToJsonString());
        };

    /// <summary>The killed job under another id, with half a second left to run.</summary>
    private string CopyJob(string id)
    {
        Directory.CreateDirectory(Sandbox.PathOf("eelrp-data"));
        foreach (string file in Directory.GetFiles(Fixtures.Case("stored-1"), $"{Killed}.*"))
        {
            byte[] record = File.ReadAllBytes(file);
            record =
                Path.GetExtension(file) != ".job"
                    ? record
                    : Edit(job => (job["id"], job["request"]["timeLimit"]) = (id, (double)job["seconds"] + 0.5))(
                        record
                    );
            File.WriteAllBytes(Sandbox.PathOf($"eelrp-data/{Path.GetFileName(file).Replace(Killed, id)}"), record);
        }

        return id;
    }
}
