namespace Eelrp.Model.Fields;

/// <summary>What a number is measured in.</summary>
internal enum Unit
{
    None,
    Money,

    /// <summary>Units of a product.</summary>
    Quantity,

    /// <summary>What capacities are measured in.</summary>
    Size,
    Kg,
    Km,
    HundredKm,
    Kwh,
    Minutes,
    Hours,

    /// <summary>Minutes from midnight.</summary>
    Clock,
    Degrees,
    SquareMetres,
    CubicMetres,

    /// <summary>A part of a whole, which tables may give as a percentage.</summary>
    Share,
}
