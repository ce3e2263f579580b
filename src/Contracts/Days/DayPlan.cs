using Eelrp.Routing.Networks;

namespace Eelrp.Contracts.Days;

/// <summary>Routes for one day that have passed the checker.</summary>
/// <param name="Cost">In the model's terms, without depots and ownership.</param>
/// <param name="Uses">The vehicles that they take.</param>
internal sealed record DayPlan(Tour[] Routes, double Cost, double Co2Kg, Use[] Uses)
{
    public bool Fits(int[] fleet) => Array.TrueForAll(Uses, use => use.Routes <= fleet[use.Pair]);
}

/// <summary>How many routes a day drives from one depot with one vehicle type.</summary>
/// <param name="Pair">Numbered as subproblems are.</param>
internal readonly record struct Use(int Pair, int Routes)
{
    public static Use[] In(Tour[] routes, int types) =>
        [.. routes.CountBy(route => (route.Depot * types) + route.Vehicle).Select(use => new Use(use.Key, use.Value))];

    /// <summary>z: the most routes of each pair on any of these days.</summary>
    public static int[] Fleet(IEnumerable<Use[]> days, int pairs)
    {
        int[] fleet = new int[pairs];
        foreach (var uses in days)
        {
            foreach (var (pair, routes) in uses)
            {
                fleet[pair] = Math.Max(fleet[pair], routes);
            }
        }

        return fleet;
    }
}
