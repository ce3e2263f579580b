using Eelrp.Model.Fields;

namespace Eelrp.Formats.Tables.Units;

/// <summary>What a field measures, and so which stated units can be converted to it.</summary>
internal readonly record struct Quantity(Unit Of, Unit Per = Unit.None)
{
    /// <summary>Whether a figure for a week, month or year can be spread over its periods.</summary>
    public bool IsSpread { get; init; }

    /// <summary>The route, trip or stop that each figure is for.</summary>
    public Dimension? Occasion { get; init; }

    /// <summary>The unit that a bare figure is in, as a mapping can state it.</summary>
    public string OwnUnit => Per == Unit.None ? NameOf(Of) : $"{NameOf(Of)}/{NameOf(Per)}";

    /// <summary>The measure of one of the model's units; null for goods, which are in the user's own.</summary>
    public static Measure? MeasureOf(Unit unit) =>
        unit switch
        {
            Unit.Money => UnitNames.Of("money"),
            Unit.Kg => UnitNames.Kilogram,
            Unit.Km => UnitNames.Of("km"),
            Unit.HundredKm => new Measure(Dimension.Length, 100_000, "km"),
            Unit.Kwh => UnitNames.Of("kwh"),
            Unit.Minutes or Unit.Clock => UnitNames.Of("min"),
            Unit.Hours => UnitNames.Of("h"),
            Unit.Degrees => UnitNames.Of("deg"),
            Unit.SquareMetres => UnitNames.Of("m2"),
            Unit.CubicMetres => UnitNames.Of("m3"),
            Unit.Share => new Measure(Dimension.Share, 1, UnitNames.Any),
            _ => null,
        };

    public static bool IsGoods(Unit unit) => unit is Unit.Quantity or Unit.Size;

    public bool Accepts(StatedUnit unit) =>
        IsInverse(unit)
        || (
            Accepts(Of, unit.Of)
            && (unit.Per is null || (Per != Unit.None && Accepts(Per, unit.Per)))
            && (unit.Period is null || IsSpread || (unit.Period == UnitNames.Day && Per == Unit.None))
            && (unit.Occasion is null || (Suits(unit.Occasion.Dimension) && (Per == Unit.None || unit.Per is not null)))
        );

    /// <summary>Whether the unit alone tells this quantity from others, as "€/km" does and "€" does not.</summary>
    public bool IsToldBy(StatedUnit unit) =>
        Accepts(unit)
        && (
            Per != Unit.None ? unit.Per is not null
            : Of == Unit.Money ? (unit.Period ?? unit.Occasion) is not null
            : unit.Of is not null
        );

    /// <summary>Whether it is distance for energy, such as mpg, where the field is energy for distance.</summary>
    public bool IsInverse(StatedUnit unit) =>
        (Of, Per) is (Unit.Kwh, Unit.HundredKm)
        && unit
            is { Of.Dimension: Dimension.Length, Per.Dimension: Dimension.Volume or Dimension.Energy, Period: null };

    private static string NameOf(Unit unit) =>
        unit switch
        {
            Unit.Money => "money",
            Unit.HundredKm => "100 km",
            Unit.Minutes => "minutes",
            Unit.Share => "none",
            _ => MeasureOf(unit)?.Name ?? "units",
        };

    // What a vehicle holds on a trip, it holds on a route.
    private bool Suits(Dimension stated) =>
        stated == Occasion || (stated, Occasion, Of) is (Dimension.Route, Dimension.Trip, not Unit.Money);

    private static bool Accepts(Unit own, Measure? stated) =>
        (own, stated?.Dimension) switch
        {
            (_, null) => true,
            (Unit.None, var given) => given is Dimension.Pieces or Dimension.Route or Dimension.Trip,
            (Unit.Quantity or Unit.Size, var given) => given is Dimension.Pieces or Dimension.Mass or Dimension.Volume,
            (Unit.Kwh, Dimension.Volume) => true,
            (Unit.Clock, Dimension.ClockFormat) => true,
            (Unit.Minutes, Dimension.ClockFormat) => stated != UnitNames.BareClock,
            var (_, given) => MeasureOf(own)?.Dimension == given,
        };
}
