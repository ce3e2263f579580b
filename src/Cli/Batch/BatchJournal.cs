using System.Text;
using System.Text.Json;

namespace Eelrp.Cli.Batch;

/// <summary>The latest word on one plan of a batch. It is stored as it stands.</summary>
/// <param name="Instance">The fingerprint of the instance that the plan is for.</param>
/// <param name="Ticket">Part of the idempotency key of a job that may still be on a server.</param>
internal sealed record JournalEntry(
    string Plan,
    string Instance,
    bool IsFinished,
    string? Ticket = null,
    int Version = 1
);

/// <summary>
/// What a batch has finished, as a line of JSON for each step. It also keeps a second batch out of the folder.
/// </summary>
internal sealed class BatchJournal : IDisposable
{
    private readonly Lock gate = new();
    private readonly Dictionary<string, JournalEntry> entries = [];
    private readonly FileStream file;

    public BatchJournal(string folder)
    {
        file = new FileStream(
            Path.Combine(folder, ".eelrp-batch"),
            FileMode.OpenOrCreate,
            FileAccess.ReadWrite,
            FileShare.None
        );
        using var reader = new StreamReader(file, leaveOpen: true);
        while (reader.ReadLine() is { } line)
        {
            if (Parse(line) is { Plan: not null } entry)
            {
                entries[entry.Plan] = entry;
            }
        }
    }

    /// <summary>What is known of a plan for this very instance.</summary>
    public JournalEntry Find(string plan, string instance)
    {
        lock (gate)
        {
            return entries.GetValueOrDefault(plan) is { } entry && entry.Instance == instance
                ? entry
                : new JournalEntry(plan, instance, IsFinished: false);
        }
    }

    // The line end comes first, so that a line which a crash cut short spoils no other.
    public void Add(JournalEntry entry)
    {
        lock (gate)
        {
            file.Write(Encoding.UTF8.GetBytes("\n" + JsonSerializer.Serialize(entry, JsonSerializerOptions.Web)));
            file.Flush(flushToDisk: true);
            entries[entry.Plan] = entry;
        }
    }

    public void Dispose() => file.Dispose();

    private static JournalEntry? Parse(string line)
    {
        try
        {
            return line.Length == 0 ? null : JsonSerializer.Deserialize<JournalEntry>(line, JsonSerializerOptions.Web);
        }
        catch (JsonException)
        {
            return null;
        }
    }
}
