using Eelrp.Formats.Tables.Reading;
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

    private static readonly Column From = new("from", CellKind.Text, "origin source fromid originid");
    private static readonly Column To = new("to", CellKind.Text, "destination target toid destinationid");

    // Each with the matrix that it fills, and how many of its units make one of ours.
    private static readonly (Column Column, string Matrix, double PerUnit)[] Measures =
    [
        (new("distanceKm", CellKind.Number, "distance km"), "distanceKm", 1),
        (new("distanceM", CellKind.Number, "metres meters distancemetres distancemeters"), "distanceKm", 1000),
        (
            new("durationMin", CellKind.Duration, "duration minutes min time timemin traveltime traveltimemin"),
            "durationMin",
            1
        ),
        (new("durationS", CellKind.Number, "seconds durationsec durationseconds"), "durationMin", 60),
        (new("airDensity", CellKind.Small), "airDensity", 1),
    ];

    private readonly List<(int Position, string Matrix, double PerUnit, string? To)> values = [];
    private readonly int fromColumn;
    private readonly int toColumn = -1;

    /// <param name="matrix">What the table holds, if its name says so.</param>
    public RoadTable(
        Sheet sheet,
        string? matrix,
        IReadOnlySet<string> sites,
        IReadOnlyList<string> vehicles,
        ProblemList problems
    )
    {
        Column[] ends = [From, To];
        Table = Table.Open(
            sheet,
            row =>
                Columns.Score(row, ends) == 2 ? int.MaxValue
                : matrix is null ? 0
                : Math.Min(2, row.Cells.Count(IsSite)),
            matrix is null
                ? "\"from\", \"to\" and \"distanceKm\""
                : "the ids of the depots and customers, or with \"from\" and \"to\""
        );
        if (Columns.Score(Table.Header, ends) == 2)
        {
            var measures = matrix is null
                ?
                [
                    .. Measures,
                    .. vehicles.Select(id =>
                        (new Column("rollingResistance") { Subject = id }, RollingMatrix(id), 1.0)
                    ),
                ]
                : Measures
                    .Append((Column: new("value", CellKind.Number, "rollingresistance"), Matrix: matrix, PerUnit: 1))
                    .Where(measure => measure.Matrix == matrix || matrix is "distanceKm" or "durationMin")
                    .ToList();
            var found = Columns.Match(Table, [.. ends, .. measures.Select(measure => measure.Column)], problems);
            (fromColumn, toColumn) = (found[From], found[To]);
            values.AddRange(
                measures
                    .Where(m => found.ContainsKey(m.Column))
                    .Select(m => (found[m.Column], m.Matrix, m.PerUnit, (string?)null))
            );
        }
        else
        {
            // Some programs write no corner cell, so that the header is one short.
            var first = Table.Rows.FirstOrDefault() ?? Table.Header;
            int shift = IsSite(Table.Header[0]) ? 1 : 0;
            fromColumn = Array.FindIndex(first.Cells, cell => cell is not null);
            values.AddRange(
                Table
                    .Header.Cells.Index()
                    .Where(cell => cell.Index + shift > fromColumn && cell.Item is not null)
                    .Select(cell => (cell.Index + shift, matrix!, 1.0, (string?)Id(Table.Header, cell.Index)))
            );
        }

        if (values.Count == 0)
        {
            throw new BadInputException(
                "There is no column with figures, such as \"distanceKm\" or \"durationMin\".",
                Table.Locate(Table.Header.Number)
            );
        }

        foreach (var row in Table.Rows)
        {
            Table.RequireWidth(row, Math.Max(Table.Header.Cells.Length, values[^1].Position + 1));
            Ids.AddRange(
                ((string[])[Id(row, fromColumn), .. toColumn < 0 ? [] : (string[])[Id(row, toColumn)]]).Where(
                    Listed.Add
                )
            );
            values.ForEach(value => Table.Numbers.Observe(row[value.Position]));
        }

        RequireSquare();

        bool IsSite(object? cell) => sites.Contains(Sheet.Text(cell) ?? "");
    }

    public Table Table { get; }

    /// <summary>The sites that it names, in the order of its rows.</summary>
    public List<string> Ids { get; } = [];

    public HashSet<string> Listed { get; } = [];

    public IEnumerable<string> Matrices => values.Select(value => value.Matrix).Distinct();

    /// <summary>The name under which a vehicle's own matrix is filed.</summary>
    public static string RollingMatrix(string vehicle) => $"rollingResistance:{vehicle}";

    /// <summary>Every cell that is not empty.</summary>
    public IEnumerable<RoadEntry> Entries()
    {
        foreach (var row in Table.Rows)
        {
            string from = Id(row, fromColumn);
            foreach (var (position, matrix, perUnit, to) in values.Where(value => row[value.Position] is not null))
            {
                yield return new RoadEntry(
                    matrix,
                    from,
                    to ?? Id(row, toColumn),
                    Value(row, position, matrix, perUnit),
                    row.Number,
                    position
                );
            }
        }
    }

    private string Id(SheetRow row, int column) =>
        Sheet.Text(row[column])
        ?? throw new BadInputException(
            $"Expected an id, but found {Sheet.Shown(row[column])}.",
            Table.Locate(row.Number, column)
        );

    private double Value(SheetRow row, int position, string matrix, double perUnit)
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
            bool isSmall = matrix is not ("distanceKm" or "durationMin");
            double value = (matrix == "durationMin" ? TimeCell.Minutes(cell) : null)
                ?? (Table.Numbers.Read(cell, isSmall) / perUnit);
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
        if (
            toColumn < 0
            && (across.Except(Listed).FirstOrDefault() ?? Listed.Except(across).FirstOrDefault()) is { } odd
        )
        {
            throw new BadInputException(
                $"{Words.Quote(odd)} has {(across.Contains(odd) ? "a column but no row" : "a row but no column")}.",
                Table.Label
            );
        }
    }
}
