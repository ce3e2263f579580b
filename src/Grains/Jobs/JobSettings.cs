namespace Eelrp.Grains.Jobs;

/// <summary>
/// How a silo takes part in running jobs. The queue follows the settings of the silo that it is on, so silos should
/// agree.
/// </summary>
internal sealed record JobSettings
{
    /// <summary>The threads that this silo offers.</summary>
    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>A further job starts only if each running job then has this many threads.</summary>
    public int ThreadsPerJob { get; init; } = 2;

    /// <summary>The most jobs that may be unfinished at once.</summary>
    public int MaxQueued { get; init; } = 1000;

    /// <summary>How long a finished job is kept.</summary>
    public TimeSpan Keep { get; init; } = TimeSpan.FromDays(7);
}
