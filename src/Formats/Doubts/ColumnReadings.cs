using System.Text.RegularExpressions;
using Eelrp.Formats.Questions;
using Eelrp.Formats.Tables.Headings;
using Eelrp.Formats.Tables.Reading;
using Eelrp.Formats.Tables.Units;
using Eelrp.Model;

namespace Eelrp.Formats.Doubts;

/// <summary>The fields that a question offers for a column. They are only ever offered, and never taken.</summary>
internal sealed partial class ColumnReadings(HeadedTable block)
{
    private const int MaxFields = 4;

    /// <summary>What most tables have, and so what is offered where a heading gives no hint.</summary>
    private static readonly string[] Usual =
    [
        "openingCost",
        "capacity",
        "count",
        "fixedCost",
        "costPerKm",
        "earliest",
        "latest",
    ];

    public static bool Suits(Column column, Content content) =>
        content switch
        {
            Content.Numbers => column is { IsMeasured: true, Kind: not CellKind.Curve }
                || column.Field == "coordinates",
            Content.Times => column.Kind is CellKind.Clock or CellKind.Duration || column.Field == "window",
            Content.Days => column.Kind == CellKind.Day,
            Content.Flags => column.Kind == CellKind.Flag,
            Content.Depots or Content.Vehicles => column.Field.Contains(
                $"{content}"[..^1],
                StringComparison.OrdinalIgnoreCase
            ),
            _ => false,
        };

    [GeneratedRegex(@"\b(day|weekday|dow|week|wk|kw|month|quarter|year|period|date)\b")]
    public static partial Regex Calendar();

    /// <summary>The likeliest first.</summary>
    public IEnumerable<Answer> Of(int position, HashSet<object> values, Content content) =>
        Likeliest(position, values, content).SelectMany(column => Readings(position, column));

    public Column? Misspelt(int position) =>
        block.Vocabulary.Columns.FirstOrDefault(column =>
            block[column.Field] is null && Words.FieldSuggestion(block.Heading(position), [column.Heading]).Length > 0
        );

    /// <summary>In the unit of its heading if that suits the field, and else in the field's own.</summary>
    public Answer As(int position, Column column)
    {
        var line = Tie(position, column);
        string unit = column.Quantity.OwnUnit;
        return block.Vocabulary.Mapped(line).Doubt is null
            ? new($"It is {column.Heading}", line)
            : new($"It is {column.Heading}, in {unit}", line with { Unit = unit });
    }

    private static string[] WordsOf(string text) =>
        [
            .. UnitWords
                .Of(text)
                .Where(word => UnitNames.Of(word) is null)
                .Select(word => word.TrimEnd('s'))
                .Except(["per", "of", "max", "/", "*", ""]),
        ];

    private IEnumerable<Column> Likeliest(int position, HashSet<object> values, Content content)
    {
        string[] words = WordsOf(block.Heading(position));
        var (doubted, misspelt) = (block.Doubted.GetValueOrDefault(position)?.Column, Misspelt(position));
        bool lacksPlace =
            (block["lat"] ?? block["x"]) is null
            && values.Any(cell => Sheet.Typed(cell).AsSpan().ContainsAny('.', ','));
        bool mayBeDay =
            content is Content.Text or Content.Numbers && block.Scope[0] == "orders" && block["day"] is null;
        int Likeness(Column column) =>
            column == doubted || column == misspelt ? 100
            : column.Kind == CellKind.Day && Calendar().IsMatch(string.Join(' ', UnitWords.Of(block.Heading(position))))
                ? 50
            : column.Kind == CellKind.Day && mayBeDay ? 1
            : column.Field == "status" && values.Any(cell => Sheet.Key(cell) is "open" or "closed") ? 50
            : !Suits(column, content) || (block[column.Field] is not null && !column.HasParts) ? 0
            : (block.Missing.Contains(column) || (lacksPlace && column.Field is "lat" or "lon") ? 4 : 0)
                + (
                    Usual.Contains(column.Field)
                    && (content != Content.Numbers || (column.Kind != CellKind.Clock && block.Missing.Any()))
                        ? 1
                        : 0
                )
                + (content != Content.Numbers && column.Kind != CellKind.Duration ? 1 : 0)
                + words.Intersect(WordsOf(column.Field.Split('.')[^1])).Count()
                + (2 * words.Intersect(WordsOf($"{column.Synonyms},{column.WithUnit},{column.Parts}")).Count());
        return block
            .Vocabulary.Columns.Where(column =>
                column.Subject != Product.Goods.Id
                && Likeness(column) > 0
                && !block.Vocabulary.Mapped(Tie(position, column)).IsContrary
            )
            .OrderByDescending(Likeness)
            .Take(MaxFields);
    }

    private Answer[] Readings(int position, Column column)
    {
        var reading = As(position, column);
        if (block[column.Field] is not { Position: >= 0 } rival || rival.Column != column)
        {
            // Most fleets give fuel by the litre.
            string litres = column.Quantity.OwnUnit.Replace("kWh", "l", StringComparison.Ordinal);
            bool mayBeFuel =
                litres.Contains('/', StringComparison.Ordinal)
                && litres != column.Quantity.OwnUnit
                && block.Vocabulary.Mapped(reading.Line).Unit is { Of: null, Per: null };
            return mayBeFuel
                ? [new($"{reading.Text}, in {litres}", reading.Line with { Unit = litres }), reading]
                : [reading];
        }

        string other = Words.Quote(block.Heading(rival.Position));
        Answer[] instead = rival.IsMapped
            ? []
            :
            [
                new(
                    $"{reading.Text}, in place of {other}",
                    reading.Line with
                    {
                        Value = column.HasParts ? Mapping.Replaces : "",
                    }
                ),
            ];
        return column.HasParts
            ? [new($"{reading.Text}, together with {other}", reading.Line with { Value = Mapping.Adds }), .. instead]
            : instead;
    }

    private MappingLine Tie(int position, Column column) =>
        new(block.Scope[0], block.Heading(position), column.Heading);
}
