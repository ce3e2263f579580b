namespace Eelrp.Model;

internal sealed record Depot : Site
{
    public double OpeningCost { get; init; }

    /// <summary>The haul from the plant, paid once if the depot is open.</summary>
    public double SupplyCost { get; init; }

    /// <summary>Paid per route.</summary>
    public double DepartureCost { get; init; }

    /// <summary>The total size that it can ship to customers.</summary>
    public double Capacity { get; init; } = double.PositiveInfinity;

    public DepotStatus Status { get; init; }
}

internal enum DepotStatus
{
    /// <summary>Paid for if used.</summary>
    Candidate,

    /// <summary>Paid for, used or not.</summary>
    Open,

    /// <summary>Not usable.</summary>
    Closed,
}
