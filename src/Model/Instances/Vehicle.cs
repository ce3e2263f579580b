namespace Eelrp.Model;

/// <summary>A type of vehicle. Each vehicle drives at most one route.</summary>
public sealed record Vehicle
{
    /// <summary>Unique among the vehicle types.</summary>
    public required string Id { get; init; }

    /// <summary>How many exist across all depots; null for any number.</summary>
    public int? Count { get; init; }

    /// <summary>The limit on the size of the load.</summary>
    public required double Capacity { get; init; }

    /// <summary>The limit on cargo mass at departure.</summary>
    public double PayloadKg { get; init; } = double.PositiveInfinity;

    /// <summary>The ids of the depots that it may use; null for all.</summary>
    public IReadOnlyList<string>? Depots { get; init; }

    /// <summary>Paid per route.</summary>
    public double FixedCost { get; init; }

    /// <summary>Apart from energy and emissions.</summary>
    public double CostPerKm { get; init; }

    /// <summary>For drag, and for travel time where no durations are given. Null for 60, or for what the durations imply.</summary>
    public double? SpeedKmh { get; init; }

    /// <summary>Its mass when empty.</summary>
    public double TareKg { get; init; }

    /// <summary>Its aerodynamic drag coefficient.</summary>
    public double DragCoefficient { get; init; }

    /// <summary>The area that meets the air.</summary>
    public double FrontalAreaM2 { get; init; }

    /// <summary>The coefficient of rolling resistance, everywhere or for each road.</summary>
    public RoadValue RollingResistance { get; init; }

    /// <summary>The share of the energy bought that reaches the wheels.</summary>
    public double Efficiency { get; init; } = 1;

    /// <summary>The price of the energy bought.</summary>
    public double EnergyCostPerKwh { get; init; }

    /// <summary>The charge for its emissions.</summary>
    public double EmissionCostPerKwh { get; init; }

    /// <summary>Reported, not charged.</summary>
    public double Co2KgPerKwh { get; init; }

    /// <summary>The most energy that one route may use.</summary>
    public double EnergyLimitKwh { get; init; } = double.PositiveInfinity;

    /// <summary>The longest that one route may take.</summary>
    public double MaxDurationMin { get; init; } = double.PositiveInfinity;

    internal bool MayUse(Depot depot) => depot.Status != DepotStatus.Closed && (Depots is null || Depots.Contains(depot.Id));

    /// <summary>The cargo mass of a vehicle filled to capacity with one product.</summary>
    internal double FullLoadKg(Product product) => Capacity / product.Size * product.MassKg;
}
