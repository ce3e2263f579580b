using Eelrp.Routing;
using Eelrp.Routing.Networks;

namespace Eelrp.Contracts.Days;

/// <summary>The subproblem of one day: cuts on its cost, or all of its routes.</summary>
internal sealed record DayProofTask : WorkerTask<DayProof>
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

/// <summary>Costs here include the revenue that a plan forgoes.</summary>
/// <param name="OutsourceCosts">By order; infinite where it must be driven.</param>
internal sealed record DayEnumeration(Tour[] Routes, double[] OutsourceCosts);

internal sealed record DayProof
{
    public BendersCut[] Cuts { get; init; } = [];

    /// <summary>The least total size that the day's routes deliver.</summary>
    public required double LeastDemand { get; init; }

    /// <summary>About how long a round of pricing takes.</summary>
    public required double SecondsPerRound { get; init; }

    /// <summary>How long the worker took.</summary>
    public required double Seconds { get; init; }

    /// <summary>Null unless it was asked for and is complete.</summary>
    public DayEnumeration? Enumeration { get; init; }
}
