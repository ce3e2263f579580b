using System.Text.Json;
using Eelrp.Formats.Documents;
using Eelrp.Formats.Tables.Reading;
using Eelrp.Model;
using Eelrp.Model.Validation;

namespace Eelrp.Formats.Tables.Instances;

/// <summary>Turns one table's cells into the values of an instance document.</summary>
internal sealed class CellReader
{
    private const int MinutesPerDay = 1440;

    private readonly NumberStyle numbers;
    private readonly Lazy<double> clockUnit;

    /// <param name="cells">All that will be read. They settle what a single cell leaves open.</param>
    public CellReader(Table table, IReadOnlyList<(Column Column, object Cell)> cells, ProblemList problems)
    {
        numbers = table.Numbers;
        foreach (var (column, cell) in cells.Where(cell => cell.Column.Kind is not (CellKind.Text or CellKind.Ids)))
        {
            object[] parts =
                column.Kind == CellKind.Curve && cell is string curve
                    ? [.. Points(curve).SelectMany(point => point)]
                    : [cell];
            Array.ForEach(parts, numbers.Observe);
        }

        clockUnit = new(() =>
            ClockUnit(
                cells.Where(cell => cell.Column.Kind == CellKind.Clock).Select(cell => cell.Cell),
                table.Label,
                problems
            )
        );
    }

    /// <summary>The ids that a list may name. One of them may have a separator in it.</summary>
    public IReadOnlySet<string> KnownIds { get; set; } = new HashSet<string>();

    /// <exception cref="FormatException">With the cause.</exception>
    public Node Read(CellKind kind, object cell, int row) =>
        kind switch
        {
            CellKind.Text => new TextNode(Text(cell), row),
            CellKind.Choice => new TextNode(Text(cell).Replace(" ", "", StringComparison.Ordinal), row),
            CellKind.Flag => new FlagNode(Flag(cell), row),
            CellKind.Ids => new ListNode([.. Ids(Text(cell)).Select(id => new TextNode(id, row))], row),
            CellKind.Curve => new ListNode([.. Points(Text(cell)).Select(point => Point(point, row))], row),
            CellKind.Clock => new NumberNode(TimeCell.Minutes(cell) ?? Clock(cell), row),
            CellKind.Duration => new NumberNode(TimeCell.Minutes(cell) ?? numbers.Read(cell), row),
            CellKind.Share when cell is string text && text.EndsWith('%') => new NumberNode(
                (double)((decimal)Percent(text) / 100),
                row
            ),
            _ => new NumberNode(numbers.Read(cell, isSmall: kind != CellKind.Number), row),
        };

    private static string Text(object cell) =>
        Sheet.Text(cell)
        ?? throw new FormatException(
            $"Expected text, but found {Sheet.Shown(cell)}. Format the cell as text, and type it again."
        );

    private static bool Flag(object cell) =>
        cell as bool?
        ?? Sheet.Key(Sheet.Text(cell)) switch
        {
            "true" or "yes" or "y" or "1" => true,
            "false" or "no" or "n" or "0" => false,
            _ => throw new FormatException($"Expected yes or no, but found {Sheet.Shown(cell)}."),
        };

    private static IEnumerable<string[]> Points(string curve) =>
        Split(curve, ';', '|', '\n').Select(point => Split(point, '='));

    private static string[] Split(string text, params char[] separators) =>
        text.Split(separators, StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);

    private double Percent(string text) =>
        Math.Clamp(numbers.Read(text[..^1].TrimEnd(), isSmall: true), -Limits.Magnitude, Limits.Magnitude);

    private string[] Ids(string list)
    {
        if (KnownIds.Contains(list))
        {
            return [list];
        }

        try
        {
            return list is ['[', .., ']']
                ? [.. JsonSerializer.Deserialize<string?[]>(list)!.Select(id => id ?? "")]
                :
                [
                    .. Split(list, ';', '|', '\n')
                        .SelectMany(part => KnownIds.Contains(part) ? [part] : Split(part, ',')),
                ];
        }
        catch (JsonException)
        {
            throw new FormatException($"Expected ids with semicolons between them, but found {Words.Quote(list)}.");
        }
    }

    private NumbersNode Point(string[] point, int row) =>
        point is [var time, var quantity]
            ? new NumbersNode([TimeCell.Minutes(time) ?? numbers.Read(time), numbers.Read(quantity)], row)
            : throw new FormatException(
                $"Expected points such as \"8:00=10; 12:00=4\", but found {Words.Quote(string.Join('=', point))}."
            );

    private double Clock(object cell)
    {
        try
        {
            return clockUnit.Value == 1
                ? numbers.Read(cell)
                : Math.Round(numbers.Read(cell) * clockUnit.Value * 60) / 60;
        }
        catch (FormatException e) when (e is not AmbiguousNumberException)
        {
            throw new FormatException(
                $"Expected a time such as 8:30, or minutes from midnight, but found {Sheet.Shown(cell)}."
            );
        }
    }

    /// <summary>
    /// Bare numbers are minutes, unless all are below 2: that is a spreadsheet's time of day that has lost its format.
    /// </summary>
    private double ClockUnit(IEnumerable<object> cells, string label, ProblemList problems)
    {
        double[] bare = [.. cells.Select(NumberOrNull).OfType<double>().Where(number => number != 0)];
        bool areDays = bare.All(number => number < 2) && bare.Any(number => !double.IsInteger(number));
        if (bare.Length > 0 && bare.All(number => number <= 24))
        {
            string reading = areDays
                ? $"shares of a day: {Words.Number(bare[0])} is {Words.Clock(bare[0] * MinutesPerDay)}"
                : "minutes from midnight, not as hours";
            problems.Warn(
                Place.Top,
                $"Times that are bare numbers were read as {reading}. Write them like 8:30 to be sure.",
                label
            );
        }

        return areDays ? MinutesPerDay : 1;
    }

    private double? NumberOrNull(object cell)
    {
        try
        {
            return TimeCell.Minutes(cell) is null ? numbers.Read(cell) : null;
        }
        catch (FormatException)
        {
            return null;
        }
    }
}
