using Eelrp.Formats.Questions;
using Eelrp.Formats.Tables.Reading;
using Eelrp.Formats.Tables.Units;
using Eelrp.Model;

namespace Eelrp.Formats.Tables.Headings;

/// <summary>Rows under one header, with each column that is known tied to its field.</summary>
internal sealed class HeadedTable
{
    // Beside a size, a load in kg or tonnes is a second measure.
    private static readonly Dictionary<string, string> ByMass = new()
    {
        ["demand"] = "weight",
        ["capacity"] = "payloadKg",
    };

    /// <param name="name">Which of the instance's tables it is.</param>
    /// <param name="scope">What a mapping may call it.</param>
    public HeadedTable(
        string name,
        string[] scope,
        Table table,
        List<SheetRow> rows,
        Vocabulary vocabulary,
        Asker asker
    )
    {
        (Name, Scope, Table, Rows, Vocabulary, Asker) = (name, scope, table, rows, vocabulary, asker);
        int foreign = OtherTableFrom();
        var claims = Enumerable
            .Range(0, table.Header.Cells.Length)
            .Select(at => Claim(at, at >= foreign))
            .OfType<Binding>()
            .ToList();
        foreach (var rivals in claims.Select(claim => AsMass(claim, claims)).GroupBy(claim => claim.Column))
        {
            Choose([.. rivals]);
        }

        foreach (var line in asker.Mapping.Values(scope))
        {
            Give(new Binding(vocabulary.Mapped(line), -1, line.Location, line) { Constant = line.Value });
        }
    }

    public string Name { get; }

    public string[] Scope { get; }

    public Table Table { get; }

    public Vocabulary Vocabulary { get; }

    public Asker Asker { get; }

    public List<Binding> Bindings { get; } = [];

    /// <summary>The rows of data. Of a list of roads, only the first are kept.</summary>
    public List<SheetRow> Rows { get; }

    /// <summary>The titles and footnotes of its sheet.</summary>
    public List<string> Remarks { get; } = [];

    /// <summary>The one of them above its own headings.</summary>
    public string? Title { get; set; }

    /// <summary>The rows that the mapping leaves out.</summary>
    public List<SheetRow> LeftOut { get; } = [];

    /// <summary>The columns that are left out on purpose.</summary>
    public HashSet<int> Ignored { get; } = [];

    /// <summary>The columns that are not read although their headings are known, with the reason.</summary>
    public Dictionary<int, Meaning> Doubted { get; } = [];

    /// <summary>The columns with further names for a row, such as a vehicle's type beside its plate.</summary>
    public List<int> OtherNames { get; } = [];

    /// <summary>The required fields that come from another table.</summary>
    public HashSet<string> Excused { get; } = [];

    public IEnumerable<Column> Missing =>
        Vocabulary.Columns.Where(c =>
            c is { IsRequired: true, Subject: null }
            && this[c.Field] is null
            && !Excused.Contains(c.Field)
            && !(c.Field == "demand" && this["pickup"] is not null)
        );

    /// <summary>The column that says what a row is about.</summary>
    public Binding? Id => this["scenario"] ?? this["id"] ?? this["name"] ?? this["customer"];

    public Binding? this[string field] => Bindings.Find(binding => binding.Column.Field == field);

    /// <summary>As a mapping names it. A column without a heading of its own goes by its place.</summary>
    public string Heading(int position) =>
        Sheet.Typed(Table.Header[position]) is { Length: > 0 } text
        && !Table.Header.Cells.Take(position).Any(earlier => Mapping.IsSame(text, Sheet.Typed(earlier)))
            ? text
            : Table.PlaceOf(position);

    public bool IsRead(int position) => Bindings.Exists(binding => binding.Position == position);

    /// <summary>Whether a column is neither read nor left out on purpose.</summary>
    public bool IsLeftOver(int position) => !IsRead(position) && !Ignored.Contains(position);

    /// <summary>The one column that holds a field; -1 if there is none, or several.</summary>
    public int PositionOf(string field) =>
        Bindings.FindAll(binding => binding.Column.Field == field.Split('[')[0]) is [var only] ? only.Position : -1;

    public IEnumerable<object> Cells(string field) =>
        this[field] is { } own ? Rows.Select(own.Cell).OfType<object>() : [];

    /// <summary>A row's id or name in a field; null if it is empty.</summary>
    /// <exception cref="BadInputException">The cell holds an error, or something else that is no text.</exception>
    public string? Text(SheetRow row, string field) =>
        this[field]?.Cell(row) is not { } cell
            ? null
            : Sheet.Text(cell)
                ?? throw new BadInputException(
                    $"Expected an id, but found {Sheet.Shown(cell)}.",
                    Table.Locate(row.Number, PositionOf(field))
                );

