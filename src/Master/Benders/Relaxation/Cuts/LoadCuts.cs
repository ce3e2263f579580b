using Eelrp.Contracts;
using Eelrp.Routing.Networks;
using Eelrp.Routing.Pricing;
using static Eelrp.Master.Tuning.BranchParameters;

namespace Eelrp.Master.Benders.Relaxation.Cuts;

/// <summary>
/// Route-load knapsack cuts (Liguori et al. 2023), by mixed-integer rounding. An LP fills a depot with parts of full
/// routes, where a plan must make do with a route that is not full.
/// </summary>
internal static class LoadCuts
{
    /// <summary>Nearer to a whole number of units, the count would be too steep to trust in floating point.</summary>
    private const double MaxSpare = 0.995;

    /// <summary>At most one for each depot.</summary>
    public static IEnumerable<Row> Find(Network network, LpSolution solution, double leastViolation)
    {
        foreach (var depot in solution.Used.GroupBy(used => used.Route.Depot))
        {
            (double Load, double Share)[] loads = [.. depot.Select(used => (used.Route.ChargedLoad, used.Share))];

            // Sums of loads differ by rounding with their order.
            double capacity = network.MaxShipped(depot.Key) * (1 + 1e-12);
            if (MaxViolated(loads, capacity, solution.Opening[depot.Key], leastViolation) is { } rounding)
            {
                yield return Row.AtMost(RowKind.RoundedLoad, [], 0) with
                {
                    Depot = depot.Key,
                    Rounding = rounding,
                    IsOptional = true,
                };
            }
        }
    }

    /// <summary>Of the roundings whose unit is one of the loads, or a part of it.</summary>
    private static LoadRounding? MaxViolated(
        (double Load, double Share)[] loads,
        double capacity,
        double opening,
        double leastViolation
    )
    {
        double heaviest = loads.Max(used => used.Load);
        return loads
            .Select(used => used.Load)
            .Where(load => load > 0)
            .Distinct()
            .SelectMany(
                _ => Enumerable.Range(1, Nodes.LoadParts),
                (load, parts) => new LoadRounding(load / parts, capacity)
            )
            .Where(rounding => rounding.Spare <= MaxSpare && Excess(rounding) > leastViolation)
            .MaxBy(rounding => Excess(rounding) / Math.Max(1, rounding.Of(heaviest)));

        double Excess(LoadRounding rounding) =>
            loads.Sum(used => used.Share * rounding.Of(used.Load)) - (rounding.Max * opening);
    }
}
