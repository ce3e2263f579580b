using Eelrp.Contracts;
using Eelrp.Contracts.Settings;
using Eelrp.Master.Bounding;
using Eelrp.Master.Diagnosis;
using Eelrp.Master.Planning;
using Eelrp.Master.Runtime;
using Eelrp.Model;
using Eelrp.Model.Plans;
using Eelrp.Routing.Networks;
using Eelrp.Routing.Pricing;
using static Eelrp.Master.Tuning.BranchParameters;

namespace Eelrp.Master;

/// <summary>
/// One solve. The search for plans and the Benders loop share the cores until the gap is closed, the time is up or the
/// caller cancels; the answer is then whatever has been checked and proved so far.
/// </summary>
[System.Diagnostics.CodeAnalysis.SuppressMessage(
    "Design",
    "CA1001",
    Justification = "Work that is still winding down may look at the token."
)]
internal sealed class Decomposition : ISolve
{
    private readonly CancellationTokenSource ending = new();
    private readonly SolveContext context;
    private readonly InfeasibilityProver prover;
    private readonly PlanSearch search;
    private readonly BendersLoop benders;
    private readonly Co2Floor? co2Floor;
    private List<string> proofs = [];

    /// <summary>Starts the clock. A feasible start, and the bound of a resumed solve, stand from now on.</summary>
    public Decomposition(
        Network network,
        SolveOptions options,
        ISubproblems subproblems,
        Action<Progress>? report = null,
        Ablation ablation = Ablation.None
    )
    {
        context = new SolveContext(network, options, subproblems, report, ending.Token) { Ablation = ablation };
        ending.CancelAfter(TimeSpan.FromSeconds(Math.Max(0, context.SecondsLeft)));
        var routes = options.Resume?.Claim.Routes is { Count: > 0 } resumed ? resumed : options.Start;
        var start = routes is null ? null : StartPlan.Fit(network, routes);
        (prover, search, benders) = (
            new InfeasibilityProver(network),
            new PlanSearch(context, start),
            new BendersLoop(context)
        );
        co2Floor = network.LimitsCo2 ? new Co2Floor(context) : null;
        if (start is not null && !start.Unplaced.Any())
        {
            context.BestKnown.Offer(start.Routes);
        }

        if (!network.NeedsRoutes)
        {
            context.BestKnown.Offer([]);
        }

        if (options.Resume?.Claim.LowerBound is { } bound)
        {
            context.BestKnown.RaiseBound(bound + network.Revenue);
        }
    }

    public int PooledRoutes => context.Pool.Count;

    /// <summary>The answer if the solve ended now.</summary>
    public Solution Current =>
        context.BestKnown.ToSolution() with
        {
            Statistics = benders.Statistics with
            {
                Seconds = context.TotalSeconds,
                SearchIterations = context.Earlier.SearchIterations + context.SearchIterations,
                History = context.BestKnown.History,
            },
        };

    public Progress Progress => Progress.Of(context.BestKnown.ToSolution());

    public SolutionStatus Status => context.BestKnown.ToSolution().Status;

    public SolveStatistics Statistics => Current.Statistics;

    public IReadOnlyList<BendersCut> Cuts => benders.Cuts;

    /// <summary>Null unless the search has a population.</summary>
    public Generation? Generation => search.Generation;

    public Checkpoint ToCheckpoint() => new(Claim.Of(Current), Cuts, Generation);

    public void Resize(int cores) =>
        context.Cores.Resize(context.Options.Iterations is null ? cores : context.Cores.Count);

    public async Task<Solution> RunAsync(CancellationToken stop = default)
    {
        var work = await ending.RunAsync(WorkAsync, context.BestKnown.Settled, stop);
        if (Current.Status == SolutionStatus.Optimal)
        {
            await ProveVerdictsAsync(work, stop);
        }

        if (co2Floor is not null && Current.Status == SolutionStatus.Infeasible && proofs.Count == 0)
        {
            await co2Floor.ExplainAsync(stop);
        }

        var solution = Current;
        return solution with
        {
            Reasons =
                solution.Plan is not null ? []
                : proofs.Count > 0 ? proofs
                : co2Floor?.Proof is { } capIsTooLow ? [capIsTooLow]
                :
                [
                    Verdict(solution.Status, stop),
                    .. co2Floor?.Hints ?? [],
                    .. new ObstacleReporter(context.Network).Obstacles(search.Closest),
                ],
            DepotVerdicts = solution.LowerBound is null || !context.Options.JudgesDepots ? [] : benders.Verdicts(),
        };
    }

