using System.Diagnostics;
using Eelrp.Contracts;
using Eelrp.Contracts.Settings;
using Eelrp.Master.Solve;
using Eelrp.Model;
using Eelrp.Model.Plans;
using Eelrp.Model.Studies;

namespace Eelrp.Master.Studies;

/// <summary>Starts the solve of one variant of a study.</summary>
internal delegate ISolve VariantSolver(
    Variant variant,
    Instance instance,
    SolveOptions options,
    SharedWork shared,
    Action<Progress> report
);

/// <summary>
/// One study. Its scenarios are solved in waves, and each wave starts from all that those before it found. To its host
/// it is one solve, whose plan is the base.
/// </summary>
internal sealed class StudySolve(
    Variants variants,
    SolveOptions options,
    VariantSolver? solver = null,
    Action<Progress>? report = null
) : ISolve
{
    private readonly VariantSolver solver = solver
        ?? ((_, instance, own, shared, tell) => new Decomposition(instance, own, report: tell, shared: shared));
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly Claim earlier = options.Resume?.Claim ?? new Claim();
    private readonly Lock gate = new();
    private int threads = options.Threads;
    private Agenda agenda = null!;
    private volatile Stage stage = new(null, options.Resume?.Claim.Statistics.SearchIterations ?? 0, []);

    public Progress Progress => ProgressWith(stage.Base?.Progress);

    public SolutionStatus Status => stage.Known?.Status ?? earlier.Status;

    public SolveStatistics Statistics => StatisticsAt(stage);

    public int PooledRoutes => stage.Turns.Select(turn => turn.Solve.PooledRoutes).DefaultIfEmpty().Max();

    private double Seconds => earlier.Statistics.Seconds + clock.Elapsed.TotalSeconds;

    /// <summary>Once it has run.</summary>
    public Study Result() => new StudyAnswers(agenda).ToStudy();

    /// <summary>The solves under way add their plans and bounds, which are shared out when it is read.</summary>
    public Checkpoint ToCheckpoint()
    {
        var now = stage;
        var claim = now.Known is null ? earlier : Claim.Of(now.Known);
        var turns = Array.ConvertAll(now.Turns, turn => (turn.Before, turn.IsBase, Claim: turn.Claim()));
        var state = claim.Study is not { } known
            ? null
            : known with
            {
                Plans = [.. known.Plans, .. turns.Where(turn => turn.Claim.HasPlan).Select(turn => turn.Claim.Routes)],
                Variants =
                [
                    .. known.Variants,
                    .. turns.Select(turn => turn.Before with { Bound = BoundOf(turn.Claim) }),
                ],
            };
        claim = Array.Find(turns, turn => turn.IsBase && turn.Claim.HasPlan).Claim ?? claim;
        return new Checkpoint(claim with { Statistics = StatisticsAt(now), Study = state }, []);
    }

    public void Resize(int cores) => Reshare(() => threads = options.Iterations is null ? cores : threads);

    public async Task<Solution> RunAsync(CancellationToken stop = default)
    {
        agenda = await WorkerThreads.Run(() => new Agenda(variants, earlier.Study, options.Start));
        var waves = new Waves(agenda, options);
        for (bool isFirst = true; ; isFirst = false)
        {
            var wave = await WorkerThreads.Run(() => Publish(waves));
            if (
                wave.Entries.Count == 0
                || stop.IsCancellationRequested
                || (wave.Seconds < waves.LeastSeconds && !isFirst)
            )
            {
                return stage.Known! with { Statistics = Statistics };
            }

            // A fault in one solve ends the others at once.
            using var ending = CancellationTokenSource.CreateLinkedTokenSource(stop);
            var solving = wave
                .Entries.Select(
                    (entry, lane) =>
                        TakeTurnAsync(
                            entry,
                            waves.OptionsFor(entry, wave.Seconds, ThreadsOf(lane, wave.Entries.Count)),
                            waves.SharedWith(entry),
                            entry == agenda.Base,
                            ending.Token
                        )
                )
                .ToList();
            await Task.WhenAll(solving.Select(ending.Guard));
            await WorkerThreads.Run(() => solving.ForEach(ended => Absorb(ended.Result, stop.IsCancellationRequested)));
        }
    }

    private static double BoundOf(Claim claim) =>
        claim.Status == SolutionStatus.Infeasible && claim.Reasons.Count > 0
            ? double.PositiveInfinity
            : claim.LowerBound ?? double.NegativeInfinity;

    private int ThreadsOf(int lane, int lanes) => Math.Max(1, (threads + lanes - 1 - lane) / lanes);

    private SolveStatistics StatisticsAt(Stage now) =>
        (now.Base?.Statistics ?? now.Known?.Statistics ?? earlier.Statistics) with
        {
            Seconds = Seconds,
            SearchIterations =
                now.Iterations
                + now.Turns.Sum(turn =>
                    turn.Solve.Statistics.SearchIterations - turn.Before.Statistics.SearchIterations
                ),
        };

    private Progress ProgressWith(Progress? ofBase)
    {
        var known = stage.Known is { } solution
            ? Progress.Of(solution)
            : new Progress(earlier.Objective, earlier.LowerBound, earlier.Gap, []) { Scenarios = earlier.Study?.Count };
        return ofBase?.Objective is null ? known : ofBase with { Scenarios = known.Scenarios };
    }

    private Wave Publish(Waves waves)
    {
        agenda.Advance();
        var wave = waves.Next(options.TimeLimit.TotalSeconds - Seconds, threads);
        var known = agenda.Base.Solution with { Study = agenda.State(wave.Count) };
        Reshare(() => stage = new Stage(known, Statistics.SearchIterations, []));
        report?.Invoke(Progress);
        return wave;
    }

    private async Task<Turn> TakeTurnAsync(
        BoardEntry entry,
        SolveOptions own,
        SharedWork shared,
        bool isBase,
        CancellationToken stop
    )
    {
        var solve = await WorkerThreads.Run(() =>
            solver(entry.Variant, entry.Family.ToSolve(entry.Instance), own, shared, now =>
                (isBase ? report : null)?.Invoke(ProgressWith(now))
            )
        );
        var turn = new Turn(entry, entry.State, solve, isBase);
        lock (gate)
        {
            stage = stage with { Turns = [.. stage.Turns, turn] };
        }

        var solution = await solve.RunAsync(stop);
        Reshare(() => turn.Solution = solution);
        return turn;
    }

    /// <summary>Makes a change, and then shares the threads among the solves that are still running.</summary>
    private void Reshare(Action change)
    {
        lock (gate)
        {
            change();
            var running = Array.FindAll(stage.Turns, turn => turn.Solution is null);
            foreach (var (lane, turn) in running.Index())
            {
                turn.Solve.Resize(ThreadsOf(lane, running.Length));
            }
        }
    }

    /// <param name="wasCutShort">If so, it keeps its turn, in case the study goes on elsewhere.</param>
    private void Absorb(Turn turn, bool wasCutShort)
    {
        var (entry, solution) = (turn.Entry, turn.Solution!);
        entry.Count(solution.Statistics, wasCutShort ? 0 : 1);
        entry.Work = turn.Solve.ToCheckpoint() with { Claim = new Claim() };
        agenda.Board.Offer(
            solution
                .DepotVerdicts.Select(verdict => verdict.OppositePlan)
                .DistinctBy(opposite => opposite?.Objective)
                .Select(opposite => opposite?.Routes)
                .Prepend(solution.Plan?.AsPlanned())
                .OfType<IReadOnlyList<PlannedRoute>>()
                .Select(turn.Shared)
        );
        agenda.Board.Raise(entry, BoundOf(Claim.Of(solution)), solution.Reasons);
        agenda.Learn(entry, solution);
    }

    /// <summary>It is replaced as a whole, so that any thread may read it.</summary>
    /// <param name="Known">The base and the study's state, before this wave.</param>
    /// <param name="Iterations">Of the search, before this wave.</param>
    private sealed record Stage(Solution? Known, long Iterations, Turn[] Turns)
    {
        public ISolve? Base => Array.Find(Turns, turn => turn.IsBase)?.Solve;
    }

    private sealed record Turn(BoardEntry Entry, VariantState Before, ISolve Solve, bool IsBase)
    {
        /// <summary>Null while it runs.</summary>
        public Solution? Solution { get; set; }

        public Claim Claim()
        {
            var claim = Solve.ToCheckpoint().Claim;
            return claim with { Routes = Shared(claim.Routes) };
        }

        /// <summary>Its routes, in the vehicle types that all variants know.</summary>
        public IReadOnlyList<PlannedRoute> Shared(IReadOnlyList<PlannedRoute> routes) =>
            Entry.Family.Fleet?.Together(routes) ?? routes;
    }
}
