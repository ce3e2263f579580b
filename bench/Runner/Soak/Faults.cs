using System.Diagnostics;
using Eelrp.Bench.Cluster;
using StackExchange.Redis;

namespace Eelrp.Bench.Soak;

/// <summary>Two streams of faults, which overlap as chance has it. Each kind comes once in a round.</summary>
internal sealed class Faults(SoakCluster cluster, Findings findings, TimeSpan span, CancellationToken cancellation)
{
    private const string Ballast = "soak/ballast";

    private static readonly TimeSpan LongestStop = TimeSpan.FromSeconds(35);

    private readonly Stopwatch clock = Stopwatch.StartNew();

    public Task HarmSilosAsync(Random random) =>
        RepeatAsync(
            random,
            meanPauseSeconds: 20,
            [
                () => HarmAsync(random, "silo killed", silo => KillAsync(silo.Process)),
                () => HarmAsync(random, "silo stopped by SIGTERM", silo => TerminateAsync(silo.Process)),
                () => HarmAsync(random, "silo frozen", silo => FreezeAsync(silo.Process.Signal, random)),
            ]
        );

    public Task HarmRedisAsync(Random random) =>
        RepeatAsync(
            random,
            meanPauseSeconds: 35,
            [
                () => AnnounceAsync("Redis paused", () => FreezeAsync(cluster.Redis.Signal, random)),
                () => AnnounceAsync("Redis killed and restarted", () => RestartRedisAsync(random)),
                () => AnnounceAsync("Redis filled", () => FillRedisAsync(random)),
            ]
        );

    private static Task LastAsync(Random random) => Task.Delay(TimeSpan.FromSeconds(random.Next(3, 21)));

    private static Task KillAsync(Process silo)
    {
        silo.Kill();
        return silo.WaitForExitAsync();
    }

    private static async Task FreezeAsync(Action<string> signal, Random random)
    {
        signal("STOP");
        await LastAsync(random);
        signal("CONT");
    }

    private async Task RepeatAsync(Random random, double meanPauseSeconds, Func<Task>[] kinds)
    {
        while (true)
        {
            random.Shuffle(kinds);
            foreach (var fault in kinds)
            {
                await Task.Delay(TimeSpan.FromSeconds(meanPauseSeconds * (0.5 + random.NextDouble())), cancellation);
                if (clock.Elapsed > span)
                {
                    return;
                }

                await fault();
            }
        }
    }

    private Task HarmAsync(Random random, string what, Func<ServerProcess, Task> harm) =>
        cluster.Silos[random.Next(cluster.Silos.Count)] is { } silo
            ? AnnounceAsync(what, () => harm(silo))
            : Task.CompletedTask;

    private Task AnnounceAsync(string what, Func<Task> fault)
    {
        findings.Announce($"fault: {what}");
        return fault();
    }

    private async Task TerminateAsync(Process silo)
    {
        var stopping = Stopwatch.StartNew();
        silo.Signal("TERM");
        await silo.WaitForExitAsync().WaitAsync(LongestStop).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        findings.Highest("seconds that the slowest SIGTERM took", stopping.Elapsed.TotalSeconds);
        findings.Require(silo.HasExited, $"A silo outlived SIGTERM by {LongestStop.TotalSeconds} s.");
        await KillAsync(silo);
    }

    private async Task RestartRedisAsync(Random random)
    {
        await cluster.Redis.KillAsync();
        await LastAsync(random);
        await cluster.Redis.StartAsync();
    }

    /// <summary>As a careless neighbour would: it keeps taking whatever room there is.</summary>
    private async Task FillRedisAsync(Random random)
    {
        await using var connection = await ConnectionMultiplexer.ConnectAsync(cluster.Redis.Address);
        var redis = connection.GetDatabase();
        var lasting = LastAsync(random);
        while (!lasting.IsCompleted)
        {
            try
            {
                // Made inside Redis, the last megabyte lands above the limit, not in a client's buffer.
                await redis.ScriptEvaluateAsync(
                    "return redis.call('RPUSH', KEYS[1], string.rep('x', ARGV[1]))",
                    [Ballast],
                    [1 << 20]
                );
            }
            catch (RedisServerException full) when (full.Message.Contains("OOM", StringComparison.Ordinal))
            {
                await Task.Delay(100, cancellation);
            }
        }

        await redis.KeyDeleteAsync(Ballast);
    }
}
