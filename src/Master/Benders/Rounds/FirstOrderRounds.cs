using Eelrp.Contracts;
using Eelrp.Master.Benders.Relaxation;
using Eelrp.Master.Solve;
using Eelrp.Routing.Networks;
using Eelrp.Routing.Pricing;
using static Eelrp.Master.Tuning.BoundParameters;
using static Eelrp.Master.Tuning.RoundParameters;

namespace Eelrp.Master.Benders.Rounds;

/// <summary>
/// Rounds in which duals move by first-order steps under relaxed pricing. Most rounds price
/// heuristically and only estimate the bound. Now and then the best duals of those are priced in full, for a cut.
/// </summary>
internal sealed class FirstOrderRounds : IRounds
{
    private readonly SolveContext context;
    private readonly Network network;
    private readonly ProofShare share;
    private readonly RoutingLp lp;
    private readonly FirstOrderEngine engine;
    private readonly Pricer pricer;
    private readonly (int Depot, int Vehicle)[] pairs;
    private readonly Catchments catchments;
    private readonly RelaxationLadder ladder;
    private readonly BoundTrend trend;
    private readonly Dictionary<int, int> giveUpsByVehicle = [];

    /// <summary>Shut depots that were far from paying when they were last priced heuristically.</summary>
    private readonly HashSet<int> resting = [];

    /// <summary>The best duals since the last full pricing, and the bound that is expected of them.</summary>
    private (DualSolution Prices, double Bound)? pending;

    /// <summary>
    /// About how long a full pricing takes, and how much of the proof's time was used after the last.
    /// </summary>
    private (double Seconds, double EndedAt) proving;

    /// <summary>The most that a subproblem needed in the last full pricing.</summary>
    private int labels = int.MaxValue;
    private Incumbent? seeded;
    private double heuristicSeconds;
    private double lastEstimate;
    private double surcharge;
    private int round;

    public FirstOrderRounds(
        SolveContext context,
        ProofShare share,
        RoutingLp lp,
        FirstOrderEngine engine,
        Pricer pricer
    )
    {
        (this.context, network, this.share, this.lp, this.engine, this.pricer) = (
            context,
            context.Network,
            share,
            lp,
            engine,
            pricer
        );
        pairs = [.. network.Pairs(network.UsableDepots)];
        (catchments, ladder, trend) = (
            new Catchments(context),
            new RelaxationLadder(network, context.BestKnown, share),
            new BoundTrend(context.BestKnown)
        );
        ladder.Probe(new DualSolution(network, lp.Rows, engine.Duals, 1), pricer);
    }

    public bool IsDone { get; private set; }

    // Under curves, exact labels hardly dominate each other, so few relaxed ones promise nothing. Nor do
    // those of single trips.
    public bool Labels =>
        ladder.LabelsAll
        && network.CustomerCount <= PricingWorker.MaxLabelledCustomers
        && labels
            < (
                context.IsSmall ? MasterLoop.LabelsIfSmall
                : network.HasCurves || network.HasTrips || network.HasReadyTimes ? 0
                : MasterLoop.LabelsIfLarge
            );

    public double Bound { get; private set; } = double.NegativeInfinity;

    public LpSolution? Solution { get; private set; }

    private RoundsLeft RoundsLeft => new(share.Left / heuristicSeconds, share.Left / proving.Seconds);

    public IReadOnlyList<BendersCut> Next(bool isAtRoot)
    {
        round++;
        SeedWithBestPlan();
        lp.SurchargeStale(surcharge);
        var solution = Solution = lp.Solve(new LpCosts(1, 0), context.Cancellation)!;
        var (estimate, cuts) = PriceHeuristically(solution, isAtRoot);
        engine.Steer(boundRose: round == 1 || estimate > lastEstimate);
        trend.Note(lastEstimate = estimate);
        share.Note(isAtRoot ? estimate : double.NegativeInfinity);
        lp.Add(RowSchedule.Due(network, lp.Rows, solution, round, isAtRoot, pricesLoads: !ladder.IgnoresLoads));
        bool hasSettled = HasSettled(estimate, solution, isAtRoot);
        if (pending is var (duals, expected) && (hasSettled || IsWorthProving(expected, solution)))
        {
            cuts = Prove(duals, isAtRoot);
            pending = null;
            trend.Lower(Bound);

            // What the heuristic rounds missed is now in the LP.
            hasSettled &=
                expected - Bound < HeuristicRounds.MaxEstimateError * (context.BestKnown.Cost - Bound)
                || cuts.Count == 0;
        }

        if (hasSettled && isAtRoot && ladder.Climb(solution, RoundsLeft))
        {
            Tighten(solution);
            return cuts;
        }

        if (lp.Routes.Count > FirstOrder.MaxRoutesPerCustomer * network.CustomerCount)
        {
            lp.Thin(solution, FirstOrder.KeptRoutesPerCustomer * network.CustomerCount);
        }

        IsDone = hasSettled || (!isAtRoot && Bound > context.BestKnown.Cost);
        return cuts;
    }

