using Eelrp.Formats.Tables.Headings;
using Eelrp.Formats.Tables.Instances;
using Eelrp.Formats.Tables.Reading;
using Eelrp.Formats.Tables.Sources;
using Eelrp.Formats.Tables.Units;
using Eelrp.Model;
using Eelrp.Model.Fields;

namespace Eelrp.Formats.Inspecting;

/// <summary>Tells for each table which column became which field, in which unit.</summary>
internal sealed class TableAccounts(ReadingContext context)
{
    private const int LongestExample = 24;

    private static readonly string[] Records = ["depots", "customers", "vehicles"];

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
        [.. context.Tables.Select(Of), .. context.Squares.Select(Of), .. Of(context.Settings)];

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

    private InspectedTable Of(HeadedTable block)
    {
        var rows = block.Rows.Count > 0 ? block.Rows : block.Table.Rows.Take(100).ToList();
        var columns = Enumerable
            .Range(0, Math.Min(1000, rows.Append(block.Table.Header).Max(row => row.Cells.Length)))
            .Select(position => (Position: position, Cell: rows.Find(row => row[position] is not null)?[position]))
            .Where(column => (column.Cell ?? block.Table.Header[column.Position]) is not null)
            .Select(column => Of(block, column.Position, column.Cell));
        var constants = block.Bindings.Where(b => b.Position < 0).Select(b => Of("", "every row", b.Constant, [b]));
        bool isShared = context.Tables.Exists(other =>
            other.Table.Label == block.Table.Label && other.Name != block.Name
        );
        bool takesOrders = block.Name == "customers" && context.Tables.Exists(other => other.Name == "orders");
        return new InspectedTable(
            block.Name,
            block.Table.Label,
            isShared ? block.Name : Catalogue.NameOf(block.Table.Sheet),
            block.Rows.Count > 0 ? block.Rows.Count : block.Table.Rows.Count(),
            [.. columns, .. constants],
            [.. block.Vocabulary.Columns.Where(c => c.Subject != Product.Goods.Id).Select(column => column.Heading)],
            [.. block.Missing.Except(takesOrders ? ["demand"] : [])]
        );
    }

    private static InspectedColumn Of(HeadedTable block, int position, object? cell) =>
        block.IsRead(position)
            ? Of(
                Sheet.Letters(position),
                block.Heading(position),
                cell,
                block.Bindings.FindAll(b => b.Position == position)
            )
            : new(Sheet.Letters(position), block.Heading(position), Example(cell), null, "", block.Hint(position))
            {
                IsIgnored = block.Ignored.Contains(position),
            };

    /// <param name="bindings">Two for a pair.</param>
    private static InspectedColumn Of(
        string place,
        string heading,
        object? cell,
        List<Binding> bindings,
        string prefix = ""
    )
    {
        var (binding, column) = (bindings[0], bindings[0].Column);
        string cellUnit = column.IsMeasured && cell is not null ? FigureReader.Split(cell).Unit : "";
        var unit = binding.Meaning.Unit.With(UnitWords.Of(cellUnit)) ?? binding.Meaning.Unit;
        return new InspectedColumn(
            place,
            heading,
            Example(cell),
            prefix + string.Join(", ", bindings.Select(each => each.Column.Heading)),
            unit == StatedUnit.None ? Assumed(column) : $"{unit}",
            $"{binding.Conversions.GetValueOrDefault(cellUnit, Conversion.None)}"
        );
    }

    private static InspectedTable Of(SquareTable square)
    {
        var (source, sites, unit, conversion) = square;
        string stated = unit == StatedUnit.None ? Assumed(RoadHeadings.ColumnOf(source.Table)) : $"{unit}";
        InspectedColumn all = new("", Words.Count(sites, "site"), "", source.Table, stated, $"{conversion}");
        return new(source.Table, source.Sheet.Label, Catalogue.NameOf(source.Sheet), sites, [all], [], []);
    }

    private static IEnumerable<InspectedTable> Of(SettingsTable? settings)
    {
        InspectedColumn[] rows =
        [
            .. settings?.Given.Select(given =>
                Of(
                    "",
                    given.Heading,
                    given.Binding.Constant,
                    [given.Binding],
                    Records.Contains(given.Table) ? $"{given.Table}." : ""
                )
            )
                ?? [],
            .. settings?.Unknown.Select(row => new InspectedColumn("", row.Heading, Example(row.Cell), null, "", "")
            {
                IsIgnored = row.IsIgnored,
            })
                ?? [],
        ];
        string[] fields =
        [
            .. Layout.Settings.Skip(1).Select(setting => setting.Field),
            .. Records.SelectMany(table =>
                Layout
                    .VocabularyOf(table, [])
                    .Columns.Where(c => c is { IsMeasured: true, Subject: null })
                    .Select(c => $"{table}.{c.Field}")
            ),
        ];
        var sheet = settings?.Table?.Sheet;
        string name = sheet is null ? "settings" : Catalogue.NameOf(sheet);
        return rows.Length == 0
            ? []
            : [new("settings", sheet?.Label ?? "the mapping", name, rows.Length, rows, fields, [])];
    }
}
