using DotNet.Testcontainers.Builders;
using DotNet.Testcontainers.Containers;
using Eelrp.Bench.Cluster;
using StackExchange.Redis;

namespace Eelrp.Tests.Support;

/// <summary>
/// A Redis of its own on loopback, with append-only persistence: in a container where Docker answers, and else as a
/// process.
/// </summary>
internal sealed class RealRedis : IAsyncDisposable
{
    private static readonly Lazy<bool> HasDocker = new(() =>
        Installed.MayInstall && Installed.Succeeds("docker", "info")
    );

    private readonly Sandbox folder = new();
    private IContainer container;
    private RedisProcess process;
    private ConnectionMultiplexer client;

    public int Port { get; } = RedisProcess.FreePort();

    public string Address => $"127.0.0.1:{Port}";

    /// <summary>For a Redis with no password and no TLS.</summary>
    public IDatabase Database => (client ??= ConnectionMultiplexer.Connect($"{Address},allowAdmin=true")).GetDatabase();

    /// <param name="options">
    /// Given the port, Redis's own arguments. They may name local files, so they always get a process.
    /// </param>
    public static async Task<RealRedis> StartAsync(Func<int, IEnumerable<string>> options = null)
    {
        var redis = new RealRedis();
        redis.container =
            options is not null || !HasDocker.Value
                ? null
                : new ContainerBuilder("redis:7.2")
                    .WithCommand(["redis-server", .. RedisProcess.Durable])
                    .WithPortBinding(redis.Port, 6379)
                    .WithCreateParameterModifier(create =>
                        create
                            .HostConfig.PortBindings.Values.SelectMany(port => port)
                            .ToList()
                            .ForEach(port => port.HostIP = "127.0.0.1")
                    )
                    .Build();
        redis.process = redis.container is not null
            ? null
            : new RedisProcess(
                Installed.Redis,
                redis.folder.Folder,
                redis.Port,
                options?.Invoke(redis.Port) ?? RedisProcess.Durable
            );
        await redis.ResumeAsync();
        return redis;
    }

    /// <summary>Where format 1 keeps a record. Its bytes are in the field "data".</summary>
    public static RedisKey KeyOf(string record) => $"eelrp/state/record/{record}/record";

    public Task LimitMemoryAsync(long bytes) => Database.ExecuteAsync("CONFIG", "SET", "maxmemory", bytes);

    public async Task<string[]> KeysAsync(string pattern) => (string[])await Database.ExecuteAsync("KEYS", pattern);

    public Task ResumeAsync() => container?.StartAsync() ?? process.StartAsync();

    public Task KillAsync() => container?.StopAsync() ?? process.KillAsync();

    public async ValueTask DisposeAsync()
    {
        await (client?.DisposeAsync() ?? default);
        await (container?.DisposeAsync().AsTask() ?? KillAsync());
        folder.Dispose();
    }
}
