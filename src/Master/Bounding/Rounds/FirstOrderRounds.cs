using Eelrp.Master.Relaxation;
using Eelrp.Master.Relaxation.Cuts;
using Eelrp.Master.Runtime;
using Eelrp.Routing.Networks;
using Eelrp.Routing.Pricing;
using static Eelrp.Master.Tuning.BoundParameters;

namespace Eelrp.Master.Bounding.Rounds;

/// <summary>
/// Rounds on a large instance: prices move by first-order steps under relaxed pricing, and labelling takes over once
/// they have settled, if there are few enough customers.
/// </summary>
internal sealed class FirstOrderRounds(
    SolveContext context,
    RoutingLp lp,
    FirstOrderEngine engine,
    ColumnGeneration generation,
    BoundTrend trend
) : IRoundPolicy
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
        if (solution.Artificial < FirstOrder.MostUnserved * network.CustomerCount)
        {
            AddRows(solution, round, isAtRoot);
        }

        // The best bound also stands still while the prices swing, so they must have come back to it.
        bool isCalm =
            bound > trend.Best - (FirstOrder.CalmShare * Math.Abs(trend.Best)) || round > FirstOrder.MostRestlessRounds;
        bool awaitsLabelling = CanLabel && !hasLabelled;
        if (
            awaitsLabelling
            && isCalm
            && trend.HasStalled(FirstOrder.RoundsBeforeLabelling, FirstOrder.GainBeforeLabelling)
        )
        {
            StartLabelling(solution);
            return false;
        }

        if (lp.Routes.Count > FirstOrder.MostRoutesPerCustomer * network.CustomerCount)
        {
            generation.Thin(solution, FirstOrder.KeptRoutesPerCustomer * network.CustomerCount);
        }

        return !awaitsLabelling
            && isCalm
            && trend.HasStalled(isAtRoot ? FirstOrder.RootStallRounds : FirstOrder.StallRounds, FirstOrder.StallGain);
    }

    private void AddRows(LpSolution solution, int round, bool isAtRoot)
    {
        lp.Add(LinkCuts.Links(lp.Rows, solution, FirstOrder.LinkViolation));
        if (isAtRoot && round % FirstOrder.CoverPeriod == 0)
        {
            lp.Add(LinkCuts.Covers(network, lp.Rows, solution.Opening));
        }

        if (CanLabel && round % FirstOrder.CapacityPeriod == 0 && round > FirstOrder.RoundsBeforeCapacity)
        {
            lp.Add(CapacityCuts.Find(network, solution, FirstOrder.CapacityCuts, FirstOrder.CapacityViolation));
        }
    }

    /// <summary>
    /// The prices are now good enough for labelling to be quick. Relaxed routes give way to true ones.
    /// </summary>
    private void StartLabelling(LpSolution solution)
    {
        hasLabelled = true;
        generation.Relaxed.Clear();
        var priced = lp
            .Routes.Where(route => route.IsElementary())
            .Select(route => network.Price(route.Depot, route.Vehicle, route.Stops))
            .OfType<Tour>();
        var pooled = context.Pool.Latest(network.UsableDepots, 3 * network.CustomerCount);
        lp.Reset([.. priced, .. pooled], lp.LiveRows(solution));
        trend.Restart();
    }
}