    public void Restart()
    {
        trend.Clear();
        resting.Clear();
        (IsDone, round, pending, Bound) = (false, 0, null, double.NegativeInfinity);
    }

    /// <summary>The best bound also stands still while the duals swing, so they must have come back to it.</summary>
    private bool HasSettled(double estimate, LpSolution solution, bool isAtRoot)
    {
        bool isCalm =
            IsNear(estimate, solution) && estimate > trend.Best - (FirstOrder.CalmShare * Math.Abs(trend.Best));
        var (rounds, gain) =
            !isAtRoot ? (AllRounds.StallRounds, AllRounds.StallGain)
            : ladder.HasNextRung(RoundsLeft) ? (FirstOrder.RungStallRounds, FirstOrder.RungStallGain)
            : (FirstOrder.RootStallRounds, AllRounds.StallGain);
        return (isCalm || round > FirstOrder.MaxRestlessRounds) && trend.HasStalled(rounds, gain);
    }

    /// <summary>Whether the LP serves nearly everyone, at not much more than this bound.</summary>
    private bool IsNear(double bound, LpSolution solution) =>
        solution.Artificial < HeuristicRounds.MaxUnservedIfProved * network.CustomerCount
        && bound > solution.Objective - (HeuristicRounds.WidestProvedSpread * Math.Abs(solution.Objective));

    /// <summary>The better the plan, the nearer its routes hold the duals to their end.</summary>
    private void SeedWithBestPlan()
    {
        if (context.BestKnown.Plan is { } plan && !ReferenceEquals(plan, seeded))
        {
            seeded = plan;
            lp.Add(plan.Routes);
            catchments.Widen(plan.Routes);
        }
    }

    /// <summary>Where there is no quicker way to price than in full, a heuristic round is a proof too.</summary>
    private (double Estimate, IReadOnlyList<BendersCut> Cuts) PriceHeuristically(LpSolution solution, bool isAtRoot)
    {
        var duals = new DualSolution(network, lp.Rows, solution.Duals, 1);
        catchments.Redraw(duals, solution);
        resting.RemoveWhere(depot =>
            (round + depot) % HeuristicRounds.RestRounds == 0 || solution.Opening[depot] > HeuristicRounds.MaxOpenAtRest
        );

        // The depots take turns to be priced in full, which finds what their catchments lack.
        int[] awake = [.. network.UsableDepots.Except(resting)];
        int inFull = awake.Length > 0 ? awake[round % awake.Length] : -1;
        PricingTask[] tasks =
        [
            .. pairs
                .Where(pair => !resting.Contains(pair.Depot))
                .Select(pair =>
                    ladder.Task(duals, pair) with
                    {
                        Among = pair.Depot == inFull ? null : catchments.Of(pair.Depot),
                    }
                ),
        ];
        double began = share.Used;
        var results = Price(tasks);
        heuristicSeconds = double.Lerp(heuristicSeconds, share.Used - began, round == 1 ? 1 : 0.25);
        catchments.Widen(
            results
                .SelectMany(result => result.Routes.Take(HeuristicRounds.RoutesThatWiden))
                .Where(route => route.Depot == inFull)
        );
        var estimated = duals.Estimated(tasks, results);
        var (cut, estimate, discount) = estimated.Best(cut => duals.Bound(cut, lp.Opening));
        resting.UnionWith(
            network.UsableDepots.Where(depot =>
                solution.Opening[depot] <= HeuristicRounds.MaxOpenAtRest
                && duals.Slope(cut, depot) > HeuristicRounds.RestingSlack * network.OpeningCost(depot)
            )
        );
        if (tasks.Length == pairs.Length && !ladder.IgnoresLoads && duals.Cuts(tasks, results) is { } family)
        {
            pending = estimate > pending?.Bound ? null : pending;
            return (estimate, Record(duals, family, results, began, isAtRoot));
        }

        if (proving.EndedAt == 0)
        {
            // Until one is timed, a full pricing is expected to take longer by as much as it has more customers.
            double covered = tasks.Sum(task => task.Among?.Length ?? network.CustomerCount);
            proving.Seconds = (share.Used - began) * pairs.Length * network.CustomerCount / Math.Max(1, covered);
        }

        pending =
            estimate > (pending?.Bound ?? Bound)
                ? (ladder.IgnoresLoads ? duals.WithDearerLoad(estimated.Lifts(discount)) : duals, estimate)
                : pending;
        return (estimate, []);
    }

