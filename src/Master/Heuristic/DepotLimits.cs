using Eelrp.Master.Solve;
using Eelrp.Model;
using Eelrp.Routing.Networks;
using Eelrp.Routing.Search;

namespace Eelrp.Master.Heuristic;

/// <summary>Brings a plan's depots within the limits on their number.</summary>
internal static class DepotLimits
{
    /// <summary>
    /// The least used candidates go, and their customers lose their routes; or the largest shut ones come.
    /// </summary>
    /// <param name="added">Depots that stay, though they have no routes yet.</param>
    public static Candidate Within(Network network, Candidate plan, IEnumerable<int> added)
    {
        if (network.AllowsCountOf(plan.Depots))
        {
            return plan;
        }

        var candidates = network.UsableDepots.Where(depot => network.Depots[depot].Status == DepotStatus.Candidate);
        var chosen = candidates
            .OrderByDescending(added.Contains)
            .ThenByDescending(plan.Depots.Contains)
            .ThenByDescending(depot =>
                plan.Routes.Where(route => route.Depot == depot).Sum(route => route.Stops.Length)
            )
            .ThenByDescending(depot => network.Depots[depot].Capacity)
            .Take(
                Math.Min(Math.Max(network.CandidatesAmong(plan.Depots), network.MinCandidates), network.MaxCandidates)
            );
        int[] depots = DepotSet.Of(plan.Depots.Except(candidates).Concat(chosen));
        var routes = plan.Routes.ToLookup(route => depots.Contains(route.Depot));
        return plan with
        {
            Depots = depots,
            Routes = [.. routes[true]],
            Unrouted =
            [
                .. plan.Unrouted,
                .. routes[false].SelectMany(route => route.Stops).Select(c => new Unrouted(c)),
            ],
        };
    }
}
