using System.Text;
using Eelrp.Formats.Tables.Headings;
using Eelrp.Formats.Tables.Reading;
using Eelrp.Model;
using Eelrp.Model.Fields;
using Eelrp.Model.Studies;
using Eelrp.Model.Validation;

namespace Eelrp.Formats.Studies;

/// <summary>
/// Reads a table of what-ifs. A heading names a field, and after a colon an id. Or the columns "field", "id" and
/// "value" do, and rows of one name add up.
/// </summary>
internal sealed class WhatIfReader
{
    private static readonly Column Name = new("scenario", CellKind.Text, "name whatif scenarioname");
    private static readonly Column Open = new("open", CellKind.Ids, "opendepots");
    private static readonly Column Close = new("close", CellKind.Ids, "closed shut closedepots");
    private static readonly Column FieldName = new("field", CellKind.Text);
    private static readonly Column Id = new("id", CellKind.Text);
    private static readonly Column Value = new("value", CellKind.Text, "change");
    private static readonly Column Note = new(
        "note",
        CellKind.Text,
        "notes comment comments remark remarks description"
    );
    private static readonly Column[] Known = [Name, Open, Close, FieldName, Id, Value, Note];

    private readonly List<Problem> problems = [];
    private readonly Table table;
    private readonly Dictionary<Column, int> columns;
    private readonly Instance instance;

    private WhatIfReader(Table table, Instance instance) =>
        (this.table, columns, this.instance) = (table, Columns.Match(table, Known), instance);

    public static Sheet SheetIn(ReadOnlyMemory<byte> bytes, Encoding? codePage) =>
        LoneTable.In(bytes, codePage, "scenarios", "whatifs", "whatif");

    /// <summary>Whether a heading can only be that of the what-ifs' names.</summary>
    public static bool NamesScenarios(object? heading) => Name.Fit(heading) > 0 && Sheet.Key(heading) != "name";

    /// <param name="instance">With any new sites that a row may name.</param>
    /// <exception cref="BadInputException">With every cell that is wrong.</exception>
    public static List<WhatIf> Read(ReadOnlyMemory<byte> bytes, Instance instance, Encoding? codePage = null) =>
        new WhatIfReader(
            Table.Open(
                SheetIn(bytes, codePage),
                row => Columns.Score(row, [Name]) * row.Filled.Count(),
                "\"scenario\", and a heading for each thing that changes"
            ),
            instance
        ).ReadRows();

    private List<WhatIf> ReadRows()
    {
        foreach (var row in table.Rows)
        {
            table.RequireWidth(row, table.Header.Cells.Length);
            Array.ForEach(row.Cells, cell => table.Numbers.Observe(cell is string text ? Bare(text) : cell));
        }

        NumberStyle.Share([table]);
        List<WhatIf> whatIfs = [];
        bool isLong = columns.ContainsKey(FieldName);
        foreach (var row in table.Rows)
        {
            string name = Text(row, Name) ?? (isLong ? whatIfs.LastOrDefault()?.Name : null) ?? "";
            if (Sheet.Key(name) is "total" or "sum")
            {
                problems.Add(
                    Problem.ErrorAt(table.Locate(row.Number), "A row of totals is no what-if. Remove or rename it.")
                );
            }

            int earlier = isLong ? whatIfs.FindIndex(whatIf => whatIf.Name == name) : -1;
            whatIfs.AddRange(earlier < 0 ? [new WhatIf(name) { Location = table.Locate(row.Number) }] : []);
            int at = earlier < 0 ? whatIfs.Count - 1 : earlier;
            whatIfs[at] = Cells(row).Aggregate(whatIfs[at], (whatIf, cell) => With(whatIf, row, cell));
        }

        return problems.Count > 0 ? throw new BadInputException([.. problems.Take(100)])
            : whatIfs.Count == 0 ? throw new BadInputException("The table has no rows.", table.Label)
            : whatIfs;
    }

    private static string Bare(string text) => text.TrimStart('x', 'X', '×', '*', '=', ' ').TrimEnd('%', ' ');

    private string? Text(SheetRow row, Column column) => Sheet.Text(row[columns.GetValueOrDefault(column, -1)]);

