namespace Eelrp.Model;

/// <summary>A plan as the checker priced it. With many days, its totals are those of the average day.</summary>
public sealed record PricedPlan(IReadOnlyList<Depot> OpenDepots, IReadOnlyList<PricedRoute> Routes)
{
    private readonly CostBreakdown ownCosts = Routes.Aggregate(CostBreakdown.Of(OpenDepots), (sum, route) =>
        sum + route.Costs
    );
    private readonly CostBreakdown carrierCosts;

    /// <summary>A plan for many days.</summary>
    internal PricedPlan(IReadOnlyList<Depot> open, IReadOnlyList<PricedDay> days, IReadOnlyList<BasedVehicles> fleet)
        : this(open, [])
    {
        (Days, Fleet, Routes) = (days, fleet, [.. days.SelectMany(day => day.Routes)]);
        Outsourced = [.. days.SelectMany(day => day.Outsourced)];
        carrierCosts = default;
        ownCosts = days.Aggregate(ownCosts + CostBreakdown.Of(fleet), (sum, day) => sum + day.Costs.Times(day.Share));
    }

    /// <summary>The orders that are on no route, and go by a carrier.</summary>
    public IReadOnlyList<OutsourcedOrder> Outsourced
    {
        get;
        init => (field, carrierCosts) = (value, CostBreakdown.Of(value));
    } = [];

    /// <summary>The instance's days; empty if it has none.</summary>
    public IReadOnlyList<PricedDay> Days { get; } = [];

    /// <summary>With many days, the vehicles that each depot needs; otherwise empty.</summary>
    public IReadOnlyList<BasedVehicles> Fleet { get; } = [];

    /// <summary>The terms of the objective.</summary>
    public CostBreakdown Costs => ownCosts + carrierCosts;

    /// <summary>The total cost. It is negative when the network makes a profit.</summary>
    public double Objective => Costs.Total;

    /// <summary>Driven on all routes.</summary>
    public double Km => Routes.Sum(route => route.Share * route.Km);

    /// <summary>Bought for all routes.</summary>
    public double Kwh => Routes.Sum(route => route.Share * route.Kwh);

    /// <summary>Emitted on all routes.</summary>
    public double Co2Kg => Routes.Sum(route => route.Share * route.Co2Kg);

    /// <summary>What breaks no rule, but is probably not meant: legs whose length stands for "no road".</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>The routes by id, to check or to start from.</summary>
    public IReadOnlyList<PlannedRoute> AsPlanned() => [.. Routes.Select(route => route.AsPlanned())];

    /// <summary>How many vehicles it needs of each type that it uses, in the order of their ids.</summary>
    internal IEnumerable<(Vehicle Type, int Count)> VehiclesByType() =>
        (
            Days.Count > 0
                ? Fleet.GroupBy(based => based.Vehicle, based => based.Count)
                : Routes.GroupBy(route => route.Vehicle, _ => 1)
        )
            .OrderBy(type => type.Key.Id, StringComparer.Ordinal)
            .Select(type => (type.Key, type.Sum()));
}

/// <summary>An order that is left to a carrier.</summary>
/// <param name="Cost">The carrier's price.</param>
/// <param name="Profit">What the order earns, since it counts as sold in full.</param>
public sealed record OutsourcedOrder(Customer Customer, double Cost, double Profit)
{
    /// <summary>The id of its day; null in an instance without days.</summary>
    public string? Day { get; init; }
}
