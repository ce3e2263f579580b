namespace Eelrp.Model;

/// <summary>The terms of the objective.</summary>
internal readonly record struct CostBreakdown
{
    public double Opening { get; init; }

    public double Supply { get; init; }

    public double Vehicles { get; init; }

    public double Departures { get; init; }

    public double Distance { get; init; }

    public double Energy { get; init; }

    public double Emissions { get; init; }

    public double WindowPenalties { get; init; }

    /// <summary>Lost orders and discounts, less the profit.</summary>
    public double Demand { get; init; }

    public double Total => Opening + Supply + Vehicles + Departures + Distance + Energy + Emissions + WindowPenalties + Demand;

    public static CostBreakdown operator +(CostBreakdown a, CostBreakdown b) => new()
    {
        Opening = a.Opening + b.Opening,
        Supply = a.Supply + b.Supply,
        Vehicles = a.Vehicles + b.Vehicles,
        Departures = a.Departures + b.Departures,
        Distance = a.Distance + b.Distance,
        Energy = a.Energy + b.Energy,
        Emissions = a.Emissions + b.Emissions,
        WindowPenalties = a.WindowPenalties + b.WindowPenalties,
        Demand = a.Demand + b.Demand,
    };
}
