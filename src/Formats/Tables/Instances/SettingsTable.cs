using Eelrp.Formats.Documents;
using Eelrp.Formats.Tables.Reading;
using Eelrp.Model;
using Eelrp.Model.Validation;

namespace Eelrp.Formats.Tables.Instances;

/// <summary>
/// The table of settings: a row for each with its name and value, or a row of names over a row of values.
/// </summary>
internal sealed class SettingsTable
{
    private readonly List<(Column Column, object Cell, int Row, int Position)> settings = [];
    private readonly CellReader reader;
    private readonly ProblemList problems;

    public SettingsTable(Sheet sheet, ProblemList problems)
    {
        this.problems = problems;
        Table = Table.Open(
            sheet,
            row =>
                IsHeading(row) ? 100
                : row.Cells.Length > 1 ? Columns.Score(row, Layout.Settings)
                : 0,
            "\"setting\" and \"value\""
        );
        if (Columns.Score(Table.Header, Layout.Settings) > 1)
        {
            var columns = Columns.Match(Table, Layout.Settings, problems);
            settings.AddRange(
                Table.Rows.SelectMany(row =>
                    columns
                        .Where(c => row[c.Value] is not null)
                        .Select(c => (c.Key, row[c.Value]!, row.Number, c.Value))
                )
            );
        }
        else
        {
            int names = Array.FindIndex(Table.Header.Cells, cell => cell is not null);
            foreach (var row in IsHeading(Table.Header) ? Table.Rows : Table.Rows.Prepend(Table.Header))
            {
                Table.RequireWidth(row, Table.Header.Cells.Length);
                Add(row, names);
            }
        }

        reader = new CellReader(Table, [.. settings.Select(setting => (setting.Column, setting.Cell))], problems);
    }

    public Table Table { get; }

    public static bool BelongsToRoads(string field) => Layout.RoadSettings.Any(column => column.Field == field);

    public List<KeyValuePair<string, Node>> Read()
    {
        List<KeyValuePair<string, Node>> fields = [];
        foreach (var (column, cell, row, position) in settings)
        {
            try
            {
                fields.Add(new(column.Field, reader.Read(column.Kind, cell, row)));
            }
            catch (FormatException e)
            {
                problems.Error(
                    new Place(BelongsToRoads(column.Field) ? "roads" : "", Field: column.Field),
                    e.Message,
                    Table.Locate(row, position)
                );
            }
        }

        return fields;
    }

    public string? Locate(string field) =>
        settings.FindLast(setting => setting.Column.Field == field) is ({ }, _, var row, var position)
            ? Table.Locate(row, position)
            : null;

    private static bool IsHeading(SheetRow row) =>
        row.Cells.OfType<string>().Select(Sheet.Key).ToList() is [_, "value", ..];

    private void Add(SheetRow row, int names)
    {
        if (Array.Find(Layout.Settings, setting => setting.Fit(row[names]) > 0) is not { } column)
        {
            string hint = Words.Suggestion(
                Sheet.Text(row[names]) ?? "",
                Layout.Settings.Select(setting => setting.Field)
            );
            problems.Add(
                Problem.NotRead($"there is no setting {Sheet.Shown(row[names])}.{hint}", Table.Locate(row.Number))
            );
        }
        else if (row[names + 1] is { } cell)
        {
            settings.Add((column, cell, row.Number, names + 1));
        }
    }
}
