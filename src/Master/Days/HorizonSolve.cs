using Eelrp.Contracts;
using Eelrp.Contracts.Days;
using Eelrp.Contracts.Settings;
using Eelrp.Master.Days.Bounding;
using Eelrp.Master.Days.Planning;
using Eelrp.Master.Days.Runtime;
using Eelrp.Master.Diagnosis;
using Eelrp.Master.Runtime;
using Eelrp.Model;
using Eelrp.Model.Costing;
using Eelrp.Model.Plans;
using static Eelrp.Model.Words;

namespace Eelrp.Master.Days;

/// <summary>
/// One solve over many days. Search and proof share the cores until the gap is closed, the time is up or the caller
/// cancels; the answer is then whatever has been checked and proved so far.
/// </summary>
[System.Diagnostics.CodeAnalysis.SuppressMessage(
    "Design",
    "CA1001",
    Justification = "Work that is still winding down may look at the token."
)]
internal sealed class HorizonSolve : ISolve
{
    private readonly CancellationTokenSource ending = new();
    private readonly HorizonContext context;
    private readonly Horizon horizon;
    private readonly HorizonSearch search;
    private readonly HorizonProof proof;
    private IReadOnlyList<string>? proofs;

    /// <summary>Starts the clock. A feasible start, and the bound of a resumed solve, stand from now on.</summary>
    public HorizonSolve(Instance instance, SolveOptions options, IDayWorkers workers, Action<Progress>? report = null)
    {
        context = new HorizonContext(instance, options, workers, report, ending.Token);
        horizon = context.Horizon;
        ending.CancelAfter(TimeSpan.FromSeconds(Math.Max(0, context.SecondsLeft)));
        var routes = options.Resume is { Claim.HasPlan: true } resumed
            ? resumed.Claim.Routes
            : options.Resume?.DaysDone ?? options.Start;
        var given =
            routes is null && horizon.Days.Length > 0 && horizon.Typical.UsableDepots.Length > 0
                ? null
                : new GivenPlan(context, routes ?? []);
        (search, proof) = (new HorizonSearch(context, given), new HorizonProof(context));
        foreach (var day in given?.Days.Where(day => day.Routed is not null) ?? [])
        {
            context.Best.Offer(day.Day, day.Routed!);
        }

        context.Best.Offer(given is null ? [null] : Array.ConvertAll(given.Days, day => day.Routed));
        context.Best.RaiseBound(options.Resume?.Claim.LowerBound ?? double.NegativeInfinity);
    }

    public Progress Progress => context.Best.Standing().Progress;

    public SolutionStatus Status => context.Best.Standing().Status;

    public SolveStatistics Statistics =>
        new()
        {
            Seconds = context.TotalSeconds,
            SearchIterations = context.SearchIterations,
            MasterIterations = context.Earlier.MasterIterations + proof.MasterIterations,
            Cuts = context.Earlier.Cuts + proof.Cuts,
            History = context.Best.History,
        };

    public int PooledRoutes => search.MultiDayRuns.Pool.RouteCount;

    public Checkpoint ToCheckpoint()
    {
        var (plan, status, progress) = context.Best.Standing();
        var claim = new Claim
        {
            Status = status,
            Routes = plan is null ? [] : context.Named(plan.Days),
            Objective = progress.Objective,
            LowerBound = progress.LowerBound,
            Gap = progress.Gap,
            Statistics = Statistics,
        };
        return new Checkpoint(claim, [])
        {
            DaysDone = plan is null && context.Named(context.Best.DaysDone) is { Count: > 0 } done ? done : null,
        };
    }

    public void Resize(int cores) => context.Cores.Resize(context.IsRepeatable ? context.Cores.Count : cores);

    public async Task<Solution> RunAsync(CancellationToken stop = default)
    {
        await ending.RunAsync(WorkAsync, context.Best.Settled, stop);
        context.Best.FreezePlan();
        var plan = context.Best.Plan is { } best ? await WorkerThreads.Run(() => Checked(best)) : null;
        var (status, bound, gap) = context.Best.Claims(plan?.Objective);
        return new Solution
        {
            Status = status,
            Plan = plan,
            LowerBound = bound,
            Gap = gap,
            Statistics = Statistics,
            Reasons =
                plan is not null ? []
                : (proofs ?? search.FirstPlanBuilder.Proofs) is { Count: > 0 } simple ? simple
                : [Decomposition.Verdict(status, stop), .. search.FirstPlanBuilder.Obstacles, .. SharedLimits()],
        };
    }

    private PricedPlan Checked(Selection best) =>
        new PlanChecker(horizon.Instance).Check(context.Named(best.Days)) is var check && check.IsFeasible
            ? check.Plan
            : throw new InvalidOperationException($"The days' plans fail their check together. {check.Violations[0]}");

    /// <summary>How far the solve came, and which limits that tie the days together its routes break.</summary>
    private IEnumerable<string> SharedLimits()
    {
        var (done, total) = Progress.Days!;
        return done < total
            ? [$"{Number(done)} of the {Count(total, "day")} had routes."]
            : new PlanChecker(horizon.Instance)
                .Check(context.Named(context.Best.DaysDone))
                .Violations.Select(rule => $"Every day has routes, but not within the limits that they share. {rule}");
    }

    /// <summary>
    /// Reasons that no day's orders have a part in: too many depots, too few, or none that can be used.
    /// </summary>
    private List<string> ProofsOnDepots()
    {
        var network = horizon.Typical;
        return
            network.MaxCandidates < 0
            || network.MinCandidates > network.CandidatesAmong(network.UsableDepots)
            || (network.UsableDepots.Length == 0 && horizon.Days.Length > 0)
            ? new InfeasibilityProver(network).Proofs(CancellationToken.None)
            : [];
    }

    private async Task WorkAsync()
    {
        if (ProofsOnDepots() is { Count: > 0 } found)
        {
            proofs = found;
            context.Best.RaiseBound(double.PositiveInfinity);
            return;
        }

        bool hasChoice = horizon.Days.Length > 0 && horizon.Typical.UsableDepots.Length > 0;
        var searching = hasChoice ? ending.Guard(search.RunAsync()) : Task.CompletedTask;
        double share = proof.Share;
        if (context.IsRepeatable)
        {
            // The clock decides how far the proof gets, so it comes second and may not change the plan.
            await searching;
            context.Best.FreezePlan();
            double fair = Math.Max(context.Seconds * share / (1 - share), context.Best.Plan is null ? 60 : 3);
            (context.Deadline, share) = (Math.Min(context.Deadline, context.Seconds + fair), 1);
            ending.CancelAfter(TimeSpan.FromSeconds(Math.Max(0, context.SecondsLeft)));
        }

        await (hasChoice ? search.FirstAttempt : Task.CompletedTask);
        await Task.WhenAll(searching, ending.Guard(proof.RunAsync(hasChoice ? search.Settled : searching, share)));
    }
}
