namespace Eelrp.Model;

/// <summary>How to get from site to site. In every matrix the row is the origin, and NaN means that there is no road.</summary>
public sealed record Roads
{
    /// <summary>The ids that name the rows and columns of every matrix of the instance.</summary>
    public IReadOnlyList<string> Nodes { get; init; } = [];

    /// <summary>If given, sites need no coordinates.</summary>
    public double[][]? DistanceKm { get; init; }

    /// <summary>If not given, a leg takes its distance at the vehicle's speed.</summary>
    public double[][]? DurationMin { get; init; }

    /// <summary>Multiplies straight-line distance where there is no <see cref="DistanceKm"/>.</summary>
    public double DetourFactor { get; init; } = 1;

    /// <summary>Applied to straight-line distance, as public benchmark sets require.</summary>
    public Rounding Rounding { get; init; }

    /// <summary>In kg/m³.</summary>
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
