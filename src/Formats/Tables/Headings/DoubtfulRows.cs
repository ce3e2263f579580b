using System.Text.RegularExpressions;
using Eelrp.Formats.Questions;
using Eelrp.Formats.Tables.Reading;
using Eelrp.Formats.Tables.Units;
using Eelrp.Model;
using Eelrp.Model.Fields;

namespace Eelrp.Formats.Tables.Headings;

/// <summary>Asks about the rows of a block that the user may not mean as they stand, and applies the answers.</summary>
internal sealed partial class DoubtfulRows(HeadedTable block)
{
    private readonly Table table = block.Table;
    private readonly Asker asker = block.Asker;
    private readonly List<SheetRow> rows = block.Rows;

    public static string Described(SheetRow row) => $"{Table.RowName(row.Number)} ({Sheet.Shown(row.Filled.First())})";

    public void Settle()
    {
        // The longer of two tables side by side has rows that the other does not.
        bool hasNeighbour =
            block.Ignored.Count + block.Doubted.Count > 0 && block.Bindings.Count > 1 && block.Name != "scenarios";
        rows.RemoveAll(row => hasNeighbour && block.Bindings.TrueForAll(binding => row[binding.Position] is null));
        Filter(Topic.Only, keeps: true);
        Filter(Topic.Except, keeps: false);
        if (rows.FindAll(row => row.IsHidden) is { Count: > 0 } hidden)
        {
            string text = $"It has hidden or filtered rows: {Words.List(hidden.Select(Described))}.";
            LeaveOut(Choose(Topic.HiddenRows, table.Label, text) == Topic.Skip ? hidden : []);
        }

        SettleTotals();
        SettleMerges();

        // Some programs drop the empty cells at the end of a row. One row alone has more likely lost a cell.
        int last = block.Bindings.Select(binding => binding.Position).DefaultIfEmpty().Max();
        if (
            table.Separator is not null
            && rows.Count > 3
            && rows.FindAll(row => row[last] is null) is [var cut]
            && cut.Cells.Length <= last
        )
        {
            const string Text = "It has fewer cells than all other rows, so one may be missing or out of place.";
            asker.Confirm(block.Scope, Label(cut), table.Locate(cut.Number), Text);
        }
    }

    private static string Label(SheetRow row) =>
        Array.Find(row.Cells, cell => cell is string text && Total().IsMatch(text)) as string
        ?? Sheet.Typed(row.Filled.First());

