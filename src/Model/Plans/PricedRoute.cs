namespace Eelrp.Model;

/// <summary>What is handed over at a stop.</summary>
/// <param name="Quantities">In the order of the instance's products.</param>
/// <param name="DemandCost">Lost orders and discounts, less the profit.</param>
internal sealed record Delivery(IReadOnlyList<double> Quantities, double Size, double MassKg, double DemandCost);

internal sealed record PricedStop(Customer Customer, Delivery Delivery)
{
    public required double Arrival { get; init; }

    public required double Start { get; init; }

    public double WaitMin => Start - Arrival;

    /// <summary>On board when the vehicle drives on.</summary>
    public required double CargoKg { get; init; }

    /// <summary>Driven since the depot.</summary>
    public required double Km { get; init; }

    /// <summary>Used since the depot.</summary>
    public required double Kwh { get; init; }

    public required double Penalty { get; init; }
}

/// <summary>A route with everything that the checker worked out about it.</summary>
internal sealed record PricedRoute(Depot Depot, Vehicle Vehicle, IReadOnlyList<PricedStop> Stops)
{
    public required double Departure { get; init; }

    public required double Return { get; init; }

    public required double DepartureCargoKg { get; init; }

    public required double Km { get; init; }

    public required double Kwh { get; init; }

    public double DurationMin => Return - Departure;

    public double Load => Stops.Sum(stop => stop.Delivery.Size);

    public double Co2Kg => Kwh * Vehicle.Co2KgPerKwh;

    public CostBreakdown Costs => new()
    {
        Vehicles = Vehicle.FixedCost,
        Departures = Depot.DepartureCost,
        Distance = Vehicle.CostPerKm * Km,
        Energy = Vehicle.EnergyCostPerKwh * Kwh,
        Emissions = Vehicle.EmissionCostPerKwh * Kwh,
        WindowPenalties = Stops.Sum(stop => stop.Penalty),
        Demand = Stops.Sum(stop => stop.Delivery.DemandCost),
    };

    public PlannedRoute AsPlanned() => new(Depot.Id, Vehicle.Id, [.. Stops.Select(stop => stop.Customer.Id)]);
}
