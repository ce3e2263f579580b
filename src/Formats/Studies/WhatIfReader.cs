using Eelrp.Formats.Doubts;
using Eelrp.Formats.Questions;
using Eelrp.Formats.Tables.Headings;
using Eelrp.Formats.Tables.Instances;
using Eelrp.Formats.Tables.Reading;
using Eelrp.Formats.Tables.Sources;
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
    private const string Name = "scenario";

    private static readonly Vocabulary Headings = new([
        new(Name, CellKind.Text, "scenario name,what if,name") { IsRequired = true },
        new("field", CellKind.Text),
        new("id", CellKind.Text),
        new("value", CellKind.Text, "change"),
        new("note", CellKind.Text, "notes,comment,comments,remark,remarks,description"),
    ]);

    private readonly HeadedTable block;
    private readonly Table table;
    private readonly Instance instance;
    private readonly WhatIfFields fields;

    private WhatIfReader(HeadedTable block, Instance instance, ReadingContext context) =>
        (this.block, table, this.instance, fields) = (
            block,
            block.Table,
            instance,
            new(instance, context, block.Asker)
        );

    /// <summary>Whether a heading can only be that of the what-ifs' names.</summary>
    public static bool NamesScenarios(object? heading) =>
        Headings.Find(heading)?.Column.Field == Name && Sheet.Key(heading) != "name";

    /// <param name="instance">With any new sites that a row may name.</param>
    /// <param name="context">How the instance was read, if that is known.</param>
    /// <exception cref="BadInputException">With every cell that is wrong, and every question.</exception>
    public static List<WhatIf> Read(
        ReadOnlyMemory<byte> bytes,
        Instance instance,
        ReadingContext? context = null,
        Action<string>? note = null
    )
    {
        context ??= new();
        return context.Asker.Beside(
            asker =>
                new WhatIfReader(
                    LoneTable.Open(bytes, Headings, asker, TableNames.WhatIfs),
                    instance,
                    context
                ).ReadRows(),
            note
        );
    }

    private static string Bare(string text) => text.TrimStart('x', 'X', '×', '*', '=', ' ').TrimEnd('%', ' ');

    private List<WhatIf> ReadRows()
    {
        if (block[Name] is null)
        {
            new UnreadColumns(block, ColumnContent.WithoutIds) { IsHarmless = (_, _) => true }.Settle();
            block.Asker.Stop();
        }

        block.Rows.ForEach(row =>
            Array.ForEach(row.Cells, cell => table.Numbers.Observe(cell is string text ? Bare(text) : cell))
        );
        NumberStyle.Share([table]);
        List<WhatIf> whatIfs = [];
        bool isLong = block["field"] is not null;
        foreach (var row in block.Rows)
        {
            string name = block.Text(row, Name) ?? (isLong ? whatIfs.LastOrDefault()?.Name : null) ?? "";
            int earlier = isLong ? whatIfs.FindLastIndex(whatIf => whatIf.Name == name) : -1;
            whatIfs.AddRange(earlier < 0 ? [new WhatIf(name) { Location = table.Locate(row.Number) }] : []);
            int at = earlier < 0 ? whatIfs.Count - 1 : earlier;
            whatIfs[at] = Cells(row).Aggregate(whatIfs[at], (whatIf, cell) => With(whatIf, row, cell));
        }

        block.Asker.StopIfRefused();
        whatIfs.RemoveAll(whatIf =>
            whatIf.Changes.Count + whatIf.Open.Count + whatIf.Close.Count == 0 && IsSkipped(whatIf)
        );
        return block.Rows.Count == 0 ? throw new BadInputException("The table has no rows.", table.Label) : whatIfs;
    }

    /// <summary>
    /// A row without a change is a remark, or a what-if whose cells were forgotten, unless it is the base.
    /// </summary>
    private bool IsSkipped(WhatIf whatIf) =>
        Sheet.Key(whatIf.Name) is not ("" or "base" or "baseline" or "basecase" or "asis")
        && block.Asker.Choose(
            Topic.Rows,
            block.Scope,
            whatIf.Location,
            $"{Words.Quote(whatIf.Name)} changes nothing.",
            whatIf.Name,
            [Topic.Skip, "read"]
        ) == Topic.Skip;

    private IEnumerable<Cell> Cells(SheetRow row)
    {
        foreach (
            var (at, value) in row.Cells.Index().Where(cell => cell.Item is not null && block.IsLeftOver(cell.Index))
        )
        {
            string[] heading = (Sheet.Text(table.Header[at]) ?? "").Split(':', 2, StringSplitOptions.TrimEntries);
            yield return new Cell(heading[0], heading.ElementAtOrDefault(1), value, at);
        }

        var cell = new Cell(block.Text(row, "field") ?? "", block.Text(row, "id"), block["value"]?.Cell(row), -1);
        if (cell is not ("", null, null, _))
        {
            yield return cell;
        }
    }

    private WhatIf With(WhatIf whatIf, SheetRow row, Cell cell)
    {
        string location = table.Locate(row.Number, cell.Column);
        try
        {
            return Sheet.Key(cell.Field) switch
            {
                _ when cell.Value is OddCell odd => throw new FormatException($"It holds {odd.Description}."),
                "open" or "opendepots" => whatIf with { Open = [.. whatIf.Open, .. Depots(cell, location)] },
                "close" or "closed" or "shut" or "closedepots" => whatIf with
                {
                    Close = [.. whatIf.Close, .. Depots(cell, location)],
                },
                _ => whatIf with { Changes = [.. whatIf.Changes, ChangeIn(cell, location)] },
            };
        }
        catch (FormatException e)
        {
            block.Asker.Refuse(location, e.Message);
        }
        catch (BadInputException bad)
        {
            block.Asker.Refuse(bad.Problems);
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
        var (change, conversion) = fields.Find(new Change(cell.Field, 1) { Id = cell.Id, Location = location });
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
            var value => change with { Value = conversion.Apply(Number(value)) },
        };
        Changes.Require(instance, change);
        return change;

        Change Times(double factor) =>
            change with
            {
                Value = conversion.IsInverse ? 1 / factor : factor,
                IsFactor = true,
            };

        double Number(object value) => table.Numbers.Read(value);
    }

    /// <param name="Column">−1 where the row has several for it.</param>
    private sealed record Cell(string Field, string? Id, object? Value, int Column);
}
