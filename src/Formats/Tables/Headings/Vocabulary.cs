using System.Text.RegularExpressions;
using Eelrp.Formats.Tables.Reading;
using Eelrp.Formats.Tables.Units;
using Eelrp.Model;

namespace Eelrp.Formats.Tables.Headings;

/// <summary>How surely a heading stands for a field.</summary>
internal enum Closeness
{
    Part,
    Synonym,
    Name,
    Mapped,
}

/// <summary>The field that a heading stands for.</summary>
internal sealed record Meaning(Column Column, Closeness Closeness, StatedUnit Unit)
{
    /// <summary>Why the heading may mean something else after all.</summary>
    public string? Doubt { get; init; }

    /// <summary>Whether its heading states a unit that the field cannot have.</summary>
    public bool IsContrary => Doubt is not null && Unit != StatedUnit.None;

    /// <summary>Its place among the field's synonyms.</summary>
    public int Order { get; init; }
}

/// <summary>The headings that one kind of table knows.</summary>
internal sealed partial class Vocabulary
{
    private readonly ILookup<string, (Column Column, Closeness Closeness, bool NeedsUnit, int Order)> names;
    private readonly HashSet<string> nouns;
    private readonly Dictionary<string, Meaning?> known = [];

    /// <param name="nouns">What a row is called, with commas between them.</param>
    public Vocabulary(IReadOnlyList<Column> columns, string nouns = "")
    {
        Columns = columns;
        this.nouns = [.. nouns.Split(',')];
        names = (
            from column in columns
            from kind in ((string Names, Closeness Closeness, bool NeedsUnit)[])
                [
                    (column.Field, Closeness.Name, false),
                    (column.Parts, Closeness.Part, true),
                    (column.WithUnit, Closeness.Synonym, true),
                    (column.Synonyms, Closeness.Synonym, false),
                ]
            from name in kind.Names.Split(',', StringSplitOptions.RemoveEmptyEntries).Index()
            from qualifier in Qualifiers(column).Split(' ')
            select (
                Key: Sheet.Key(qualifier + name.Item + column.Subject),
                Name: (column, kind.Closeness, kind.NeedsUnit, name.Index)
            )
        ).ToLookup(entry => entry.Key, entry => entry.Name);
    }

    public IReadOnlyList<Column> Columns { get; }

    public Column this[string field] => Columns.First(column => column.Field == field);

    /// <summary>Null for a heading that is not known.</summary>
    public Meaning? Find(object? heading) =>
        heading is not string text ? null
        : known.TryGetValue(text, out var meaning) ? meaning
        : known[text] = Search(text);

    /// <summary>A heading that the user has tied to a field, in the unit that they give or else in its own.</summary>
    /// <exception cref="BadInputException">The line names no field, or a unit that does not suit it.</exception>
    public Meaning Mapped(MappingLine line)
    {
        var named = Find(line.Field.Length > 0 ? line.Field : line.Heading)
            ?? throw new BadInputException(
                $"There is no field {Words.Quote(line.Field)} in that table. "
                    + $"It has {Words.List(Columns.Select(column => column.Heading), 40)}.",
                line.Location
            );
        var plain = new Meaning(named.Column, Closeness.Mapped, named.Unit);
        if (line.Unit.Length > 0 && named.Column.IsMeasured)
        {
            var stated = Judge(new HeadingReading("", StatedUnit.Parse(line.Unit), line.Unit, true), plain, false)!;
            return stated.Doubt is null ? stated : throw new BadInputException(stated.Doubt, line.Location);
        }

        var readings = new Heading(line.Heading).Readings(nouns).SkipLast(1).Where(reading => reading.Key.Length > 0);
        return Find(line.Heading) is { Doubt: null } own && own.Column == named.Column && own.Unit != StatedUnit.None
                ? plain with
                {
                    Unit = own.Unit,
                }
            : !named.Column.IsMeasured || (line.Field.Length > 0 && named.Unit != StatedUnit.None) ? plain
            : readings.Select(reading => Judge(reading, plain, needsUnit: false)).OfType<Meaning>().FirstOrDefault()
                ?? plain;
    }

    /// <summary>Words before a name that add nothing to it. A maximum speed is not the speed, so they vary.</summary>
    private static string Qualifiers(Column column) =>
        column.Field switch
        {
            "capacity" or "payloadKg" or "maxDurationMin" or "energyLimitKwh" or "count" => " max maximum",
            "demand" or "weight" or "openingCost" => " total avg average mean typical",
            _ => column.IsMeasured ? " avg average mean typical" : "",
        };

    /// <summary>Null if the words after the name are not meant as a unit.</summary>
    private static Meaning? Judge(HeadingReading reading, Meaning meaning, bool needsUnit)
    {
        var column = meaning.Column;
        if (!column.IsMeasured)
        {
            bool isPlain =
                column.Kind == CellKind.Text || reading.Unit is not null || Remark().IsMatch(reading.UnitText);
            return !reading.IsMarked && reading.UnitText.Length > 0 ? null
                : isPlain ? meaning
                : meaning with { Doubt = $"{Words.Quote(reading.UnitText)} may change what it means." };
        }

        if (reading.Unit is not { } unit)
        {
            return meaning with { Doubt = $"The unit {Words.Quote(reading.UnitText)} is not understood." };
        }

        // "Fuel per km" could be money or litres, and "wage per hour" only money.
        bool isOfKnown =
            unit.Of is not null || (column.IsCost && reading.Key is not ("" or "fuel" or "diesel" or "petrol"));
        bool suits = column.Quantity.Accepts(unit);
        return (needsUnit ? isOfKnown && column.Quantity.IsToldBy(unit) : suits) ? meaning with { Unit = unit }
            : suits ? meaning with { Doubt = "Its heading has no whole unit, such as €/km or l/100 km." }
            : reading.IsMarked
                ? meaning with
                {
                    Unit = unit,
                    Doubt = $"{column.Heading} cannot be {(unit.Of is null ? "" : "in ")}{unit}.",
                }
            : null;
    }

    [GeneratedRegex(
        @"\A(allowed|permitted|ids?|list|y(es)?/no?|from\W+to|lat\w*\W+lo?n\w*|[dmy./-]+)\z",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Remark();

    private Meaning? Search(string text)
    {
        if (Columns.FirstOrDefault(column => column.Heading == text) is { } exact)
        {
            return new Meaning(exact, Closeness.Name, StatedUnit.None);
        }

        // The plural of a measure means the same. That of a noun, such as "Vehicles", may be a count or a list.
        Meaning[] meanings =
        [
            .. (
                from reading in new Heading(text).Readings(nouns)
                from name in names[reading.Key].Concat(names[reading.Singular].Where(n => n.Column.IsMeasured))
                let meaning = new Meaning(name.Column, name.Closeness, StatedUnit.None) { Order = name.Order }
                select Judge(reading, meaning, name.NeedsUnit)
            ).OfType<Meaning>(),
        ];
        var closest = meanings.MaxBy(m => (m.Doubt is null, m.Column.Subject is not null, m.Closeness));
        return closest is { Doubt: null }
            ? closest with
            {
                Unit = meanings.First(m => m.Doubt is null && m.Column == closest.Column).Unit,
            }
            : closest;
    }
}
