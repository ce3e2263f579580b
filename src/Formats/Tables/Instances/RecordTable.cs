using Eelrp.Formats.Documents;
using Eelrp.Formats.Tables.Headings;
using Eelrp.Formats.Tables.Reading;
using Eelrp.Formats.Tables.Sources;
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

    public RecordTable(
        string section,
        List<TableSource> sources,
        IReadOnlyList<string> products,
        ReadingContext context
    )
    {
        (this.section, this.context) = (section, context);
        var vocabulary = Layout.VocabularyOf(section, products);
        foreach (var source in sources)
        {
            var found = new Blocks(section, source.Sheet, vocabulary, context.Mapping, context.Problems).Find();
            found.ForEach(block => RecordHeadings.Settle(block, source, products));
            Blocks.AddRange(found);
        }

        context.Tables.AddRange(Blocks);
        Ids = [.. Cells("id").Select(cell => Sheet.Text(cell) ?? "")];
    }

    private RecordTable(string section, ReadingContext context) =>
        (this.section, this.context, Ids) = (section, context, []);

    public List<HeadedTable> Blocks { get; } = [];

    public IReadOnlyList<string> Ids { get; }

    /// <summary>Empty until it is read.</summary>
    public List<Record> Records { get; } = [];

    public string Label => Blocks[0].Table.Label;

    public IEnumerable<object> Cells(string field) =>
        Blocks.SelectMany(block => block[field] is { } binding ? block.Rows.Select(binding.Cell) : []).OfType<object>();

    /// <summary>Moves some columns to a table of orders with all the rows. The id stays here as well.</summary>
    /// <param name="moved">By block and its index.</param>
    /// <param name="stays">Whether a row is still needed here, once those columns are gone.</param>
    public RecordTable Divide(Func<HeadedTable, int, Binding[]> moved, Func<HeadedTable, SheetRow, bool> stays)
    {
        var orders = new RecordTable("orders", context);
        foreach (var (b, block) in Blocks.Index())
        {
            orders.Blocks.Add(block.Divide(orders.section, moved(block, b)));
            block.Rows.RemoveAll(row => !stays(block, row));
        }

        context.Tables.AddRange(orders.Blocks);
        return orders;
    }

    /// <summary>Checks the headings, and shows every cell to what settles the style of numbers and times.</summary>
    /// <param name="excused">Required fields that come from elsewhere.</param>
    public void Prepare(params string[] excused)
    {
        foreach (var block in Blocks)
        {
            context.Refuse([.. block.Faults, .. RecordHeadings.Lacks(block, excused)]);
            Array.ForEach([.. block.Unread(block.Rows), .. OddRows.In(block)], context.Problems.Add);
            readers[block] = new CellReader(
                block.Table.Numbers,
                block.Table.Label,
                block.Rows.SelectMany(row => Cells(block, row)),
                context
            );
        }
    }

    /// <param name="matrixFor">The matrix, if any, for a row's id and its cell in the column that may have one.</param>
    public void Read(IReadOnlySet<string> knownIds, Func<string?, object?, Node?>? matrixFor = null)
    {
        foreach (var (block, reader) in readers)
        {
            reader.KnownIds = knownIds;
            var used = block.Bindings.FindAll(b =>
                b.Column.IsMeasured && block.Rows.Exists(row => b.Cell(row) is not null)
            );
            foreach (var binding in used)
            {
                try
                {
                    reader.Figures.ConversionOf(binding, "");
                }
                catch (FormatException e)
                {
                    context.Refuse([Problem.ErrorAt(binding.Location, e.Message)]);
                }
            }

            Records.AddRange(block.Rows.Select(row => Read(block, row, matrixFor)));
            used.ForEach(reader.Figures.NoteIfBare);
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
                    binding.Position < 0
                        ? binding.Location
                        : record.Block.Table.Locate(record.Row.Number, binding.Position)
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

    private static IEnumerable<(Binding Binding, object Cell)> Cells(HeadedTable block, SheetRow row)
    {
        foreach (var binding in block.Bindings)
        {
            if (binding.Cell(row) is { } cell)
            {
                yield return (binding, cell);
            }
        }
    }

    private static void Add(Record record, Column column, Node value)
    {
        var earlier = record[column.Field];
        if (column.Subject is { } product)
        {
            var others = earlier as ObjectNode;
            record.Fields.RemoveAll(field => ReferenceEquals(field.Value, others));
            value = new ObjectNode([.. others?.Fields ?? [], new(product, value)], value.Line);
        }
        else if (column.IsCost && (earlier, value) is (NumberNode part, NumberNode more))
        {
            record.Set(column.Field, part.Value + more.Value);
            return;
        }

        record.Fields.Add(new(column.Field, value));
    }

    private Record Read(HeadedTable block, SheetRow row, Func<string?, object?, Node?>? matrixFor)
    {
        var record = new Record(block, row);
        var matrix = matrixFor?.Invoke(Sheet.Text(block["id"]?.Cell(row)), block["rollingResistance"]?.Cell(row));
        record["rollingResistance"] = matrix;
        foreach (var (binding, cell) in Cells(block, row))
        {
            try
            {
                if (matrix is null || binding.Column.Kind != CellKind.RoadValue)
                {
                    Add(record, binding.Column, readers[block].Read(binding, cell, row.Number));
                }
            }
            catch (FormatException e)
            {
                record.Faults.Add((binding, e.Message));
            }
        }

        return record;
    }
}
