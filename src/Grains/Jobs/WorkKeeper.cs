using System.Diagnostics;
using Eelrp.Contracts;
using Eelrp.Grains.Storage;
using Eelrp.Grains.Tracing;
using Eelrp.Model;
using Microsoft.Extensions.Logging;

namespace Eelrp.Grains.Jobs;

/// <summary>
/// Stores a job's cuts, population and days done. They only spare a resumed solve some work, so the job goes on without
/// them if they are damaged, or if the store is full.
/// </summary>
internal sealed class WorkKeeper(string id, JobStore jobs, ILogger log)
{
    // Only the latest cuts are kept, as many as fit in a few megabytes.
    private const int MaxCutTerms = 150_000;

    private readonly Paced<IReadOnlyList<BendersCut>> cuts = new(TimeSpan.FromSeconds(5));
    private readonly Paced<Generation> population = new(TimeSpan.FromSeconds(1));
    private readonly Paced<IReadOnlyList<PlannedRoute>> daysDone = new(TimeSpan.Zero);

    public async Task<Checkpoint> RestoreAsync(Checkpoint checkpoint, Instance instance)
    {
        int depots = instance.Depots.Count,
            pairs = depots * instance.Vehicles.Count;
        var stored = await UnlessUnreadableAsync(jobs.ReadCutsAsync(id)) ?? [];
        return checkpoint with
        {
            Cuts = [.. stored.Where(cut => (cut.PerDepot.Length, cut.PerRoute.Length) == (depots, pairs))],
            Generation = await UnlessUnreadableAsync(jobs.ReadPopulationAsync(id)),
            DaysDone = await UnlessUnreadableAsync(jobs.ReadDaysDoneAsync(id)),
        };
    }

    public async Task SaveAsync(Checkpoint now, bool atOnce)
    {
        // The job's record says how many days are done, so they do not wait.
        await daysDone.SaveAsync(now.DaysDone, atOnce: true, routes => jobs.WriteDaysDoneAsync(id, routes));
        await population.SaveAsync(now.Generation, atOnce, latest => jobs.WritePopulationAsync(id, latest));
        await cuts.SaveAsync(now.Cuts.Count > 0 ? now.Cuts : null, atOnce, all =>
            jobs.WriteCutsAsync(id, [.. all.TakeLast(MaxCutTerms / (all[0].PerDepot.Length + all[0].PerRoute.Length))])
        );
    }

    private async Task<T?> UnlessUnreadableAsync<T>(Task<T?> reading)
        where T : class
    {
        try
        {
            return await reading;
        }
        catch (UnreadableRecordException unreadable)
        {
            log.RecordRebuilt(unreadable.Message);
            return null;
        }
    }

    /// <summary>Writes a value when it has changed, but so seldom that writing takes little of the time.</summary>
    private sealed class Paced<T>(TimeSpan shortestPause)
        where T : class
    {
        private const int PausePerWrite = 50;
        private const int LongestPauseSeconds = 30;

        private readonly Stopwatch sinceWrite = Stopwatch.StartNew();
        private TimeSpan pause;
        private T? stored;

        public async Task SaveAsync(T? value, bool atOnce, Func<T, Task> write)
        {
            bool isDue = atOnce || (sinceWrite.Elapsed >= shortestPause && sinceWrite.Elapsed >= pause);
            if (value is null || ReferenceEquals(value, stored) || !isDue)
            {
                return;
            }

            sinceWrite.Restart();
            try
            {
                await write(value);
                pause = TimeSpan.FromSeconds(
                    Math.Min(PausePerWrite * sinceWrite.Elapsed.TotalSeconds, LongestPauseSeconds)
                );
                stored = value;
            }
            catch (StoreFullException)
            {
                // It is tried again after the pause.
            }
        }
    }
}
