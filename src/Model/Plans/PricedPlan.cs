namespace Eelrp.Model;

/// <summary>A plan as the checker priced it.</summary>
public sealed record PricedPlan(IReadOnlyList<Depot> OpenDepots, IReadOnlyList<PricedRoute> Routes)
{
    private readonly CostBreakdown ownCosts = Routes.Aggregate(CostBreakdown.Of(OpenDepots), (sum, route) =>
        sum + route.Costs
    );
    private readonly CostBreakdown carrierCosts;

    /// <summary>The orders that are on no route, and go by a carrier.</summary>
    public IReadOnlyList<OutsourcedOrder> Outsourced
    {
        get;
        init => (field, carrierCosts) = (value, CostBreakdown.Of(value));
    } = [];

    /// <summary>The terms of the objective.</summary>
    public CostBreakdown Costs => ownCosts + carrierCosts;

    /// <summary>The total cost. It is negative when the network makes a profit.</summary>
    public double Objective => Costs.Total;

    /// <summary>Driven on all routes.</summary>
    public double Km => Routes.Sum(route => route.Km);

    /// <summary>Bought for all routes.</summary>
    public double Kwh => Routes.Sum(route => route.Kwh);

    /// <summary>Emitted on all routes.</summary>
    public double Co2Kg => Routes.Sum(route => route.Co2Kg);

    /// <summary>What breaks no rule, but is probably not meant: legs whose length stands for "no road".</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>The routes by id, to check or to start from.</summary>
    public IReadOnlyList<PlannedRoute> AsPlanned() => [.. Routes.Select(route => route.AsPlanned())];
}

/// <summary>An order that is left to a carrier.</summary>
/// <param name="Cost">The carrier's price.</param>
/// <param name="Profit">What the order earns, since it counts as sold in full.</param>
public sealed record OutsourcedOrder(Customer Customer, double Cost, double Profit);
