using Orleans.Placement;
using Orleans.Runtime.Placement;

namespace Eelrp.Grains.Workers;

/// <summary>
/// Places a grain on the silo whose address starts its key, or on the caller's silo if the key names none.
/// </summary>
[GenerateSerializer, Immutable, Alias("pinned")]
internal sealed class PinnedPlacement : PlacementStrategy;

[AttributeUsage(AttributeTargets.Class)]
internal sealed class PinnedAttribute() : PlacementAttribute(new PinnedPlacement());

internal sealed class PinnedDirector : IPlacementDirector
{
    public Task<SiloAddress> OnAddActivation(
        PlacementStrategy strategy,
        PlacementTarget target,
        IPlacementContext context
    )
    {
        string address = target.GrainIdentity.Key.ToString().Split('/')[0];
        var silo = address.Length == 0 ? context.LocalSilo : SiloAddress.FromParsableString(address);
        return context.GetCompatibleSilos(target).Contains(silo)
            ? Task.FromResult(silo)
            : throw new SiloUnavailableException($"Silo {address} has left the cluster.");
    }
}
