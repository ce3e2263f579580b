using System.Text.Json;
using System.Text.Json.Serialization;
using Eelrp.Contracts;
using Eelrp.Contracts.Days;
using Eelrp.Grains.Workers;
using Eelrp.Routing.Networks;
using Microsoft.Extensions.DependencyInjection;
using Orleans.Configuration;
using Orleans.Serialization;

namespace Eelrp.Silo.Hosting;

/// <summary>What every silo needs, embedded or clustered.</summary>
internal static class SiloSetup
{
    /// <summary>
    /// How tasks and results cross between silos. Doubles survive exactly. Within a silo they pass by reference.
    /// </summary>
    public static JsonSerializerOptions Wire { get; } =
        new() { NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals, IgnoreReadOnlyProperties = true };

    public static ISiloBuilder AddWorkers(this ISiloBuilder silo, WorkerRegistry registry)
    {
        // Tasks are plain records of the routing layer, which knows nothing of Orleans.
        silo.Services.AddSerializer(serializer =>
            serializer.AddJsonSerializer(
                type =>
                    type.Assembly == typeof(Network).Assembly
                    || type.Namespace == typeof(DayRouting).Namespace
                    || type == typeof(BranchTask)
                    || type == typeof(BranchResult),
                Wire
            )
        );
        silo.Services.AddSingleton(registry).AddPlacementDirector<PinnedPlacement, PinnedDirector>();
        return silo;
    }

    /// <summary>Makes the silo a cluster of one that opens no port.</summary>
    public static ISiloBuilder StandAlone(this ISiloBuilder silo)
    {
        SocketlessListener.ReplaceListeners(silo.Services);
        return silo.UseLocalhostClustering(gatewayPort: 0)
            .Configure<SiloMessagingOptions>(messaging =>
            {
                // With no other silo to take over, a slow answer is better than a failed call.
                messaging.ResponseTimeout = TimeSpan.FromDays(1);
                messaging.MaxRequestProcessingTime = TimeSpan.FromDays(1);
            });
    }
}
