using Eelrp.Routing;
using Eelrp.Routing.Pricing;

namespace Eelrp.Master;

/// <summary>
/// Rounds on a large instance: prices move by first-order steps under relaxed pricing, and labelling takes over once
/// they have settled, if there are few enough customers.
/// </summary>
internal sealed class FirstOrderRounds(SolveContext context, RoutingLp lp, FirstOrderEngine engine, ColumnGeneration generation, BoundTrend trend)
    : IRoundPolicy
{
    private readonly Network network = context.Network;
    private double lastBound;
    private bool hasLabelled;

    private bool CanLabel => network.CustomerCount <= PricingWorker.MostLabelledCustomers;

    public bool Finishes(RoundOutcome outcome, LpSolution solution, int round, bool isAtRoot)
    {
        double bound = generation.Last?.Bound ?? lastBound;
        engine.Steer(boundRose: round == 1 || bound > lastBound);
        lastBound = bound;
        generation.Relaxed.UnionWith(generation.GaveUp);
        if (solution.Artificial < 0.3 * network.CustomerCount)
        {
            AddRows(solution, round, isAtRoot);
        }

        // The best bound also stands still while the prices swing, so they must have come back to it.
        bool isCalm = bound > trend.Best - (0.003 * Math.Abs(trend.Best)) || round > 150;
        bool awaitsLabelling = CanLabel && !hasLabelled;
        if (awaitsLabelling && isCalm && trend.HasStalled(6, 0.1))
        {
            StartLabelling(solution);
            return false;
        }

        if (lp.Routes.Count > 10 * network.CustomerCount)
        {
            generation.Thin(solution, 6 * network.CustomerCount);
        }

        return !awaitsLabelling && isCalm && trend.HasStalled(isAtRoot ? 12 : 8, 0.03);
    }

    private void AddRows(LpSolution solution, int round, bool isAtRoot)
    {
        lp.Add(LinkCuts.Links(lp.Rows, solution, 0.02));
        if (isAtRoot && round % 3 == 0)
        {
            lp.Add(LinkCuts.Covers(network, lp.Rows, solution.Opening));
        }

        if (CanLabel && round % 4 == 0 && round > 10)
        {
            lp.Add(CapacityCuts.Find(network, solution, 20, 0.15));
        }
    }

    /// <summary>The prices are now good enough for labelling to be quick. Relaxed routes give way to true ones.</summary>
    private void StartLabelling(LpSolution solution)
    {
        hasLabelled = true;
        generation.Relaxed.Clear();
        var priced = lp.Routes.Where(route => route.IsElementary())
            .Select(route => network.Price(route.Depot, route.Vehicle, route.Stops)).OfType<Tour>();
        var pooled = context.Pool.Latest(network.UsableDepots, 3 * network.CustomerCount);
        lp.Reset([.. priced, .. pooled], lp.LiveRows(solution));
        trend.Restart();
    }
}
