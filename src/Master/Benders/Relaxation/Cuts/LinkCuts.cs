using Eelrp.Contracts;
using Eelrp.Routing.Networks;

namespace Eelrp.Master.Benders.Relaxation.Cuts;

/// <summary>Rows that tie routes and capacity to the opening of depots.</summary>
internal static class LinkCuts
{
    /// <summary>A customer is served from a depot no more than the depot is open.</summary>
    public static IEnumerable<Row> Links(RowSet rows, LpSolution solution, double leastViolation) =>
        solution
            .Used.SelectMany(used =>
                used.Route.Stops.Select(stop => (Key: (used.Route.Depot, Customer: stop), used.Share))
            )
            .AggregateBy(visit => visit.Key, 0.0, (sum, visit) => sum + visit.Share)
            .Where(served =>
                Math.Min(1, served.Value) > solution.Opening[served.Key.Depot] + leastViolation
                && !rows.HasLink(served.Key.Depot, served.Key.Customer)
            )
            .Select(served =>
                Row.AtMost(RowKind.Link, [served.Key.Customer], 0) with
                {
                    Depot = served.Key.Depot,
                    IsOptional = true,
                }
            );

    /// <summary>The limits on the number of open depots, if there are any.</summary>
    public static IEnumerable<Row> Count(Network network)
    {
        int[] candidates = network.OptionalDepots;
        double most = network.MaxCandidates < candidates.Length ? network.MaxCandidates : double.PositiveInfinity;
        return network.LimitsOpenDepots ? [new Row(RowKind.OpenDepots, candidates, network.MinCandidates, most)] : [];
    }

    /// <summary>
    /// Depot covers: even with some depots all open, the rest of the demand needs so many of the others. Tries the most
    /// open depots, and the largest, as the ones that are taken for granted.
    /// </summary>
    public static IEnumerable<Row> Covers(Network network, RowSet rows, double[] opening)
    {
        int[] bySize = [.. network.UsableDepots.OrderByDescending(network.MaxShipped)];
        int[] byOpening = [.. network.UsableDepots.OrderByDescending(depot => opening[depot])];
        return new[] { bySize, byOpening }
            .SelectMany(order => Enumerable.Range(0, order.Length).Select(granted => Cover(order[..granted])))
            .Where(row =>
                row.Members.Sum(depot => opening[depot]) < row.Lower - 0.02
                && !rows.All.Any(other =>
                    other.Kind == RowKind.OpenDepots
                    && other.Lower >= row.Lower
                    && other.Members.AsSpan().SequenceEqual(row.Members)
                )
            )
            .OrderBy(row => row.Members.Sum(depot => opening[depot]) - row.Lower)
            .Take(1);

        Row Cover(int[] granted)
        {
            int[] others = [.. bySize.Except(granted)];
            int needed = 0;
            for (
                double left = (network.LeastDemand * (1 - 1e-12)) - granted.Sum(network.MaxShipped);
                left > 0 && needed < others.Length;
                needed++
            )
            {
                left -= network.MaxShipped(others[needed]);
            }

            return Row.AtLeast(
                RowKind.OpenDepots,
                others,
                granted.Length == 0 && network.NeedsRoutes ? Math.Max(1, needed) : needed
            );
        }
    }
}
