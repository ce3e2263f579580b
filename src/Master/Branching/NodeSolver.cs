using Eelrp.Contracts;
using Eelrp.Routing;
using Eelrp.Routing.Pricing;

namespace Eelrp.Master;

/// <summary>What is left of a node after work on it: nothing, the node itself if time ran out, or its two branches.</summary>
internal sealed record NodeOutcome(double Bound, BranchNode[] Open, Tour[]? Plan = null);

/// <summary>Raises one node's bound by pricing, cuts and listing routes, and splits the node when those no longer pay.</summary>
internal sealed class NodeSolver : IDisposable
{
    /// <summary>A node is closed this near the cutoff, well inside the gap that counts as optimal.</summary>
    public const double CloseEnough = 2e-7;

    // A round of cuts that closes less of the gap than this is slow, and a few slow rounds lead to branching.
    private const double LeastGainPerRound = 0.03;
    private const int MostTriplesInLabelling = 120;
    private const int MostListed = 150_000;
    private const int MostLabels = 300_000;

    private readonly Network network;
    private readonly BranchTask task;
    private readonly CancellationToken cancellation;
    private readonly SimplexEngine engine;
    private readonly RoutingLp lp;
    private readonly ColumnGeneration generation;
    private readonly int basicRows;
    private readonly double cutoff;
    private BranchNode node;
    private RouteList? list;

    public NodeSolver(Network network, PricingWorker pricing, BranchTask task, CancellationToken cancellation)
    {
        (this.network, this.task, this.cancellation, node) = (network, task, cancellation, task.Node);
        cutoff = Math.Min(task.Cutoff, node.Ceiling);
        double typicalCost = RoutingLp.TypicalCost(network, network.UsableDepots);
        lp = new RoutingLp(network, engine = new SimplexEngine(network, typicalCost / 100));
        int[] depots = [.. node.Depots.Intersect(network.UsableDepots)];
        Array.ForEach(node.Depots, depot => lp.Opening[depot] = new Interval(1, 1));
        basicRows = lp.Add([.. RowSet.Basic(network, depots), .. depots.SelectMany(depot => LeastRoutes(depot, depots))]);
        lp.Add(node.Rows);
        lp.Add(node.Columns.Where(IsAllowed));
        generation = new ColumnGeneration(network, lp, depots, typicalCost, tasks => [.. tasks.Select(t => pricing.Run(t, cancellation))])
        {
            Bans = node.Bans,
            MostLabels = MostLabels,
        };
        if (node.Listed is { } listed)
        {
            UseList(new RouteList(listed.Where(IsAllowed)));
        }
    }

    private bool IsClosed => Closes(node.Bound, cutoff);

    public static bool Closes(double bound, double cutoff) => bound >= cutoff || bound >= cutoff - (CloseEnough * Math.Abs(cutoff));

    public NodeOutcome Solve(Func<bool> isTimeUp)
    {
        for (int slowRounds = 0; ;)
        {
            double before = node.Bound;
            var outcome = Converge(isTimeUp);
            if (outcome == RoundOutcome.Infeasible || IsClosed)
            {
                return new NodeOutcome(outcome == RoundOutcome.Infeasible ? node.Ceiling : Math.Min(node.Bound, node.Ceiling), []);
            }

            if (outcome == RoundOutcome.Improved)
            {
                return new NodeOutcome(node.Bound, [Saved()]);
            }

            if (generation.Solution is not { } solution)
            {
                return new NodeOutcome(node.Bound, []);
            }

            if (solution.Artificial < 1e-8 && solution.Used.All(used => Math.Abs(used.Share - Math.Round(used.Share)) < 1e-6))
            {
                // If pricing gave up, the bound is below this plan's cost, and the node can do no more to raise it.
                return new NodeOutcome(node.Bound, [], [.. solution.Used.Where(used => used.Share > 0.5).Select(used => used.Route)]);
            }

            if (outcome == RoundOutcome.Converged && Narrow(solution))
            {
                continue;
            }

            double gap = double.IsFinite(cutoff) ? cutoff - before : 0.02 * Math.Abs(node.Bound);
            slowRounds += node.Bound - before < LeastGainPerRound * gap ? 1 : 0;
            bool cut = outcome == RoundOutcome.Converged && slowRounds < (node.Depth == 0 ? 4 : 3) && AddCuts(solution);
            if (!cut)
            {
                return new NodeOutcome(node.Bound, Branch(solution));
            }
        }
    }

    public void Dispose() => lp.Dispose();

    /// <summary>A depot that is paid for only if used has a route, and more if the others cannot ship the demand.</summary>
    private IEnumerable<Row> LeastRoutes(int depot, int[] depots)
    {
        double left = (network.LeastDemand * (1 - 1e-12)) - depots.Where(other => other != depot).Sum(network.MostShipped);
        double largest = network.VehiclesAt(depot).Max(k => network.Vehicles[k].Capacity);
        double least = Math.Max(network.IsAlwaysOpen(depot) ? 0 : 1, RowSet.VehiclesFor(left, largest));
        return least > 0 ? [Row.AtLeast(RowKind.Routes, [.. network.VehiclesAt(depot).Select(k => network.Subproblem(depot, k))], least)] : [];
    }

    private bool IsAllowed(Tour route)
    {
        int subproblem = network.Subproblem(route.Depot, route.Vehicle);
        return lp.Opening[route.Depot].Upper > 0
            && !Array.Exists(node.Bans.Exclusions, exclusion => exclusion.Subproblem == subproblem && route.Stops.Contains(exclusion.Customer))
            && !Array.Exists(node.Bans.Arcs, arc => route.Stops.AsSpan().IndexOf([arc.From, arc.To]) >= 0);
    }

