using Eelrp.Routing.Networks;

namespace Eelrp.Contracts.Days;

/// <summary>The subproblem of one day: cuts on its cost, or all of its routes.</summary>
/// <param name="Day">The index among the instance's days.</param>
internal sealed record DayProofTask(int Day)
{
    /// <summary>For column generation. At 0, only the cuts that need no pricing are made.</summary>
    public double Seconds { get; init; }

    /// <summary>The depots near which the cuts should be tight; null for the day's own relaxation.</summary>
    public int[]? Depots { get; init; }

    /// <summary>
    /// With those depots, the master's z, by pair. Only a day that is solved by the simplex method keeps to it.
    /// </summary>
    public double[]? Fleet { get; init; }

    /// <summary>A good plan for the day, to start from.</summary>
    public Tour[] Routes { get; init; } = [];

    /// <summary>What a vehicle is charged to this day for each unit of its ownership cost.</summary>
    public double OwnershipFactor { get; init; }

    public double Co2Price { get; init; }

    /// <summary>
    /// If above 0, it lists all routes that an optimal plan can have, unless there are more than this.
    /// </summary>
    public int MaxEnumerated { get; init; }
}

/// <summary>
/// θ + Co2Price × e ≥ the cut, for the day's cost θ in the model's terms and its CO₂ e, or 0 ≥ a feasibility cut. No
/// term in O or z is above 0, so it holds for the depots and the fleet of all days, though the day may use only some of
/// them.
/// </summary>
internal sealed record DayCut(BendersCut Cut, double Co2Price);

/// <summary>Costs here include the revenue that a plan forgoes.</summary>
/// <param name="OutsourceCosts">By order; infinite where it must be driven.</param>
internal sealed record DayEnumeration(Tour[] Routes, double[] OutsourceCosts, double Revenue);

internal sealed record DayProof
{
    public DayCut[] Cuts { get; init; } = [];

    /// <summary>The least total size that the day's routes deliver.</summary>
    public required double LeastDemand { get; init; }

    /// <summary>About how long a round of pricing takes.</summary>
    public required double SecondsPerRound { get; init; }

    /// <summary>How long the worker took.</summary>
    public required double Seconds { get; init; }

    /// <summary>Null unless it was asked for and is complete.</summary>
    public DayEnumeration? Enumeration { get; init; }
}
