using Eelrp.Contracts;
using Eelrp.Contracts.Settings;
using Eelrp.Master.Benders;
using Eelrp.Master.Diagnosis;
using Eelrp.Master.Heuristic;
using Eelrp.Master.Workers;
using Eelrp.Model;
using Eelrp.Model.Plans;
using Eelrp.Routing.Pricing;
using static Eelrp.Master.Tuning.BranchParameters;

namespace Eelrp.Master.Solve;

/// <summary>
/// One solve, of one day or many. The search for plans and the Benders loop share the cores until the gap is closed,
/// the time is up or the caller cancels; the answer is then whatever has been checked and proved so far.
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
    private readonly BestKnown bestKnown;
    private readonly PlanSearch search;
    private readonly BendersLoop benders;
    private readonly Co2Floor? co2Floor;
    private List<string> proofs = [];

    /// <summary>Starts the clock. A feasible start, and the bound of a resumed solve, stand from now on.</summary>
    /// <param name="workers">Null for plain threads.</param>
    public Decomposition(
        Instance instance,
        SolveOptions options,
        IWorkers? workers = null,
        Action<Progress>? report = null,
        SharedWork? shared = null,
        Ablation ablation = Ablation.None
    )
    {
        context = new SolveContext(
            instance,
            options,
            workers ?? new LocalWorkers(instance),
            report,
            shared,
            ending.Token
        )
        {
            Ablation = ablation,
        };
        bestKnown = context.BestKnown;
        EndOnTime();
        search = new PlanSearch(context);
        benders = new BendersLoop(context);
        co2Floor = context.Horizon.IsOneDay && context.Network.LimitsCo2 ? new Co2Floor(context) : null;
        if (!context.Network.NeedsRoutes || !HasChoice)
        {
            bestKnown.OfferDays([.. context.Horizon.Days.Select((_, day) => context.Horizon.Check(day, []))]);
        }

        bestKnown.RaiseBound(options.Resume?.Claim.LowerBound + context.Horizon.Revenue ?? double.NegativeInfinity);
    }

    public int PooledRoutes => context.Pool.Count + search.Planner.PooledRoutes;

    public Progress Progress => bestKnown.Now().Progress;

    public SolutionStatus Status => bestKnown.Now().Standing.Status;

    public SolveStatistics Statistics =>
        benders.Statistics with
        {
            Seconds = context.TotalSeconds,
            SearchIterations = context.Earlier.SearchIterations + context.Budget.Iterations,
            History = bestKnown.History,
        };

    /// <summary>Without an order or a depot, the plan without routes is the only one.</summary>
    private bool HasChoice => context.Horizon.Days.Length > 0 && context.Network.UsableDepots.Length > 0;

    public Checkpoint ToCheckpoint()
    {
        var (plan, standing, _) = bestKnown.Now();
        var routes = context.Horizon.Named(plan?.Days ?? bestKnown.DaysDone);
        var claim = new Claim
        {
            Status = standing.Status,
            Routes = plan is null ? [] : routes,
            Objective = plan?.Objective,
            LowerBound = standing.LowerBound,
            Gap = standing.Gap,
            Statistics = Statistics,
        };
        return new Checkpoint(claim, benders.Cuts, search.Planner.Generation)
        {
            DaysDone = plan is null && routes.Count > 0 ? routes : null,
        };
    }

    public void Resize(int cores) => context.Cores.Resize(context.IsRepeatable ? context.Cores.Count : cores);

    public async Task<Solution> RunAsync(CancellationToken stop = default)
    {
        var work = await ending.RunAsync(WorkAsync, bestKnown.Settled, stop);
        if (Status == SolutionStatus.Optimal && work.IsCompleted)
        {
            await ProveVerdictsAsync(stop);
        }

        if (co2Floor is not null && Status == SolutionStatus.Infeasible && proofs.Count == 0)
        {
            await co2Floor.ExplainAsync(stop);
        }

        bestKnown.FreezePlan();
        var best = bestKnown.Plan;
        var plan = best is null ? null : await WorkerThreads.Run(() => context.Horizon.Checked(best.Days));
        var standing = bestKnown.Claims(best, plan?.Objective);
        bool hasVerdicts = best is not null && standing.LowerBound is not null && context.Shared.JudgesDepots;
        return standing.With(plan) with
        {
            Statistics = Statistics,
            Reasons = plan is null ? Reasons(standing.Status, stop) : [],
            DepotVerdicts = hasVerdicts ? benders.Verdicts(best!) : [],
        };
    }

    /// <summary>
    /// The whole algorithm: simple proofs that there is no plan, and then search and proof side by side.
    /// </summary>
    private async Task WorkAsync()
    {
        proofs = await WorkerThreads.Run(() => InfeasibilityProver.ProofsOn(context.Horizon, ending.Token));
        if (proofs.Count > 0 || !HasChoice)
        {
            bestKnown.RaiseBound(proofs.Count > 0 ? double.PositiveInfinity : bestKnown.Cost);
            return;
        }

        var searching = ending.Guard(search.RunAsync());
        await Task.WhenAll(
            searching,
            ending.Guard(ProveAsync(searching)),
            ending.Guard(co2Floor?.WatchAsync() ?? Task.CompletedTask)
        );
    }

    private async Task ProveAsync(Task searching)
    {
        // A proof cannot be taken up where it stopped, so it waits for the last solve if there is some bound already.
        bool isDeferred = context.Shared.GoesOn && context.Options.Resume?.Claim.LowerBound is not null;
        if (!isDeferred && !context.Ablation.HasFlag(Ablation.NoProof))
        {
            if (context.IsRepeatable)
            {
                // The clock decides how far the proof gets, so it comes second and may not change the plan.
                await searching;
                bestKnown.FreezePlan();
                double fairShare = context.Seconds * context.ProofShare / (1 - context.ProofShare);
                context.EndWithin(Math.Max(fairShare, bestKnown.Plan is null ? 60 : 3));
                EndOnTime();
            }

            // A step of the proof cannot be interrupted, so the first plan goes first unless a core is spare.
            await (
                context.Cores.Count > 1 && context.Horizon.IsOneDay ? Task.CompletedTask : context.FirstAttempt.Task
            );
            await WorkerThreads.Run(benders.Run);
        }

        context.IsProving = false;
    }

    /// <summary>
    /// Spends a little of the time that a proof has left on what each depot's opposite choice would cost.
    /// </summary>
    private async Task ProveVerdictsAsync(CancellationToken stop)
    {
        double seconds = Math.Min(
            Math.Max(VerdictProofs.LeastSeconds, VerdictProofs.ShareOfProof * context.Seconds),
            VerdictProofs.ShareOfRest * context.SecondsLeft
        );
        if (
            seconds <= 0
            || context.Options.Focus == Focus.Plan
            || !context.Shared.JudgesDepots
            || context.Network.CustomerCount > PricingWorker.MaxLabelledCustomers
            || context.Network.OptionalDepots.Length == 0
            || (context.Ablation & (Ablation.NoVerdictProof | Ablation.NoProof)) != 0
        )
        {
            return;
        }

        using var timeUp = CancellationTokenSource.CreateLinkedTokenSource(stop);
        timeUp.CancelAfter(TimeSpan.FromSeconds(seconds));
        await timeUp.RunAsync(
            () => JudgeAsync(new SolveContext(context, seconds, timeUp.Token)),
            Task.Delay(Timeout.Infinite, stop),
            stop
        );

        // Good plans come first, since branches close at their cost.
        async Task JudgeAsync(SolveContext sequel)
        {
            await search.Planner.SearchOppositesAsync(sequel, VerdictProofs.SearchShare * seconds);
            await WorkerThreads.Run(() => benders.ProveVerdicts(sequel));
        }
    }

    private void EndOnTime() => ending.CancelAfter(TimeSpan.FromSeconds(Math.Max(0, context.SecondsLeft)));

    private string[] Reasons(SolutionStatus status, CancellationToken stop)
    {
        string[] proved = [.. proofs, .. search.Planner.Proofs, .. co2Floor?.Proof is { } cap ? [cap] : (string[])[]];
        string verdict =
            status == SolutionStatus.Infeasible
                ? "Every way to share the customers among the depots and vehicles breaks a limit."
                : "No feasible plan was found "
                    + $"{(stop.IsCancellationRequested ? "before the solve was stopped" : "in time")}"
                    + ", and none was ruled out.";
        return proved.Length > 0 ? proved : [verdict, .. co2Floor?.Hints ?? [], .. search.Planner.Obstacles];
    }
}
