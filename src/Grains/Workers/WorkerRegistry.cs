using System.Collections.Concurrent;
using Eelrp.Grains.Tracing;

namespace Eelrp.Grains.Workers;

/// <summary>The networks that this silo holds, by job, so that a task need not carry its instance.</summary>
internal sealed class WorkerRegistry
{
    private readonly ConcurrentDictionary<string, JobWorkers> workers = new();

    public void Add(string job, JobWorkers network) => workers[job] = network;

    public void Remove(string job) => workers.TryRemove(job, out _);

    /// <summary>
    /// How the tasks of a study's variant name their job. A silo of a release without studies knows no such job, and so
    /// cannot answer them for the wrong instance.
    /// </summary>
    public static string NameOf(string job, string variantKey) => $"{job}/{variantKey}";

    /// <summary>A task that outlives its solve counts as cancelled.</summary>
    public async ValueTask<ObservedWorkers> ForAsync(string name)
    {
        string[] parts = name.Split('/', 2);
        var own = (workers.GetValueOrDefault(parts[0]), parts) switch
        {
            (StudyWorkers study, [_, var key]) => await study.ForAsync(key),
            (var plain, [_]) => plain,
            _ => null,
        };
        return own as ObservedWorkers ?? throw new OperationCanceledException();
    }
}
