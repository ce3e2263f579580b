using Eelrp.Formats.Documents;
using Eelrp.Formats.Tables.Headings;
using Eelrp.Formats.Tables.Reading;
using Eelrp.Formats.Tables.Sources;
using Eelrp.Model;
using Eelrp.Model.Validation;

namespace Eelrp.Formats.Tables.Instances;

/// <summary>
/// The table of settings: a row for each with its name and value, or a row of names over a row of values. A mapping
/// can add settings, and can give one to every row of another table.
/// </summary>
internal sealed class SettingsTable
{
    private const string Name = "settings";

    private readonly Vocabulary vocabulary = new(Layout.Settings);
    private readonly ReadingContext context;
    private readonly CellReader reader;

    /// <param name="sheet">Null if the input has none.</param>
    public SettingsTable(Sheet? sheet, ReadingContext context)
    {
        this.context = context;
        Table = sheet is null ? null : Table.Open(sheet, row => Score(sheet, row), "\"setting\" and \"value\"");
        if (Table is not null && ValueColumn(Table.Header) < 0 && Score(Table.Sheet, Table.Header) > 1)
        {
            AddColumns(Table);
        }
        else if (Table is not null)
        {
            AddRows(Table);
        }

        foreach (var line in context.Mapping.Values(Name, sheet))
        {
            var meaning = vocabulary.Mapped(line);
            Given.RemoveAll(setting => setting.Binding.Column == meaning.Column);
            Add(line.Field, meaning, line.Value, line.Location);
        }

        var numbers = Table?.Numbers ?? new NumberStyle();
        Given.ForEach(setting => numbers.Observe(setting.Binding.Column.IsMeasured ? setting.Binding.Constant : null));
        reader = new CellReader(numbers, Table?.Label ?? "", [], context);
    }

    public Table? Table { get; }

    /// <summary>Each with the user's name for it, and the table that it is for.</summary>
    public List<(string Heading, string Table, Binding Binding)> Given { get; } = [];

    /// <summary>The names that are not read, with their values.</summary>
    public List<(string Heading, object? Cell, bool IsIgnored)> Unknown { get; } = [];

    public static bool BelongsToRoads(string field) => Layout.RoadSettings.Any(column => column.Field == field);

    public List<KeyValuePair<string, Node>> Read()
    {
        List<KeyValuePair<string, Node>> fields = [];
        foreach (
            var (_, _, binding) in Given.Where(s => s.Table == Name).OrderBy(s => s.Binding.Column.Quantity.IsSpread)
        )
        {
            string field = binding.Column.Field;
            try
            {
                var value = reader.Read(binding, binding.Constant!, 0);
                fields.Add(new(field, value));
                Apply(field, (value as NumberNode)?.Value);
            }
            catch (FormatException e)
            {
                context.Problems.Error(
                    new Place(BelongsToRoads(field) ? "roads" : "", Field: field),
                    e.Message,
                    binding.Location
                );
            }
        }

        return fields.FindAll(field => field.Key != Layout.KwhPerLitre);
    }

    public string? Locate(string field) =>
        Given.FindLast(setting => setting.Table == Name && setting.Binding.Column.Field == field).Binding?.Location;

    private static int ValueColumn(SheetRow row) =>
        Array.FindIndex(row.Cells, cell => Sheet.Key(cell) == "value") is > 0 and var at
        && row.Cells[..at].Any(cell => cell is string)
            ? at
            : -1;

    /// <summary>On a sheet of assumptions, "Version" and "Loading: 30" are not our settings of those names.</summary>
    private static bool IsNamesake(Column column, object? cell, Sheet sheet) =>
        TableNames.Exact(sheet.Name) is null
        && (
            column.Field == "version"
            || (
                column.Kind is CellKind.Choice or CellKind.Flag
                && Sheet.IsFigure(cell)
                && NumberStyle.Roughly(cell) is not (0 or 1)
            )
        );

