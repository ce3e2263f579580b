using Eelrp.Formats.Questions;
using Eelrp.Formats.Tables.Headings;
using Eelrp.Formats.Tables.Reading;
using Eelrp.Formats.Tables.Sources;
using Eelrp.Formats.Tables.Units;
using Eelrp.Model;
using Eelrp.Model.Validation;

namespace Eelrp.Formats.Tables.Instances;

/// <summary>A value for one road, and where it stands. NaN says that there is no road.</summary>
internal readonly record struct RoadEntry(string Matrix, string From, string To, double Value, int Row, int Column);

/// <summary>
/// A table of figures for roads: square, with ids along the top and down the side, or with a row for each "from" and
/// "to".
/// </summary>
internal sealed class RoadTable
{
    /// <summary>What a cell says where there is no road.</summary>
    public const string NoRoad = "none";

    private const string OnlyFromDepots =
        "Routes also need the roads between customers. Add them, or remove the table if all sites have coordinates.";

    private readonly List<(int Position, string Matrix, Binding Binding, string? To)> values = [];
    private readonly TableSource source;
    private readonly IdIndex sites;
    private readonly ReadingContext context;
    private readonly FigureReader figures;
    private int fromColumn;
    private int toColumn = -1;
    private bool hasNotedZeros;

    private RoadTable(TableSource source, Table table, IdIndex sites, ReadingContext context)
    {
        (this.source, Table, this.sites, this.context) = (source, table, sites, context);
        figures = new FigureReader(table.Numbers, context);
    }

    public Table Table { get; }

    /// <summary>Null if it is square.</summary>
    public HeadedTable? List { get; private set; }

    /// <summary>The sites that it names, in the order of its rows.</summary>
    public List<string> Ids { get; } = [];

    public HashSet<string> Listed { get; } = [];

    public IEnumerable<string> Matrices => values.Select(value => value.Matrix).Distinct();

    public Binding? this[string matrix] => values.Find(value => value.Matrix == matrix).Binding;

    /// <summary>Null if it has no header of roads, and only its name suggested that it would.</summary>
    public static RoadTable? Open(
        TableSource source,
        IdIndex sites,
        IEnumerable<string> vehicles,
        ReadingContext context
    )
    {
        string? matrix = source.Table == "roads" ? null : source.Table;
        var (vocabulary, asker) = (RoadHeadings.VocabularyOf(matrix, vehicles), context.Asker);
        var table = Table.Find(source.Sheet, source.Scope, asker, row => HasEnds(row) ? int.MaxValue
            : matrix is null ? 0
            : Math.Min(2, row.Cells.Count(cell => IsSite(cell, sites))) / (source.IsSure ? 1 : 2));
        if (table is null || (matrix is null && !HasEnds(table.Header)))
        {
            string square = matrix is null ? "" : ", or with the ids of the depots and customers";
            string refusal = $"No header row was found. Expected a row with \"from\" and \"to\"{square}.";
            return source.IsSure ? throw new BadInputException(refusal, source.Sheet.Label) : null;
        }

        var roads = new RoadTable(source, table, sites, context);
        if (HasEnds(table.Header))
        {
            List<SheetRow> first = [.. table.Rows.Take(100)];
            roads.OpenList(matrix, new HeadedTable(source.Table, source.Scope, table, first, vocabulary, asker));
        }
        else
        {
            roads.OpenSquare(matrix!);
        }

        roads.ListSites();
        return roads;

        bool HasEnds(SheetRow row) =>
            row.Cells.Length < 100
            && row.Cells.OfType<string>()
                .Where(text => !sites.Ids.Contains(text) || Sheet.Key(text) is "from" or "to")
                .Select(text =>
                    vocabulary.Find(asker.Mapping.ForColumn(source.Scope, text)?.Field ?? text)?.Column.Field
                )
                .Intersect(["from", "to"])
                .Count() == 2;
    }

    /// <summary>Every cell that is not empty.</summary>
    public IEnumerable<RoadEntry> Entries()
    {
        foreach (var row in Table.Rows)
        {
            string from = Id(row, fromColumn);
            foreach (var (position, matrix, binding, to) in values.Where(value => row[value.Position] is not null))
            {
                double value = Value(row, position, matrix, binding);
                yield return new RoadEntry(matrix, from, to ?? Id(row, toColumn), value, row.Number, position);
            }
        }
    }

    private static bool IsSite(object? cell, IdIndex sites) =>
        Sheet.Text(cell) is { } text && sites.Only(text) is not null;

    private void OpenList(string? matrix, HeadedTable list)
    {
        context.Tables.Add(List = list);
        (fromColumn, toColumn) = (list["from"]!.Position, list["to"]!.Position);
        foreach (var column in list.Bindings.FindAll(binding => binding.Column.IsMeasured && binding.Position >= 0))
        {
            string filled = RoadHeadings.MatrixOf(column.Column, matrix);
            var stated = filled == matrix ? RoadHeadings.UnitsOf(source, filled, Table, null) : [];
            var binding = WithUnit(column, column.Line.Heading, filled, stated);
            list.Replace(column, binding);
            values.Add((binding.Position, filled, binding, null));
        }
    }

