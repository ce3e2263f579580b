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

    private static readonly Column[] Ends =
    [
        new(
            "from",
            CellKind.Text,
            "origin,source,from id,origin id,i,start,from node,from location,from site,source id"
        ),
        new(
            "to",
            CellKind.Text,
            "destination,target,to id,destination id,j,end,dest,to node,to location,to site,target id"
        ),
    ];

    /// <summary>The figure of a table whose name says what it holds.</summary>
    private static readonly Column Value = new("value", CellKind.Number, "rolling resistance");

    private static readonly Column[] Measures =
    [
        new(Distance, CellKind.Number, "distance,dist,road distance,driving distance,travel distance,length")
        {
            WithUnit = "*",
        },
        new(
            Duration,
            CellKind.Duration,
            "duration,time,travel time,drive time,driving time,transit time,travel duration"
        )
        {
            WithUnit = "*",
        },
        new("airDensity", CellKind.Small),
    ];

    /// <param name="matrix">What the table holds, if its name says so.</param>
    public static Vocabulary VocabularyOf(string? matrix, IEnumerable<string> vehicles)
    {
        var measures = Measures
            .Where(measure => matrix is null or Distance or Duration || measure.Field == matrix)
            .Select(measure => measure with { Quantity = QuantityOf(measure.Field) });
        var own = matrix is null
            ? vehicles.Select(id => new Column("rollingResistance") { Subject = id })
            : [ColumnOf(matrix)];
        return new Vocabulary([.. Ends, .. measures, .. own]);
    }

    /// <summary>For the cells of a square table.</summary>
    public static Column ColumnOf(string matrix) => Value with { Quantity = QuantityOf(matrix) };

    /// <summary>The name under which a vehicle's own matrix is filed.</summary>
    public static string RollingMatrix(string vehicle) => $"rollingResistance:{vehicle}";

    public static string MatrixOf(Column column, string? own) => column.Field == Value.Field ? own! : column.Heading;

    /// <summary>The units that the mapping states, or else the table's name, titles and corner.</summary>
    public static StatedUnit[] UnitsOf(TableSource source, string matrix, Table table, object? corner)
    {
        var quantity = QuantityOf(matrix);
        if (matrix is not (Distance or Duration))
        {
            return [];
        }

        if (source.Line is { Unit: { Length: > 0 } unit })
        {
            return StatedUnit.Parse(unit) is { } mapped && quantity.Accepts(mapped)
                ? [mapped]
                : throw new BadInputException(
                    $"The mapping gives it the unit {Words.Quote(unit)}, which {matrix} cannot have.",
                    table.Label
                );
        }

        var titles = table
            .Splitting.Rows.TakeWhile(row => row.Number < table.Header.Number)
            .SelectMany(row => row.Filled);
        return
        [
            .. ((object?[])[source.Sheet.Name, corner, .. titles])
                .OfType<string>()
                .SelectMany((text, i) => UnitsIn(text, isShort: i == 0 || text.Length < 16))
                .Where(measure => measure.Dimension == Quantity.MeasureOf(quantity.Of)!.Dimension)
                .Distinct()
                .Select(measure => new StatedUnit { Of = measure }),
        ];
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
