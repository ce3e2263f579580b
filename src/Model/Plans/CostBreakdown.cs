namespace Eelrp.Model;

/// <summary>The terms of the objective.</summary>
public readonly record struct CostBreakdown
{
    /// <summary>Opening the depots.</summary>
    public double Opening { get; init; }

    /// <summary>Supplying the depots.</summary>
    public double Supply { get; init; }

    /// <summary>The vehicles' fixed costs.</summary>
    public double Vehicles { get; init; }

    /// <summary>The depots' costs per route.</summary>
    public double Departures { get; init; }

    /// <summary>The costs per km.</summary>
    public double Distance { get; init; }

    /// <summary>The energy bought.</summary>
    public double Energy { get; init; }

    /// <summary>The charge for emissions.</summary>
    public double Emissions { get; init; }

    /// <summary>For early and late service.</summary>
    public double WindowPenalties { get; init; }

    /// <summary>Lost orders and discounts, less the profit.</summary>
    public double Demand { get; init; }

    /// <summary>The sum of all terms.</summary>
    public double Total => Opening + Supply + Vehicles + Departures + Distance + Energy + Emissions + WindowPenalties + Demand;

    /// <summary>The terms with their names for a planner.</summary>
    internal (string Name, double Cost)[] Lines() =>
    [
        ("Opening depots", Opening),
        ("Supplying depots", Supply),
        ("Vehicles", Vehicles),
        ("Departures", Departures),
        ("Distance", Distance),
        ("Energy", Energy),
        ("Emissions", Emissions),
        ("Window penalties", WindowPenalties),
        ("Lost orders less profit", Demand),
    ];

    /// <summary>Adds term by term.</summary>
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
