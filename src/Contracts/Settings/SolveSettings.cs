namespace Eelrp.Contracts.Settings;

/// <summary>
/// Every setting of a solve, with its default, range and help. The command line, the API and its client follow from it.
/// A job stores it as it stands, and idempotency keys hold its bytes, so names and order must stay.
/// </summary>
internal record SolveSettings
{
    public const double DefaultSeconds = 60;
    public const long DefaultSeed = 1;
    public const double MaxSeconds = 30 * 24 * 3600;
    public const int MaxThreads = 1024;

    [Setting(
        "SECONDS",
        "seconds above 0, up to 30 days",
        "The default is 60, or no limit if iterations are given.",
        Min = double.Epsilon,
        Max = MaxSeconds
    )]
    public double? TimeLimit { get; init; }

    [Setting(
        "G",
        "a share of 0 or more, such as 0.01",
        "Stop once the plan is proved to be within this share of optimal; 0.01 is 1%.",
        Min = 0
    )]
    public double Gap { get; init; }

    [Setting("N", "a whole number", "Seeds the search. The default is 1.")]
    public long Seed { get; init; } = DefaultSeed;

    [Setting(
        "N",
        "a whole number above 0",
        "Search for about N iterations. The same seed and threads then give the same plan.",
        Min = 1
    )]
    public long? Iterations { get; init; }

    [Setting(
        "plan|balanced|proof",
        "plan or balanced or proof",
        "What the time goes to. The default, balanced, "
            + "goes for the proof on small instances and the plan on large ones."
    )]
    public Focus Focus { get; init; } = Focus.Balanced;

    [Setting(
        "N",
        "a whole number from 1 to 1024",
        "How many cores to keep busy. The default is all that are free.",
        Min = 1,
        Max = MaxThreads
    )]
    public int? Threads { get; init; }

    /// <summary>The time limit. A repeatable run has none of its own, and gets the most that is allowed.</summary>
    public double Seconds(double most = MaxSeconds) =>
        TimeLimit ?? (Iterations is null ? Math.Min(DefaultSeconds, most) : most);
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
