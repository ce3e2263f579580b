using Eelrp.Model.Fields;

namespace Eelrp.Model;

/// <summary>A site that vehicles may leave from, and return to.</summary>
public sealed record Depot : Site
{
    /// <summary>The period's share of its cost, paid once if it is open.</summary>
    [Field(Unit.Money)]
    public double OpeningCost { get; init; }

    /// <summary>The haul from the plant, paid once if the depot is open.</summary>
    [Field(Unit.Money)]
    public double SupplyCost { get; init; }

    /// <summary>Paid each time a vehicle leaves it.</summary>
    [Field(Unit.Money)]
    public double DepartureCost { get; init; }

    /// <summary>Paid for each unit of size that it ships: picking, and the haul from the plant.</summary>
    [Field(Unit.Money, Per = Unit.Size)]
    public double HandlingCost { get; init; }

    /// <summary>The total size that it can ship to customers.</summary>
    [Field(Unit.Size, Range = ValueRange.Limit)]
    public double Capacity { get; init; } = double.PositiveInfinity;

    /// <summary>Whether opening it is left to the solver.</summary>
    [Field]
    public DepotStatus Status { get; init; }
}

/// <summary>What is decided about a depot beforehand.</summary>
public enum DepotStatus
{
    /// <summary>Paid for if used.</summary>
    Candidate,

    /// <summary>Paid for, used or not.</summary>
    Open,

    /// <summary>Not usable.</summary>
    Closed,
}
