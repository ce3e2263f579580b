using System.Diagnostics;
using Eelrp.Contracts;
using Eelrp.Contracts.Settings;
using Eelrp.Master.Workers;
using Eelrp.Model;
using Eelrp.Routing;
using Eelrp.Routing.Networks;
using static Eelrp.Master.Tuning.BoundParameters;
using static Eelrp.Master.Tuning.DayParameters;
using static Eelrp.Master.Tuning.SearchParameters;

namespace Eelrp.Master.Solve;

/// <summary>What the parts of one solve share.</summary>
internal sealed class SolveContext
{
    // The plan and its opposites are checked once more at the end, on all cores.
    private const double CheckingSecondsPerOrder = 5e-6;

    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly Lazy<Steering> steering;

    private double deadline;

    public SolveContext(
        Instance instance,
        SolveOptions options,
        IWorkers workers,
        Action<Progress>? report = null,
        SharedWork? shared = null,
        CancellationToken cancellation = default
    )
        : this(() => new Horizon(instance, workers.Networks), options, workers, shared ?? new(), report, cancellation)
    { }

    /// <summary>A short solve after another has ended, with the same plans, bound and routes.</summary>
    public SolveContext(SolveContext earlier, double seconds, CancellationToken cancellation)
        : this(
            () => earlier.Horizon,
            earlier.Options with
            {
                TimeLimit = TimeSpan.FromSeconds(seconds),
                Threads = earlier.Cores.Count,
                Focus = Focus.Plan,
                Iterations = null,
                Resume = null,
            },
            earlier.Workers,
            earlier.Shared with
            {
                Pool = earlier.Pool,
            },
            null,
            cancellation
        )
    {
        BestKnown = earlier.BestKnown;
        NeedsPlaceholders = earlier.NeedsPlaceholders;
        Ablation = earlier.Ablation;
    }

    /// <param name="horizon">Is called once the clock runs.</param>
    private SolveContext(
        Func<Horizon> horizon,
        SolveOptions options,
        IWorkers workers,
        SharedWork shared,
        Action<Progress>? report,
        CancellationToken cancellation
    )
    {
        Horizon = horizon();
        Options = options;
        Workers = workers;
        Shared = shared;
        Cancellation = cancellation;
        NeedsPlaceholders = new bool[Horizon.Days.Length];
        Earlier = options.Resume?.Claim.Statistics ?? new SolveStatistics();

        Cores = new Cores(options.Threads);
        Budget = new SearchBudget(this);
        Pool = shared.Pool ?? new RoutePool(Recombination.PoolCapacity);
        BestKnown = new BestKnown(Horizon, options.Gap, report, () => TotalSeconds) { History = [.. Earlier.History] };
        double checkedOrders = Horizon.Instance.OrderCount * (1.0 + BestKnown.Opposites.Depots.Length);
        deadline =
            options.TimeLimit.TotalSeconds
            - Earlier.Seconds
            - (checkedOrders * CheckingSecondsPerOrder / Environment.ProcessorCount);
        steering = new(() =>
            new Steering(
                Network,
                BestKnown,
                Horizon.IsOneDay && !IsRepeatable && !Ablation.HasFlag(Ablation.NoSteering)
            )
        );
    }

    public Horizon Horizon { get; }

    /// <inheritdoc cref="Horizon.Network"/>
    public Network Network => Horizon.Network;

    /// <summary>
    /// By day: whether the search takes big numbers for "no road" at their word, having failed without.
    /// </summary>
    public bool[] NeedsPlaceholders { get; }

    /// <summary>What the search of one day sees.</summary>
    public Network Searched => NeedsPlaceholders[0] ? Network : Network.WithoutPlaceholders;

    /// <summary>Completes when the best plan has about the cost that it will end with.</summary>
    public TaskCompletionSource GoodPlan { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

    /// <summary>Where days share a cap on CO₂, the price for a kg at which the best plan was found.</summary>
    public double Co2Price { get; set; }

    public SharedWork Shared { get; }

    public SearchBudget Budget { get; }

    public bool IsRepeatable => Options.Iterations is not null;

    /// <summary>Whether the proof still wants its share of the cores.</summary>
    public bool IsProving { get; set; } = true;

    /// <summary>The share of the time limit that was used before the solve was resumed.</summary>
    public double ShareDone => Earlier.Seconds / Math.Max(Options.TimeLimit.TotalSeconds, 1e-3);

    /// <summary>Completes when the search has its first plan, or has failed to build one quickly.</summary>
    public TaskCompletionSource FirstAttempt { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

    public SolveOptions Options { get; }

    public Ablation Ablation { get; init; }

    public IWorkers Workers { get; }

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

    /// <summary>Small enough for the simplex method throughout, and for a proof to be likely.</summary>
    public bool IsSmall => Network.CustomerCount <= Shares.SmallCustomers;

    /// <summary>The share of the cores that the proof may take while the search runs.</summary>
    public double ProofShare =>
        Options.Focus switch
        {
            Focus.Plan => Shares.ForPlan,
            Focus.Proof => Shares.ForProof,
            _ when !Horizon.IsOneDay => Math.Clamp(1 - ShareToSettleSearch, Proof.Share, Proof.MaxShare),
            _ => IsSmall ? Math.Clamp(1 - ShareToSettleSearch, Shares.LeastIfSmall, Shares.ForProof)
            : Network.CustomerCount <= Shares.MediumCustomers ? Shares.IfMedium
            : Shares.IfLarge,
        };

    /// <summary>
    /// The share of the solve after which a small instance's search has little left to find. Nobody knows beforehand
    /// whether a proof will end, so it gets only the rest.
    /// </summary>
    private double ShareToSettleSearch =>
        (
            Horizon.IsOneDay
                ? Math.Pow(Network.CustomerCount / Phases.SettlingCustomers, 2)
                    * (Network.HasTimeRules ? Phases.TimedSlowdown : 1)
                : Proof.SettlingCycles * Horizon.CycleIterations / Phases.NominalIterationsPerSecond
        ) / Math.Max(1e-3, Options.TimeLimit.TotalSeconds * Cores.Count);

    public void EndWithin(double seconds) => deadline = Math.Min(deadline, Seconds + seconds);

    /// <summary>Sends a task once a core is free for it.</summary>
    public Task<TResult> RunAsync<TResult>(WorkerTask<TResult> task) =>
        Cores.UseAsync(() =>
        {
            Cancellation.ThrowIfCancellationRequested();
            return Workers.RunAsync(task, Cancellation);
        });
}
