using System.Text.RegularExpressions;
using Eelrp.Formats.Questions;
using Eelrp.Formats.Tables.Headings;
using Eelrp.Formats.Tables.Reading;
using Eelrp.Formats.Tables.Units;
using Eelrp.Model;

namespace Eelrp.Formats.Doubts;

/// <summary>Asks about each column that is not read and could change the answer, and notes the others.</summary>
internal sealed partial class UnreadColumns(HeadedTable block, ColumnContent contents)
{
    private const int MaxColumns = 1000;
    private const int MaxValues = 200;
    private const int FewWords = 8;

    private readonly Asker asker = block.Asker;
    private readonly ColumnReadings readings = new(block);

    /// <summary>
    /// Whether a column is known to be harmless in this kind of table, by its heading and its content.
    /// </summary>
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
            var suiting = unread.Where(each =>
                column.Kind == CellKind.Text || ColumnReadings.Suits(column, contents.Of(each.Value))
            );
            string headings = Words.List(block.Table.Header.Filled.Select(Sheet.Shown), 20);

            // Without a column to offer, it is an error.
            asker.Ask(
                block.Table.Locate(block.Table.Header.Number),
                $"There is no column {Words.Quote(column.Field)}. The headings are {headings}.",
                suiting
                    .Take(FewWords)
                    .Select(each =>
                        readings.As(each.Key, column) with
                        {
                            Text = $"{Words.Quote(block.Heading(each.Key))} is the {column.Field}",
                        }
                    )
            );
        }
    }

    // "Delivery address" and "Postal code 2" only describe, and "Km to town" does not.
    [GeneratedRegex(
        @"\A(?!.*\b(per|to|from)\b)(\w+ )*(address|street|house|post ?code|postal|zip|plz"
            + "|town|city|county|state|province|region|country"
            + "|(tele)?phone|tel|mobile|fax|e ?mail|contact|note|comment|remark|description|name|plate|"
            + "registration|vat|author|version|source|url)"
            + @"s?( (line|code|no|nr|number|person|\d))*\z"
    )]
    private static partial Regex Describing();

    [GeneratedRegex(@"\b(item|product|sku|article|material|goods|instruction)")]
    private static partial Regex Goods();

    // Under these, a few words such as "van only" or "mornings" state a rule.
    [GeneratedRegex(
        @"\b(status|availab|active|access|allow|restrict|requir|limit|max|frequen|slot|window|shift|time|hours|days?\b)"
    )]
    private static partial Regex Ruling();

    [GeneratedRegex(@"\A(#|row|line|index|idx|unnamed 0|(\w+ )*(id|no|nr|number|ref|reference|code))?\z")]
    private static partial Regex Numbering();

    [GeneratedRegex(
        @"\A(sales |purchase |delivery )?(order|invoice|line|document|po|shipment)( line)?"
            + @"( (id|no|nr|number|ref|#))?\z|\Aid\z"
    )]
    private static partial Regex Document();

    /// <summary>The first different values of each column that is left over and not empty, in one pass.</summary>
    private SortedDictionary<int, HashSet<object>> Values(IEnumerable<SheetRow> rows)
    {
        SortedDictionary<int, HashSet<object>> found = [];
        int width = Math.Min(MaxColumns, block.Rows.Append(block.Table.Header).Max(row => row.Cells.Length));
        var open = Enumerable.Range(0, width).Where(block.IsLeftOver).ToList();
        foreach (var row in rows.TakeWhile(_ => open.Count > 0))
        {
            open.RemoveAll(at =>
                row[at] is { } cell
                && (found.GetValueOrDefault(at) ?? (found[at] = [])) is var seen
                && seen.Add(cell)
                && seen.Count >= MaxValues
            );
        }

        return found;
    }

    private bool CanMatter(int position, HashSet<object> values, Content content)
    {
        string heading = string.Join(' ', UnitWords.Of(Sheet.Typed(block.Table.Header[position])));
        var (rows, day, doubted) = (block.Rows, block["day"], block.Doubted.GetValueOrDefault(position)?.Column);
        bool isOfCalendar = ColumnReadings.Calendar().IsMatch(heading);
        bool isOfLines = day is not null || block.Scope[0] == "orders" || block.Name == "stops" || HasRepeatedIds();
        if (
            Describing().IsMatch(heading)
            || IsHarmless(block.Heading(position), content)
            || (isOfLines && Document().IsMatch(heading))
            || block.Bindings.Exists(b =>
                b.Position >= 0
                && !b.Column.IsCost
                && (b.Column.Kind == CellKind.Text || doubted == b.Column)
                && rows.TrueForAll(row => Equals(row[position], row[b.Position]))
            )
            || (day is not null && isOfCalendar && Follows(position, day.Position))
            || (
                day is not null
                && heading is "order date" or "invoice date"
                && DayStyle.IsDate(block.Cells("day").FirstOrDefault())
            )
        )
        {
            return false;
        }

        return content switch
        {
            Content.Numbers => !OnlyNumbersRows(position, heading),
            Content.Depots or Content.Vehicles => !block.Name.Equals($"{content}", StringComparison.OrdinalIgnoreCase),
            Content.Text => doubted?.Kind is CellKind.Ids or CellKind.Choice or CellKind.Day
                || readings.Misspelt(position) is not null
                || (Ruling().IsMatch(heading) && values.Count <= FewWords)
                || (
                    isOfLines
                    && (isOfCalendar || IsFewWords() || MayNameDays())
                    && !Follows(position, -1)
                    && !NamesCustomer(position)
                ),
            _ => true,
        };

        // Without a column of days, all of a customer's lines add up.
        bool MayNameDays() =>
            day is null
            && block.Name != "stops"
            && !Goods().IsMatch(heading)
            && !Follows(position, block.Id?.Position ?? -1);

        bool IsFewWords() =>
            values.Count <= FewWords
            && (values.Count < rows.Count || values.All(cell => Sheet.Typed(cell).All(char.IsLetter)));
    }

    private bool OnlyNumbersRows(int position, string heading)
    {
        double[] numbers = [.. block.Rows.Select(row => NumberStyle.Roughly(row[position]))];
        bool counts = numbers.Zip(numbers.Skip(1)).All(pair => pair.Second - pair.First == 1);

        // In a short list of vehicles, "Number" is as likely to be a count.
        return Numbering().IsMatch(heading)
            && !ColumnReadings.Calendar().IsMatch(heading)
            && numbers.Length > 1
            && (
                block.Name == "vehicles"
                    ? counts && (position == 0 || numbers.Length > 3)
                    : counts
                        || (heading.Length > 0 && block.Rows.DistinctBy(row => row[position]).Count() == numbers.Length)
            );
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
                .. readings.Of(position, values, content),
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
}
