namespace Eelrp.Model;

/// <summary>A depot or a customer. It has planar coordinates in km, geographic ones in degrees, or a row in the road matrices.</summary>
public abstract record Site
{
    /// <summary>Unique among depots and customers together.</summary>
    public required string Id { get; init; }

    /// <summary>Eastward, in km.</summary>
    public double? X { get; init; }

    /// <summary>Northward, in km.</summary>
    public double? Y { get; init; }

    /// <summary>Latitude, in degrees.</summary>
    public double? Lat { get; init; }

    /// <summary>Longitude, in degrees.</summary>
    public double? Lon { get; init; }

    /// <summary>When a depot's vehicles may leave, or when a customer's service may start.</summary>
    public double Earliest { get; init; }

    /// <summary>When a depot's vehicles must be back, or when a customer's service should have started.</summary>
    public double Latest { get; init; } = double.PositiveInfinity;
}
