using Eelrp.Formats.Documents;
using Eelrp.Formats.Tables.Reading;
using Eelrp.Model;
using Eelrp.Model.Validation;

namespace Eelrp.Formats.Tables.Instances;

/// <summary>A table with a row for each product, depot, customer or vehicle type.</summary>
internal sealed class RecordTable
{
    private readonly string section;
    private readonly ProblemList problems;
    private readonly Dictionary<Column, int> columns;
    private readonly List<SheetRow> rows;
    private readonly CellReader reader;

    public RecordTable(string section, Sheet sheet, IReadOnlyList<Column> known, ProblemList problems)
    {
        (this.section, this.problems) = (section, problems);
        Table = Table.Open(
            sheet,
            row => Columns.Score(row, known),
            $"headings such as {Words.List(known.Take(7).Select(column => column.Heading))}"
        );
        columns = Columns.Match(Table, known, problems);
        RefuseUnknownProducts(known);
        var required = known.Where(column => column.IsRequired).Select(column => column.Field);
        if (required.Except(columns.Keys.Select(column => column.Field)).FirstOrDefault() is { } missing)
        {
            string headings = Words.List(
                Table.Header.Cells.Select(Sheet.Text).OfType<string>().Select(Words.Quote),
                20
            );
            throw new BadInputException(
                $"There is no column {Words.Quote(missing)}. The headings are {headings}.",
                Table.Locate(Table.Header.Number)
            );
        }

        rows = [.. Table.Rows.Take(Limits.Sites + 1)];
        rows.ForEach(row => Table.RequireWidth(row, Table.Header.Cells.Length));
        WarnOfOddRows();
        reader = new CellReader(Table, [.. rows.SelectMany(Cells)], problems);
    }

    public Table Table { get; }

    public IReadOnlyList<string> Ids =>
        [
            .. rows.SelectMany(Cells)
                .Where(cell => cell.Column.Field == "id")
                .Select(cell => Sheet.Text(cell.Cell) ?? ""),
        ];

    /// <summary>The cells of a column that hold text.</summary>
    public IEnumerable<string> Texts(string field) =>
        rows.SelectMany(Cells).Where(cell => cell.Column.Field == field).Select(cell => cell.Cell).OfType<string>();

    /// <param name="matrixFor">The matrix, if any, for a row's id and its cell in the column that may have one.</param>
    public ListNode Read(IReadOnlySet<string> knownIds, Func<string?, object?, Node?>? matrixFor = null)
    {
        reader.KnownIds = knownIds;
        return new ListNode([.. rows.Select((row, index) => Read(row, index, matrixFor))], Table.Header.Number);
    }

    public string Locate(int? index, string field) =>
        Table.Locate(index is { } i ? rows[i].Number : null, PositionOf(field));

    /// <summary>The one column that holds a field; -1 if there is none, or one for each product.</summary>
    public int PositionOf(string field) =>
        columns.Where(column => column.Key.Field == field.Split('[')[0]).ToList() is [var only] ? only.Value : -1;

    private IEnumerable<(Column Column, object Cell)> Cells(SheetRow row) =>
        columns.Where(column => row[column.Value] is not null).Select(column => (column.Key, row[column.Value]!));

    private ObjectNode Read(SheetRow row, int index, Func<string?, object?, Node?>? matrixFor)
    {
        List<KeyValuePair<string, Node>> fields = [];
        var cells = Cells(row).ToList();
        string? id = Sheet.Text(cells.Find(cell => cell.Column.Field == "id").Cell);
        if (matrixFor?.Invoke(id, cells.Find(cell => cell.Column.Kind == CellKind.RoadValue).Cell) is { } matrix)
        {
            cells.RemoveAll(cell => cell.Column.Kind == CellKind.RoadValue);
            fields.Add(new("rollingResistance", matrix));
        }

        foreach (var field in cells.GroupBy(cell => (cell.Column.Field, IsByProduct: cell.Column.Subject is not null)))
        {
            List<KeyValuePair<string, Node>> values = [];
            foreach (var (column, cell) in field)
            {
                try
                {
                    values.Add(new(column.Subject ?? column.Field, reader.Read(column.Kind, cell, row.Number)));
                }
                catch (FormatException e)
                {
                    problems.Error(
                        new Place(section, index, id, column.Field),
                        e.Message,
                        Table.Locate(row.Number, columns[column])
                    );
                }
            }

            fields.AddRange(
                field.Key.IsByProduct ? [new(field.Key.Field, new ObjectNode(values, row.Number))] : values
            );
        }

        return new ObjectNode(fields, row.Number);
    }

    private void WarnOfOddRows()
    {
        if (Table.Separator is not null && rows.Find(row => row.Cells.Length <= columns.Values.Max()) is { } cut)
        {
            problems.Warn(
                Place.Top,
                "It has fewer cells than the header, and the last ones were taken as empty.",
                Table.Locate(cut.Number)
            );
        }

        if (Ids is [_, .., var last] && Sheet.Key(last) is "total" or "totals" or "sum" or "grandtotal")
        {
            problems.Warn(
                Place.Top,
                $"It was read as one of the {section}. If it is a row of totals, remove it.",
                Table.Locate(rows[^1].Number)
            );
        }
    }

    /// <summary>Leaving out an order because its product is misspelt would be a silent loss.</summary>
    private void RefuseUnknownProducts(IReadOnlyList<Column> known)
    {
        string[] products = [.. known.Select(column => column.Subject).OfType<string>().Distinct()];
        foreach (
            var (position, heading) in Table
                .Header.Cells.Index()
                .Where(cell => products.Length > 0 && !columns.ContainsValue(cell.Index))
        )
        {
            bool namesProduct =
                products.Length > 1 || (heading as string)?.Contains(':', StringComparison.Ordinal) is true;
            if (namesProduct && Sheet.Key(heading).StartsWith("demand", StringComparison.Ordinal))
            {
                throw new BadInputException(
                    $"It names no product. The products are {Words.List(products.Select(Words.Quote))}.",
                    Table.Locate(Table.Header.Number, position)
                );
            }
        }
    }
}
