namespace Eelrp.Model;

/// <summary>One day of a plan for many.</summary>
/// <param name="Share">Its weight ÷ the sum of the weights.</param>
public sealed record PricedDay(
    string Id,
    double Share,
    IReadOnlyList<PricedRoute> Routes,
    IReadOnlyList<OutsourcedOrder> Outsourced
)
{
    /// <summary>Of its routes and outsourced orders, without the depots and without owning the vehicles.</summary>
    public CostBreakdown Costs { get; } =
        Routes.Aggregate(CostBreakdown.Of(Outsourced), (sum, route) => sum + route.Costs);

    /// <summary>How many orders it has. Each load of a split order counts.</summary>
    public int Orders => Outsourced.Count + Routes.Sum(route => route.Stops.Count);

    /// <summary>The total size that its routes deliver.</summary>
    public double Load => Routes.Sum(route => route.Load);

    /// <summary>Driven on its routes.</summary>
    public double Km => Routes.Sum(route => route.Km);

    /// <summary>Bought for its routes.</summary>
    public double Kwh => Routes.Sum(route => route.Kwh);

    /// <summary>Emitted on its routes.</summary>
    public double Co2Kg => Routes.Sum(route => route.Co2Kg);
}

/// <summary>The vehicles of one type that are based at one depot.</summary>
/// <param name="RoutesByDay">How many of them drive on each day, in the order of <see cref="PricedPlan.Days"/>.</param>
public sealed record BasedVehicles(Depot Depot, Vehicle Vehicle, IReadOnlyList<int> RoutesByDay)
{
    /// <summary>The most that drive on any one day.</summary>
    public int Count { get; } = RoutesByDay.Max();

    /// <summary>The share of the days, by weight, on which the first vehicle drives, the second, and so on.</summary>
    internal IEnumerable<double> UseOfEach(IReadOnlyList<PricedDay> days) =>
        Enumerable.Range(1, Count).Select(nth => days.Where((_, d) => RoutesByDay[d] >= nth).Sum(day => day.Share));

    /// <summary>The days on which all of them drive.</summary>
    internal IEnumerable<string> DaysNeedingAll(IReadOnlyList<PricedDay> days) =>
        days.Where((_, d) => RoutesByDay[d] == Count).Select(day => day.Id);
}
