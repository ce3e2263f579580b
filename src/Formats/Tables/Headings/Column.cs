using System.Text.RegularExpressions;
using Eelrp.Formats.Tables.Reading;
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

/// <summary>Looser names for a field, with commas between them. They count only where no heading is closer.</summary>
/// <param name="WithUnit">Names that stand for it only with a unit that does, as "cost" does with "€/km".</param>
/// <param name="Parts">The same, for parts of a cost. All such columns add up.</param>
internal sealed record Synonyms(string Plain = "", string WithUnit = "", string Parts = "");

/// <summary>A field that a table may have.</summary>
/// <param name="Aliases">Other names in common use, as keys with spaces between them.</param>
internal sealed partial record Column(string Field, CellKind Kind = CellKind.Number, string Aliases = "")
{
    /// <summary>The product or vehicle that it is about, in a heading such as "demand: crate".</summary>
    public string? Subject { get; init; }

    public bool IsRequired { get; init; }

    public Quantity Quantity { get; init; }

    public Synonyms Synonyms { get; init; } = new();

    /// <summary>Whether a unit means anything to it.</summary>
    public bool IsMeasured =>
        Kind
            is not (CellKind.Text or CellKind.Day or CellKind.Flag or CellKind.Choice or CellKind.Ids or CellKind.Pair);

    /// <summary>Whether several columns can be parts of it.</summary>
    public bool IsCost => Quantity.Of == Unit.Money;

    public string Heading => Subject is null ? Field : $"{Field}:{Subject}";

    /// <summary>3 for the very heading, 2 for the same key, 1 for an alias, 0 for another column's heading.</summary>
    public int Fit(object? heading)
    {
        string key = heading is string text ? Sheet.Key(HarmlessUnit().Replace(text, "")) : "",
            subject = Sheet.Key(Subject);
        return key.Length == 0 || (Subject is not null && subject.Length == 0 && !Heading.Equals(heading)) ? 0
            : Heading.Equals(heading) ? 3
            : key == Sheet.Key(Field) + subject ? 2
            : Aliases.Split(' ').Any(alias => alias + subject == key) ? 1
            : 0;
    }

    // A unit that could differ from ours, such as (h) or (miles), stays in the key, so that this is no fit.
    [GeneratedRegex(
        @"[(\[]\s*(eur|usd|gbp|brl|chf|r\$|units?|pcs|hh:mm|deg|degrees|optional|required)\s*[)\]]",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex HarmlessUnit();
}
