using Eelrp.Contracts.Settings;
using Eelrp.Model;

namespace Eelrp;

/// <summary>How long and how to solve.</summary>
public sealed record PlannerOptions
{
    /// <summary>Wall time, above 0 and up to 30 days. A proof ends the solve sooner. The default is a minute.</summary>
    public TimeSpan TimeLimit { get; init; } = TimeSpan.FromSeconds(SolveSettings.DefaultSeconds);

    /// <summary>How many cores to keep busy. The default is all.</summary>
    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>Seeds the search.</summary>
    public long Seed { get; init; } = SolveSettings.DefaultSeed;

    /// <summary>The solve ends once the plan is proved to be within this share of optimal; 0.01 is 1%.</summary>
    public double Gap { get; init; }

    /// <summary>
    /// If set, the search does about this many iterations, and the same seed and threads give the same plan unless time
    /// runs out.
    /// </summary>
    public long? Iterations { get; init; }

    /// <summary>What the time goes to.</summary>
    public PlannerFocus Focus { get; init; }

    /// <summary>
    /// A plan to start from. It is repaired if need be; if it is feasible, the result is never worse.
    /// </summary>
    public IReadOnlyList<PlannedRoute>? Start { get; init; }

    internal SolveOptions ToSolveOptions()
    {
        var request = new SolveSettings
        {
            TimeLimit = TimeLimit.TotalSeconds,

            // A program may ask for more threads than can be typed.
            Threads = Math.Min(Threads, SolveSettings.MaxThreads),
            Seed = Seed,
            Gap = Gap,
            Iterations = Iterations,
            Focus = Focus switch
            {
                PlannerFocus.Plan => Contracts.Settings.Focus.Plan,
                PlannerFocus.Proof => Contracts.Settings.Focus.Proof,
                _ => Contracts.Settings.Focus.Balanced,
            },
        };
        if (SolveSetting.All.FirstOrDefault(setting => !setting.IsValidIn(request)) is { } bad)
        {
            throw new ArgumentOutOfRangeException(bad.Property.Name, bad.ValueIn(request), $"Expected {bad.Expected}.");
        }

        return new SolveOptions(request) { Threads = Threads, Start = Start };
    }
}

/// <summary>What a solve's time goes to.</summary>
public enum PlannerFocus
{
    /// <summary>The proof on small instances, and the plan on large ones.</summary>
    Balanced,

    /// <summary>The best plan, with a quick bound.</summary>
    Plan,

    /// <summary>The highest bound.</summary>
    Proof,
}
