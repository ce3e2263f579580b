using Eelrp.Model;

namespace Eelrp.Contracts.Settings;

/// <summary>The settings as a solve reads them, and what it goes on from.</summary>
internal sealed record SolveOptions : SolveSettings
{
    public SolveOptions() { }

    public SolveOptions(SolveSettings settings)
        : base(settings) { }

    public new TimeSpan TimeLimit
    {
        get => TimeSpan.FromSeconds(Seconds());
        init => base.TimeLimit = value.TotalSeconds;
    }

    public new int Threads
    {
        get => base.Threads ?? Environment.ProcessorCount;
        init => base.Threads = value;
    }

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
