using Eelrp.Contracts;
using Eelrp.Routing;
using Eelrp.Routing.Pricing;

namespace Eelrp.Master;

/// <summary>
/// Makes the master's cuts: column generation over all depots, with one pricing grain for each depot and vehicle type. It works
/// first with O free, which gives the root relaxation, and then near each proposal.
/// </summary>
internal sealed class CutGenerator : IDisposable
{
    // Exactly at a proposal, shut depots could take any price, and the cut would say nothing about other sets.
    private const double Inwards = 0.1;

    private readonly SolveContext context;
    private readonly Network network;
    private readonly RoutingLp lp;
    private readonly ColumnGeneration generation;
    private readonly ProofShare share;

    /// <summary>The best bound at the current point after each round that proved one.</summary>
    private readonly List<double> bounds = [];
    private readonly List<Row> assignmentRows = [];

    /// <summary>O in the root relaxation; null while that is still being solved.</summary>
    private double[]? core;
    private double lastBound;
    private int rounds;
    private bool awaitsLabelling;

    public CutGenerator(SolveContext context, ProofShare share, double[] firstPrices, double[] firstLoadPrices)
    {
        (this.context, this.share, network) = (context, share, context.Network);
        int[] depots = network.UsableDepots;
        double typicalCost = RoutingLp.TypicalCost(network, depots);
        Row[] rows = [.. RowSet.Basic(network, depots)];
        double[] duals = Array.ConvertAll(rows, row => row.Kind switch
        {
            RowKind.Visits => firstPrices[row.Members[0]],
            RowKind.DepotLoad => firstLoadPrices[row.Depot],
            _ => 0,
        });
        lp = new RoutingLp(network, context.IsSmall ? new SimplexEngine(network, typicalCost / 100) : new FirstOrderEngine(network, typicalCost / 4, duals));
        lp.Add(rows);
        for (int depot = 0; depot < network.Depots.Length; depot++)
        {
            lp.Opening[depot] = network.IsAlwaysOpen(depot) ? new Interval(1, 1) : new Interval(0, depots.Contains(depot) ? 1 : 0);
        }

        lp.Add(LinkCuts.Covers(network, lp.Rows, new double[network.Depots.Length]));
        generation = new ColumnGeneration(network, lp, depots, typicalCost, Price)
        {
            Relaxed = context.IsSmall ? [] : [.. Enumerable.Range(0, network.Vehicles.Length)],
            StartsQuick = context.IsSmall,
            MostLabels = context.IsSmall ? 100_000 : 20_000,
        };
        awaitsLabelling = !context.IsSmall && network.CustomerCount <= PricingWorker.MostLabelledCustomers;
    }

    /// <summary>Whether labelling copes with every vehicle type, as branching needs.</summary>
    public bool Labels => generation.Relaxed.Count == 0;

    /// <summary>The LP's routes, best first. They keep every rule if <see cref="Labels"/> holds.</summary>
    public IEnumerable<Tour> Routes => generation.Solution is { } solution ? lp.BestRoutes(solution, lp.Routes.Count) : lp.Routes;

    public IEnumerable<Row> CapacityRows => lp.Rows.All.Where(row => row.Kind == RowKind.Entries);

    /// <summary>Whether there is nothing more to gain at the current point.</summary>
    public bool IsDone { get; private set; }

    /// <summary>About how many core-seconds one round of relaxed pricing takes, or infinity if its tables would be too large.</summary>
    public static double SecondsPerRound(Network network)
    {
        double arcs = Math.Pow(network.CustomerCount, 2);
        if (arcs * network.Vehicles.Length > 2e7)
        {
            return double.PositiveInfinity;
        }

        int[] steps = Array.ConvertAll(network.Vehicles, type => new LoadSteps(network, type).Most);
        return network.Pairs(network.UsableDepots).Sum(pair => 1e-4 + (6e-11 * arcs * steps[pair.Vehicle]));
    }

    public void Seed(IEnumerable<Tour> routes) => lp.Add(routes);

    /// <summary>Moves to a depot set, and to the master's vehicle assignment too if that is given.</summary>
    public void Aim(int[] depots, double[]? routes)
    {
        core ??= generation.Solution?.Opening ?? [.. lp.Opening.Select(bounds => bounds.Upper)];
        foreach (int depot in network.UsableDepots.Where(depot => !network.IsAlwaysOpen(depot)))
        {
            double opening = double.Lerp(depots.Contains(depot) ? 1 : 0, Math.Clamp(core[depot], 0.02, 1), routes is null ? Inwards : 0);
            lp.Opening[depot] = new Interval(opening, opening);
        }

        if (assignmentRows.Count > 0)
        {
            lp.Reset(lp.Routes, [.. Enumerable.Range(0, lp.Rows.Count).Where(r => !assignmentRows.Contains(lp.Rows[r]))]);
            assignmentRows.Clear();
        }

        assignmentRows.AddRange((routes ?? [])
            .Select((count, subproblem) => new Row(RowKind.Routes, [subproblem], count, count))
            .Where(row => depots.Contains(row.Members[0] / network.Vehicles.Length)));
        lp.Add(assignmentRows);
        generation.Forget();
        bounds.Clear();
        (IsDone, rounds) = (false, 0);
    }

