using System.Diagnostics.CodeAnalysis;
using Eelrp.Grains;
using Microsoft.Extensions.DependencyInjection;
using Orleans.GrainDirectory;
using Orleans.Metadata;
using Orleans.Runtime.GrainDirectory;

namespace Eelrp.Silo;

/// <summary>
/// Has Redis say where each job runs. Orleans's own directory is spread over the silos, and ends a grain when the silo
/// with its entry leaves. The other grains lose nothing by that, and this way they work on while Redis is away.
/// </summary>
internal sealed class JobDirectory(GrainTypeResolver types, IServiceProvider services) : IGrainDirectoryResolver
{
    public bool TryResolveGrainDirectory(
        GrainType grainType, GrainProperties? properties, [NotNullWhen(true)] out IGrainDirectory? grainDirectory)
    {
        grainDirectory = grainType == types.GetGrainType(typeof(JobGrain))
            ? services.GetRequiredKeyedService<IGrainDirectory>(RedisCluster.Name)
            : null;
        return grainDirectory is not null;
    }
}
