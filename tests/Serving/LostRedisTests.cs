using Eelrp.Bench.Cluster;

namespace Eelrp.Tests.Serving;

/// <summary>A Redis that stays away, or comes back without its data.</summary>
[Collection(nameof(Alone))]
public sealed class LostRedisTests : Servers
{
    [Fact]
    public async Task A_silo_that_redis_has_forgotten_ends_and_leaves_the_jobs_to_one_cluster()
    {
        var redis = await RedisAsync(_ => ["--save", ""]);
        var old = await SiloAsync();
        await old.JobAsync(await old.SubmitAsync(Fixtures.Bytes(Region), "timeLimit=600"), HasPlan);

        await redis.KillAsync();
        await redis.ResumeAsync();
        var fresh = await SiloAsync();

        await old.Process.WaitForExitAsync().WaitAsync(TimeSpan.FromMinutes(1));
        Assert.Equal(3, old.Process.ExitCode);
        Assert.Contains("Redis has lost data", old.Log);
        Assert.Equal(1, (int)(await fresh.JobAsync(await AssertSolvesAsync(fresh)))["attempts"]);
        Assert.Single((await fresh.GetAsync("v1/jobs"))["jobs"].AsArray());

        // A table from an older snapshot has the silo's row, but Orleans would ignore it.
        await redis.Database.HashSetAsync(Assert.Single(await redis.KeysAsync("*members*")), "Version", 1);
        await fresh.Process.WaitForExitAsync().WaitAsync(TimeSpan.FromMinutes(1));
        Assert.Equal(3, fresh.Process.ExitCode);
    }

    [Fact]
    public async Task Without_redis_one_signal_ends_a_silo_in_its_grace_period_and_two_end_it_at_once()
    {
        var redis = await RedisAsync();
        var silos = await Task.WhenAll(SiloAsync(), SiloAsync());
        await silos[0].JobAsync(await silos[0].SubmitAsync(Fixtures.Bytes(Region), "timeLimit=600"), HasPlan);
        var (master, other) = await silos[0].MetricAsync("eelrp_job_active") == 1 ? (0, 1) : (1, 0);
        await redis.KillAsync();

        var stopping = TerminateAsync(silos[master].Process);
        silos[other].Process.Signal("TERM");
        await Task.Delay(TimeSpan.FromSeconds(0.7));

        Assert.Equal(143, await TerminateAsync(silos[other].Process));
        Assert.Equal(0, await stopping);
        Assert.Contains("ends without leaving the cluster", silos[master].Log);
    }
}
