using Eelrp.Formats.Tables.Reading;
using Eelrp.Formats.Tables.Units;
using Eelrp.Model;

namespace Eelrp.Formats.Tables.Headings;

/// <summary>How surely a heading stands for a field. Of two headings for one field, the closer is read.</summary>
internal enum Closeness
{
    Part,
    Synonym,

    /// <summary>The field's name or an alias, with a unit or a word more.</summary>
    Qualified,
    Alias,
    Name,
    Mapped,
}

/// <summary>The field that a heading stands for.</summary>
internal sealed record Meaning(Column Column, Closeness Closeness, StatedUnit Unit)
{
    /// <summary>Why its unit cannot be converted.</summary>
    public string? Fault { get; init; }

    /// <summary>Whether the fault only shows that the heading means something that the model does not have.</summary>
    public bool IsOtherThing { get; init; }
}

/// <summary>The headings that one kind of table knows.</summary>
internal sealed class Vocabulary
{
    private const string Qualifiers = "max maximum total avg average mean typical";

    private readonly ILookup<string, (Column Column, Closeness Closeness, bool NeedsUnit)> names;
    private readonly HashSet<string> prefixes;
    private readonly Dictionary<string, Meaning?> known = [];

    /// <param name="nouns">What a row is called, with spaces between them.</param>
    public Vocabulary(IReadOnlyList<Column> columns, string nouns = "")
    {
        Columns = columns;
        prefixes = [.. $"{Qualifiers} {nouns}".Split(' ', StringSplitOptions.RemoveEmptyEntries)];
        names = columns
            .SelectMany(column =>
                (
                    ((string Keys, Closeness Closeness, bool NeedsUnit)[])
                        [
                            ($"{column.Field},{column.Aliases.Replace(' ', ',')}", Closeness.Qualified, false),
                            (column.Synonyms.Parts, Closeness.Part, true),
                            (column.Synonyms.WithUnit, Closeness.Synonym, true),
                            (column.Synonyms.Plain, Closeness.Synonym, false),
                        ]
                ).SelectMany(kind =>
                    kind.Keys.Split(',', StringSplitOptions.RemoveEmptyEntries)
                        .Select(name =>
                            (Key: Sheet.Key(name + column.Subject), Name: (column, kind.Closeness, kind.NeedsUnit))
                        )
                )
            )
            .ToLookup(entry => entry.Key, entry => entry.Name);
    }

    public IReadOnlyList<Column> Columns { get; }

    /// <summary>Null for a heading that is not known.</summary>
    public Meaning? Find(object? heading) =>
        heading is not string text ? null
        : known.TryGetValue(text, out var meaning) ? meaning
        : known[text] = Search(text);

    /// <summary>A heading that the user has tied to a field, in the unit that they give or else in its own.</summary>
    public Meaning Mapped(MappingLine line)
    {
        var column = Named(line);
        var readings =
            line.Unit.Length == 0
                ? new Heading(line.Heading)
                    .Readings(prefixes)
                    .SkipLast(1)
                    .Where(reading => reading.Key.Length > 0)
                    .ToList()
                : [new HeadingReading("", StatedUnit.Parse(line.Unit), line.Unit, IsMarked: true)];
        var meanings = readings.Select(reading => Judge(reading, column, Closeness.Mapped, needsUnit: false));
        return meanings.OfType<Meaning>().FirstOrDefault() ?? new Meaning(column, Closeness.Mapped, StatedUnit.None);
    }

    /// <summary>Null if the words after the name are not meant as a unit.</summary>
    private static Meaning? Judge(HeadingReading reading, Column column, Closeness closeness, bool needsUnit)
    {
        var meaning = new Meaning(column, closeness, reading.Unit ?? StatedUnit.None);
        if (!column.IsMeasured)
        {
            return reading.IsMarked || reading.UnitText.Length == 0 ? meaning with { Unit = StatedUnit.None } : null;
        }

        if (reading.Unit is not { } unit)
        {
            return meaning with
            {
                Fault =
                    $"The unit {Words.Quote(reading.UnitText)} is not understood. Use one that the manual lists, "
                    + "in the heading or in a mapping.",
            };
        }

        // "Fuel per km" could be money or litres, and "wage per hour" only money.
        bool isOfKnown =
            unit.Of is not null || (column.IsCost && reading.Key is not ("" or "fuel" or "diesel" or "petrol"));
        if (needsUnit ? isOfKnown && column.Quantity.IsToldBy(unit) : column.Quantity.Accepts(unit))
        {
            return meaning;
        }

        bool lacksUnit = column.Quantity.Accepts(unit);

        // "CO2 per km" is another rate than CO2 per kWh, not the same in an odd unit.
        bool isOtherThing = needsUnit || (unit.Per is not null && closeness != Closeness.Mapped);
        return !lacksUnit && !reading.IsMarked
            ? null
            : meaning with
            {
                IsOtherThing = isOtherThing,
                Fault =
                    lacksUnit ? "its heading needs a whole unit, such as €/km or l/100 km"
                    : isOtherThing ? $"no field of that name is in {unit}"
                    : $"{column.Heading} cannot be in {unit}."
                        + (unit.Of?.Dimension == Dimension.Degrees ? " Name degrees lat and lon." : ""),
            };
    }

    /// <summary>The field that a line of a mapping names.</summary>
    private Column Named(MappingLine line) =>
        (
            line.Field.Length == 0
                ? Find(line.Heading)?.Column
                : Columns.Where(c => c.Fit(line.Field) > 0).MaxBy(c => c.Fit(line.Field))
        )
        ?? throw new BadInputException(
            $"There is no field {Words.Quote(line.Field)} in that table. "
                + $"It has {Words.List(Columns.Select(column => column.Heading), 40)}.",
            line.Location
        );

    private Meaning? Search(string text)
    {
        var closest = Columns.MaxBy(column => column.Fit(text))!;
        int fit = closest.Fit(text);
        if (fit == 3)
        {
            return new Meaning(closest, Closeness.Name, StatedUnit.None);
        }

        Meaning[] meanings =
        [
            .. new Heading(text)
                .Readings(prefixes)
                .SelectMany(reading =>
                    names[reading.Key]
                        .Where(name => fit == 0 || name.Column == closest)
                        .Select(name => Judge(reading, name.Column, name.Closeness, name.NeedsUnit))
                )
                .OfType<Meaning>(),
        ];
        var best = Array.Find(meanings, meaning => meaning.Fault is null);
        if (fit > 0)
        {
            best ??= Array.Find(meanings, meaning => !meaning.IsOtherThing);
            var closeness = fit == 2 ? Closeness.Name : Closeness.Alias;
            return best is null
                ? new Meaning(closest, closeness, StatedUnit.None)
                : best with
                {
                    Closeness = closeness,
                };
        }

        return best ?? Array.Find(meanings, meaning => meaning.IsOtherThing) ?? meanings.FirstOrDefault();
    }
}
