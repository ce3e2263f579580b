using System.Collections.Concurrent;
using Eelrp.Master;

namespace Eelrp.Grains;

/// <summary>The networks that this silo holds, so that a task need not carry its instance.</summary>
internal sealed class WorkerRegistry
{
    private readonly ConcurrentDictionary<string, LocalSubproblems> workers = new();

    public void Add(string network, LocalSubproblems local) => workers[network] = local;

    public void Remove(string network) => workers.TryRemove(network, out _);

    /// <summary>The workers of the network that starts a grain's key. A task that outlives its solve counts as cancelled.</summary>
    public LocalSubproblems For(string grainKey) =>
        workers.GetValueOrDefault(grainKey[..grainKey.IndexOf('/', StringComparison.Ordinal)]) ?? throw new OperationCanceledException();
}
