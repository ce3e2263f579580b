using System.Text.Json.Serialization;
using Eelrp.Contracts;
using Eelrp.Contracts.Settings;
using Eelrp.Model;
using Eelrp.Model.Plans;

namespace Eelrp.Grains.Storage;

// These records are stored as they stand. A changed name needs a new format version and a migration.
internal enum JobState
{
    Queued,
    Running,
    Done,
    Failed,
}

/// <summary>
/// A job and how far it has got. It is small, so that it can be read often, and is never ahead of the stored plan.
/// </summary>
internal sealed record JobRecord
{
    public required string Id { get; init; }

    public required string Name { get; init; }

    /// <summary>Its time limit is set, and counts seconds of running, not of waiting in the queue.</summary>
    public required SolveSettings Request { get; init; }

    /// <summary>The number of records that hold the instance.</summary>
    public required int Parts { get; init; }

    /// <summary>A hash of those parts, but for the days', since damage to compressed data can go unseen.</summary>
    public string? Checksum { get; init; }

    /// <summary>Null if the instance has no days.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public DayParts? Days { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool IsStudy { get; init; }

    /// <summary>The instance's, if it has one.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Currency { get; init; }

    /// <summary>Whether a user ended it before its time.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool WasStopped { get; init; }

    public required DateTimeOffset SubmittedAt { get; init; }

    /// <summary>The trace context of the submission, which all attempts join.</summary>
    public string? Trace { get; init; }

    /// <summary>Copies from its entry in the queue, from which a lost entry is rebuilt.</summary>
    public string? Key { get; init; }

    public string Fingerprint { get; init; } = "";

    public JobState State { get; init; }

    public DateTimeOffset? FinishedAt { get; init; }

    /// <summary>Rises each time that a silo takes the job. Writes from an earlier attempt are refused.</summary>
    public int Attempt { get; init; }

    /// <summary>Attempts whose silo went away without handing the job back.</summary>
    public int Crashes { get; init; }

    /// <summary>The address of the latest attempt's silo. Unlike its name, it changes when the silo restarts.</summary>
    public string? SiloAddress { get; init; }

    /// <summary>The silo of the master, and the threads at work, while it runs.</summary>
    public string? Silo { get; init; }

    public int Threads { get; init; }

    public SolutionStatus Status { get; init; }

    public Progress Progress { get; init; } = new(null, null, null, []);

    public double Seconds { get; init; }

    public long SearchIterations { get; init; }

    public IReadOnlyList<string> Reasons { get; init; } = [];

    public IReadOnlyList<string> Warnings { get; init; } = [];

    public string? Error { get; init; }

    public bool IsFinished => State is JobState.Done or JobState.Failed;

    public bool IsStandIn => Parts == 0 && Error is not null;

    /// <summary>Stands in for a record that cannot be read. It is never stored.</summary>
    public static JobRecord Unreadable(string id, string cause) =>
        new()
        {
            Id = id,
            Name = "",
            Request = new() { TimeLimit = 0 },
            Parts = 0,
            SubmittedAt = DateTimeOffset.UnixEpoch,
            State = JobState.Failed,
            Error = cause,
        };
}

/// <summary>The last parts of an instance, which hold its days, and their hash.</summary>
internal sealed record DayParts(int Count, string Checksum);

/// <summary>A job's best plan and bound, and the attempt that may replace them.</summary>
internal sealed record StoredPlan(int Attempt, Claim Claim);
