namespace Eelrp.Model;

/// <summary>A plan as the checker priced it.</summary>
public sealed record PricedPlan(IReadOnlyList<Depot> OpenDepots, IReadOnlyList<PricedRoute> Routes)
{
    /// <summary>The terms of the objective.</summary>
    public CostBreakdown Costs { get; } =
        Routes.Aggregate(CostBreakdown.Of(OpenDepots), (sum, route) => sum + route.Costs);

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
