namespace Eelrp.Contracts.Settings;

/// <summary>The settings that a user gave. Null is one that was left out.</summary>
internal sealed record SolveRequest
{
    public double? TimeLimit { get; init; }

    public int? Threads { get; init; }

    public long? Seed { get; init; }

    public double? Gap { get; init; }

    public long? Iterations { get; init; }

    public Focus? Focus { get; init; }

    /// <summary>The time limit. A repeatable run has none of its own, and gets the most that is allowed.</summary>
    public double Seconds(double most = SolveSettings.MaxSeconds) =>
        TimeLimit ?? (Iterations is null ? Math.Min(SolveOptions.DefaultSeconds, most) : most);

    public SolveOptions ToOptions()
    {
        var defaults = new SolveOptions();
        return new SolveOptions
        {
            TimeLimit = TimeSpan.FromSeconds(Seconds()),
            Threads = Threads ?? defaults.Threads,
            Seed = Seed ?? defaults.Seed,
            Gap = Gap ?? defaults.Gap,
            Iterations = Iterations,
            Focus = Focus ?? defaults.Focus,
        };
    }
}
