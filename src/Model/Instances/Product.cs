namespace Eelrp.Model;

/// <summary>Something that is delivered. Every figure is per unit.</summary>
internal sealed record Product
{
    /// <summary>The product of an instance that names none.</summary>
    public static Product Goods { get; } = new() { Id = "goods" };

    public required string Id { get; init; }

    public double MassKg { get; init; }

    /// <summary>The vehicle and depot capacity that a unit takes.</summary>
    public double Size { get; init; } = 1;

    public double Profit { get; init; }

    public double LostOrderCost { get; init; }

    /// <summary>The share of the profit given up per unit above the order. Negative for a surcharge.</summary>
    public double ExtraDiscount { get; init; }

    /// <summary>lostOrderCost × max(0, d − f) + profit × extraDiscount × max(0, f − d) − profit × f × (f ÷ d).</summary>
    public double DemandCost(double ordered, double delivered) =>
        (LostOrderCost * Math.Max(0, ordered - delivered))
        + (Profit * ExtraDiscount * Math.Max(0, delivered - ordered))
        - (ordered > 0 ? Profit * delivered * (delivered / ordered) : 0);
}