    private void Apply(string field, double? value)
    {
        if (field == "periodsPerYear")
        {
            context.Converter.PeriodsPerYear = value;
        }
        else if (field == Layout.KwhPerLitre)
        {
            context.Converter.KwhPerLitre = value is > 0 and < 100
                ? value.Value
                : throw new FormatException("It must be between 0 and 100.");
        }
    }

    private int Score(Sheet sheet, SheetRow row) =>
        ValueColumn(row) > 0 ? 100
        : row.Cells.Length > 1 ? HeadedTable.Score(Name, sheet, row, vocabulary, context.Mapping)
        : 0;

    private void AddColumns(Table table)
    {
        var block = new HeadedTable(Name, table, vocabulary, context.Mapping);
        context.Refuse(block.Faults);
        Array.ForEach([.. block.Unread(table.Rows)], context.Problems.Add);
        foreach (var row in table.Rows)
        {
            foreach (var binding in block.Bindings.Where(binding => row[binding.Position] is not null))
            {
                int position = binding.Position;
                Add(block.Heading(position), binding.Meaning, row[position], table.Locate(row.Number, position));
            }
        }
    }

    private void AddRows(Table table)
    {
        var header = table.Header;
        bool isHeaded = ValueColumn(header) > 0;
        int values = isHeaded ? ValueColumn(header) : Array.FindIndex(header.Cells, cell => cell is not null) + 1,
            names = Array.FindLastIndex(header.Cells, values - 1, cell => cell is not null),
            units = isHeaded ? Array.FindIndex(header.Cells, cell => Sheet.Key(cell) is "unit" or "units") : -1;
        List<SheetRow> rows =
        [
            .. (
                isHeaded
                    ? table.Rows
                    : table.AllRows.SkipWhile(row => row.Number < header.Number && row.Note is not null)
            ),
        ];
        foreach (var row in rows)
        {
            table.RequireWidth(row, header.Cells.Length);
            string heading = Sheet.Text(row[names]) ?? "";
            AddRow(table, row, row[units] is string unit ? $"{heading} ({unit})" : heading, values);
        }

        string[] others =
        [
            .. rows.SelectMany(row => row.Cells.Index().Where(cell => cell.Item is not null).Select(cell => cell.Index))
                .Distinct()
                .Except([names, values, units])
                .Order()
                .Select(i =>
                    $"column {(isHeaded && header[i] is not null ? Sheet.Shown(header[i]) : Sheet.Letters(i))}"
                ),
        ];
        if (others.Length > 0)
        {
            context.Problems.Add(Problem.NotRead(Words.List(others), table.Label));
        }
    }

    private void AddRow(Table table, SheetRow row, string heading, int values)
    {
        string location = table.Locate(row.Number, values);
        var line = context.Mapping.ForColumn(Name, table.Sheet, heading);
        if (line?.Field.Split('.') is [("depots" or "customers" or "vehicles") and var other, var field])
        {
            Add(
                heading,
                Layout.VocabularyOf(other, []).Mapped(line with { Field = field }),
                row[values],
                location,
                other
            );
        }
        else if (line is { Ignores: true })
        {
            Unknown.Add((heading, row[values], true));
        }
        else if (
            (line is null ? vocabulary.Find(heading) : vocabulary.Mapped(line)) is { IsOtherThing: false } meaning
            && (line is not null || !IsNamesake(meaning.Column, row[values], table.Sheet))
        )
        {
            Add(heading, meaning, row[values], location);
        }
        else
        {
            string hint = Words.FieldSuggestion(
                heading,
                Layout.Settings.Select(setting => setting.Field),
                mayBeCut: true
            );
            Unknown.Add((heading, row[values], false));
            context.Problems.Add(
                Problem.NotRead($"there is no setting {Words.Quote(heading)}.{hint}", table.Locate(row.Number))
            );
        }
    }

    private void Add(string heading, Meaning meaning, object? cell, string location, string table = Name)
    {
        if (meaning.Fault is { } fault)
        {
            context.Refuse([Problem.ErrorAt(location, fault)]);
        }
        else if (cell is not null)
        {
            Given.Add((heading, table, new Binding(meaning, -1, location) { Constant = cell }));
        }
    }
}
