using Eelrp.Contracts.Days;
using Eelrp.Model;
using Eelrp.Routing.Networks;

namespace Eelrp.Master.Solve;

/// <summary>Checked routes for every day, and what they come to together. That takes no pass over any route.</summary>
internal sealed class Incumbent
{
    public Incumbent(Horizon horizon, DayPlan[] days)
    {
        var instance = horizon.Instance;
        Days = days;
        Fleet = Use.Fleet(days.Select(day => day.Uses), horizon.Pairs);
        Depots = DepotSet.Of(days.SelectMany(day => day.Uses).Select(use => use.Pair / horizon.Types));
        int[] open =
        [
            .. Enumerable
                .Range(0, instance.Depots.Count)
                .Where(depot => instance.Depots[depot].Status == DepotStatus.Open || Uses(depot)),
        ];
        OpenDepots = Array.ConvertAll(open, depot => instance.Depots[depot].Id);
        Objective = open.Sum(horizon.Network.OpeningCost) + horizon.OwnershipCost(Fleet) + Mean(day => day.Cost);
        Cost = Objective + horizon.Revenue;

        // The checker adds in another order, so a little of the tolerance is kept.
        IsFeasible =
            horizon.Network.AllowsCountOf(Depots)
            && Mean(day => day.Co2Kg) <= instance.MaxCo2Kg + (0.99 * Tolerance.Limit)
            && horizon.IsWithinCounts(Fleet);

        double Mean(Func<DayPlan, double> figure) => days.Select((day, d) => horizon.Days[d].Share * figure(day)).Sum();
    }

    public DayPlan[] Days { get; }

    /// <summary>Of the only day, or of the heaviest.</summary>
    public Tour[] Routes => Days[0].Routes;

    /// <summary>z, by pair of depot and vehicle type.</summary>
    public int[] Fleet { get; }

    /// <summary>Those with a route, in ascending order.</summary>
    public int[] Depots { get; }

    /// <summary>The ids of those that are paid for.</summary>
    public string[] OpenDepots { get; }

    public double Objective { get; }

    /// <summary>In the solver's terms: the objective plus the revenue.</summary>
    public double Cost { get; init; }

    /// <summary>Settles equal costs, so that the order of arrival does not matter.</summary>
    public ulong Fingerprint { get; init; }

    /// <summary>Whether it keeps the limits that the days share.</summary>
    public bool IsFeasible { get; }

    public bool Uses(int depot) => Array.BinarySearch(Depots, depot) >= 0;
}
