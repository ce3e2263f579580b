using System.Diagnostics;
using DotNet.Testcontainers.Builders;
using DotNet.Testcontainers.Containers;

namespace Eelrp.Tests;

/// <summary>A Redis of its own on loopback, with append-only persistence: in a container where Docker answers, and else as a process.</summary>
internal sealed class RealRedis : IAsyncDisposable
{
    private static readonly Lazy<bool> HasDocker = new(() => Installed.Succeeds("docker", "info"));
    private static readonly string[] Durable = ["--appendonly", "yes", "--appendfsync", "always"];

    private readonly Sandbox folder = new();
    private string[] arguments;
    private IContainer container;
    private Process process;

    public int Port { get; } = Installed.FreePort();

    public string Address => $"127.0.0.1:{Port}";

    /// <param name="options">Given the port, Redis's own arguments. They may name local files, so they always get a process.</param>
    public static async Task<RealRedis> StartAsync(Func<int, IEnumerable<string>> options = null)
    {
        var redis = new RealRedis();
        redis.arguments = ["--port", $"{redis.Port}", .. options?.Invoke(redis.Port) ?? Durable, "--bind", "127.0.0.1", "--dir", redis.folder.Folder];
        redis.container = options is not null || !HasDocker.Value ? null : new ContainerBuilder("redis:7.2")
            .WithCommand(["redis-server", .. Durable]).WithPortBinding(redis.Port, 6379)
            .WithCreateParameterModifier(create =>
                create.HostConfig.PortBindings.Values.SelectMany(port => port).ToList().ForEach(port => port.HostIP = "127.0.0.1"))
            .Build();
        await redis.ResumeAsync();
        return redis;
    }

    public async Task ResumeAsync()
    {
        if (container is not null)
        {
            await container.StartAsync();
            return;
        }

        process = Process.Start(folder.Command(Installed.Redis, arguments));
        string said = "";
        while (!said.Contains("Ready to accept connections"))
        {
            said += await process.StandardOutput.ReadLineAsync() ?? throw new IOException($"Redis ended. {said}{await process.StandardError.ReadToEndAsync()}");
        }

        _ = process.StandardOutput.ReadToEndAsync();
    }

    public async Task KillAsync()
    {
        process?.Kill();
        await (container?.StopAsync() ?? process.WaitForExitAsync());
    }

    public async ValueTask DisposeAsync()
    {
        await (container?.DisposeAsync().AsTask() ?? KillAsync());
        folder.Dispose();
    }
}
