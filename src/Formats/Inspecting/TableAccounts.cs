using Eelrp.Formats.Tables.Headings;
using Eelrp.Formats.Tables.Instances;
using Eelrp.Formats.Tables.Reading;
using Eelrp.Formats.Tables.Units;
using Eelrp.Model;
using Eelrp.Model.Fields;

namespace Eelrp.Formats.Inspecting;

/// <summary>Tells for each table which column became which field, in which unit.</summary>
internal sealed class TableAccounts(ReadingContext context)
{
    private const int LongestExample = 24;
    private const int ShownRows = 12;

    public static string Shown(object? cell) =>
        cell switch
        {
            null => "",
            TimeSpan time => Words.Clock(time.TotalMinutes),
            double number => Words.Number(number),
            MeasuredNumber measured => Words.Number(measured.Value),
            _ => Words.Printable(Sheet.Text(cell) ?? Sheet.Shown(cell)),
        };

    public IEnumerable<InspectedTable> All() =>
        [
            .. context
                .Tables.OrderBy(block => block.Name == "settings")
                .Select(Of)
                .Where(table => table.Columns.Count > 0),
            .. context.Squares.Select(Of),
        ];

    private static string Example(object? cell) =>
        Shown(cell) is var text && text.Length > LongestExample ? text[..(LongestExample - 1)] + "…" : text;

    /// <summary>The unit that a figure without one is taken to be in.</summary>
    private static string Assumed(Column column)
    {
        string of = Name(column.Quantity.Of),
            per = column.Quantity.Per == Unit.HundredKm ? "100 km" : Name(column.Quantity.Per);
        return column.Kind == CellKind.Clock ? "time of day"
            : column.Quantity.IsSpread && column.IsCost ? "per period"
            : per.Length > 0 ? $"{of} per {per}".Trim()
            : of;

        static string Name(Unit unit) => Quantity.MeasureOf(unit)?.Name ?? "";
    }

    private static InspectedTable Of(HeadedTable block)
    {
        var (rows, table) = (block.Rows, block.Table);
        var columns = Enumerable
            .Range(0, Math.Min(1000, rows.Append(block.Table.Header).Max(row => row.Cells.Length)))
            .Select(position => (Position: position, Cell: rows.Find(row => row[position] is not null)?[position]))
            .Where(column => (column.Cell ?? block.Table.Header[column.Position]) is not null)
            .Select(column => Of(block, column.Position, column.Cell));
        var constants = block
            .Bindings.Where(b => b.Position < 0)
            .Select(b => Of("", block.Name == "settings" ? b.Line.Field : "every row", b.Constant, [b]));
        var fields = block.Vocabulary.Columns.Where(column => column.Subject != Product.Goods.Id).ToList();
        var first = table.TurnedFrom is null ? table.Splitting.Rows.Take(ShownRows) : [];
        return new InspectedTable(
            block.Name,
            table.Label,
            table.Sheet.Scope[0],
            table.TurnedFrom?.Length ?? (block["from"] is null ? rows.Count : table.Rows.Count()),
            [.. columns, .. constants],
            fields.ConvertAll(column => column.Heading),
            [.. block.Missing.Select(column => column.Field)]
        )
        {
            Scope = block.Scope[0],
            HeadingRow = table.Header.Number,
            FirstRows =
            [
                .. first.Select(row => new InspectedRow(row.Number, [.. row.Filled.Take(ShownRows).Select(Example)])),
            ],
            Meanings = fields
                .DistinctBy(c => c.Heading)
                .ToDictionary(column => column.Heading, column => FieldMeanings.Of(block.Name, column.Field)),
        };
    }

    private static InspectedColumn Of(HeadedTable block, int position, object? cell) =>
        block.IsRead(position)
            ? Of(
                block.Table.PlaceOf(position).Split(' ')[1],
                block.Heading(position),
                cell,
                block.Bindings.FindAll(b => b.Position == position)
            )
            : new(
                block.Table.PlaceOf(position).Split(' ')[1],
                block.Heading(position),
                Example(cell),
                null,
                "",
                block.Doubted.GetValueOrDefault(position)?.Doubt
                    ?? (block.OtherNames.Contains(position) ? "another name for the row" : "")
            )
            {
                IsIgnored = block.Ignored.Contains(position),
            };

    /// <param name="bindings">Two for a pair.</param>
    private static InspectedColumn Of(string place, string heading, object? cell, List<Binding> bindings)
    {
        var (binding, column) = (bindings[0], bindings[0].Column);
        string cellUnit = column.IsMeasured && cell is not null ? FigureReader.Split(cell).Unit : "";
        var unit = binding.Meaning.Unit.With(UnitWords.Of(cellUnit)) ?? binding.Meaning.Unit;
        return new InspectedColumn(
            place,
            heading,
            Example(cell),
            string.Join(", ", bindings.Select(each => each.Column.Heading)),
            unit == StatedUnit.None ? Assumed(column) : $"{unit}",
            $"{binding.Conversions.GetValueOrDefault(cellUnit, Conversion.None)}"
        );
    }

    private static InspectedTable Of(SquareTable square)
    {
        var (source, sites, unit, conversion) = square;
        string stated = unit == StatedUnit.None ? Assumed(RoadHeadings.ColumnOf(source.Table)) : $"{unit}";
        InspectedColumn all = new("", Words.Count(sites, "site"), "", source.Table, stated, $"{conversion}");
        return new(source.Table, source.Sheet.Label, source.Sheet.Scope[0], sites, [all], [], []);
    }
}
