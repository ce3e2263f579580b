namespace Eelrp.Contracts.Settings;

/// <summary>
/// Every setting of a solve, with its help and its range. The defaults are in <see cref="SolveOptions"/>.
/// </summary>
internal static class SolveSettings
{
    public const double MaxSeconds = 30 * 24 * 3600;
    public const int MaxThreads = 1024;

    public static SolveSetting<double> TimeLimit { get; } =
        new(
            "timeLimit",
            "SECONDS",
            "The default is 60, or no limit if iterations are given.",
            "seconds above 0, up to 30 days"
        )
        {
            Parse = OptionText.Number<double>,
            IsValid = seconds => seconds is > 0 and <= MaxSeconds,
            Get = request => request.TimeLimit,
            Set = (request, seconds) => request with { TimeLimit = seconds },
        };

    /// <summary>
    /// In the order of a client's query, which is part of the idempotency keys that servers have stored.
    /// </summary>
    public static IReadOnlyList<SolveSetting> All { get; } =
    [
        TimeLimit,
        new SolveSetting<double>(
            "gap",
            "G",
            "Stop once the plan is proved to be within this share of optimal; 0.01 is 1%.",
            "a share of 0 or more, such as 0.01"
        )
        {
            Parse = OptionText.Number<double>,
            IsValid = gap => gap >= 0,
            Get = request => request.Gap,
            Set = (request, gap) => request with { Gap = gap },
        },
        new SolveSetting<long>("seed", "N", "Seeds the search. The default is 1.", "a whole number")
        {
            Parse = OptionText.Number<long>,
            Get = request => request.Seed,
            Set = (request, seed) => request with { Seed = seed },
        },
        new SolveSetting<long>(
            "iterations",
            "N",
            "Search for about N iterations. The same seed and threads then give the same plan.",
            "a whole number above 0"
        )
        {
            Parse = OptionText.Number<long>,
            IsValid = iterations => iterations > 0,
            Get = request => request.Iterations,
            Set = (request, iterations) => request with { Iterations = iterations },
        },
        new SolveSetting<Focus>(
            "focus",
            "plan|balanced|proof",
            "What the time goes to. The default, balanced, "
                + "goes for the proof on small instances and the plan on large ones.",
            "plan or balanced or proof"
        )
        {
            Parse = text =>
                text switch
                {
                    "plan" => Focus.Plan,
                    "balanced" => Focus.Balanced,
                    "proof" => Focus.Proof,
                    _ => null,
                },
            Get = request => request.Focus,
            Set = (request, focus) => request with { Focus = focus },
        },
        new SolveSetting<int>(
            "threads",
            "N",
            "How many cores to keep busy. The default is all that are free.",
            $"a whole number from 1 to {MaxThreads}"
        )
        {
            Parse = OptionText.Number<int>,
            IsValid = threads => threads is >= 1 and <= MaxThreads,
            Get = request => request.Threads,
            Set = (request, threads) => request with { Threads = threads },
        },
    ];

    /// <summary>The same, with this in place of <see cref="TimeLimit"/>.</summary>
    public static IEnumerable<SolveSetting> With(SolveSetting timeLimit) =>
        All.Select(setting => setting == TimeLimit ? timeLimit : setting);

    /// <summary>The same, with its help saying what the time limit covers.</summary>
    public static IEnumerable<SolveSetting> Timing(string covered) =>
        With(TimeLimit with { Help = $"Seconds for {covered}. {TimeLimit.Help}" });
}
