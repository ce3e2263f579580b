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
    private readonly SiteIds sites;
    private readonly ReadingContext context;
    private readonly FigureReader figures;
    private int fromColumn;
    private int toColumn = -1;

    /// <param name="matrix">What the table holds, if its name says so.</param>
    public RoadTable(
        TableSource source,
        string? matrix,
        SiteIds sites,
        IEnumerable<string> vehicles,
        ReadingContext context
    )
    {
        (this.sites, this.context) = (sites, context);
        var vocabulary = RoadHeadings.VocabularyOf(matrix, vehicles);
        Table = Table.Open(
            source.Sheet,
            row =>
                HasEnds(row) ? int.MaxValue
                : matrix is null ? 0
                : Math.Min(2, row.Cells.Count(IsSite)) / (source.IsSure ? 1 : 2),
            matrix is null
                ? "\"from\", \"to\" and \"distanceKm\""
                : "the ids of the depots and customers, or with \"from\" and \"to\""
        );
        figures = new FigureReader(Table.Numbers, context);
        if (HasEnds(Table.Header))
        {
            OpenList(source, matrix, new HeadedTable(source.Table, Table, vocabulary, context.Mapping));
        }
        else
        {
            OpenSquare(source, matrix!);
        }

        ListSites();
        bool isBare = values.Exists(value => value is { Matrix: RoadHeadings.Distance, Binding.Meaning.Unit.Of: null });
        context.Audit.BareLength ??= isBare ? Table.Label : null;

        bool HasEnds(SheetRow row) =>
            row.Cells.Length < 100
            && row.Cells.OfType<string>()
                .Where(text => !IsSite(text) || RoadHeadings.From.Fit(text) + RoadHeadings.To.Fit(text) > 0)
                .Select(text =>
                    context.Mapping.ForColumn(source.Table, source.Sheet, text) is { } line
                        ? vocabulary.Find(line.Field)
                        : vocabulary.Find(text)
                )
                .Select(meaning => meaning?.Column)
                .Intersect([RoadHeadings.From, RoadHeadings.To])
                .Count() == 2;
    }

    public Table Table { get; }

    /// <summary>The sites that it names, in the order of its rows.</summary>
    public List<string> Ids { get; } = [];

    public HashSet<string> Listed { get; } = [];

    public IEnumerable<string> Matrices => values.Select(value => value.Matrix).Distinct();

    /// <summary>Whether nothing states the unit of some matrix, which is then km or minutes.</summary>
    public bool AssumesUnit =>
        values.Exists(value =>
            value is { Matrix: RoadHeadings.Distance or RoadHeadings.Duration, Binding.Meaning.Unit.Of: null }
        );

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

    private bool IsSite(object? cell) => Sheet.Text(cell) is { } text && sites.Knows(text);

    private void OpenList(TableSource source, string? matrix, HeadedTable list)
    {
        context.Tables.Add(list);
        Array.ForEach([.. list.Unread(Table.Rows)], context.Problems.Add);
        (fromColumn, toColumn) = (list["from"]!.Position, list["to"]!.Position);
        foreach (var column in list.Bindings.FindAll(binding => binding.Column.IsMeasured && binding.Position >= 0))
        {
            string filled = RoadHeadings.MatrixOf(column.Column, matrix);
            var unit = RoadHeadings.UnitOf(column, list.Heading(column.Position))
                ?? (filled == matrix ? RoadHeadings.UnitOf(source, filled, Table, null) : null);
            var binding = column.As(column.Column, unit ?? column.Meaning.Unit);
            list.Replace(column, binding);
            values.Add((binding.Position, filled, binding, null));
            if (RoadHeadings.MayBePlural(column, list.Heading(column.Position)))
            {
                context.Problems.Warn(
                    Place.Top,
                    "It is read as seconds. Name it durationS if that is right, and durationMin if they are minutes.",
                    column.Location
                );
            }
        }

        if (list.Faults.Count > 0)
        {
            throw new BadInputException(list.Faults);
        }
    }

    private void OpenSquare(TableSource source, string matrix)
    {
        // Some programs write no corner cell, so that the header is one short.
        var first = Table.Rows.FirstOrDefault() ?? Table.Header;
        int shift = IsSite(Table.Header[0]) ? 1 : 0;
        fromColumn = Array.FindIndex(first.Cells, cell => cell is not null);
        var unit = RoadHeadings.UnitOf(source, matrix, Table, Table.Header[fromColumn - shift]) ?? StatedUnit.None;
        var binding = new Binding(new Meaning(RoadHeadings.ColumnOf(matrix), Closeness.Name, unit), -1, Table.Label);
        values.AddRange(
            Table
                .Header.Cells.Index()
                .Where(cell => cell.Index + shift > fromColumn && cell.Item is not null)
                .Select(cell => (cell.Index + shift, matrix, binding, (string?)Id(Table.Header, cell.Index)))
        );
        context.Squares.Add(new SquareTable(source, values.Count, unit, figures.ConversionOf(binding, "")));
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

        bool joinsCustomers = false;
        int width = Math.Max(Table.Header.Cells.Length, values.Max(value => value.Position) + 1);
        foreach (var row in Table.Rows)
        {
            Table.RequireWidth(row, width);
            string[] ends = toColumn < 0 ? [Id(row, fromColumn)] : [Id(row, fromColumn), Id(row, toColumn)];
            Ids.AddRange(ends.Where(Listed.Add));
            joinsCustomers |= !Array.Exists(ends, sites.Depots.Contains);
            values.ForEach(value => Table.Numbers.Observe(row[value.Position]));
        }

        if (toColumn < 0)
        {
            RequireSquare();
        }
        else if (!joinsCustomers && sites.All.Count > sites.Depots.Count + 1)
        {
            context.Problems.Warn(Place.Top, $"It has roads from or to depots only. {OnlyFromDepots}", Table.Label);
        }
    }

    private string Id(SheetRow row, int column) =>
        sites.Resolve(
            Sheet.Text(row[column])
                ?? throw new BadInputException(
                    $"Expected an id, but found {Sheet.Shown(row[column])}.",
                    Table.Locate(row.Number, column)
                ),
            Table.Label
        );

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

    private void RequireSquare()
    {
        var across = values.Select(value => value.To).OfType<string>().ToHashSet();
        if ((across.Except(Listed).FirstOrDefault() ?? Listed.Except(across).FirstOrDefault()) is { } odd)
        {
            throw new BadInputException(
                across.IsSubsetOf(sites.Depots) || Listed.IsSubsetOf(sites.Depots)
                    ? $"It has only depots along one side. {OnlyFromDepots}"
                    : $"{Words.Quote(odd)} has "
                        + $"{(across.Contains(odd) ? "a column but no row" : "a row but no column")}.",
                Table.Label
            );
        }
    }
}