    private void OpenSquare(string matrix)
    {
        // Some programs write no corner cell, so that the header is one short.
        var first = Table.Rows.FirstOrDefault() ?? Table.Header;
        int shift = IsSite(Table.Header[0], sites) ? 1 : 0;
        fromColumn = Array.FindIndex(first.Cells, cell => cell is not null);
        var bare = new Binding(
            new Meaning(RoadHeadings.ColumnOf(matrix), Closeness.Name, StatedUnit.None),
            -1,
            Table.Label,
            source.Line ?? new(source.Sheet.Scope[0], "", matrix)
        );
        var stated = RoadHeadings.UnitsOf(source, matrix, Table, Table.Header[fromColumn - shift]);
        var binding = WithUnit(bare, source.Sheet.Name, matrix, stated);
        values.AddRange(
            Table
                .Header.Cells.Index()
                .Where(cell => cell.Index + shift > fromColumn && cell.Item is not null)
                .Select(cell => (cell.Index + shift, matrix, binding, (string?)Id(Table.Header, cell.Index)))
        );
        context.Squares.Add(
            new SquareTable(source, values.Count, binding.Meaning.Unit, figures.ConversionOf(binding, ""))
        );
    }

    /// <param name="name">Its heading, or the name of its table.</param>
    /// <param name="stated">What the table says, for a column that does not say itself.</param>
    private Binding WithUnit(Binding binding, string name, string matrix, StatedUnit[] stated)
    {
        stated =
            binding.Meaning.Unit.Of is not null ? [binding.Meaning.Unit]
            : stated is []
            && Sheet.Key(name) == Sheet.Key(matrix)
            && matrix is RoadHeadings.Distance or RoadHeadings.Duration
                ? [StatedUnit.Parse(binding.Column.Quantity.OwnUnit)!]
            : stated;
        if (stated.Length > 1)
        {
            string text = $"Its name, title and corner speak of both {stated[0]} and {stated[1]}.";
            context.Asker.Ask(binding.Location, text, stated.Select(unit => binding.In($"{unit}")));
        }
        else if (stated is [] && Sheet.Key(name) == "durations")
        {
            const string Text = "Routers give \"durations\" in seconds, and people in minutes.";
            context.Asker.Ask(binding.Location, Text, binding.In("minutes"), binding.In("seconds"));
        }

        return binding.As(binding.Column, stated.FirstOrDefault());
    }

    private void ListSites()
    {
        if (values.Count == 0)
        {
            throw new BadInputException(
                "There is no column with figures, such as \"distanceKm\" or \"durationMin\".",
                Table.Locate(Table.Header.Number)
            );
        }

        var depots = context.Records["depots"].Names.Ids;
        bool joinsCustomers = false;
        int width = Math.Max(Table.Header.Cells.Length, values.Max(value => value.Position) + 1);
        foreach (var row in Table.Rows)
        {
            Table.RequireWidth(row, width);
            string[] ends = toColumn < 0 ? [Id(row, fromColumn)] : [Id(row, fromColumn), Id(row, toColumn)];
            Ids.AddRange(ends.Where(Listed.Add));
            joinsCustomers |= !Array.Exists(ends, depots.Contains);
            values.ForEach(value => Table.Numbers.Observe(row[value.Position]));
        }

        if (toColumn < 0)
        {
            RequireSquare(depots);
        }
        else if (!joinsCustomers && sites.Ids.Count > depots.Count + 1)
        {
            var without = new Answer("Plan without it", new(source.Sheet.Scope[0], "", Mapping.Ignore));
            const string Text = $"It has roads from or to depots only. {OnlyFromDepots}";
            context.Asker.Confirm(["roads"], "gaps", Table.Label, Text, without);
        }
    }

    private string Id(SheetRow row, int column)
    {
        string typed = Sheet.Text(row[column])
            ?? throw new BadInputException(
                $"Expected an id, but found {Sheet.Shown(row[column])}.",
                Table.Locate(row.Number, column)
            );
        string id = sites.Only(typed) ?? typed;
        if (!hasNotedZeros && id != typed && id.TrimStart('0') == typed.TrimStart('0'))
        {
            hasNotedZeros = true;
            context.Asker.Note(
                Table.Label,
                $"{Words.Quote(typed)} is the site {Words.Quote(id)}, and the others alike."
            );
        }

        return id;
    }

    private double Value(SheetRow row, int position, string matrix, Binding binding)
    {
        object cell = row[position]!;
        if (
            cell is string { Length: < 8 } text
            && text.ToLowerInvariant() is NoRoad or "null" or "-" or "x" or "n/a" or "na" or "no road"
        )
        {
            return double.NaN;
        }

        try
        {
            bool isSmall = matrix is not (RoadHeadings.Distance or RoadHeadings.Duration);
            double value = (matrix == RoadHeadings.Duration ? TimeCell.Minutes(cell) : null)
                ?? figures.Read(binding, cell, isSmall);
            return value is < 0 or > Limits.Magnitude
                ? throw new FormatException($"{Words.Number(value)} is not between 0 and {Limits.Magnitude}.")
                : value;
        }
        catch (FormatException e)
        {
            throw new BadInputException(e.Message, Table.Locate(row.Number, position));
        }
    }

    private void RequireSquare(IReadOnlySet<string> depots)
    {
        var across = values.Select(value => value.To).OfType<string>().ToHashSet();
        if ((across.Except(Listed).FirstOrDefault() ?? Listed.Except(across).FirstOrDefault()) is { } odd)
        {
            throw new BadInputException(
                across.IsSubsetOf(depots) || Listed.IsSubsetOf(depots)
                    ? $"It has only depots along one side. {OnlyFromDepots}"
                    : $"{Words.Quote(odd)} has "
                        + $"{(across.Contains(odd) ? "a column but no row" : "a row but no column")}.",
                Table.Label
            );
        }
    }
}
