using Eelrp.Contracts;
using Eelrp.Routing.Networks;
using Eelrp.Routing.Pricing;

namespace Eelrp.Master.Relaxation;

/// <summary>
/// The cuts that one set of prices and its shortfalls prove. They differ in what the shortfalls are charged to, so each
/// is the tightest for some choice of the master's.
/// </summary>
internal sealed class CutFamily
{
    // Covers the rounding of double-precision sums, as a share of the sizes of their terms.
    private const double Rounding = 1e-13;

    private readonly Network network;
    private readonly BendersCut priced;
    private readonly double[] loadPrices;
    private readonly Dictionary<int, DepotShortfall> byDepot;
    private readonly (PricingTask Task, Shortfalls Shortfalls)[] answers;

    /// <param name="priced">The cut as it would be without shortfalls.</param>
    /// <param name="loadPrices">σ, by depot.</param>
    public CutFamily(
        Network network,
        BendersCut priced,
        double[] loadPrices,
        (PricingTask Task, Shortfalls Shortfalls)[] answers
    )
    {
        (this.network, this.priced, this.loadPrices, this.answers) = (network, priced, loadPrices, answers);
        byDepot = answers
            .GroupBy(
                answer => answer.Task.Depot,
                answer =>
                    (
                        answer.Shortfalls,
                        (int)
                            Math.Min(
                                network.CustomerCount,
                                (long)answer.Shortfalls.PerRoute * network.Vehicles[answer.Task.Vehicle].Count
                            )
                    )
            )
            .ToDictionary(depot => depot.Key, depot => new DepotShortfall([.. depot], network.MostShipped(depot.Key)));
    }

    public static double Down(double value) => value - (Rounding * Math.Abs(value));

    /// <summary>
    /// Charges the shortfalls to O. Each visit's price is first lowered by the discount × its size. That raises σ_h by
    /// as much, up to 0, and what is left of it lifts the reduced costs. So a shortfall is charged once for the demand,
    /// not for every depot's whole capacity.
    /// </summary>
    public BendersCut OnDepots(double discount = 0) =>
        priced with
        {
            Constant = priced.Constant + Down(-discount * network.MostDemand),
            PerDepot =
            [
                .. priced.PerDepot.Select(
                    (term, depot) =>
                        term
                        + Down(Math.Min(discount, -loadPrices[depot]) * network.MostShipped(depot))
                        + Down(byDepot.GetValueOrDefault(depot)?.With(Math.Max(0, discount + loadPrices[depot])) ?? 0)
                ),
            ],
        };

    /// <summary>
    /// By depot: what <see cref="OnDepots"/> in effect charges each unit of its load for the shortfalls.
    /// </summary>
    public double[] Lifts(double discount) =>
        [
            .. loadPrices.Select(
                (price, depot) => Math.Max(discount + price, byDepot.GetValueOrDefault(depot)?.MarginalLift ?? 0)
            ),
        ];

    /// <summary>Charges each route the least shortfall of its subproblem, on z.</summary>
    public BendersCut OnFleet()
    {
        double[] perRoute = [.. priced.PerRoute];
        foreach (var (task, shortfalls) in answers)
        {
            ref double term = ref perRoute[network.Subproblem(task.Depot, task.Vehicle)];
            term = Down(term + LeastOfRoute(shortfalls));
        }

        return priced with
        {
            PerRoute = perRoute,
        };
    }

    /// <summary>Cuts that no longer reward opening more capacity than the demand needs.</summary>
    public IEnumerable<BendersCut> WithCheaperCapacity()
    {
        double[] prices = [.. loadPrices.Where(price => price < 0).Select(price => -price).Order()];
        double[] discounts =
            prices.Length == 0 ? [] : [prices[0], prices[prices.Length / 4], prices[prices.Length / 2]];
        return discounts.Distinct().Select(OnDepots);
    }

    /// <summary>The cut on depots whose discount gives about the highest bound, by a ternary search.</summary>
    public (BendersCut Cut, double Bound, double Discount) Best(Func<BendersCut, double> boundOf)
    {
        var best = At(0);
        double low = 0,
            high = byDepot
                .Select(depot => depot.Value.MostUsefulLift is > 0 and var lift ? lift - loadPrices[depot.Key] : 0)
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

    private static double LeastOfRoute(Shortfalls shortfalls) =>
        shortfalls.PerRoute == 1
            ? shortfalls.ByAnchor.Min()
            : shortfalls.ByAnchor.Order().Take(shortfalls.PerRoute).Sum();
}