    /// <summary>One round of pricing. Returns the cuts that it proves, if they are the best so far at this point.</summary>
    public IEnumerable<BendersCut> Round()
    {
        var outcome = generation.Round(context.Cancellation);
        rounds++;
        var last = generation.Last;
        double best = bounds.Count > 0 ? bounds[^1] : double.NegativeInfinity;
        bool isBest = last?.Bound > best;
        if (last?.Cut is not null)
        {
            bounds.Add(isBest ? last.Value.Bound : best);
        }

        IsDone = outcome is RoundOutcome.Infeasible or RoundOutcome.Stuck || generation.Solution is not { } solution
            || (core is not null && last?.Bound > context.Standing.Cost)
            || (lp.Engine is FirstOrderEngine engine ? AfterFirstOrderRound(engine, solution) : AfterSimplexRound(outcome, solution));
        if (last is not (var prices, { } cut, _) || !(isBest || outcome == RoundOutcome.Infeasible))
        {
            return [];
        }

        return isBest && core is null ? [cut, .. prices.WithCheaperCapacity(cut)] : [cut];
    }

    public void Dispose() => lp.Dispose();

    /// <summary>Whether the bound has gained less than this share of the gap that is left, over so many rounds.</summary>
    private bool HasStalled(int window, double gain)
    {
        double best = bounds[^1], gapLeft = Math.Clamp(context.Standing.Cost - best, 1e-3 * Math.Abs(best), Math.Abs(best) + double.Epsilon);
        return bounds.Count > window && best - bounds[^(window + 1)] < gain * gapLeft;
    }

    private bool AfterSimplexRound(RoundOutcome outcome, LpSolution solution)
    {
        int added = outcome == RoundOutcome.Converged || rounds % 4 == 0 ? lp.Add(LinkCuts.Links(lp.Rows, solution, leastViolation: 0.01)) : 0;
        if (outcome != RoundOutcome.Converged)
        {
            return false;
        }

        added += core is null ? lp.Add(LinkCuts.Covers(network, lp.Rows, solution.Opening)) : 0;
        added += lp.Add(CapacityCuts.Find(network, solution, most: 15, leastViolation: 0.1));
        if (lp.Routes.Count > 1200)
        {
            Thin(solution, 600);
        }

        return added == 0 || HasStalled(4, 0.03);
    }

    private bool AfterFirstOrderRound(FirstOrderEngine engine, LpSolution solution)
    {
        double bound = generation.Last?.Bound ?? lastBound;
        engine.Steer(boundRose: rounds == 1 || bound > lastBound);
        lastBound = bound;
        generation.Relaxed.UnionWith(generation.GaveUp);

        int n = network.CustomerCount;
        bool canLabel = n <= PricingWorker.MostLabelledCustomers;

        // Rows are worth adding once most customers are on some route.
        if (solution.Artificial < 0.3 * n)
        {
            lp.Add(LinkCuts.Links(lp.Rows, solution, leastViolation: 0.02));
            lp.Add(core is null && rounds % 3 == 0 ? LinkCuts.Covers(network, lp.Rows, solution.Opening) : []);
            lp.Add(canLabel && rounds % 4 == 0 && rounds > 10 ? CapacityCuts.Find(network, solution, most: 20, leastViolation: 0.15) : []);
        }

        // The best bound also stands still while the prices swing, so they must have come back to it.
        bool isCalm = bound > bounds[^1] - (0.003 * Math.Abs(bounds[^1])) || rounds > 150;
        if (awaitsLabelling && isCalm && HasStalled(6, 0.1))
        {
            // The prices are now good enough for labelling to be quick. Relaxed routes give way to true ones.
            awaitsLabelling = false;
            generation.Relaxed.Clear();
            Tour[] priced = [.. lp.Routes.Where(route => route.IsElementary()).Select(r => network.Price(r.Depot, r.Vehicle, r.Stops)).OfType<Tour>()];
            lp.Reset([.. priced, .. context.Pool.Latest(network.UsableDepots, 3 * n)], lp.LiveRows(solution));
            bounds.RemoveRange(0, bounds.Count - 1);
            return false;
        }

        if (lp.Routes.Count > 10 * n)
        {
            Thin(solution, 6 * n);
        }

        return !awaitsLabelling && isCalm && HasStalled(core is null ? 12 : 8, 0.03);
    }

    private void Thin(LpSolution solution, int routes)
    {
        lp.Reset(lp.BestRoutes(solution, routes), lp.LiveRows(solution));
        generation.Forget();
    }

    private PricingResult[] Price(IReadOnlyList<PricingTask> tasks)
    {
        var results = new PricingResult[tasks.Count];
        int width = share.PricingWidth;

        // A round can take seconds. If it has the only core, the search gets its turn between two subproblems.
        int batch = context.Cores.Count == 1 ? 1 : tasks.Count;
        for (int first = 0; first < tasks.Count; first += batch)
        {
            share.Yield();
            Parallel.ForAsync(
                first,
                first + batch,
                new ParallelOptions { MaxDegreeOfParallelism = width, CancellationToken = context.Cancellation },
                async (i, _) => results[i] = await context.Subproblems.PriceAsync(tasks[i], context.Cancellation))
                .GetAwaiter().GetResult();
        }

        return results;
    }
}