    /// <summary>The first of the reasons where there is no plan, and no simple proof.</summary>
    public static string Verdict(SolutionStatus status, CancellationToken stop) =>
        status == SolutionStatus.Infeasible
            ? "Every way to share the customers among the depots and vehicles breaks a limit."
            : "No feasible plan was found "
                + $"{(stop.IsCancellationRequested ? "before the solve was stopped" : "in time")}"
                + ", and none was ruled out.";

    /// <summary>
    /// Spends a little of the time that a proof has left on what each depot's opposite choice would cost.
    /// </summary>
    private async Task ProveVerdictsAsync(Task work, CancellationToken stop)
    {
        double seconds = Math.Min(
            Math.Max(VerdictProofs.LeastSeconds, VerdictProofs.ShareOfProof * context.Seconds),
            VerdictProofs.ShareOfRest * context.SecondsLeft
        );
        if (
            seconds <= 0
            || !work.IsCompleted
            || context.Options is { Focus: Focus.Plan } or { JudgesDepots: false }
            || context.Network.CustomerCount > PricingWorker.MaxLabelledCustomers
            || context.Network.UsableDepots.All(context.Network.IsAlwaysOpen)
            || (context.Ablation & (Ablation.NoVerdictProof | Ablation.NoProof)) != 0
        )
        {
            return;
        }

        using var timeUp = CancellationTokenSource.CreateLinkedTokenSource(stop);
        timeUp.CancelAfter(TimeSpan.FromSeconds(seconds));
        var sequel = new SolveContext(context, seconds, timeUp.Token);
        var proving = ProveVerdictsAsync(sequel, seconds);
        await Task.WhenAny(proving, Task.Delay(TimeSpan.FromSeconds(seconds) + Ending.WindDown, stop));
        await (proving.IsFaulted ? proving : Task.CompletedTask);
    }

    // Good plans come first, since branches close at their cost.
    private async Task ProveVerdictsAsync(SolveContext sequel, double seconds)
    {
        await search.SearchOppositesAsync(sequel, VerdictProofs.SearchShare * seconds);
        await WorkerThreads.Run(() => benders.NewVerdictProver(sequel)?.Run());
    }

    private async Task WorkAsync()
    {
        proofs = await WorkerThreads.Run(() => prover.Proofs(ending.Token));
        if (proofs.Count > 0)
        {
            context.BestKnown.RaiseBound(double.PositiveInfinity);
            return;
        }

        if (context.Network.UsableDepots.Length == 0)
        {
            context.BestKnown.RaiseBound(context.Network.CostOf([]));
            return;
        }

        var searching = context.Ablation.HasFlag(Ablation.NoSearch)
            ? Task.CompletedTask
            : ending.Guard(search.RunAsync());
        _ = searching.ContinueWith(_ => context.FirstAttempt.TrySetResult(), TaskScheduler.Default);

        // A proof cannot be taken up where it stopped, so it waits for the last solve if there is some bound already.
        bool defersProof = context.Options is { GoesOn: true, Resume.Claim.LowerBound: not null };
        if (defersProof || context.Ablation.HasFlag(Ablation.NoProof))
        {
            await searching;
            return;
        }

        if (context.Options.Iterations is not null)
        {
            // The clock decides how far the proof gets, so it comes second and may not change the plan.
            await searching;
            context.BestKnown.FreezePlan();
            double fairShare = context.Seconds * context.ProofShare / (1 - context.ProofShare);
            context.EndWithin(Math.Max(fairShare, context.BestKnown.Plan is null ? 60 : 3));
            ending.CancelAfter(TimeSpan.FromSeconds(Math.Max(0, context.SecondsLeft)));
        }

        // A step of the proof cannot be interrupted, so on a single core the first plan goes first.
        await (context.Cores.Count > 1 ? Task.CompletedTask : context.FirstAttempt.Task);
        bool watchesCap = co2Floor is not null && context.Options.Iterations is null;
        await Task.WhenAll(
            searching,
            ending.Guard(WorkerThreads.Run(benders.Run)),
            watchesCap ? ending.Guard(co2Floor!.WatchAsync()) : Task.CompletedTask
        );
    }
}
