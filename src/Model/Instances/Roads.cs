using Eelrp.Model.Fields;

namespace Eelrp.Model;

/// <summary>
/// How to get from site to site. In every matrix the row is the origin, and NaN means that there is no road.
/// </summary>
public sealed record Roads
{
    /// <summary>Multiplies straight-line distance where there is no <see cref="DistanceKm"/>.</summary>
    [Field(Range = ValueRange.Positive, IsSmall = true)]
    public double DetourFactor { get; init; } = 1;

    /// <summary>Applied to straight-line distance, as public benchmark sets require.</summary>
    [Field]
    public Rounding Rounding { get; init; }

    /// <summary>The ids that name the rows and columns of every matrix of the instance.</summary>
    [Field]
    public IReadOnlyList<string> Nodes { get; init; } = [];

    /// <summary>The length of each road. If it is given, sites need no coordinates.</summary>
    [Field(Unit.Km)]
    public double[][]? DistanceKm { get; init; }

    /// <summary>The time for each road. Without it, a leg takes its distance at the vehicle's speed.</summary>
    [Field(Unit.Minutes)]
    public double[][]? DurationMin { get; init; }

    /// <summary>In kg/m³, everywhere or for each road.</summary>
    [Field(Unit.Kg, Per = Unit.CubicMetres, IsSmall = true)]
    public RoadValue AirDensity { get; init; } = new(1.225);
}

/// <summary>A figure that is either the same on every road or given for each in a matrix.</summary>
public readonly record struct RoadValue(double Everywhere, double[][]? Matrix = null)
{
    internal double On(int fromRow, int toRow) => Matrix is null ? Everywhere : Matrix[fromRow][toRow];
}

/// <summary>How straight-line distances are rounded.</summary>
public enum Rounding
{
    /// <summary>Not at all.</summary>
    None,

    /// <summary>To the nearest whole number.</summary>
    Nearest,

    /// <summary>Cut to one decimal.</summary>
    Dimacs,

    /// <summary>Up to a whole number.</summary>
    Up,

    /// <summary>100 × the distance, rounded up.</summary>
    HundredfoldUp,
}