    /// <summary>Gives a field to every row, unless a column has it.</summary>
    public void Give(Binding constant)
    {
        if (this[constant.Column.Field] is { Position: >= 0 } own && Name != "settings")
        {
            Asker.Refuse(constant.Location, $"{own.Location} already gives it.");
        }

        Bindings.RemoveAll(other => other.Column == constant.Column && Name == "settings");
        Bindings.Add(constant);
    }

    public void Replace(Binding binding, params Binding[] others)
    {
        Bindings.Remove(binding);
        Bindings.AddRange(others);
    }

    /// <summary>Leaves a column to be asked about, although its heading is known.</summary>
    public void Doubt(Binding binding, string why)
    {
        Bindings.Remove(binding);
        Doubted[binding.Position] = binding.Meaning with { Doubt = why };
    }

    private Binding AsMass(Binding claim, List<Binding> claims)
    {
        static bool IsMass(Binding binding) => binding.Meaning.Unit.Of?.Dimension == Dimension.Mass;
        return
            IsMass(claim)
            && claims.Exists(other => other.Column == claim.Column && !IsMass(other))
            && Vocabulary.Columns.FirstOrDefault(c => c.Field == ByMass.GetValueOrDefault(claim.Column.Heading))
                is { } mass
            ? claim.As(mass)
            : claim;
    }

    /// <summary>Past an empty column, another table may begin: one with names of its own, or with other rows.</summary>
    private int OtherTableFrom()
    {
        var (header, width) = (Table.Header, Table.Header.Cells.Length);
        var data = Rows.FindAll(row => row.Note is null);
        bool IsStart(int at) =>
            header[at] is not null
            && header[at - 1] is null
            && header.Cells[..at].Any(cell => cell is not null)
            && data.TrueForAll(row => row[at - 1] is null)
            && (
                data.Exists(row => row.Cells.Take(at).All(cell => cell is null))
                || (
                    Vocabulary.Find(header[at]) is null or { Column.Kind: CellKind.Text }
                    && data.Exists(row => row[at] is string && !Sheet.IsFigure(row[at]))
                )
            );
        return Enumerable.Range(1, Math.Max(0, width - 1)).FirstOrDefault(IsStart, width);
    }

    private Binding? Claim(int position, bool mayBeForeign)
    {
        string heading = Heading(position);
        var line = Asker.Mapping.ForColumn(Scope, heading);
        if (Mapping.Ignores(line))
        {
            Ignored.Add(position);
            return null;
        }

        if ((line is null ? Vocabulary.Find(Table.Header[position]) : Vocabulary.Mapped(line)) is not { } meaning)
        {
            return null;
        }

        string value = meaning.Closeness == Closeness.Part ? Mapping.Adds : "";
        var claim = new Binding(
            meaning,
            position,
            Table.Locate(Table.Header.Number, position),
            line ?? new(Scope[0], heading, meaning.Column.Heading, "", value)
        );
        string? why = meaning.Doubt
            ?? (mayBeForeign && line is null ? "It stands apart, as if in another table." : null);
        if (why is not null)
        {
            Doubt(claim, why);
        }

        return why is null ? claim : null;
    }

    /// <summary>Of several columns for one field, the best is read for now, and the others are asked about.</summary>
    private void Choose(List<Binding> rivals)
    {
        var column = rivals[0].Column;
        var added = rivals.FindAll(claim => claim.IsMapped && column.HasParts && claim.Line.Value == Mapping.Adds);
        Bindings.AddRange(added);
        if (rivals.Except(added).MaxBy(Rank) is not { } best)
        {
            return;
        }

        Bindings.Insert(Bindings.Count - added.Count, best);
        foreach (var other in rivals.Except([best, .. added]))
        {
            if (
                column.HasParts
                && other.Meaning.Closeness == best.Meaning.Closeness
                && best.Meaning.Closeness is Closeness.Part or Closeness.Mapped
            )
            {
                Bindings.Add(other);
            }
            else if (column.Kind == CellKind.Text && Name is not ("stops" or "today"))
            {
                OtherNames.AddRange(column.Field is "id" or "name" ? [other.Position] : []);
            }
            else if (best.IsMapped && !other.IsMapped && (!column.HasParts || best.Line.Value == Mapping.Replaces))
            {
                Ignored.Add(other.Position);
            }
            else
            {
                Doubt(other, $"{column.Heading} is read from {Words.Quote(Heading(best.Position))}.");
            }
        }
    }

    // On order lines a bare "id" is the line's own, and dates say more than weekdays.
    private (bool, bool, Closeness, int) Rank(Binding claim) =>
        (
            claim.IsMapped,
            claim.Column.Kind == CellKind.Day
                ? DayStyle.IsDate(Rows.Select(claim.Cell).FirstOrDefault(cell => cell is not null))
                : Scope[0] != "orders" || Sheet.Key(Table.Header[claim.Position]) != "id",
            claim.Meaning.Closeness,
            -claim.Meaning.Order
        );
}
