using System.Diagnostics.CodeAnalysis;
using Eelrp.Grains.Jobs;
using Eelrp.Grains.Workers;
using Microsoft.Extensions.DependencyInjection;
using Orleans.GrainDirectory;
using Orleans.Metadata;
using Orleans.Runtime.GrainDirectory;

namespace Eelrp.Silo.Redis;

/// <summary>
/// Keeps jobs and workers out of Orleans's own directory. That is spread over the silos, so a grain cannot be found
/// while the silo with its entry hangs, and is ended when that silo leaves. Only the queue can afford this.
/// </summary>
internal sealed class GrainDirectories(GrainTypeResolver types, IServiceProvider services) : IGrainDirectoryResolver
{
    public bool TryResolveGrainDirectory(
        GrainType grainType,
        GrainProperties? properties,
        [NotNullWhen(true)] out IGrainDirectory? grainDirectory
    )
    {
        string? placement = properties?.Properties.GetValueOrDefault(WellKnownGrainTypeProperties.PlacementStrategy);
        grainDirectory =
            placement == nameof(PinnedPlacement) ? new NoDirectory()
            : grainType == types.GetGrainType(typeof(JobGrain))
                ? services.GetRequiredKeyedService<IGrainDirectory>(RedisCluster.Name)
            : null;
        return grainDirectory is not null;
    }

    /// <summary>For pinned grains, whose keys say where they are. So they work on while Redis is away.</summary>
    private sealed class NoDirectory : IGrainDirectory
    {
        public Task<GrainAddress?> Lookup(GrainId grainId) => Task.FromResult<GrainAddress?>(null);

        public Task<GrainAddress?> Register(GrainAddress address) => Task.FromResult<GrainAddress?>(address);

        public Task Unregister(GrainAddress address) => Task.CompletedTask;

        public Task UnregisterSilos(List<SiloAddress> siloAddresses) => Task.CompletedTask;
    }
}
