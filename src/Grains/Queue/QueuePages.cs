using System.Globalization;
using Eelrp.Grains.Storage;

namespace Eelrp.Grains.Queue;

/// <summary>The queue's entries as they are stored: in pages by number, so that a change writes little.</summary>
internal sealed class QueuePages(IRecordStore store)
{
    public const int Size = 100;

    private const string HeadKey = "queue";
    private const string Prefix = $"{HeadKey}.";

    private Head? head;

    public static long Of(QueueEntry entry) => entry.Number / Size;

    public static IEnumerable<long> Among(IEnumerable<string> keys) =>
        keys.Where(key => key.StartsWith(Prefix, StringComparison.Ordinal))
            .Select(key => key[Prefix.Length..])
            .Where(page => page.Length is > 0 and < 16 && page.All(char.IsAsciiDigit))
            .Select(page => long.Parse(page, CultureInfo.InvariantCulture))
            .Order();

    public async Task<QueueEntry[]> ReadAsync(long page) => await store.ReadAsync<QueueEntry[]>(Prefix + page) ?? [];

    /// <summary>Touches only the given jobs, so nothing is lost if two silos briefly both hold the queue.</summary>
    /// <param name="known">What the page should hold, in case it is damaged.</param>
    public Task ChangeAsync(long page, QueueEntry[] put, string? drop, QueueEntry[] known, Room room) =>
        UnlessLaterAsync(
            store.ChangeAsync(
                Prefix + page,
                stored =>
                    put.UnionBy(stored ?? [], entry => entry.Id).Where(entry => entry.Id != drop).ToArray()
                        is [_, ..] changed
                        ? changed
                        : null,
                room,
                ifDamaged: known
            )
        );

    /// <summary>Keeps the head, by which other readers of format 1 find the pages, in step with the entries.</summary>
    public async Task CoverAsync(long firstPage, long lastPage)
    {
        var next = new Head(firstPage, lastPage);
        if (next != head)
        {
            await UnlessLaterAsync(store.ChangeAsync(HeadKey, _ => next, Room.Reserve, ifDamaged: next));
            head = next;
        }
    }

    private static async Task UnlessLaterAsync(Task changing)
    {
        try
        {
            await changing;
        }
        catch (UnreadableRecordException)
        {
            // A record of a later format is left alone. The jobs are found by their own records.
        }
    }

    private sealed record Head(long FirstPage, long LastPage);
}
