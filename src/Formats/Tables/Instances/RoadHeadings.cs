using Eelrp.Formats.Tables.Headings;
using Eelrp.Formats.Tables.Reading;
using Eelrp.Formats.Tables.Sources;
using Eelrp.Formats.Tables.Units;
using Eelrp.Model;
using Eelrp.Model.Fields;

namespace Eelrp.Formats.Tables.Instances;

/// <summary>The columns of road tables, and the places where such a table can state its unit.</summary>
internal static class RoadHeadings
{
    public const string Distance = "distanceKm";
    public const string Duration = "durationMin";

    public static readonly Column From = new("from", CellKind.Text, "origin source fromid originid")
    {
        Synonyms = new("i,start,from node,from location,from site,source id"),
    };

    public static readonly Column To = new("to", CellKind.Text, "destination target toid destinationid")
    {
        Synonyms = new("j,end,dest,to node,to location,to site,target id"),
    };

    /// <summary>The figure of a table whose name says what it holds.</summary>
    private static readonly Column Value = new("value", CellKind.Number, "rollingresistance");

    // Each with the matrix that it fills, and its unit where no other is stated.
    private static readonly (Column Column, string Matrix, string Unit)[] Measures =
    [
        (
            new(Distance, CellKind.Number, "distance km")
            {
                Synonyms = new("dist,road distance,driving distance,travel distance,length", WithUnit: "*"),
            },
            Distance,
            "km"
        ),
        (new("distanceM", CellKind.Number, "metres meters distancemetres distancemeters"), Distance, "m"),
        (
            new(Duration, CellKind.Duration, "duration minutes min time timemin traveltime traveltimemin")
            {
                Synonyms = new("drive time,driving time,transit time,travel duration", WithUnit: "*"),
            },
            Duration,
            "min"
        ),
        (new("durationS", CellKind.Number, "seconds durationsec durationseconds"), Duration, "s"),
        (new("airDensity", CellKind.Small), "airDensity", ""),
    ];

    /// <param name="matrix">What the table holds, if its name says so.</param>
    public static Vocabulary VocabularyOf(string? matrix, IEnumerable<string> vehicles)
    {
        var measures = Measures
            .Where(measure => matrix is null or Distance or Duration || measure.Matrix == matrix)
            .Select(measure => measure.Column with { Quantity = QuantityOf(measure.Matrix) });
        var own = matrix is null
            ? vehicles.Select(id => new Column("rollingResistance") { Subject = id })
            : [ColumnOf(matrix)];
        return new Vocabulary([From, To, .. measures, .. own]);
    }

    /// <summary>For the cells of a square table.</summary>
    public static Column ColumnOf(string matrix) => Value with { Quantity = QuantityOf(matrix) };

    /// <summary>The name under which a vehicle's own matrix is filed.</summary>
    public static string RollingMatrix(string vehicle) => $"rollingResistance:{vehicle}";

    public static string MatrixOf(Column column, string? own) =>
        column.Subject is { } vehicle
            ? RollingMatrix(vehicle)
            : Array.Find(Measures, measure => measure.Column.Field == column.Field).Matrix ?? own!;

    /// <summary>The unit that a heading states, in brackets or as a part of its name. Null if it states none.</summary>
    public static StatedUnit? UnitOf(Binding binding, string heading)
    {
        string unit = Array.Find(Measures, measure => measure.Column.Field == binding.Column.Field).Unit ?? "";
        bool isInName = unit is "m" or "s" || Sheet.Key(heading).Contains(unit, StringComparison.Ordinal);
        return binding.Meaning.Unit.Of is not null ? binding.Meaning.Unit
            : unit.Length > 0 && (isInName || binding.Meaning.Closeness == Closeness.Mapped) ? StatedUnit.Parse(unit)
            : null;
    }

    /// <summary>Whether the "s" that makes a heading stand for seconds could be no unit at all.</summary>
    public static bool MayBePlural(Binding binding, string heading) =>
        binding.Meaning.Closeness != Closeness.Mapped && heading.Trim() is "durations" or "Durations" or "DURATIONS";

    /// <summary>
    /// What the mapping says, or else the table's name, titles and corner. Null if they state no unit.
    /// </summary>
    public static StatedUnit? UnitOf(TableSource source, string matrix, Table table, object? corner)
    {
        var quantity = QuantityOf(matrix);
        if (matrix is not (Distance or Duration))
        {
            return null;
        }

        if (source.Unit.Length > 0)
        {
            return StatedUnit.Parse(source.Unit) is { } mapped && quantity.Accepts(mapped)
                ? mapped
                : throw new BadInputException(
                    $"The mapping gives it the unit {Words.Quote(source.Unit)}, which {matrix} cannot have.",
                    table.Label
                );
        }

        var titles = table.AllRows.TakeWhile(row => row.Number < table.Header.Number).SelectMany(row => row.Filled);
        Measure[] stated =
        [
            .. ((object?[])[source.Sheet.Name, corner, .. titles])
                .OfType<string>()
                .SelectMany((text, i) => UnitsIn(text, isShort: i == 0 || text.Length < 16))
                .Where(measure => measure.Dimension == Quantity.MeasureOf(quantity.Of)!.Dimension)
                .Distinct(),
        ];
        return stated switch
        {
            [] => null,
            [var only] => new StatedUnit { Of = only },
            _ => throw new BadInputException(
                $"Its name, title and corner speak of both {stated[0].Name} and {stated[1].Name}. "
                    + "Leave one, or give its unit in a mapping.",
                table.Label
            ),
        };
    }

    private static Quantity QuantityOf(string matrix) =>
        matrix switch
        {
            Distance => new(Unit.Km),
            Duration => new(Unit.Minutes),
            "airDensity" => new(Unit.Kg, Unit.CubicMetres),
            _ => default,
        };

    // In a sentence, only a word in brackets or after "in" is the table's unit: "at 50 km/h" and "rush hour" are not.
    private static IEnumerable<Measure> UnitsIn(string text, bool isShort)
    {
        string[] words = UnitWords.Of(
            text.Replace("(", " in ", StringComparison.Ordinal).Replace("[", " in ", StringComparison.Ordinal)
        );
        return words
            .Where((_, i) => (isShort && i == words.Length - 1) || (i > 0 && words[i - 1] == "in"))
            .Select(UnitNames.Of)
            .OfType<Measure>();
    }
}
