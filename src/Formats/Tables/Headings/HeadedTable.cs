using Eelrp.Formats.Tables.Reading;
using Eelrp.Model;
using Eelrp.Model.Validation;

namespace Eelrp.Formats.Tables.Headings;

/// <summary>A header row with each column tied to a field, or with the reason why it is not.</summary>
internal sealed class HeadedTable
{
    private readonly Dictionary<int, string> reasons = [];
    private readonly Mapping mapping;

    /// <param name="name">Which of the instance's tables it is.</param>
    public HeadedTable(string name, Table table, Vocabulary vocabulary, Mapping mapping)
    {
        (Name, Table, Vocabulary, this.mapping) = (name, table, vocabulary, mapping);
        var claims = Enumerable.Range(0, table.Header.Cells.Length).Select(Claim).OfType<Binding>().ToList();
        foreach (var rivals in claims.GroupBy(claim => claim.Column))
        {
            Choose([.. rivals]);
        }

        foreach (var line in mapping.Values(name, table.Sheet))
        {
            Give(new Binding(vocabulary.Mapped(line), -1, line.Location) { Constant = line.Value });
        }
    }

    private HeadedTable(string name, HeadedTable whole) =>
        (Name, Table, Vocabulary, mapping) = (name, whole.Table, whole.Vocabulary, whole.mapping);

    public string Name { get; }

    public Table Table { get; }

    public Vocabulary Vocabulary { get; }

    public List<Binding> Bindings { get; } = [];

    /// <summary>The rows of data, if they are kept.</summary>
    public List<SheetRow> Rows { get; } = [];

    /// <summary>The columns that are left out on purpose.</summary>
    public HashSet<int> Ignored { get; } = [];

    /// <summary>Why it cannot be read as it is.</summary>
    public List<Problem> Faults { get; } = [];

    public IEnumerable<string> Missing =>
        Vocabulary.Columns.Where(c => c.IsRequired && this[c.Field] is null).Select(c => c.Field).Distinct();

    /// <summary>The column that says what a row is about.</summary>
    public Binding? Id => this["id"] ?? this["name"] ?? this["customer"];

    public Binding? this[string field] => Bindings.Find(binding => binding.Column.Field == field);

    /// <summary>How many fields a row would give as the header.</summary>
    public static int Score(string name, Sheet sheet, SheetRow row, Vocabulary vocabulary, Mapping mapping) =>
        row.Cells.Length > 1000
            ? 0
            : row
                .Cells.OfType<string>()
                .Select(text =>
                    mapping.ForColumn(name, sheet, text) is { Ignores: false } ? text
                    : vocabulary.Find(text) is { IsOtherThing: false } meaning ? meaning.Column.Heading
                    : null
                )
                .OfType<string>()
                .Distinct()
                .Count();

    /// <summary>As a mapping names it.</summary>
    public string Heading(int position) => Sheet.Text(Table.Header[position]) ?? $"column {Sheet.Letters(position)}";

    public bool IsRead(int position) => Bindings.Exists(binding => binding.Position == position);

    /// <summary>Whether a column is neither read nor left out on purpose.</summary>
    public bool IsLeftOver(int position) => !IsRead(position) && !Ignored.Contains(position);

    /// <summary>The one column that holds a field; -1 if there is none, or several.</summary>
    public int PositionOf(string field) =>
        Bindings.FindAll(binding => binding.Column.Field == field.Split('[')[0]) is [var only] ? only.Position : -1;

    /// <summary>Gives a field to every row, unless a column has it.</summary>
    public void Give(Binding constant)
    {
        string? fault = constant.Meaning.Fault
            ?? (this[constant.Column.Field] is { Position: >= 0 } own ? $"{own.Location} already gives it." : null);
        if (fault is not null)
        {
            Faults.Add(Problem.ErrorAt(constant.Location, fault));
        }

        Bindings.Add(constant);
    }

    public void Replace(Binding binding, params Binding[] others)
    {
        Bindings.Remove(binding);
        Bindings.AddRange(others);
    }

