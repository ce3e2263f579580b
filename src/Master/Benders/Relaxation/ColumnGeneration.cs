using Eelrp.Contracts;
using Eelrp.Routing.Networks;
using Eelrp.Routing.Pricing;
using static Eelrp.Master.Tuning.BoundParameters;
using static Eelrp.Routing.Tuning.PricingParameters;

namespace Eelrp.Master.Benders.Relaxation;

/// <summary>Answers one task for each subproblem, in order.</summary>
internal delegate IReadOnlyList<PricingResult> Pricer(IReadOnlyList<PricingTask> tasks);

internal enum RoundOutcome
{
    /// <summary>There is more to do.</summary>
    Improved,

    /// <summary>No route can improve the LP.</summary>
    Converged,

    /// <summary>No plan keeps the rows, and the round's cut is the proof.</summary>
    Infeasible,

    /// <summary>The LP solver or the labelling gave up. The bound so far still holds.</summary>
    Stuck,
}

/// <summary>
/// Solves the routing LP over all routes, a round at a time: solve over the known routes, price, add what pricing
/// finds.
/// </summary>
internal sealed class ColumnGeneration(Network network, RoutingLp lp, int[] depots, double typicalCost, Pricer pricer)
{
    private readonly (int Depot, int Vehicle)[] subproblems = [.. network.Pairs(depots)];
    private readonly double tolerance = 1e-10 * typicalCost;
    private double artificialCost =
        20 * (typicalCost + depots.Max(depot => lp.Opening[depot].IsPoint ? 0 : network.OpeningCost(depot)));
    private bool asksFeasibility;
    private double[] centre = [];

    public Pricer Pricer { get; set; } = pricer;

    public Bans Bans { get; set; } = new([], []);

    /// <summary>Whether to try heuristic pricing first, at smoothed duals.</summary>
    public bool StartsQuick { get; set; } = true;

    public int MaxLabels { get; set; } = 100_000;

    public int MemorySize { get; init; } = Labelling.MemorySize;

    public LpSolution? Solution { get; private set; }

    /// <summary>
    /// The last round's duals, cuts and bound. The last two are missing if it priced only heuristically.
    /// </summary>
    public (DualSolution Prices, CutFamily? Cuts, double Bound)? Last { get; private set; }

    /// <summary>The most labels that a subproblem needed in the last exact pricing.</summary>
    public int Labels { get; private set; }

    public RoundOutcome Round(CancellationToken cancellation)
    {
        Last = null;
        var costs = asksFeasibility ? new LpCosts(0, typicalCost) : new LpCosts(1, artificialCost);
        if (lp.Solve(costs, cancellation) is not { } solution)
        {
            return RoundOutcome.Stuck;
        }

        Solution = solution;
        if (asksFeasibility && solution.Artificial < 1e-9)
        {
            // The rows can be met after all, so the artificial columns were too cheap.
            (asksFeasibility, artificialCost, centre) = (false, 30 * artificialCost, []);
            return artificialCost < 1e12 * typicalCost ? RoundOutcome.Improved : RoundOutcome.Stuck;
        }

        if (
            StartsQuick
            && (PriceQuickly(solution, costs.Weight, MasterLoop.Smoothing) || PriceQuickly(solution, costs.Weight, 0))
        )
        {
            return RoundOutcome.Improved;
        }

        var prices = new DualSolution(network, lp.Rows, solution.Duals, costs.Weight);
        var tasks = Tasks(prices, PricingMethod.Exact, -tolerance);
        var results = Pricer(tasks);
        cancellation.ThrowIfCancellationRequested();
        var cuts = prices.Cuts(tasks, results);
        double bound = cuts is null ? double.NegativeInfinity : prices.Bound(cuts.OnDepots(), lp.Opening);
        Last = (prices, cuts, asksFeasibility ? double.NegativeInfinity : bound);
        Labels = results.Max(result => result.Labels);
        if (asksFeasibility && bound > 10 * tolerance)
        {
            asksFeasibility = false;
            return RoundOutcome.Infeasible;
        }

        if (AddImproving(results, solution, costs.Weight))
        {
            return RoundOutcome.Improved;
        }

        if (results.Any(result => !result.IsComplete) || asksFeasibility)
        {
            asksFeasibility = false;
            return RoundOutcome.Stuck;
        }

        asksFeasibility = solution.Artificial > 1e-8;
        return asksFeasibility ? RoundOutcome.Improved : RoundOutcome.Converged;
    }

    public PricingTask[] Tasks(DualSolution prices, PricingMethod method, double threshold) =>
        Array.ConvertAll(subproblems, s =>
            prices.TaskFor(s.Depot, s.Vehicle, method, threshold, Bans) with
            {
                MaxLabels = MaxLabels,
                MemorySize = MemorySize,
                MaxRoutes = Math.Max(Labelling.RoutesPerTask, network.CustomerCount / 4),
            }
        );

    /// <summary>Forgets what depends on the rows' numbers or on the bounds on O.</summary>
    public void Forget() => (centre, asksFeasibility, Solution) = ([], false, null);

    // Duals swing from round to round. Pricing between the last point and the new one finds routes that stay useful.
    private bool PriceQuickly(LpSolution solution, double costWeight, double smoothing)
    {
        if (smoothing > 0 && (centre.Length != solution.Duals.Length || asksFeasibility))
        {
            return false;
        }

        centre =
            smoothing > 0
                ? [.. centre.Zip(solution.Duals, (old, now) => double.Lerp(now, old, smoothing))]
                : solution.Duals;
        return AddImproving(
            Pricer(
                Tasks(new DualSolution(network, lp.Rows, centre, costWeight), PricingMethod.Quick, -1e4 * tolerance)
            ),
            solution,
            costWeight
        );
    }

    private bool AddImproving(IReadOnlyList<PricingResult> results, LpSolution solution, double costWeight) =>
        0
        < lp.Add(
            results
                .SelectMany(result => result.Routes)
                .Select(route => (Route: route, Reduced: lp.ReducedCost(route, solution.Duals, costWeight)))
                .Where(column => column.Reduced < -tolerance / 2)
                .OrderBy(column => column.Reduced)
                .Take(Math.Max(100, 2 * network.CustomerCount))
                .Select(column => column.Route)
                .ToList()
        );
}
