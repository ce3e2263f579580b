using System.Diagnostics;
using System.Net;
using System.Net.Sockets;

namespace Eelrp.Bench.Cluster;

/// <summary>A real redis-server on loopback, which can be killed and started again on its port and folder.</summary>
internal sealed class RedisProcess(string program, string folder, int port, IEnumerable<string> options)
{
    /// <summary>Every write is on disk before it is acknowledged.</summary>
    public static readonly string[] Durable = ["--appendonly", "yes", "--appendfsync", "always"];

    private Process? process;

    public string Address => $"127.0.0.1:{port}";

    public static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }

    public async Task StartAsync()
    {
        string[] arguments = ["--port", $"{port}", .. options, "--bind", "127.0.0.1", "--dir", folder];
        process = Process.Start(
            new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true }
        )!;
        string said = "";
        while (!said.Contains("Ready to accept connections", StringComparison.Ordinal))
        {
            said += await process.StandardOutput.ReadLineAsync()
                ?? throw new IOException($"Redis ended. {said}{await process.StandardError.ReadToEndAsync()}");
        }

        _ = process.StandardOutput.ReadToEndAsync();
    }

    public void Signal(string name) => process?.Signal(name);

    public Task KillAsync()
    {
        process?.Kill();
        return process?.WaitForExitAsync() ?? Task.CompletedTask;
    }
}
