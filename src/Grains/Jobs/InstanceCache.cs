using Eelrp.Grains.Storage;
using Eelrp.Grains.Tracing;
using Eelrp.Grains.Workers;
using Eelrp.Model;
using Eelrp.Model.Studies;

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
            var entry = Use(job);
            return entry.Instance ??= Task.Run(async () => (await jobs.ReadInstanceAsync(job)).Instance);
        }
    }

    /// <summary>
    /// Also makes the workers available to this silo's grains. Only a study's need the instance's days.
    /// </summary>
    public Task<JobWorkers> WorkersAsync(string job)
    {
        lock (gate)
        {
            var entry = Use(job);
            var whole = entry.Instance;
            return entry.Workers ??= Task.Run(async () =>
            {
                if (await jobs.ShowAsync(job) is { } record && await jobs.ReadQuestionsAsync(record) is { } questions)
                {
                    var study = new StudyWorkers(new Variants(await InstanceAsync(job), questions));
                    registry.Add(job, study);
                    return study;
                }

                var (instance, hasDays) = whole is null
                    ? await jobs.ReadInstanceAsync(job, withDays: false)
                    : (await whole, (await whole).Days.Count > 0);
                if (!hasDays)
                {
                    // Nothing was left out, so it also serves as the whole.
                    entry.Instance ??= Task.FromResult(instance);
                }

                JobWorkers workers = new ObservedWorkers(instance);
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
                    entry.Instance?.IsCompleted != false && entry.Workers?.IsCompleted != false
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
        if (!entries.TryGetValue(job, out var entry) || entry.HasFailed)
        {
            entries[job] = entry = new Entry();
        }

        entry.UsedAt = Environment.TickCount64;
        return entry;
    }

    private sealed class Entry
    {
        public Task<Instance>? Instance { get; set; }

        public Task<JobWorkers>? Workers { get; set; }

        public bool HasFailed => Instance?.IsFaulted == true || Workers?.IsFaulted == true;

        public long UsedAt { get; set; }
    }
}
