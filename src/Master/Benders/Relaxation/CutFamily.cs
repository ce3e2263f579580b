using Eelrp.Contracts;
using Eelrp.Routing.Networks;
using Eelrp.Routing.Pricing;

namespace Eelrp.Master.Benders.Relaxation;

/// <summary>
/// The cuts that one set of duals and its reduced-cost bounds prove. They differ in what the reduced-cost bounds are
/// charged to, so each is the tightest for some choice of the master's.
/// </summary>
internal sealed class CutFamily
{
    // Covers the rounding of double-precision sums, as a share of the sizes of their terms.
    private const double Rounding = 1e-13;

    private readonly Network network;
    private readonly BendersCut priced;
    private readonly double[] loadDuals;
    private readonly Dictionary<int, DepotReducedCost> byDepot;
    private readonly (PricingTask Task, ReducedCostBounds ReducedCostBounds)[] answers;

    /// <param name="priced">The cut as it would be without reduced-cost bounds.</param>
    /// <param name="loadDuals">σ, by depot.</param>
    public CutFamily(
        Network network,
        BendersCut priced,
        double[] loadDuals,
        (PricingTask Task, ReducedCostBounds ReducedCostBounds)[] answers
    )
    {
        (this.network, this.priced, this.loadDuals, this.answers) = (network, priced, loadDuals, answers);
        byDepot = answers
            .GroupBy(
                answer => answer.Task.Depot,
                answer =>
                    (
                        answer.ReducedCostBounds,
                        (int)
                            Math.Min(
                                network.CustomerCount,
                                (long)answer.ReducedCostBounds.PerRoute * network.Vehicles[answer.Task.Vehicle].Count
                            )
                    )
            )
            .ToDictionary(depot => depot.Key, depot => new DepotReducedCost([.. depot], network.MaxShipped(depot.Key)));
    }

    public static double Down(double value) => value - (Rounding * Math.Abs(value));

    /// <summary>
    /// Charges the reduced-cost bounds to O. Each visit's dual is first lowered by the discount × its size. That raises
    /// σ_h by as much, up to 0, and what is left of it lifts the reduced costs. So a reduced-cost bound is charged once
    /// for the demand, not for every depot's whole capacity.
    /// </summary>
    public BendersCut OnDepots(double discount = 0) =>
        priced with
        {
            Constant = priced.Constant + Down(-discount * network.MaxDemand),
            PerDepot =
            [
                .. priced.PerDepot.Select(
                    (term, depot) =>
                        term
                        + Down(Math.Min(discount, -loadDuals[depot]) * network.MaxShipped(depot))
                        + Down(byDepot.GetValueOrDefault(depot)?.With(Math.Max(0, discount + loadDuals[depot])) ?? 0)
                ),
            ],
        };

    /// <summary>
    /// By depot: what <see cref="OnDepots"/> in effect charges each unit of its load for the reduced-cost bounds.
    /// </summary>
    public double[] Lifts(double discount) =>
        [
            .. loadDuals.Select(
                (dual, depot) => Math.Max(discount + dual, byDepot.GetValueOrDefault(depot)?.MarginalLift ?? 0)
            ),
        ];

    /// <summary>Charges each route the least reduced-cost bound of its subproblem, on z.</summary>
    public BendersCut OnFleet()
    {
        double[] perRoute = [.. priced.PerRoute];
        foreach (var (task, reducedCosts) in answers)
        {
            ref double term = ref perRoute[network.Subproblem(task.Depot, task.Vehicle)];
            term = Down(term + LeastOfRoute(reducedCosts));
        }

        return priced with
        {
            PerRoute = perRoute,
        };
    }

    /// <summary>Cuts that no longer reward opening more capacity than the demand needs.</summary>
    public IEnumerable<BendersCut> WithCheaperCapacity()
    {
        double[] duals = [.. loadDuals.Where(dual => dual < 0).Select(dual => -dual).Order()];
        double[] discounts = duals.Length == 0 ? [] : [duals[0], duals[duals.Length / 4], duals[duals.Length / 2]];
        return discounts.Distinct().Select(OnDepots);
    }

    /// <summary>The cut on depots whose discount gives about the highest bound, by a ternary search.</summary>
    public (BendersCut Cut, double Bound, double Discount) Best(Func<BendersCut, double> boundOf)
    {
        var best = At(0);
        double low = 0,
            high = byDepot
                .Select(depot => depot.Value.MaxUsefulLift is > 0 and var lift ? lift - loadDuals[depot.Key] : 0)
                .Append(0)
                .Max();
        for (int step = 0; step < 16 && high > 0; step++)
        {
            var (lower, higher) = (double.Lerp(low, high, 0.4), double.Lerp(low, high, 0.6));
            var (a, b) = (At(lower), At(higher));
            (low, high) = a.Bound >= b.Bound ? (low, higher) : (lower, high);
            best = new[] { best, a, b }.MaxBy(cut => cut.Bound);
        }

        return best;

        (BendersCut Cut, double Bound, double Discount) At(double discount) =>
            OnDepots(discount) is var cut ? (cut, boundOf(cut), discount) : default;
    }

    private static double LeastOfRoute(ReducedCostBounds reducedCosts) =>
        reducedCosts.PerRoute == 1
            ? reducedCosts.ByAnchor.Min()
            : reducedCosts.ByAnchor.Order().Take(reducedCosts.PerRoute).Sum();
}
