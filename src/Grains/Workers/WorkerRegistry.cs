using System.Collections.Concurrent;
using Eelrp.Grains.Tracing;

namespace Eelrp.Grains.Workers;

/// <summary>The networks that this silo holds, by job, so that a task need not carry its instance.</summary>
internal sealed class WorkerRegistry
{
    private readonly ConcurrentDictionary<string, JobWorkers> workers = new();

    public void Add(string job, JobWorkers network) => workers[job] = network;

    public void Remove(string job) => workers.TryRemove(job, out _);

    /// <summary>A task that outlives its solve counts as cancelled.</summary>
    public T For<T>(string job)
        where T : JobWorkers => workers.GetValueOrDefault(job) as T ?? throw new OperationCanceledException();
}
