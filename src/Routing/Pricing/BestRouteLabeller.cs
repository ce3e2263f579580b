using Eelrp.Routing.Networks;
using Eelrp.Routing.Pricing.Relaxations;

namespace Eelrp.Routing.Pricing;

/// <summary>A labeller of ng-routes that keeps the best route for each last stop.</summary>
internal abstract class BestRouteLabeller(PricedProblem problem, CompletionTable completions, Bits[] neighbourhoods)
    : Labeller(problem, completions)
{
    private readonly (double Reduced, int Label, double Cost)[] bestByLastStop =
    [
        .. Enumerable.Repeat((problem.Task.Threshold, 0, 0.0), problem.Subproblem.CanServe.Length),
    ];

    /// <summary>For each last stop, the least reduced cost found, or the threshold.</summary>
    public double[] ReducedCostBounds => Array.ConvertAll(bestByLastStop, best => Math.Min(0, best.Reduced));

    /// <summary>The best routes, without the mirror images of better ones.</summary>
    public Tour[] Routes =>
        [
            .. bestByLastStop
                .Where(best => best.Label != 0)
                .Order()
                .Select(best => ToTour(best.Label, best.Cost))
                .DistinctBy(tour => tour.SetKey())
                .Take(Duals.Task.MaxRoutes),
        ];

    // Where labels hardly dominate anyway, forgetting would only add cycles.
    protected sealed override Bits Remember(Bits memory, int customer) =>
        (Dominance.NeedsEqualClock ? memory : memory & neighbourhoods[customer]).With(customer);

    protected sealed override void Finish(int index, double reduced, double cost)
    {
        ref var best = ref bestByLastStop[LabelAt(index).Customer];
        best = reduced < best.Reduced ? (reduced, index, cost) : best;
    }
}
