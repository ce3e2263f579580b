using Eelrp.Model;

namespace Eelrp.Contracts.Settings;

internal sealed record SolveOptions
{
    public const double DefaultSeconds = 60;
    public const long DefaultSeed = 1;

    public TimeSpan TimeLimit { get; init; } = TimeSpan.FromSeconds(DefaultSeconds);

    public int Threads { get; init; } = Environment.ProcessorCount;

    public long Seed { get; init; } = DefaultSeed;

    /// <summary>The solve ends once the gap is this small.</summary>
    public double Gap { get; init; }

    /// <summary>
    /// If set, the search does about this many iterations, and the clock decides nothing unless the time limit is hit.
    /// </summary>
    public long? Iterations { get; init; }

    public Focus Focus { get; init; } = Focus.Balanced;

    /// <summary>
    /// A plan to start from. It is repaired if need be; if it is feasible, the result is never worse.
    /// </summary>
    public IReadOnlyList<PlannedRoute>? Start { get; init; }

    /// <summary>
    /// An interrupted solve of the same instance to go on from. The time and iterations that it used count against the
    /// limits.
    /// </summary>
    public Checkpoint? Resume { get; init; }

    /// <summary>Less the time that has passed since a timestamp.</summary>
    public SolveOptions Since(long started) =>
        this with
        {
            TimeLimit = TimeLimit - TimeProvider.System.GetElapsedTime(started),
        };
}

/// <summary>What the time goes to.</summary>
internal enum Focus
{
    /// <summary>The best plan, with a quick bound.</summary>
    Plan,

    /// <summary>The proof on small instances, and the plan on large ones.</summary>
    Balanced,

    /// <summary>The highest bound.</summary>
    Proof,
}
