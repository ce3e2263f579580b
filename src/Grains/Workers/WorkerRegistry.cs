using System.Collections.Concurrent;
using Eelrp.Grains.Tracing;

namespace Eelrp.Grains.Workers;

/// <summary>The networks that this silo holds, by job, so that a task need not carry its instance.</summary>
internal sealed class WorkerRegistry
{
    private readonly ConcurrentDictionary<string, ObservedWorkers> workers = new();

    public void Add(string job, ObservedWorkers network) => workers[job] = network;

    public void Remove(string job) => workers.TryRemove(job, out _);

    /// <summary>A task that outlives its solve counts as cancelled.</summary>
    public ObservedWorkers For(string job) => workers.GetValueOrDefault(job) ?? throw new OperationCanceledException();
}