    /// <summary>
    /// Full pricing gets a share of the time if it promises enough, and the last of the time in any case.
    /// </summary>
    private bool IsWorthProving(double expected, LpSolution solution) =>
        share.Left < HeuristicRounds.LastProofs * proving.Seconds
        || (
            share.Used - proving.EndedAt > HeuristicRounds.TimePerFullRound * proving.Seconds
            && IsNear(expected, solution)
            && !(expected - Bound < HeuristicRounds.MinExpectedGain * (context.BestKnown.Cost - Bound))
        );

    private IReadOnlyList<BendersCut> Prove(DualSolution duals, bool isAtRoot)
    {
        double began = share.Used;
        var tasks = Array.ConvertAll(pairs, pair => ladder.Task(duals, pair));
        var results = Price(tasks);
        catchments.Widen(results.SelectMany(result => result.Routes.Take(HeuristicRounds.RoutesThatWiden)));
        return Record(duals, duals.Cuts(tasks, results)!, results, began, isAtRoot);
    }

    /// <summary>The cuts of a full pricing, if it has the best bound so far at this point.</summary>
    private IReadOnlyList<BendersCut> Record(
        DualSolution duals,
        CutFamily family,
        IReadOnlyList<PricingResult> results,
        double began,
        bool isAtRoot
    )
    {
        proving = (share.Used - began, share.Used);
        labels = results.Max(result => result.IsComplete ? result.Labels : int.MaxValue);
        var (cut, bound, _) = family.Best(cut => duals.Bound(cut, lp.Opening));
        bool isBest = bound > Bound;
        Bound = isBest ? bound : Bound;
        return isBest ? [cut, family.OnFleet(), .. isAtRoot ? family.WithCheaperCapacity() : []] : [];
    }

    private IReadOnlyList<PricingResult> Price(IReadOnlyList<PricingTask> tasks)
    {
        var results = pricer(tasks);
        context.Cancellation.ThrowIfCancellationRequested();

        foreach (int vehicle in tasks.Where((_, t) => !results[t].IsComplete).Select(task => task.Vehicle).Distinct())
        {
            if (
                (giveUpsByVehicle[vehicle] = giveUpsByVehicle.GetValueOrDefault(vehicle) + 1)
                >= HeuristicRounds.MaxGiveUps
            )
            {
                ladder.FallBack(vehicle);
            }
        }

        // Every subproblem's best come first, since the best of all are much alike.
        var routes = results.SelectMany(result => result.Routes.Index()).OrderBy(route => route.Index);
        lp.Add(routes.Select(route => route.Item).Take(Math.Max(HeuristicRounds.MinTaken, 2 * network.CustomerCount)));
        return results;
    }

    /// <summary>The looser relaxation's routes give way to true ones.</summary>
    private void Tighten(LpSolution solution)
    {
        var pooled = context.Pool.Latest(network.UsableDepots, 3 * network.CustomerCount);
        lp.Outdate(lp.LiveRows(solution));
        lp.Add(pooled);
        surcharge = Math.Clamp(
            HeuristicRounds.SurchargedGapShare * (1 - (Bound / context.BestKnown.Cost)),
            0.002,
            0.05
        );
        trend.Clear();
        proving = (proving.Seconds * HeuristicRounds.RungSlowdown, 0);
        round = 0;
    }
}