    /// <summary>A table of the same rows that reads these columns in place of this one. Both read the id.</summary>
    public HeadedTable Divide(string name, Binding[] moved)
    {
        var part = new HeadedTable(name, this);
        part.Bindings.AddRange(moved);
        part.Rows.AddRange(Rows);
        part.Ignored.UnionWith(
            Enumerable.Range(0, Table.Header.Cells.Length).Where(position => !part.IsRead(position))
        );
        var id = Id;
        Bindings.RemoveAll(binding => binding != id && moved.Contains(binding));
        Ignored.UnionWith(moved.Where(binding => binding != id).Select(binding => binding.Position));
        return part;
    }

    /// <summary>Names the columns that hold something and are not read.</summary>
    public IEnumerable<Problem> Unread(IEnumerable<SheetRow> rows)
    {
        var open = Enumerable
            .Range(0, Math.Max(Table.Header.Cells.Length, Table.Separator is null ? Width(rows) : 0))
            .Where(IsLeftOver)
            .Take(1000)
            .ToList();

        // One pass for all columns, since a list of roads can have millions of rows.
        List<int> empty = [.. open];
        foreach (var row in rows.TakeWhile(_ => empty.Count > 0))
        {
            empty.RemoveAll(position => row[position] is not null);
        }

        open.RemoveAll(empty.Contains);
        return open.Count == 0 ? [] : [Problem.NotRead(Words.List(open.Select(Described), 30), Table.Label)];

        static int Width(IEnumerable<SheetRow> rows) => rows.Select(row => row.Cells.Length).DefaultIfEmpty().Max();
    }

    /// <summary>Why a column is not read, or which field may be meant. Empty if there is nothing to add.</summary>
    public string Hint(int position) =>
        reasons.GetValueOrDefault(position)
        ?? Words
            .FieldSuggestion(
                Heading(position),
                Vocabulary.Columns.Where(c => !Bindings.Exists(b => b.Column == c)).Select(c => c.Heading)
            )
            .Trim();

    private static (Closeness, bool IsSound, bool IsId, int Length) Rank(Binding claim, object? heading) =>
        (
            claim.Meaning.Closeness,
            claim.Meaning.Fault is null,
            Columns.IsId(heading) && Sheet.Key(heading) != "id",
            claim.Column.Kind == CellKind.Text && claim.Meaning.Closeness < Closeness.Alias
                ? Sheet.Key(heading).Length
                : 0
        );

    private string Described(int position) =>
        (
            Table.Header[position] is null
                ? $"{Heading(position)}, which has no heading"
                : $"column {Words.Quote(Heading(position))}"
        ) + (Hint(position) is { Length: > 0 } hint ? $" ({hint})" : "");

    private Binding? Claim(int position)
    {
        string heading = Heading(position);
        var line = mapping.ForColumn(Name, Table.Sheet, heading);
        if (line is { Ignores: true })
        {
            Ignored.Add(position);
            return null;
        }

        var meaning = line is null ? Vocabulary.Find(Table.Header[position]) : Vocabulary.Mapped(line);
        if (meaning is { IsOtherThing: true, Fault: { } why })
        {
            reasons[position] = why;
            return null;
        }

        return meaning is null ? null : new Binding(meaning, position, Table.Locate(Table.Header.Number, position));
    }

    private void Choose(List<Binding> rivals)
    {
        var top = rivals.Max(claim => Rank(claim, Table.Header[claim.Position]));
        var best = rivals.FindAll(claim => Rank(claim, Table.Header[claim.Position]) == top);
        var (column, closeness) = (best[0].Column, best[0].Meaning.Closeness);
        if (column.IsCost && closeness is Closeness.Part or Closeness.Mapped)
        {
            best = rivals.FindAll(claim => claim.Meaning.Closeness == closeness);
        }
        else if (best is [var first, var second, ..])
        {
            Faults.AddRange(Columns.Twice(Table, column, first.Position, second.Position, canBeMapped: true).Problems);
            best = [first];
        }

        Bindings.AddRange(best);
        Faults.AddRange(
            best.Where(claim => claim.Meaning.Fault is not null)
                .Select(claim => Problem.ErrorAt(claim.Location, claim.Meaning.Fault!))
        );
        foreach (var loser in rivals.Except(best).Where(_ => column.Kind != CellKind.Text))
        {
            reasons[loser.Position] = $"column {Sheet.Letters(best[0].Position)} gives {column.Heading}";
        }
    }
}
