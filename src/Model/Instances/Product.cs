using Eelrp.Model.Fields;

namespace Eelrp.Model;

/// <summary>Something that is delivered. Every figure is per unit.</summary>
public sealed record Product
{
    /// <summary>The product of an instance that names none.</summary>
    public static Product Goods { get; } = new() { Id = "goods" };

    /// <summary>Unique among the products.</summary>
    [Field]
    public required string Id { get; init; }

    /// <summary>The mass of a unit.</summary>
    [Field(Unit.Kg, Per = Unit.Quantity)]
    public double MassKg { get; init; }

    /// <summary>The vehicle and depot capacity that a unit takes.</summary>
    [Field(Unit.Size, Per = Unit.Quantity)]
    public double Size { get; init; } = 1;

    /// <summary>Earned for each unit sold.</summary>
    [Field(Unit.Money, Per = Unit.Quantity)]
    public double Profit { get; init; }

    /// <summary>Charged for each unit short of the order.</summary>
    [Field(Unit.Money, Per = Unit.Quantity)]
    public double LostOrderCost { get; init; }

    /// <summary>The share of the profit given up per unit above the order. Below 0, it is a surcharge.</summary>
    [Field(Unit.Share, Range = ValueRange.Any)]
    public double ExtraDiscount { get; init; }

    /// <summary>
    /// lostOrderCost × max(0, d − f) + profit × extraDiscount × max(0, f − d) − profit × f × (f ÷ d).
    /// </summary>
    internal double DemandCost(double ordered, double delivered) =>
        (LostOrderCost * Math.Max(0, ordered - delivered))
        + (Profit * ExtraDiscount * Math.Max(0, delivered - ordered))
        - (ordered > 0 ? Profit * delivered * (delivered / ordered) : 0);
}
