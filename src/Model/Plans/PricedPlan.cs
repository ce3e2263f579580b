namespace Eelrp.Model;

/// <summary>A plan as the checker priced it.</summary>
internal sealed record PricedPlan(IReadOnlyList<Depot> OpenDepots, IReadOnlyList<PricedRoute> Routes)
{
    public CostBreakdown Costs { get; } = Routes.Aggregate(
        new CostBreakdown { Opening = OpenDepots.Sum(d => d.OpeningCost), Supply = OpenDepots.Sum(d => d.SupplyCost) },
        (sum, route) => sum + route.Costs);

    public double Objective => Costs.Total;

    public double Km => Routes.Sum(route => route.Km);

    public double Kwh => Routes.Sum(route => route.Kwh);

    public double Co2Kg => Routes.Sum(route => route.Co2Kg);

    public IReadOnlyList<PlannedRoute> AsPlanned() => [.. Routes.Select(route => route.AsPlanned())];
}
