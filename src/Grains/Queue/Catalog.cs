using System.Diagnostics.CodeAnalysis;
using Eelrp.Grains.Storage;
using Microsoft.Extensions.Logging;

namespace Eelrp.Grains.Queue;

/// <summary>The queue's entries, all in memory. Memory follows the store, and mends it where it is damaged.</summary>
[SuppressMessage("Design", "CA1001", Justification = "The semaphore never makes a wait handle.")]
internal sealed class Catalog(IRecordStore store, JobStore jobs, ILogger log)
{
    private readonly SemaphoreSlim turn = new(1);
    private readonly QueuePages pages = new(store);
    private Dictionary<string, QueueEntry> entries = [];

    public IReadOnlyCollection<QueueEntry> Entries => entries.Values;

    public QueueEntry? this[string id] => entries.GetValueOrDefault(id);

    public Task LoadAsync() =>
        InTurnAsync(async () =>
        {
            var rebuilder = new QueueRebuilder(store, pages, jobs, log);
            await rebuilder.ReadAsync(entries);
            entries = rebuilder.Entries;
            foreach (long page in rebuilder.PagesToMend)
            {
                QueueEntry[] rebuilt = [.. rebuilder.Rebuilt.Where(entry => QueuePages.Of(entry) == page)];
                await UnlessFullAsync(WriteAsync(page, rebuilt, drop: null, Room.Reserve));
            }

            return entries;
        });

    /// <inheritdoc cref="IQueueGrain.ReserveAsync"/>
    public Task<QueueEntry?> AddAsync(QueueEntry entry, int maxUnfinished) =>
        InTurnAsync(async () =>
        {
            var known = this[entry.Id]
                ?? Entries.FirstOrDefault(other =>
                    entry.Key is not null && other.Key == entry.Key && other.Phase != QueuePhase.Removing
                );
            if (known is not null || Entries.Count(other => other.Phase < QueuePhase.Finished) >= maxUnfinished)
            {
                return known;
            }

            long number = Entries.Select(other => other.Number + 1).Append(0).Max();
            entry = entry with { Number = number, Phase = QueuePhase.Uploading, Since = DateTimeOffset.UtcNow };
            await WriteAsync(QueuePages.Of(entry), [entry], drop: null, Room.Free);
            return entries[entry.Id] = entry;
        });

    /// <summary>Moves a job on to a phase, if it is in one of the given ones. False if it is not.</summary>
    public Task<bool> MoveAsync(string id, QueuePhase phase, params QueuePhase[] from) =>
        InTurnAsync(async () =>
        {
            if (this[id] is not { } entry || !from.Contains(entry.Phase))
            {
                return false;
            }

            // Only an admission must be stored: if any other move is forgotten, it is made again.
            var moved = entry with { Phase = phase, Since = DateTimeOffset.UtcNow };
            var writing = WriteAsync(QueuePages.Of(moved), [moved], drop: null, Room.Reserve);
            await (
                (entry.Phase, phase) is (QueuePhase.Uploading, QueuePhase.Waiting) ? writing : UnlessFullAsync(writing)
            );
            entries[id] = moved;
            return true;
        });

    public Task RemoveAsync(QueueEntry entry) =>
        InTurnAsync(async () =>
        {
            await UnlessFullAsync(WriteAsync(QueuePages.Of(entry), [], entry.Id, Room.Reserve));
            return entries.Remove(entry.Id);
        });

    // A disk can be too full even for the reserve. Deleting must work all the same.
    private static async Task UnlessFullAsync(Task writing)
    {
        try
        {
            await writing;
        }
        catch (StoreFullException)
        {
            // Memory is ahead of the store until the next load.
        }
    }

    private async Task WriteAsync(long page, QueueEntry[] put, string? drop, Room room)
    {
        var used = Entries.Select(QueuePages.Of).Append(page);
        await pages.CoverAsync(used.Min(), used.Max());
        await pages.ChangeAsync(page, put, drop, [.. Entries.Where(entry => QueuePages.Of(entry) == page)], room);
    }

    private async Task<T> InTurnAsync<T>(Func<Task<T>> work)
    {
        await turn.WaitAsync();
        try
        {
            return await work();
        }
        finally
        {
            turn.Release();
        }
    }
}
