using Eelrp.Formats.Questions;
using Eelrp.Formats.Tables.Headings;
using Eelrp.Formats.Tables.Reading;
using Eelrp.Formats.Tables.Sources;
using Eelrp.Formats.Tables.Units;
using Eelrp.Model;

namespace Eelrp.Formats.Tables.Instances;

/// <summary>
/// Opens the settings as a table of one row. Most have a row for each setting, and are turned on their side for that.
/// </summary>
internal static class SettingsTable
{
    private const string Name = "settings";

    /// <param name="source">Null if the input has none. The mapping may still give settings.</param>
    public static HeadedTable Open(TableSource? source, Asker asker)
    {
        var vocabulary = Layout.VocabularyOf(Name, []);
        var sheet = source?.Sheet
            ?? new Sheet(Name, "the mapping", () => [new(null, [new SheetRow(1, ["setting", "value"])])]);
        string[] scope = source?.Scope ?? [Name];
        var blocks = new Blocks(Name, scope, sheet, vocabulary, asker);
        var table = Table.Open(
            sheet,
            scope,
            asker,
            row =>
                ValueColumn(row) > 0 ? 4
                : row.Note is not null ? 0
                : IsAcross(row) ? 3
                : Sheet.Typed(row.Filled.First()).AsSpan().ContainsAny(";\t|") ? 1
                : 2,
            "\"setting\" and \"value\""
        );
        table = ValueColumn(table.Header) < 0 && IsAcross(table.Header) ? table : Turned(table, scope, asker);
        List<SheetRow> rows = [.. table.Rows.DefaultIfEmpty(new(0, []))];
        var block = new HeadedTable(Name, scope, table, rows, vocabulary, asker);
        if (rows.Count > 1)
        {
            asker.Refuse(table.Locate(rows[1].Number), "Settings that stand side by side have one row of values.");
        }

        // On a sheet of assumptions, "Loading: 30" is not our setting, and "Wage" may not be every vehicle's.
        foreach (var binding in block.Bindings.FindAll(binding => !binding.IsMapped))
        {
            if (
                binding.Column.Field.Contains('.', StringComparison.Ordinal)
                || (
                    binding.Column.Kind is CellKind.Choice or CellKind.Flag
                    && NumberStyle.Roughly(binding.Cell(rows[0])) > 1
                )
            )
            {
                block.Doubt(binding, "");
            }
        }

        return block;

        bool IsAcross(SheetRow row) => blocks.Score(row) > 1 && !row.Cells.Any(Sheet.IsFigure);
    }

    /// <summary>Moves the settings that are for every row of another table to that table.</summary>
    public static void Share(HeadedTable settings, IReadOnlyDictionary<string, RecordTable> records)
    {
        foreach (var binding in settings.Bindings.Where(binding => binding.Cell(settings.Rows[0]) is not null))
        {
            if (binding.Column.Field.Split('.') is [var table, var field] && records.TryGetValue(table, out var other))
            {
                var meaning = binding.Meaning with
                {
                    Column = other.Blocks[0].Vocabulary.Columns.FirstOrDefault(c => c.Field == field)
                        ?? throw new BadInputException($"The {table} have no {field} here.", binding.Location),
                };
                other.Blocks.ForEach(block =>
                    block.Give(
                        new Binding(meaning, -1, binding.Location, binding.Line)
                        {
                            Constant = binding.Cell(settings.Rows[0]),
                        }
                    )
                );
            }
        }
    }

    private static int ValueColumn(SheetRow row) =>
        Array.FindIndex(row.Cells, cell => Sheet.Key(cell) == "value") is > 0 and var at
        && row.Cells[..at].Any(cell => cell is string)
            ? at
            : -1;

    private static Table Turned(Table table, string[] scope, Asker asker)
    {
        var header = table.Header;
        bool isHeaded = ValueColumn(header) > 0;
        int values = isHeaded ? ValueColumn(header) : Array.FindIndex(header.Cells, cell => cell is not null) + 1,
            names = Array.FindLastIndex(header.Cells, values - 1, cell => cell is not null);
        List<SheetRow> rows = [.. isHeaded ? table.Rows : table.Rows.Prepend(header)];
        rows.ForEach(row => table.RequireWidth(row, header.Cells.Length));
        var others = Enumerable
            .Range(0, rows.Append(header).Max(row => row.Cells.Length))
            .Except([names, values])
            .ToList();
        int units = isHeaded
            ? Array.FindIndex(header.Cells, cell => Sheet.Key(cell) is "unit" or "units")
            : others.FirstOrDefault(
                at => rows.Exists(row => row[at] is string text && StatedUnit.Parse(text) is not null),
                -1
            );
        foreach (
            int at in others.Where(at =>
                at > values && at != units && rows.Exists(row => !double.IsNaN(NumberStyle.Roughly(row[at])))
            )
        )
        {
            asker.Confirm(
                scope,
                table.PlaceOf(at),
                table.Locate(null, at),
                $"It holds figures too, but the values are read from {table.PlaceOf(values)}."
            );
        }

        if (
            rows.Find(row => row.IsHidden) is { } hidden
            && asker.Choose(Topic.HiddenRows, scope, table.Locate(hidden.Number), "It is hidden.") == Topic.Skip
        )
        {
            rows.RemoveAll(row => row.IsHidden);
        }

        var headings = new SheetRow(
            0,
            [.. rows.Select(row => row[units] is string unit ? $"{Sheet.Typed(row[names])} ({unit})" : row[names])]
        );
        var splitting = table.Splitting with { Rows = [new SheetRow(1, [.. rows.Select(row => row[values])])] };
        return table with
        {
            Splitting = splitting,
            Header = headings,
            TurnedFrom = [.. rows.Select(row => row.Number)],
        };
    }
}
