using Eelrp.Contracts.Days;
using Eelrp.Model;
using Eelrp.Routing.Networks;

namespace Eelrp.Master.Days.Runtime;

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

/// <summary>A day's checked plan, with the vehicles that it takes.</summary>
internal sealed class RoutedDay(DayPlan plan, int types)
{
    public DayPlan Plan => plan;

    public Use[] Uses { get; } = Use.In(plan.Routes, types);

    public bool Fits(int[] fleet) => Array.TrueForAll(Uses, use => use.Routes <= fleet[use.Pair]);
}

/// <summary>A plan for every day, and what they come to together. That takes no pass over any route.</summary>
internal sealed class Selection
{
    public Selection(Horizon horizon, RoutedDay[] days)
    {
        var (instance, network) = (horizon.Instance, horizon.Typical);
        (Days, Fleet) = (days, Use.Fleet(days.Select(day => day.Uses), horizon.Pairs));
        int[] used = [.. Enumerable.Range(0, horizon.Pairs).Where(pair => Fleet[pair] > 0)];
        Depots = [.. used.Select(pair => pair / horizon.Types).Distinct()];
        Open =
        [
            .. Enumerable
                .Range(0, instance.Depots.Count)
                .Where(depot => instance.Depots[depot].Status == DepotStatus.Open || Depots.Contains(depot)),
        ];
        Co2Kg = days.Select((day, d) => horizon.Days[d].Share * day.Plan.Co2Kg).Sum();
        Objective =
            Open.Sum(network.OpeningCost)
            + horizon.OwnershipCost(Fleet)
            + days.Select((day, d) => horizon.Days[d].Share * day.Plan.Cost).Sum();

        // The checker adds in another order, so a little of the tolerance is kept.
        IsFeasible =
            network.AllowsCountOf(Depots)
            && Co2Kg <= instance.MaxCo2Kg + (0.99 * Tolerance.Limit)
            && horizon.IsWithinCounts(Fleet);
    }

    public RoutedDay[] Days { get; }

    /// <summary>z, by pair of depot and vehicle type.</summary>
    public int[] Fleet { get; }

    /// <summary>Those with a route, in ascending order.</summary>
    public int[] Depots { get; }

    /// <summary>Those that are paid for.</summary>
    public int[] Open { get; }

    public double Co2Kg { get; }

    public double Objective { get; }

    /// <summary>Whether it keeps the limits that tie the days together.</summary>
    public bool IsFeasible { get; }
}
