using System.Collections.ObjectModel;
using Eelrp.Model.Fields;

namespace Eelrp.Model;

/// <summary>A place that is served exactly once, unless its order is outsourced.</summary>
public sealed record Customer : Site
{
    /// <summary>The quantity ordered, of each product.</summary>
    [Field(Unit.Quantity)]
    public required IReadOnlyDictionary<string, double> Demand { get; init; }

    /// <summary>The quantity taken as a function of the start of service, by product id.</summary>
    [Field(Unit.Quantity, Name = "demandCurve")]
    public IReadOnlyDictionary<string, DemandCurve> DemandCurves { get; init; } =
        ReadOnlyDictionary<string, DemandCurve>.Empty;

    /// <summary>What comes on board here after the delivery, of each product, and is carried to the depot.</summary>
    [Field(Unit.Quantity)]
    public IReadOnlyDictionary<string, double> Pickup { get; init; } = ReadOnlyDictionary<string, double>.Empty;

    /// <summary>How long the stop takes.</summary>
    [Field(Unit.Minutes)]
    public double ServiceMin { get; init; }

    /// <summary>How far past <see cref="Site.Latest"/> is tolerated. At 0 the window is hard.</summary>
    [Field(Unit.Minutes, Range = ValueRange.Limit)]
    public double LateAllowedMin { get; init; }

    /// <summary>Charged once if service starts late.</summary>
    [Field(Unit.Money)]
    public double LatePenalty { get; init; }

    /// <summary>Charged for each minute that it is late.</summary>
    [Field(Unit.Money, Per = Unit.Minutes)]
    public double LatePenaltyPerMin { get; init; }

    /// <summary>How far before <see cref="Site.Earliest"/> is tolerated where vehicles do not wait.</summary>
    [Field(Unit.Minutes, Range = ValueRange.Limit)]
    public double EarlyAllowedMin { get; init; }

    /// <summary>Charged once if service starts early.</summary>
    [Field(Unit.Money)]
    public double EarlyPenalty { get; init; }

    /// <summary>The ids of the vehicle types that may serve it; without it, all.</summary>
    [Field]
    public IReadOnlyList<string>? Vehicles { get; init; }

    /// <summary>The ids of the depots that may serve it; without it, all.</summary>
    [Field]
    public IReadOnlyList<string>? Depots { get; init; }

    /// <summary>The price of leaving the order to a carrier; without it, it must be driven.</summary>
    [Field(Unit.Money)]
    public double? OutsourceCost { get; init; }

    /// <summary>Its trip may not leave the depot sooner.</summary>
    [Field(Unit.Clock)]
    public double ReadyAt { get; init; }

    internal bool Admits(Vehicle vehicle) => Vehicles?.Contains(vehicle.Id) != false;

    internal bool Admits(Depot depot) => Depots?.Contains(depot.Id) != false;

    /// <summary>Σ profit × order.</summary>
    internal double Revenue(IEnumerable<Product> products) => products.Sum(product => product.Profit * Order(product));

    internal double Order(Product product) => Demand.GetValueOrDefault(product.Id);

    /// <summary>Σ <paramref name="each"/> × the quantity picked up.</summary>
    internal double PickedUp(IEnumerable<Product> products, Func<Product, double> each) =>
        Pickup.Count == 0 ? 0 : products.Sum(product => each(product) * Pickup.GetValueOrDefault(product.Id));

    internal double Quantity(Product product, double serviceStart) =>
        DemandCurves.TryGetValue(product.Id, out var curve) ? curve.At(serviceStart) : Order(product);
}
