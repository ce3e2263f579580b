using Eelrp.Formats.Documents;
using Eelrp.Formats.Tables.Headings;
using Eelrp.Formats.Tables.Reading;
using Eelrp.Model.Validation;

namespace Eelrp.Formats.Tables.Instances;

/// <summary>
/// A table with a row for each product, depot, customer, order or vehicle type. It may be in several blocks and sheets.
/// </summary>
internal sealed class RecordTable
{
    private readonly string section;
    private readonly ReadingContext context;
    private readonly Dictionary<HeadedTable, CellReader> readers = [];

    public RecordTable(string section, List<HeadedTable> blocks, ReadingContext context)
    {
        (this.section, Blocks, this.context) = (section, blocks, context);
        context.Tables.AddRange(blocks);
        Index(_ => false);
        LeftOut =
        [
            .. blocks
                .SelectMany(block => block.LeftOut.Select(row => IdOf(block, row)))
                .OfType<string>()
                .Except(Names.Ids),
        ];
    }

    public List<HeadedTable> Blocks { get; }

    public IdIndex Names { get; private set; } = new();

    /// <summary>The ids of the rows that the mapping leaves out. Other tables may still name them.</summary>
    public HashSet<string> LeftOut { get; }

    /// <summary>Empty until it is read.</summary>
    public List<Record> Records { get; } = [];

    public string Label => Blocks[0].Table.Label;

    public Binding? this[string field] => Blocks.Select(block => block[field]).FirstOrDefault(own => own is not null);

    public static string? IdOf(HeadedTable block, SheetRow row) => Sheet.Text(block["id"]?.Cell(row));

    public IEnumerable<object> Cells(string field) => Blocks.SelectMany(block => block.Cells(field));

    /// <summary>Lists the ids, with all that else the rows go by.</summary>
    /// <param name="clashes">Whether an id is also a customer's, and so needs a prefix.</param>
    /// <param name="also">An index that is to have them too.</param>
    public void Index(Func<string, bool> clashes, IdIndex? also = null)
    {
        Names = new();
        foreach (var block in Blocks.Where(block => block["id"] is not null))
        {
            foreach (var row in block.Rows.Where(row => IdOf(block, row) is not null))
            {
                string typed = IdOf(block, row)!;
                string?[] names =
                [
                    typed,
                    Sheet.Text(block["name"]?.Cell(row)),
                    .. block.OtherNames.Select(at => Sheet.Text(row[at])),
                ];
                string id = clashes(typed) ? Model.Site.ClashPrefix + typed : typed;
                Names.Add(id, names);
                also?.Add(id, names);
            }
        }
    }

    /// <summary>Shows every cell to what settles the style of numbers.</summary>
    public void Observe() => Blocks.ForEach(block => readers[block] = new CellReader(block, context));

    /// <param name="matrixFor">The matrix, if any, for a row's id and its cell in the column that may have one.</param>
    public void Read(Func<string?, object?, Node?>? matrixFor = null)
    {
        foreach (var (block, reader) in readers)
        {
            foreach (
                var binding in block.Bindings.FindAll(b =>
                    b.Column.IsMeasured && block.Rows.Exists(row => b.Cell(row) is not null)
                )
            )
            {
                try
                {
                    reader.Figures.ConversionOf(binding, "");
                }
                catch (FormatException e)
                {
                    context.Asker.Refuse(binding.Location, e.Message);
                }
            }

            Records.AddRange(block.Rows.Select(row => Read(block, row, matrixFor)));
        }
    }

    /// <summary>Call it once the records are final, since problems go by their places in the list.</summary>
    public ListNode ToList()
    {
        foreach (var (index, record) in Records.Index())
        {
            foreach (var (binding, message) in record.Faults)
            {
                context.Problems.Error(
                    new Place(section, index, record.Id, binding.Column.Field),
                    message,
                    record.Locate(binding)
                );
            }
        }

        return new ListNode(
            [.. Records.Select(record => new ObjectNode(record.Fields, record.Row.Number))],
            Blocks[0].Table.Header.Number
        );
    }

    public string Locate(int? index, string field) =>
        index is { } i ? Records[i].Locate(field) : Blocks[0].Table.Locate(null, Blocks[0].PositionOf(field));

    public bool HasColumn(int? index, string field) =>
        (index is { } i ? Records[i].Block : Blocks[0]).PositionOf(field) >= 0;

    private static void Add(Record record, Column column, Node value)
    {
        var earlier = record[column.Field];
        if (column.Subject is { } product)
        {
            var others = earlier as ObjectNode;
            record.Fields.RemoveAll(field => ReferenceEquals(field.Value, others));
            value = new ObjectNode([.. others?.Fields ?? [], new(product, value)], value.Line);
        }
        else if (column.HasParts && earlier is not null)
        {
            record[column.Field] = (earlier, value) is (NumberNode part, NumberNode more)
                ? part with
                {
                    Value = part.Value + more.Value,
                }
                : new TextNode($"{((TextNode)earlier).Value} {((TextNode)value).Value}", value.Line);
            return;
        }

        record.Fields.Add(new(column.Field, value));
    }

    private Record Read(HeadedTable block, SheetRow row, Func<string?, object?, Node?>? matrixFor)
    {
        var record = new Record(block, row);
        var matrix = matrixFor?.Invoke(IdOf(block, row), block["rollingResistance"]?.Cell(row));
        record["rollingResistance"] = matrix;
        foreach (var binding in block.Bindings)
        {
            try
            {
                if (binding.Cell(row) is { } cell && (matrix is null || binding.Column.Kind != CellKind.RoadValue))
                {
                    Add(record, binding.Column, readers[block].Read(binding, cell, row));
                }
            }
            catch (FormatException e)
            {
                record.Faults.Add((binding, e.Message));
            }
        }

        if (record["id"] is TextNode typed && !Names.Ids.Contains(typed.Value))
        {
            record["id"] = typed with { Value = Model.Site.ClashPrefix + typed.Value };
            record["name"] ??= typed;
        }

        foreach (var (column, allowed) in Layout.Barred)
        {
            if (record.Ids(column.Field)?.ToArray() is not { } barred)
            {
                continue;
            }

            // A name that is not known stays in, for the validator to refuse.
            var all = context.Records[allowed].Names.Ids;
            record.Set(allowed, [.. (record.Ids(allowed) ?? all).Except(barred), .. barred.Except(all)]);
            record[column.Field] = null;
        }

        return record;
    }
}
