using Eelrp.Model.Fields;

namespace Eelrp.Model;

/// <summary>
/// A depot or a customer. It has planar coordinates in km, geographic ones in degrees, or a row in the road matrices.
/// </summary>
public abstract record Site
{
    /// <summary>Stands before the id of a depot that a table numbers like a customer.</summary>
    internal const string ClashPrefix = "depot:";

    /// <summary>Unique among depots and customers together.</summary>
    [Field]
    public required string Id { get; init; }

    /// <summary>Shown beside the id.</summary>
    [Field]
    public string Name { get; init; } = "";

    /// <summary>Eastward, in km.</summary>
    [Field(Unit.Km, Range = ValueRange.Any)]
    public double? X { get; init; }

    /// <summary>Northward, in km.</summary>
    [Field(Unit.Km, Range = ValueRange.Any)]
    public double? Y { get; init; }

    /// <summary>Latitude, in degrees.</summary>
    [Field(Unit.Degrees, Range = ValueRange.Latitude, IsSmall = true)]
    public double? Lat { get; init; }

    /// <summary>Longitude, in degrees.</summary>
    [Field(Unit.Degrees, Range = ValueRange.Longitude, IsSmall = true)]
    public double? Lon { get; init; }

    /// <summary>When a depot's vehicles may leave, or when a customer's service may start.</summary>
    [Field(Unit.Clock)]
    public double Earliest { get; init; }

    /// <summary>When a depot's vehicles must be back, or when a customer's service should have started.</summary>
    [Field(Unit.Clock, Range = ValueRange.Limit)]
    public double Latest { get; init; } = double.PositiveInfinity;

    /// <summary>The id as the user's table has it.</summary>
    internal string TypedId =>
        this is Depot && Id.StartsWith(ClashPrefix, StringComparison.Ordinal) ? Id[ClashPrefix.Length..] : Id;

    /// <summary>The id, with the name if there is one.</summary>
    internal string Label => Name.Length == 0 || Name == TypedId ? TypedId : $"{TypedId} ({Name})";
}
