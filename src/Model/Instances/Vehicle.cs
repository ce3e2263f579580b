namespace Eelrp.Model;

/// <summary>A type of vehicle. Each vehicle drives at most one route.</summary>
internal sealed record Vehicle
{
    public required string Id { get; init; }

    /// <summary>How many exist across all depots; null for any number.</summary>
    public int? Count { get; init; }

    /// <summary>The limit on the size of the load.</summary>
    public required double Capacity { get; init; }

    /// <summary>The limit on cargo mass at departure.</summary>
    public double PayloadKg { get; init; } = double.PositiveInfinity;

    /// <summary>The ids of the depots that it may use; null for all.</summary>
    public IReadOnlyList<string>? Depots { get; init; }

    public double FixedCost { get; init; }

    public double CostPerKm { get; init; }

    public double? SpeedKmh { get; init; }

    public double TareKg { get; init; }

    public double DragCoefficient { get; init; }

    public double FrontalAreaM2 { get; init; }

    public RoadValue RollingResistance { get; init; }

    /// <summary>The share of the energy bought that reaches the wheels.</summary>
    public double Efficiency { get; init; } = 1;

    public double EnergyCostPerKwh { get; init; }

    public double EmissionCostPerKwh { get; init; }

    /// <summary>Reported, not charged.</summary>
    public double Co2KgPerKwh { get; init; }

    public double EnergyLimitKwh { get; init; } = double.PositiveInfinity;

    public double MaxDurationMin { get; init; } = double.PositiveInfinity;

    public bool MayUse(Depot depot) => depot.Status != DepotStatus.Closed && (Depots is null || Depots.Contains(depot.Id));

    /// <summary>The cargo mass of a vehicle filled to capacity with one product.</summary>
    public double FullLoadKg(Product product) => Capacity / product.Size * product.MassKg;
}
