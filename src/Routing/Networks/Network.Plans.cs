using Eelrp.Model;
using Eelrp.Routing.Resources;

namespace Eelrp.Routing.Networks;

// What routes cost together, and the limits that they share.
internal sealed partial class Network
{
    /// <summary>What the depots cost that are always open.</summary>
    public double AlwaysPaid => OpenDepots([]).Sum(OpeningCost);

    /// <summary>How many of these depots count against <see cref="MaxCandidates"/>.</summary>
    public int CandidatesAmong(IEnumerable<int> depots) =>
        depots.Count(depot => Depots[depot].Status == DepotStatus.Candidate);

    /// <summary>Whether a plan may use exactly these depots, as far as their number goes.</summary>
    public bool AllowsCountOf(IEnumerable<int> depots) =>
        !LimitsOpenDepots || (CandidatesAmong(depots) is var count && count >= MinCandidates && count <= MaxCandidates);

    /// <summary>The cost of a plan made of these routes.</summary>
    public double CostOf(IReadOnlyCollection<Tour> routes) => RunningCost(routes) + OpenDepots(routes).Sum(OpeningCost);

    /// <summary>The optional customers that are on none of these routes.</summary>
    public IEnumerable<int> OutsourcedBeside(IEnumerable<Tour> routes) =>
        MayOutsource
            ? Enumerable
                .Range(0, CustomerCount)
                .Where(c => Stops[c].IsOptional)
                .Except(routes.SelectMany(route => route.Stops))
            : [];

    /// <summary>Of these routes and the orders that are outsourced beside them, without the depots.</summary>
    public double RunningCost(IReadOnlyCollection<Tour> routes) =>
        routes.Sum(route => route.Cost) + OutsourcedBeside(routes).Sum(c => Stops[c].OutsourceCost);

    /// <summary>The depots that these routes use, and those that are always open, in ascending order.</summary>
    public int[] OpenDepots(IEnumerable<Tour> routes) =>
        [.. Enumerable.Range(0, Depots.Length).Where(IsAlwaysOpen).Union(routes.Select(route => route.Depot)).Order()];

    /// <summary>
    /// The depots that a search goes on from: these and those that are always open, or else the cheapest.
    /// </summary>
    public int[] DepotsToSearch(IEnumerable<int> used) =>
        [.. UsableDepots.Where(IsAlwaysOpen).Union(used).DefaultIfEmpty(UsableDepots.MinBy(OpeningCost)).Order()];

    /// <summary>
    /// Whether these routes together keep within the fleet, the depots' capacities and number, and the cap on CO₂.
    /// </summary>
    public bool KeepsSharedLimits(Tour[] routes) =>
        AllowsCountOf(routes.Select(route => route.Depot).Distinct())
        && routes.Sum(route => route.Co2Kg) <= MaxCo2Kg
        && routes.CountBy(route => route.Vehicle).All(used => used.Value <= Vehicles[used.Key].Count)
        && routes
            .GroupBy(route => route.Depot)
            .All(depot => depot.Sum(route => route.Load) <= RouteLimits.MaxShipped(Depots[depot.Key]));
}
