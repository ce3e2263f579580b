using System.Text.RegularExpressions;
using Eelrp.Formats.Questions;
using Eelrp.Formats.Tables.Reading;
using Eelrp.Formats.Tables.Units;
using Eelrp.Model;

namespace Eelrp.Formats.Tables.Headings;

/// <summary>Asks about each column that is not read and could change the answer, and notes the others.</summary>
internal sealed partial class UnreadColumns(HeadedTable block, ColumnContent contents)
{
    private const int MostColumns = 1000;
    private const int MostValues = 200;
    private const int FewWords = 8;
    private const int MostFields = 4;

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

    private readonly Asker asker = block.Asker;

    /// <summary>Whether a column is known to be harmless in this kind of table, by its heading and its content.</summary>
    public Func<string, Content, bool> IsHarmless { get; init; } = (_, _) => false;

    /// <param name="rows">All of them, if the block keeps only the first.</param>
    public void Settle(IEnumerable<SheetRow>? rows = null)
    {
        bool ignoresAll = Mapping.Ignores(asker.Mapping.ForColumn(block.Scope, Mapping.Others));
        List<string> noted = [];
        var unread = Values(rows ?? block.Rows);
        foreach (var (position, values) in unread)
        {
            var content = contents.Of(values);
            if (ignoresAll)
            {
                block.Ignored.Add(position);
            }
            else if (CanMatter(position, values, content))
            {
                Ask(position, values, content);
            }
            else if (!block.OtherNames.Contains(position))
            {
                noted.Add(Words.Quote(block.Heading(position)));
            }
        }

        if (noted.Count > 0)
        {
            asker.Note(block.Table.Label, $"Not read: {Words.List(noted, 30)}.");
        }

        foreach (
            var column in block
                .Missing.Where(c => !asker.Offered.Any(r => r.Line.Table == block.Scope[0] && r.Line.Field == c.Field))
                .ToList()
        )
        {
            var suiting = unread.Where(each => column.Kind == CellKind.Text || Suits(column, contents.Of(each.Value)));
            string headings = Words.List(block.Table.Header.Filled.Select(Sheet.Shown), 20);

            // Without a column to offer, it is an error.
            asker.Ask(
                block.Table.Locate(block.Table.Header.Number),
                $"There is no column {Words.Quote(column.Field)}. The headings are {headings}.",
                suiting
                    .Take(FewWords)
                    .Select(each =>
                        As(each.Key, column) with
                        {
                            Text = $"{Words.Quote(block.Heading(each.Key))} is the {column.Field}",
                        }
                    )
            );
        }
    }

    private static bool Suits(Column column, Content content) =>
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

    private static string[] WordsOf(string text) =>
        [
            .. UnitWords
                .Of(text)
                .Where(word => UnitNames.Of(word) is null)
                .Select(word => word.TrimEnd('s'))
                .Except(["per", "of", "max", "/", "*", ""]),
        ];

    // "Delivery address" and "Postal code 2" only describe, and "Km to town" does not.
    [GeneratedRegex(
        @"\A(?!.*\b(per|to|from)\b)(\w+ )*(address|street|house|post ?code|postal|zip|plz|town|city|county|state|province|region|country"
            + "|(tele)?phone|tel|mobile|fax|e ?mail|contact|note|comment|remark|description|name|plate|registration|vat|author|version|source|url)"
            + @"s?( (line|code|no|nr|number|person|\d))*\z"
    )]
    private static partial Regex Describing();

    [GeneratedRegex(@"\A(#|row|line|index|idx|unnamed 0|(\w+ )*(id|no|nr|number|ref|reference|code))?\z")]
    private static partial Regex Numbering();

    [GeneratedRegex(
        @"\A(sales |purchase |delivery )?(order|invoice|line|document|po|shipment)( line)?( (id|no|nr|number|ref|#))?\z|\Aid\z"
    )]
    private static partial Regex Document();

    [GeneratedRegex(@"\b(day|weekday|dow|week|wk|kw|month|quarter|year|period|date)\b")]
    private static partial Regex Calendar();

    /// <summary>The first different values of each column that is left over and not empty, in one pass.</summary>
    private SortedDictionary<int, HashSet<object>> Values(IEnumerable<SheetRow> rows)
    {
        SortedDictionary<int, HashSet<object>> found = [];
        int width = Math.Min(MostColumns, block.Rows.Append(block.Table.Header).Max(row => row.Cells.Length));
        var open = Enumerable.Range(0, width).Where(block.IsLeftOver).ToList();
        foreach (var row in rows.TakeWhile(_ => open.Count > 0))
        {
            open.RemoveAll(at =>
                row[at] is { } cell
                && (found.GetValueOrDefault(at) ?? (found[at] = [])) is var seen
                && seen.Add(cell)
                && seen.Count >= MostValues
            );
        }

        return found;
    }

