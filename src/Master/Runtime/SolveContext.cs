using System.Diagnostics;
using Eelrp.Contracts;
using Eelrp.Contracts.Settings;
using Eelrp.Model;
using Eelrp.Routing.Networks;
using static Eelrp.Master.Tuning.BoundParameters;
using static Eelrp.Master.Tuning.SearchParameters;

namespace Eelrp.Master.Runtime;

/// <summary>What the parts of one solve share.</summary>
internal sealed class SolveContext
{
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly Lazy<Steering> steering;
    private double deadline;
    private long searchIterations;

    public SolveContext(
        Network network,
        SolveOptions options,
        ISubproblems subproblems,
        Action<Progress>? report,
        CancellationToken cancellation
    )
    {
        (Network, Options, Subproblems, Cancellation) = (network, options, subproblems, cancellation);
        Searched = network.WithoutPlaceholders;
        Earlier = options.Resume?.Claim.Statistics ?? new SolveStatistics();
        deadline = options.TimeLimit.TotalSeconds - Earlier.Seconds;
        Cores = new Cores(options.Threads);
        Pool = options.Pool ?? new RoutePool(Recombination.PoolCapacity);
        BestKnown = new BestKnown(network, options.Gap, report, () => TotalSeconds) { History = [.. Earlier.History] };
        steering = new(() =>
            new Steering(network, BestKnown, options.Iterations is null && !Ablation.HasFlag(Ablation.NoSteering))
        );
    }

    /// <summary>A short solve after another has ended, with the same plans, bound and routes.</summary>
    public SolveContext(SolveContext earlier, double seconds, CancellationToken cancellation)
        : this(
            earlier.Network,
            earlier.Options with
            {
                TimeLimit = TimeSpan.FromSeconds(seconds),
                Threads = earlier.Cores.Count,
                Focus = Focus.Plan,
                Iterations = null,
                Resume = null,
            },
            earlier.Subproblems,
            null,
            cancellation
        ) =>
        (BestKnown, Pool, Searched, Ablation) = (earlier.BestKnown, earlier.Pool, earlier.Searched, earlier.Ablation);

    public Network Network { get; }

    /// <summary>What the search sees: without placeholders for "no road", as long as that gives a plan.</summary>
    public Network Searched { get; set; }

    /// <summary>Completes when the search has its first plan, or has failed to build one quickly.</summary>
    public TaskCompletionSource FirstAttempt { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

    public SolveOptions Options { get; }

    public Ablation Ablation { get; init; }

    public ISubproblems Subproblems { get; }

    public CancellationToken Cancellation { get; }

    /// <summary>The work done before this solve was resumed.</summary>
    public SolveStatistics Earlier { get; }

    public Cores Cores { get; }

    public BestKnown BestKnown { get; }

    public RoutePool Pool { get; }

    /// <summary>
    /// What the master tells the search. A repeatable run hears nothing, since the clock decides what is said.
    /// </summary>
    public Steering Steering => steering.Value;

    public double Seconds => clock.Elapsed.TotalSeconds;

    /// <summary>With the time before it was resumed.</summary>
    public double TotalSeconds => Earlier.Seconds + Seconds;

    public double SecondsLeft => deadline - Seconds;

    public long SearchIterations => Interlocked.Read(ref searchIterations);

    /// <summary>Small enough for the simplex method throughout, and for a proof to be likely.</summary>
    public bool IsSmall => Network.CustomerCount <= Shares.SmallCustomers;

    /// <summary>The share of the cores that the proof may take while the search runs.</summary>
    public double ProofShare =>
        Options.Focus switch
        {
            Focus.Plan => Shares.ForPlan,
            Focus.Proof => Shares.ForProof,
            _ => IsSmall ? Math.Clamp(1 - ShareToSettleSearch, Shares.LeastIfSmall, Shares.ForProof)
            : Network.CustomerCount <= Shares.MediumCustomers ? Shares.IfMedium
            : Shares.IfLarge,
        };

    /// <summary>
    /// The share of the solve after which a small instance's search has little left to find. Nobody knows beforehand
    /// whether a proof will end, so it gets only the rest.
    /// </summary>
    private double ShareToSettleSearch =>
        Math.Pow(Network.CustomerCount / Phases.SettlingCustomers, 2)
        * (Network.HasTimeRules ? Phases.TimedSlowdown : 1)
        / Math.Max(1e-3, Options.TimeLimit.TotalSeconds * Cores.Count);

    public void EndWithin(double seconds) => deadline = Math.Min(deadline, Seconds + seconds);

    public void CountSearch(long iterations) => Interlocked.Add(ref searchIterations, iterations);
}
