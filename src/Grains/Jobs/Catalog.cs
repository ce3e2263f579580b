namespace Eelrp.Grains;

/// <summary>The queue's entries: all in memory, and stored in pages so that a change writes little. Memory follows the store.</summary>
[System.Diagnostics.CodeAnalysis.SuppressMessage("Design", "CA1001", Justification = "The semaphore never makes a wait handle.")]
internal sealed class Catalog(IRecordStore store)
{
    private const int PageSize = 100;
    private const string HeadKey = "queue";

    private readonly SemaphoreSlim turn = new(1);
    private Dictionary<string, QueueEntry> entries = [];
    private Head head = new(0, 0);

    public IReadOnlyCollection<QueueEntry> Entries => entries.Values;

    public QueueEntry? this[string id] => entries.GetValueOrDefault(id);

    public Task LoadAsync() => InTurnAsync(async () =>
    {
        head = await store.ReadAsync<Head>(HeadKey) ?? head;
        Dictionary<string, QueueEntry> loaded = [];
        for (long page = head.FirstPage; page <= head.LastPage; page++)
        {
            Array.ForEach(await store.ReadAsync<QueueEntry[]>(PageKey(page)) ?? [], entry => loaded[entry.Id] = entry);
        }

        return entries = loaded;
    });

    /// <inheritdoc cref="IQueueGrain.ReserveAsync"/>
    public Task<QueueEntry?> AddAsync(QueueEntry entry, int mostUnfinished) => InTurnAsync(async () =>
    {
        var known = this[entry.Id] ?? Entries.FirstOrDefault(other => entry.Key is not null && other.Key == entry.Key && other.Phase != QueuePhase.Removing);
        if (known is not null || Entries.Count(other => other.Phase < QueuePhase.Finished) >= mostUnfinished)
        {
            return known;
        }

        long number = Entries.Select(other => other.Number + 1).Append(head.LastPage * PageSize).Max();
        if (number / PageSize > head.LastPage)
        {
            var next = new Head(Entries.Min(other => other.Number) / PageSize, number / PageSize);
            await store.WriteAsync(HeadKey, next);
            head = next;
        }

        return await SaveAsync(entry with { Number = number, Phase = QueuePhase.Uploading });
    });

    /// <summary>Moves a job on to a phase, if it is in one of the given ones.</summary>
    public Task MoveAsync(string id, QueuePhase phase, params QueuePhase[] from) =>
        InTurnAsync(async () => this[id] is { } entry && from.Contains(entry.Phase) ? await SaveAsync(entry with { Phase = phase }) : null);

    public Task RemoveAsync(QueueEntry entry) => InTurnAsync(async () =>
    {
        await ChangePageAsync(entry, []);
        return entries.Remove(entry.Id);
    });

    private static string PageKey(long page) => $"{HeadKey}.{page}";

    private async Task<QueueEntry?> SaveAsync(QueueEntry entry)
    {
        entry = entry with { Since = DateTimeOffset.UtcNow };
        await ChangePageAsync(entry, [entry]);
        return entries[entry.Id] = entry;
    }

    // Only this entry is touched, so nothing is lost if two silos briefly both hold the queue.
    private Task<QueueEntry[]?> ChangePageAsync(QueueEntry entry, QueueEntry[] replacement) => store.ChangeAsync<QueueEntry[]>(
        PageKey(entry.Number / PageSize),
        page => (page ?? []).Where(other => other.Id != entry.Id).Concat(replacement).ToArray() is { Length: > 0 } changed ? changed : null);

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

    private sealed record Head(long FirstPage, long LastPage);
}
