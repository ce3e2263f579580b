using Eelrp.Model.Fields;

namespace Eelrp.Model;

/// <summary>A type of vehicle. Each vehicle drives at most one route, of one or more trips.</summary>
public sealed record Vehicle
{
    /// <summary>Unique among the vehicle types.</summary>
    [Field]
    public required string Id { get; init; }

    /// <summary>How many exist across all depots; without it, any number.</summary>
    [Field]
    public int? Count { get; init; }

    /// <summary>The limit on the size of a trip's load.</summary>
    [Field(Unit.Size, Range = ValueRange.Positive)]
    public required double Capacity { get; init; }

    /// <summary>The limit on cargo mass at departure.</summary>
    [Field(Unit.Kg, Range = ValueRange.Limit)]
    public double PayloadKg { get; init; } = double.PositiveInfinity;

    /// <summary>The ids of the depots that it may use; without it, all.</summary>
    [Field]
    public IReadOnlyList<string>? Depots { get; init; }

    /// <summary>Paid per route.</summary>
    [Field(Unit.Money)]
    public double FixedCost { get; init; }

    /// <summary>Paid for each km, apart from energy and emissions.</summary>
    [Field(Unit.Money, Per = Unit.Km)]
    public double CostPerKm { get; init; }

    /// <summary>The wage: paid from departure to return, with the waiting that no later start avoids.</summary>
    [Field(Unit.Money, Per = Unit.Hours)]
    public double CostPerHour { get; init; }

    /// <summary>
    /// For drag, and for travel time where no durations are given. Null for 60, or for what the durations imply.
    /// </summary>
    [Field(Unit.Km, Per = Unit.Hours, Range = ValueRange.Positive)]
    public double? SpeedKmh { get; init; }

    /// <summary>Its mass when empty.</summary>
    [Field(Unit.Kg)]
    public double TareKg { get; init; }

    /// <summary>Its aerodynamic drag coefficient.</summary>
    [Field(IsSmall = true)]
    public double DragCoefficient { get; init; }

    /// <summary>The area that meets the air.</summary>
    [Field(Unit.SquareMetres, IsSmall = true)]
    public double FrontalAreaM2 { get; init; }

    /// <summary>The coefficient of rolling resistance, everywhere or for each road.</summary>
    [Field(IsSmall = true)]
    public RoadValue RollingResistance { get; init; }

    /// <summary>The share of the energy bought that reaches the wheels.</summary>
    [Field(Unit.Share, Range = ValueRange.Share)]
    public double Efficiency { get; init; } = 1;

    /// <summary>The price of the energy bought.</summary>
    [Field(Unit.Money, Per = Unit.Kwh)]
    public double EnergyCostPerKwh { get; init; }

    /// <summary>The charge for its emissions.</summary>
    [Field(Unit.Money, Per = Unit.Kwh)]
    public double EmissionCostPerKwh { get; init; }

    /// <summary>The CO₂ of the energy bought. It is reported, not charged.</summary>
    [Field(Unit.Kg, Per = Unit.Kwh, IsSmall = true)]
    public double Co2KgPerKwh { get; init; }

    /// <summary>The most energy that one route may use.</summary>
    [Field(Unit.Kwh, Range = ValueRange.Limit)]
    public double EnergyLimitKwh { get; init; } = double.PositiveInfinity;

    /// <summary>The longest that one route may take.</summary>
    [Field(Unit.Minutes, Range = ValueRange.Limit)]
    public double MaxDurationMin { get; init; } = double.PositiveInfinity;

    /// <summary>Paid for each vehicle that is based at a depot. It acts as <see cref="FixedCost"/> does.</summary>
    [Field(Unit.Money)]
    public double OwnershipCost { get; init; }

    /// <summary>How often it may leave its depot.</summary>
    [Field(Range = ValueRange.Positive)]
    public int MaxTrips { get; init; } = 1;

    /// <summary>The time at the depot between two trips.</summary>
    [Field(Unit.Minutes)]
    public double ReloadMin { get; init; }

    /// <summary>Power bought for cooling, heating or idling, while driving and serving.</summary>
    [Field(Unit.Kwh, Per = Unit.Hours, IsSmall = true)]
    public double AuxiliaryKw { get; init; }

    /// <summary>The energy bought when it drives empty, in place of the physics.</summary>
    [Field(Unit.Kwh, Per = Unit.HundredKm, IsSmall = true)]
    public double? EmptyKwhPer100Km { get; init; }

    /// <summary>The same with its full payload, or else filled to capacity; without it, as much as empty.</summary>
    [Field(Unit.Kwh, Per = Unit.HundredKm, IsSmall = true)]
    public double? FullKwhPer100Km { get; init; }

    /// <summary>Paid for each trip, on top of the depot's.</summary>
    [Field(Unit.Money)]
    public double DepartureCost { get; init; }

    internal bool MayUse(Depot depot) =>
        depot.Status != DepotStatus.Closed && (Depots is null || Depots.Contains(depot.Id));

    /// <summary>The cargo mass that <see cref="FullKwhPer100Km"/> is for; 0 if there is none.</summary>
    internal double RatedLoadKg(IReadOnlyList<Product> products) =>
        PayloadKg is > 0 and < double.PositiveInfinity ? PayloadKg
        : products is [{ Size: > 0 } only] ? FullLoadKg(only)
        : 0;

    /// <summary>The cargo mass of a vehicle filled to capacity with one product.</summary>
    internal double FullLoadKg(Product product) => Capacity / product.Size * product.MassKg;
}