    private bool CanMatter(int position, HashSet<object> values, Content content)
    {
        string heading = string.Join(' ', UnitWords.Of(Sheet.Typed(block.Table.Header[position])));
        var (rows, day) = (block.Rows, block["day"]);
        bool isOfLines = day is not null || block.Scope[0] == "orders" || block.Name == "stops" || HasRepeatedIds();
        if (
            Describing().IsMatch(heading)
            || IsHarmless(block.Heading(position), content)
            || (isOfLines && Document().IsMatch(heading))
            || block.Bindings.Exists(b =>
                b.Position >= 0
                && !b.Column.IsCost
                && (b.Column.Kind == CellKind.Text || block.Doubted.GetValueOrDefault(position)?.Column == b.Column)
                && rows.TrueForAll(row => Equals(row[position], row[b.Position]))
            )
            || (day is not null && Calendar().IsMatch(heading) && Follows(position, day.Position))
            || (
                day is not null
                && heading is "order date" or "invoice date"
                && DayStyle.IsDate(block.Cells("day").FirstOrDefault())
            )
        )
        {
            return false;
        }

        bool isEachNew = rows.Count > 1 && rows.Select(row => row[position]).Distinct().Count() == rows.Count;
        bool counts =
            isEachNew
            && rows.Zip(rows.Skip(1))
                .All(pair =>
                    NumberStyle.Roughly(pair.Second[position]) - NumberStyle.Roughly(pair.First[position]) == 1
                );
        return content switch
        {
            // In a list of vehicles, "Number" is as likely to be a count.
            Content.Numbers => !(
                Numbering().IsMatch(heading)
                && !Calendar().IsMatch(heading)
                && (counts || (isEachNew && heading.Length > 0 && block.Name != "vehicles"))
            ),
            Content.Depots or Content.Vehicles => !block.Name.Equals($"{content}", StringComparison.OrdinalIgnoreCase),
            Content.Text => block.Doubted.GetValueOrDefault(position)?.Column.Kind
                is CellKind.Ids
                    or CellKind.Choice
                    or CellKind.Day
                || Misspelt(position) is not null
                || (
                    isOfLines
                    && values.Count <= FewWords
                    && values.Count < rows.Count
                    && !Follows(position, -1)
                    && !NamesCustomer(position)
                ),
            _ => true,
        };
    }

    private bool HasRepeatedIds() =>
        block.Name == "customers" && block.Cells("id").Distinct().Count() < block.Rows.Count;

    private bool NamesCustomer(int position) =>
        block.Id is { } id && Follows(position, id.Position) && Follows(id.Position, position);

    /// <summary>Whether rows that agree in the second column do in the first. With -1, whether all rows do.</summary>
    private bool Follows(int position, int from)
    {
        Dictionary<string, object?> seen = [];
        return block.Rows.TrueForAll(row =>
            seen.TryAdd(Sheet.Typed(row[from]), row[position]) || Equals(seen[Sheet.Typed(row[from])], row[position])
        );
    }

    private Column? Misspelt(int position) =>
        block.Vocabulary.Columns.FirstOrDefault(column =>
            block[column.Field] is null && Words.FieldSuggestion(block.Heading(position), [column.Heading]).Length > 0
        );

    private void Ask(int position, HashSet<object> values, Content content)
    {
        string heading = block.Heading(position);
        var doubted = block.Doubted.GetValueOrDefault(position);
        string[] words = [.. values.Select(Sheet.Typed).Distinct(StringComparer.OrdinalIgnoreCase)];
        bool splitsRows =
            block.Rows.Count > 1
            && words.Length <= FewWords
            && (
                content is Content.Flags or Content.Text
                || (content == Content.Numbers && words.All(word => word is "0" or "1"))
                || (content == Content.Days && block.Name == "stops")
            );
        bool hasBlanks = block.Rows.Exists(row => row[position] is null);
        MappingLine Line(string field, string value = "") => new(block.Scope[0], heading, field, "", value);
        asker.Ask(
            block.Table.Locate(null, position),
            $"It is not read, and holds {Words.List(words.Select(Words.Quote), 3)}. {doubted?.Doubt}".TrimEnd(),
            [
                .. Likeliest(position, values, content).SelectMany(column => Readings(position, column)),
                .. words
                    .Where(_ => splitsRows)
                    .Select(word => new Answer(
                        $"Only the rows with {Words.Quote(word)} count",
                        Line(Topic.Only.Name, word)
                    )),
                .. words
                    .Where(_ => splitsRows && (hasBlanks || words.Length > 2))
                    .Select(word => new Answer(
                        $"The rows with {Words.Quote(word)} do not count",
                        Line(Topic.Except.Name, word)
                    )),
                new("Plan without it", Line(Mapping.Ignore)),
                new(
                    $"Plan without all that is not read in {block.Scope[0]}",
                    new(block.Scope[0], Mapping.Others, Mapping.Ignore)
                ),
            ]
        );
    }

    private IEnumerable<Column> Likeliest(int position, HashSet<object> values, Content content)
    {
        string[] words = WordsOf(block.Heading(position));
        var (doubted, misspelt) = (block.Doubted.GetValueOrDefault(position)?.Column, Misspelt(position));
        bool lacksPlace =
            (block["lat"] ?? block["x"]) is null
            && values.Any(cell => Sheet.Typed(cell).AsSpan().ContainsAny('.', ','));
        int Likeness(Column column) =>
            column == doubted || column == misspelt ? 100
            : column.Kind == CellKind.Day && Calendar().IsMatch(string.Join(' ', UnitWords.Of(block.Heading(position))))
                ? 50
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
            .Take(MostFields);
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

    /// <summary>In the unit of its heading if that suits the field, and else in the field's own.</summary>
    private Answer As(int position, Column column)
    {
        var line = Tie(position, column);
        string unit = column.Quantity.OwnUnit;
        return block.Vocabulary.Mapped(line).Doubt is null
            ? new($"It is {column.Heading}", line)
            : new($"It is {column.Heading}, in {unit}", line with { Unit = unit });
    }
}
