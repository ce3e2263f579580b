using Eelrp.Master.Benders.Relaxation;
using Eelrp.Master.Solve;
using Eelrp.Routing.Networks;

namespace Eelrp.Master.Benders;

/// <summary>Turns the master's choice into a start for the search.</summary>
internal static class LeadRounding
{
    /// <summary>
    /// Each vehicle of the fleet takes the most used route of its depot and type, less the stops that others have.
    /// </summary>
    /// <param name="fleet">z, by subproblem.</param>
    public static Lead Round(Network network, int[] depots, double[] fleet, LpSolution? solution)
    {
        double[] vehicles = [.. fleet];
        int[] left = Array.ConvertAll(network.Vehicles, type => type.Count);
        HashSet<int> served = [];
        List<Tour> routes = [];
        foreach (var (route, _) in (solution?.Used ?? []).OrderByDescending(used => used.Share))
        {
            ref double wanted = ref vehicles[network.Subproblem(route)];
            HashSet<int> seen = [];
            var rest = route.Keeping(stop => !served.Contains(stop) && seen.Add(stop));
            if (
                wanted >= 0.5
                && left[route.Vehicle] > 0
                && depots.Contains(route.Depot)
                && 2 * rest.Stops.Length > route.Stops.Length
                && FeasibleStart(network, rest) is { } kept
            )
            {
                wanted--;
                left[route.Vehicle]--;
                served.UnionWith(kept.Stops);
                routes.Add(kept);
            }
        }

        return new Lead([.. depots.Intersect(network.UsableDepots)], [.. routes]);
    }

    // A relaxed route may break a rule, but some first part of it seldom does.
    private static Tour? FeasibleStart(Network network, Tour route) =>
        Enumerable
            .Range(0, route.Stops.Length)
            .Select(dropped => network.WithoutPlaceholders.Price(route.Keeping(route.Stops[..^dropped].Contains)))
            .FirstOrDefault(tour => tour is not null);
}