    /// <summary>Ends with <see cref="RoundOutcome.Improved"/> if the node closes or time runs out first.</summary>
    private RoundOutcome Converge(Func<bool> isTimeUp)
    {
        while (true)
        {
            var outcome = generation.Round(cancellation);
            node = generation.Last?.Bound > node.Bound ? node with { Bound = generation.Last.Value.Bound } : node;
            if (outcome != RoundOutcome.Improved || IsClosed || isTimeUp())
            {
                return outcome;
            }
        }
    }

    /// <summary>
    /// Only routes whose reduced cost is within the gap can be in a better plan. Lists them, or thins the list. True if the LP
    /// has changed.
    /// </summary>
    private bool Narrow(LpSolution solution)
    {
        if (!task.ListsRoutes || generation.Last is not var (prices, _, bound))
        {
            return false;
        }

        double gap = cutoff - bound;
        var tasks = generation.Tasks(prices, PricingMethod.Enumerate, gap + (1e-9 * Math.Abs(bound)));
        if (list is not null)
        {
            (node, list) = (node with { Ceiling = cutoff }, list.Within(tasks));
            generation.Pricer = list.Price;
            return false;
        }

        // The list grows steeply with the gap, measured against the cost of one route.
        bool isHopeless = network.CustomerCount > 15 && gap > 0.25 * bound / solution.Used.Sum(used => used.Share);
        if (isHopeless || Math.Min(gap, double.MaxValue) >= 0.6 * node.GapTooWideToList)
        {
            return false;
        }

        List<Tour> routes = [];
        foreach (var enumeration in tasks)
        {
            var result = generation.Pricer([enumeration with { MostRoutes = MostListed - routes.Count }])[0];
            cancellation.ThrowIfCancellationRequested();
            if (!result.IsComplete)
            {
                node = node with { GapTooWideToList = Math.Min(gap, double.MaxValue) };
                return false;
            }

            routes.AddRange(result.Routes);
        }

        node = node with { Ceiling = cutoff };
        UseList(new RouteList(routes));
        var keys = lp.BestRoutes(solution, 500).Select(route => route.SetKey()).ToHashSet();
        lp.Reset(routes.Where(route => keys.Contains(route.SetKey())), lp.LiveRows(solution));
        generation.Forget();
        return true;
    }

    private void UseList(RouteList routes) => (list, generation.Pricer, generation.StartsQuick) = (routes, routes.Price, false);

    private bool AddCuts(LpSolution solution)
    {
        var cuts = CapacityCuts.Find(network, solution, most: 20, leastViolation: 0.03).ToList();
        int[] live = lp.LiveRows(solution);
        int room = (list is null ? MostTriplesInLabelling : Bits.Size) - live.Count(r => lp.Rows[r].Kind == RowKind.Triple);

        // Triples slow the labelling, so they wait until capacity cuts run out, and stop when it gets heavy.
        if (cuts.Count < 5 && (list is not null || generation.Labels < MostLabels / 8))
        {
            cuts.AddRange(TripleCuts.Find(network, solution, Math.Min(room, list is null ? 25 : 40), limitsMemory: list is null));
        }

        if (cuts.Count == 0)
        {
            return false;
        }

        int slack = lp.Rows.Count - live.Length, columns = Math.Max(400, 4 * network.CustomerCount);
        if (slack > live.Length / 4 || lp.Routes.Count > 2 * columns || lp.Rows.All.Concat(cuts).Count(row => row.Kind == RowKind.Triple) > Bits.Size)
        {
            lp.Reset(lp.BestRoutes(solution, columns), live);
        }

        generation.Forget();
        lp.Add(cuts);
        return true;
    }

    /// <summary>Strong branching: the split whose two sides lift the LP most, tried on the routes at hand.</summary>
    private BranchNode[] Branch(LpSolution solution)
    {
        var saved = Saved() with { Depth = node.Depth + 1 };
        var splits = Split.Candidates(network, [.. node.Depots.Intersect(network.UsableDepots)], solution, list?.Count < 2000 ? 4 : 10);
        double room = double.IsFinite(cutoff) ? cutoff - node.Bound : Math.Abs(solution.Objective);
        var best = splits.Count <= 1 ? splits.FirstOrDefault() : splits.MaxBy(split =>
        {
            double[] counts = [.. lp.Routes.Select(split.Count)];
            return Lift(engine.Probe(counts, double.NegativeInfinity, Math.Floor(split.Value), cancellation))
                * Lift(engine.Probe(counts, Math.Ceiling(split.Value), double.PositiveInfinity, cancellation));
        });
        return best is null ? [] : [best.Down(saved), best.Up(saved)];

        double Lift(double objective) => Math.Clamp((objective - solution.Objective) / room, 1e-3, 1);
    }

    private BranchNode Saved()
    {
        var solution = generation.Solution;
        var rows = solution is null ? Enumerable.Range(0, lp.Rows.Count) : lp.LiveRows(solution);
        return node with
        {
            Rows = [.. rows.Where(r => r >= basicRows).Select(r => lp.Rows[r])],
            Columns = [.. solution is null ? lp.Routes : lp.BestRoutes(solution, Math.Max(400, 6 * network.CustomerCount))],
            Listed = list?.All.ToArray(),
        };
    }
}
