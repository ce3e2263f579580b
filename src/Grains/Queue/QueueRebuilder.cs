using Eelrp.Grains.Storage;
using Eelrp.Grains.Tracing;
using Microsoft.Extensions.Logging;

namespace Eelrp.Grains.Queue;

/// <summary>Reads the queue, and gives an entry to each stored job that is on no readable page.</summary>
internal sealed class QueueRebuilder(IRecordStore store, QueuePages pages, JobStore jobs, ILogger log)
{
    private readonly List<long> damagedPages = [];
    private long pageAfterLater;

    public Dictionary<string, QueueEntry> Entries { get; } = [];

    /// <summary>Entries that are not on their pages yet.</summary>
    public List<QueueEntry> Rebuilt { get; } = [];

    /// <summary>The pages that have to be written again.</summary>
    public IEnumerable<long> PagesToMend => damagedPages.Union(Rebuilt.Select(QueuePages.Of));

    /// <param name="remembered">What the queue had in memory, which is better than what can be rebuilt.</param>
    public async Task ReadAsync(IReadOnlyDictionary<string, QueueEntry> remembered)
    {
        // An entry is stored before its job's records are, so with the keys listed first, no new job looks lost.
        var keys = await store.KeysAsync();
        foreach (long page in QueuePages.Among(keys))
        {
            await ReadPageAsync(page);
        }

        List<(string Id, int Parts, JobRecord? Job)> unlisted = [];
        foreach (var (id, parts) in JobStore.JobsAmong(keys).Where(job => !Entries.ContainsKey(job.Id)))
        {
            if (remembered.TryGetValue(id, out var entry))
            {
                Rebuilt.Add(Entries[id] = entry);
            }
            else
            {
                unlisted.Add((id, parts, await jobs.ShowAsync(id)));
            }
        }

        foreach (var ((id, parts, job), number) in unlisted.OrderBy(found => found.Job?.SubmittedAt).Zip(FreeNumbers()))
        {
            Rebuilt.Add(
                Entries[id] = new QueueEntry(
                    id,
                    job?.Key,
                    job?.Fingerprint ?? "",
                    parts,
                    job?.Request.Threads,
                    number,
                    PhaseOf(job),
                    job?.FinishedAt ?? DateTimeOffset.UtcNow
                )
            );
        }
    }

    /// <summary>Records without a job are what an interrupted upload or removal left behind.</summary>
    private static QueuePhase PhaseOf(JobRecord? job) =>
        job is null ? QueuePhase.Removing
        : job.FinishedAt is null ? QueuePhase.Waiting
        : QueuePhase.Finished;

    private async Task ReadPageAsync(long page)
    {
        try
        {
            Array.ForEach(await pages.ReadAsync(page), entry => Entries[entry.Id] = entry);
        }
        catch (UnreadableRecordException unreadable)
        {
            log.RecordRebuilt(unreadable.Message);
            damagedPages.AddRange(unreadable.IsDamaged ? [page] : []);
            pageAfterLater = unreadable.IsDamaged ? pageAfterLater : page + 1;
        }
    }

    /// <summary>First those of the damaged pages, which keeps the order of arrival.</summary>
    private IEnumerable<long> FreeNumbers()
    {
        var taken = Entries.Values.Select(entry => entry.Number).ToHashSet();
        long afterAll = taken.Select(number => number + 1).Append(pageAfterLater * QueuePages.Size).Max();
        return damagedPages
            .SelectMany(page => From(page * QueuePages.Size).Take(QueuePages.Size))
            .Concat(From(afterAll))
            .Where(taken.Add);

        static IEnumerable<long> From(long first) => Enumerable.InfiniteSequence(first, 1L);
    }
}