    [GeneratedRegex(
        @"\b(grand[ -]?|sub[ -]?)?(totals?|totaal|totale|totalt|sum|summe|suma|somme|gesamt|average|mean)\b:?",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Total();

    private string? Choose(Topic topic, string location, string text, string subject = "", string[]? among = null) =>
        asker.Choose(topic, block.Scope, location, text, subject, among);

    private void LeaveOut(List<SheetRow> unwanted)
    {
        if (unwanted.Count > 0)
        {
            var numbers = unwanted.Select(row => row.Number).ToHashSet();
            rows.RemoveAll(row => numbers.Contains(row.Number));
            block.LeftOut.AddRange(unwanted);
            asker.Note(table.Label, $"Left out, as the mapping says: {Words.List(unwanted.Select(Described))}.");
        }
    }

    private void Filter(Topic topic, bool keeps)
    {
        foreach (int position in Enumerable.Range(0, table.Header.Cells.Length))
        {
            var lines = asker
                .Mapping.On(topic, block.Scope)
                .Where(line => Mapping.IsSame(line.Heading, block.Heading(position)));
            if (lines.LastOrDefault() is { } line)
            {
                var values = Mapping.Items(line.Value);
                block.Ignored.Add(position);
                LeaveOut(
                    rows.FindAll(row =>
                        row[position] is not OddCell && values.Contains(Sheet.Typed(row[position])) != keeps
                    )
                );
                if (rows.Find(row => row[position] is OddCell) is { } odd)
                {
                    asker.Refuse(table.Locate(odd.Number, position), $"It holds {Sheet.Shown(odd[position])}.");
                }
            }
        }
    }

    private void SettleTotals()
    {
        var answers = asker.Mapping.Answers(Topic.Rows, block.Scope);
        var doubted = rows.Where((row, i) => i > 0 && MayBeTotal(row, isLast: i == rows.Count - 1)).ToList();
        var open = doubted.FindAll(row => !answers.ContainsKey(Label(row)));
        LeaveOut(doubted.FindAll(row => answers.GetValueOrDefault(Label(row)) == Topic.Skip));
        if (open.Count > 0)
        {
            string subject = string.Join("; ", open.Select(Label).Distinct());
            string text = $"These may be totals: {Words.List(open.Select(Described))}.";
            Choose(Topic.Rows, table.Label, text, subject, [Topic.Skip, "read"]);
            rows.RemoveAll(open.ToHashSet().Contains);
        }
    }

    // A filling station may be called Total, but a row of totals has no other name, or lacks cells that data has.
    private bool MayBeTotal(SheetRow row, bool isLast) =>
        (block.Id?.Cell(row) ?? Array.Find(row.Cells, cell => cell is string text && text.Any(char.IsLetter)))
            is string label
            ? Total().Match(label) is { Success: true } word
                && (
                    word.Length == label.Length
                    || block.Bindings.Exists(b =>
                        b.Cell(row) is null
                        && rows.Take(20)
                            .All(other => other == row || b.Cell(other) is not null || Total().IsMatch(Label(other)))
                    )
                )
            : isLast && block.Id is { } id && id.Cell(row) is null && id.Cell(rows[0]) is not null;

    private void SettleMerges()
    {
        foreach (var column in rows.SelectMany(row => row.Merges).Distinct().GroupBy(merge => merge.Column))
        {
            // A place, a time or a rate holds for each row. An amount may be that of all together.
            var own = block.Bindings.Find(binding => binding.Position == column.Key)?.Column;
            bool isAmount =
                own?.Field == "count"
                || (
                    own?.Quantity is { Per: Unit.None } of
                    && (own.IsCost || own.Field == "weight" || Quantity.IsGoods(of.Of))
                );
            int[] Across(Merge merge) => [.. Enumerable.Range(merge.Column + 1, merge.Columns - 1).Where(block.IsRead)];
            var doubted = column.Where(merge => (isAmount && merge.Rows > 1) || Across(merge).Length > 0).ToHashSet();
            if (doubted.FirstOrDefault() is not { } first)
            {
                continue;
            }

            string others = Words.List(Across(first).Select(at => Words.Quote(block.Heading(at))));
            string? answer = Choose(
                Topic.Merged,
                table.Locate(first.Row, column.Key),
                others.Length > 0
                    ? $"It is merged across {others}."
                    : $"It is merged over {Words.Count(first.Rows, "row")}.",
                block.Heading(column.Key),
                isAmount && first.Rows > 1 ? null : ["each", "first"]
            );
            for (int i = 0; i < rows.Count; i++)
            {
                if (rows[i].Merges.FirstOrDefault(doubted.Contains) is { } merge)
                {
                    object?[] cells =
                    [
                        .. Enumerable
                            .Range(0, Math.Max(rows[i].Cells.Length, table.Header.Cells.Length))
                            .Select(at => rows[i][at]),
                    ];
                    Array.ForEach(answer == "each" ? Across(merge) : [], at => cells[at] = cells[merge.Column]);
                    cells[merge.Column] = (answer, cells[merge.Column]) switch
                    {
                        ("share", MeasuredNumber whole) => whole with { Value = whole.Value / merge.Rows },
                        ("share", double whole) => whole / merge.Rows,
                        ("share", _) => new OddCell("text, which cannot be shared"),
                        ("first", _) when isAmount && rows[i].Number > merge.Row => 0.0,
                        var (_, same) => same,
                    };
                    rows[i] = rows[i] with { Cells = cells };
                }
            }
        }
    }
}