    private IEnumerable<Cell> Cells(SheetRow row)
    {
        int[] apart = [.. ((Column[])[Name, Note, FieldName, Id, Value]).Select(c => columns.GetValueOrDefault(c, -1))];
        foreach (
            var (at, value) in row.Cells.Index().Where(cell => cell.Item is not null && !apart.Contains(cell.Index))
        )
        {
            string[] heading = (Sheet.Text(table.Header[at]) ?? "").Split(':', 2, StringSplitOptions.TrimEntries);
            yield return new Cell(heading[0], heading.ElementAtOrDefault(1), value, at);
        }

        if (Array.Exists(apart[2..], at => row[at] is not null))
        {
            int at = columns.GetValueOrDefault(Value, -1);
            yield return new Cell(Text(row, FieldName) ?? "", Text(row, Id), row[at], -1);
        }
    }

    private WhatIf With(WhatIf whatIf, SheetRow row, Cell cell)
    {
        string location = table.Locate(row.Number, cell.Column);
        try
        {
            return Open.Fit(cell.Field) > 0 ? whatIf with { Open = [.. whatIf.Open, .. Depots(cell, location)] }
                : Close.Fit(cell.Field) > 0 ? whatIf with { Close = [.. whatIf.Close, .. Depots(cell, location)] }
                : whatIf with { Changes = [.. whatIf.Changes, ChangeIn(cell, location)] };
        }
        catch (FormatException e)
        {
            problems.Add(Problem.ErrorAt(location, e.Message));
        }
        catch (BadInputException bad)
        {
            problems.AddRange(bad.Problems);
        }

        return whatIf;
    }

    private string[] Depots(Cell cell, string location) =>
        (cell.Id, Sheet.Text(cell.Value)) switch
        {
            (null, { } list) => DepotLists.Read(instance, location, [list]),
            ({ } list, null) => DepotLists.Read(instance, location, [list]),
            _ => throw new FormatException("Expected the ids of depots, in one cell."),
        };

    private Change ChangeIn(Cell cell, string location)
    {
        var change = new Change(cell.Field, 1) { Id = cell.Id, Location = location };
        var field = Changes.FieldOf(instance, change);
        bool isPercentage = cell.Value is MeasuredNumber { Unit: "%" } || cell.Value is string and [.., '%'];
        if (isPercentage && field?.Declared.Unit == Unit.Share)
        {
            throw new FormatException(
                $"{field.Name} is itself a share, so a percentage could be its new value or a change. "
                    + "Write a value such as 0.3, or a factor such as x1.1."
            );
        }

        change = cell.Value switch
        {
            null => throw new FormatException("The value is missing."),
            MeasuredNumber { Unit: "%" } share => Times(1 + share.Value),
            MeasuredNumber measured when measured.Unit.Any(char.IsLetter) => throw new FormatException(
                $"Units such as {Words.Quote(measured.Unit)} are not converted here. Write a change, such as +10%."
            ),
            string and [.., '%'] and var text => Times(1 + (Number(text[..^1].Trim()) / 100)),
            string and ['x' or 'X' or '×' or '*', ..] and var text => Times(Number(Bare(text))),
            string and ['+', ..] => throw new FormatException(
                $"{Sheet.Shown(cell.Value)} could be the new value or a rise. "
                    + "Write it without the sign, or as a percentage."
            ),
            var value
                when field?.Declared.Unit is Unit.Clock or Unit.Minutes && TimeCell.Minutes(value) is { } minutes =>
                change with
                {
                    Value = minutes,
                },
            _ when field?.IsClock == true => throw new FormatException(
                $"Expected a time such as 08:30, but found {Sheet.Shown(cell.Value)}."
            ),
            var value => change with { Value = Number(value) },
        };
        Changes.Require(instance, change);
        return change;

        Change Times(double factor) => change with { Value = factor, IsFactor = true };

        double Number(object value) => table.Numbers.Read(value);
    }

    /// <param name="Column">−1 where the row has several for it.</param>
    private sealed record Cell(string Field, string? Id, object? Value, int Column);
}
