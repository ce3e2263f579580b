using Eelrp.Formats.Tables.Units;
using Eelrp.Model.Fields;

namespace Eelrp.Formats.Tables.Headings;

internal enum CellKind
{
    Text,
    Number,

    /// <summary>A number that is never in the thousands.</summary>
    Small,

    /// <summary>A small number, or a percentage.</summary>
    Share,

    /// <summary>Minutes, or hours and minutes.</summary>
    Duration,
    Clock,

    /// <summary>A date, or the name of a day.</summary>
    Day,
    Flag,
    Choice,
    Ids,
    Curve,

    /// <summary>A small number, or the name of a table with a matrix.</summary>
    RoadValue,

    /// <summary>Two fields in one cell, such as a latitude and a longitude.</summary>
    Pair,
}

/// <summary>A field that a table may have.</summary>
/// <param name="Synonyms">Other names for it, with commas between them, the likeliest first.</param>
internal sealed record Column(string Field, CellKind Kind = CellKind.Number, string Synonyms = "")
{
    /// <summary>Names that stand for it only with a unit that does, as "cost" does with "€/km".</summary>
    public string WithUnit { get; init; } = "";

    /// <summary>The same, for parts of a cost. All such columns add up.</summary>
    public string Parts { get; init; } = "";

    /// <summary>The product or vehicle that it is about, in a heading such as "demand: crate".</summary>
    public string? Subject { get; init; }

    public bool IsRequired { get; init; }

    public Quantity Quantity { get; init; }

    /// <summary>Whether a unit means anything to it.</summary>
    public bool IsMeasured =>
        Kind
            is not (CellKind.Text or CellKind.Day or CellKind.Flag or CellKind.Choice or CellKind.Ids or CellKind.Pair);

    public bool IsCost => Quantity.Of == Unit.Money;

    /// <summary>Whether several columns can be parts of it, as a week and a weekday are of a day.</summary>
    public bool HasParts => IsCost || Kind == CellKind.Day;

    public string Heading => Subject is null ? Field : $"{Field}:{Subject}";
}
