using System.Text.Json;
using System.Text.Json.Serialization;
using Eelrp.Contracts;
using Eelrp.Grains;
using Eelrp.Master;
using Eelrp.Model;
using Eelrp.Routing;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Orleans.Configuration;
using Orleans.Serialization;

namespace Eelrp.Silo;

/// <summary>An Orleans silo inside this process. It starts in the background, opens no port and reads no configuration.</summary>
internal sealed class EmbeddedSilo : IAsyncDisposable
{
    private readonly WorkerRegistry registry = new();
    private readonly Task<IHost> host;
    private readonly Task<IGrainFactory> grains;

    public EmbeddedSilo()
    {
        host = Task.Run(StartAsync);
        grains = GrainsAsync();
    }

    /// <inheritdoc cref="Decomposition.SolveAsync"/>
    public async Task<Solution> SolveAsync(Instance instance, SolveOptions options, Action<Progress>? report = null, CancellationToken stop = default)
    {
        long started = TimeProvider.System.GetTimestamp();
        var network = new Network(instance);
        using var subproblems = new GrainSubproblems(network, registry, grains);
        var left = options.TimeLimit - TimeProvider.System.GetElapsedTime(started);
        return await Decomposition.SolveAsync(network, options with { TimeLimit = left > TimeSpan.Zero ? left : TimeSpan.Zero }, subproblems, report, stop);
    }

    public async ValueTask DisposeAsync()
    {
        using var started = await host;
        await started.StopAsync();
    }

    private async Task<IGrainFactory> GrainsAsync() => (await host).Services.GetRequiredService<IGrainFactory>();

    private async Task<IHost> StartAsync()
    {
        var builder = Host.CreateEmptyApplicationBuilder(new HostApplicationBuilderSettings { ContentRootPath = AppContext.BaseDirectory });
        builder.UseOrleans(silo => silo
            .UseLocalhostClustering(gatewayPort: 0)
            .Configure<SiloMessagingOptions>(messaging =>
            {
                // With no other silo to take over, a slow answer is better than a failed call.
                messaging.ResponseTimeout = TimeSpan.FromDays(1);
                messaging.MaxRequestProcessingTime = TimeSpan.FromDays(1);
            }));

        // Tasks are plain records of the routing layer, which knows nothing of Orleans. Within a silo they pass by reference.
        builder.Services.AddSerializer(serializer => serializer.AddJsonSerializer(
            type => type.Assembly == typeof(Network).Assembly || (type.Namespace == typeof(ISubproblems).Namespace && !type.IsInterface),
            new JsonSerializerOptions { NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals }));
        builder.Services.AddSingleton(registry).AddSingleton<IHostLifetime, CallerLifetime>();
        SocketlessListener.ReplaceListeners(builder.Services);

        var built = builder.Build();
        await built.StartAsync();
        return built;
    }

    /// <summary>Leaves Ctrl-C and SIGTERM to the program that embeds the silo.</summary>
    private sealed class CallerLifetime : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
