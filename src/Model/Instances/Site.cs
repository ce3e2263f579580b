namespace Eelrp.Model;

/// <summary>A depot or a customer. It has planar coordinates in km, geographic ones in degrees, or a row in the road matrices.</summary>
internal abstract record Site
{
    public required string Id { get; init; }

    public double? X { get; init; }

    public double? Y { get; init; }

    public double? Lat { get; init; }

    public double? Lon { get; init; }

    /// <summary>When a depot's vehicles may leave, or when a customer's service may start.</summary>
    public double Earliest { get; init; }

    /// <summary>When a depot's vehicles must be back, or when a customer's service should have started.</summary>
    public double Latest { get; init; } = double.PositiveInfinity;
}
