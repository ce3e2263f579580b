using System.Text.Json.Serialization;

namespace Eelrp.Grains;

// Orleans knows these calls by their full names. Silos of two releases need them unchanged during a rolling update.

/// <summary>
/// The cluster's one queue. It keeps the list of jobs, shares the threads among them, and restarts those whose silo
/// died.
/// </summary>
internal interface IQueueGrain : IGrainWithIntegerKey
{
    /// <summary>Activates the queue, which then keeps itself alive with a reminder.</summary>
    Task WakeAsync();

    /// <summary>Takes a place for a job that is about to be stored.</summary>
    /// <returns>The entry that has its idempotency key, or else this one. Null if the queue is full.</returns>
    Task<QueueEntry?> ReserveAsync(QueueEntry entry);

    /// <summary>The job is stored, and may run.</summary>
    Task AdmitAsync(string id);

    /// <summary>The job could not be stored. Its place and records are freed, unless a repeat has stored it.</summary>
    Task AbandonAsync(string id);

    Task FinishedAsync(string id);

    /// <summary>The job's record cannot be read. It is kept, and the job runs again once it can be.</summary>
    Task SetAsideAsync(string id);

    /// <summary>False if there is no such job.</summary>
    Task<bool> RemoveAsync(string id);

    /// <summary>Stored jobs with a number below the given one, newest first.</summary>
    Task<QueueEntry[]> ListAsync(long before, int count);

    Task<SiloReport[]> SilosAsync();
}

/// <summary>Runs one job's master. Its key is the job's id.</summary>
internal interface IJobGrain : IGrainWithStringKey
{
    /// <summary>Starts or resumes the job if need be, and sets the threads that it may use.</summary>
    /// <returns>The silo that it runs on, or null if that silo is shutting down.</returns>
    Task<string?> RunAsync(Allotment[] threads);

    /// <summary>Checkpoints the job and hands it back to the queue.</summary>
    Task SuspendAsync();

    /// <summary>Finishes the job with its best plan so far.</summary>
    Task StopAsync();
}

/// <summary>Speaks for one silo. Its key is the silo's address.</summary>
internal interface IAgentGrain : IGrainWithStringKey
{
    Task<SiloReport> ReportAsync();

    /// <summary>Loads a job's instance, or keeps it loaded. False while that is still under way.</summary>
    Task<bool> PrepareAsync(string job);
}

[GenerateSerializer, Immutable, Alias("allotment")]
internal sealed record Allotment(string Silo, int Threads);

/// <param name="Threads">0 while it shuts down.</param>
[GenerateSerializer, Immutable, Alias("silo-report")]
internal sealed record SiloReport(string Address, string Name, int Threads, int BusyWorkers, int Jobs);

internal enum QueuePhase
{
    Uploading,
    Waiting,
    Running,
    Finished,
    Removing,
}

/// <summary>What the queue keeps of a job. It is stored as it stands.</summary>
/// <param name="Key">A hash of the client's idempotency key.</param>
/// <param name="Fingerprint">
/// A hash of the request, to tell a repeat from a different request with the same key.
/// </param>
/// <param name="Number">Its place in the order of arrival.</param>
/// <param name="Since">When it entered its phase.</param>
[GenerateSerializer, Immutable, Alias("queue-entry")]
internal sealed record QueueEntry(
    string Id,
    string? Key,
    string Fingerprint,
    int Parts,
    [property: JsonPropertyName("mostThreads")] int? MaxThreads,
    long Number = 0,
    QueuePhase Phase = default,
    DateTimeOffset Since = default
);
