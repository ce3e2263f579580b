using Eelrp.Grains.Storage;
using Eelrp.Grains.Tracing;
using Eelrp.Grains.Workers;
using Eelrp.Master.Runtime;
using Eelrp.Model;
using Eelrp.Routing.Networks;

namespace Eelrp.Grains.Jobs;

/// <summary>
/// Loads a job's instance once for this silo, and lets go of it when nobody has asked for a while. Running jobs ask
/// every second.
/// </summary>
internal sealed class InstanceCache(JobStore jobs, WorkerRegistry registry)
{
    private const long IdleMilliseconds = 6000;

    private readonly Lock gate = new();
    private readonly Dictionary<string, Entry> entries = [];

    public bool IsEmpty => entries.Count == 0;

    public Task<Instance> InstanceAsync(string job)
    {
        lock (gate)
        {
            return Use(job).Instance;
        }
    }

    /// <summary>Also makes the workers available to this silo's grains.</summary>
    public Task<ObservedWorkers> WorkersAsync(string job)
    {
        lock (gate)
        {
            var entry = Use(job);
            return entry.Workers ??= Task.Run(async () =>
            {
                var instance = await entry.Instance;
                var workers = new ObservedWorkers(await WorkerThreads.Run(() => new Network(instance)));
                registry.Add(job, workers);
                return workers;
            });
        }
    }

    public void DropIdle()
    {
        lock (gate)
        {
            foreach (var (job, entry) in entries)
            {
                entry.UsedAt =
                    entry.Instance.IsCompleted && entry.Workers?.IsCompleted != false
                        ? entry.UsedAt
                        : Environment.TickCount64;
                if (Environment.TickCount64 - entry.UsedAt > IdleMilliseconds)
                {
                    entries.Remove(job);
                    registry.Remove(job);
                }
            }
        }
    }

    private Entry Use(string job)
    {
        if (!entries.TryGetValue(job, out var entry) || entry.Instance.IsFaulted)
        {
            entries[job] = entry = new Entry(Task.Run(() => jobs.ReadInstanceAsync(job)));
        }

        entry.UsedAt = Environment.TickCount64;
        return entry;
    }

    private sealed record Entry(Task<Instance> Instance)
    {
        public Task<ObservedWorkers>? Workers { get; set; }

        public long UsedAt { get; set; }
    }
}
