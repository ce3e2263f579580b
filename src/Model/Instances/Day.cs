using System.Collections.ObjectModel;
using Eelrp.Model.Fields;

namespace Eelrp.Model;

/// <summary>One of the days that share a choice of depots and vehicles.</summary>
public sealed record Day
{
    /// <summary>Unique among the days, such as a date.</summary>
    [Field]
    public required string Id { get; init; }

    /// <summary>How much it counts in the average day, against the others.</summary>
    [Field(Range = ValueRange.Positive)]
    public double Weight { get; init; } = 1;

    /// <summary>At most one for each customer. A day may have none.</summary>
    public required IReadOnlyList<Order> Orders { get; init; }
}

/// <summary>What one customer is to get on one day.</summary>
public sealed record Order
{
    /// <summary>The customer's id.</summary>
    [Field]
    public required string Customer { get; init; }

    /// <summary>The quantity ordered, of each product.</summary>
    [Field(Unit.Quantity)]
    public required IReadOnlyDictionary<string, double> Demand { get; init; }

    /// <summary>The quantity taken as a function of the start of service, by product id.</summary>
    [Field(Unit.Quantity, Name = "demandCurve")]
    public IReadOnlyDictionary<string, DemandCurve> DemandCurves { get; init; } =
        ReadOnlyDictionary<string, DemandCurve>.Empty;

    /// <summary>What comes on board after the delivery, of each product, and is carried to the depot.</summary>
    [Field(Unit.Quantity)]
    public IReadOnlyDictionary<string, double> Pickup { get; init; } = ReadOnlyDictionary<string, double>.Empty;

    /// <summary>
    /// The customer as it is for this order, such as <c>customer with { Latest = 660 }</c>; null for its usual terms.
    /// The id, the place, the demand and the pickup are not taken from here, and nor is anything that is null.
    /// </summary>
    public Customer? Terms { get; init; }

    /// <summary>The fields of a customer that <see cref="Terms"/> gives anew.</summary>
    internal static IReadOnlyList<Field> TermFields { get; } =
    [
        .. Field
            .Of<Customer>()
            .Where(field =>
                field.Name is not ("id" or "x" or "y" or "lat" or "lon" or "demand" or "demandCurve" or "pickup")
            ),
    ];

    /// <summary>The customer with this order, as an instance of one day would have it.</summary>
    internal Customer At(Customer usual) =>
        (Terms ?? usual) with
        {
            Id = usual.Id,
            X = usual.X,
            Y = usual.Y,
            Lat = usual.Lat,
            Lon = usual.Lon,
            Demand = Demand,
            DemandCurves = DemandCurves,
            Pickup = Pickup,
            Vehicles = Terms?.Vehicles ?? usual.Vehicles,
            Depots = Terms?.Depots ?? usual.Depots,
            OutsourceCost = Terms?.OutsourceCost ?? usual.OutsourceCost,
        };

    /// <summary>The inverse of <see cref="At"/>, without its terms.</summary>
    internal static Order Of(Customer served) =>
        new()
        {
            Customer = served.Id,
            Demand = served.Demand,
            DemandCurves = served.DemandCurves,
            Pickup = served.Pickup,
        };

    /// <summary>Whether the two surely ask for the same. Orders with curves count as different.</summary>
    internal bool IsSameAs(Order other) =>
        Customer == other.Customer
        && Terms == other.Terms
        && DemandCurves.Count + other.DemandCurves.Count == 0
        && Demand.SequenceEqual(other.Demand)
        && Pickup.SequenceEqual(other.Pickup);

    /// <summary>Σ <paramref name="each"/> × the quantity ordered.</summary>
    internal double Total(IReadOnlyList<Product> products, Func<Product, double> each)
    {
        double total = 0;
        for (int i = 0; i < products.Count; i++)
        {
            total += each(products[i]) * Demand.GetValueOrDefault(products[i].Id);
        }

        return total;
    }
}
