using System.Text.Json;
using Eelrp.Formats.Documents;
using Eelrp.Formats.Tables.Headings;
using Eelrp.Formats.Tables.Reading;
using Eelrp.Model;

namespace Eelrp.Formats.Tables.Instances;

/// <summary>Turns one table's cells into the values of an instance document.</summary>
internal sealed class CellReader
{
    private readonly NumberStyle numbers;
    private readonly ClockReader clocks;
    private readonly ReadingContext context;

    /// <param name="cells">All that will be read. They settle what a single cell leaves open.</param>
    public CellReader(
        NumberStyle numbers,
        string label,
        IEnumerable<(Binding Binding, object Cell)> cells,
        ReadingContext context
    )
    {
        (this.numbers, this.context) = (numbers, context);
        Figures = new FigureReader(numbers, context);
        clocks = new ClockReader(numbers, label, Figures, context);
        foreach (var (binding, cell) in cells.Where(cell => cell.Binding.Column.IsMeasured))
        {
            if (binding.Column.Kind == CellKind.Curve && cell is string curve)
            {
                Array.ForEach([.. Points(curve).SelectMany(point => point)], part => numbers.Observe(part));
            }
            else if (binding.Constant is null)
            {
                numbers.Observe(FigureReader.Split(cell).Figure, isCoordinate: binding.Column.Field is "lat" or "lon");
            }

            if (binding.Column.Kind == CellKind.Clock)
            {
                clocks.Observe(binding, cell);
            }
        }
    }

    public FigureReader Figures { get; }

    /// <summary>The ids that a list may name. One of them may have a separator in it.</summary>
    public IReadOnlySet<string> KnownIds { get; set; } = new HashSet<string>();

    /// <exception cref="FormatException">With the cause.</exception>
    public Node Read(Binding binding, object cell, int row) =>
        binding.Column.Kind switch
        {
            CellKind.Text => new TextNode(Text(cell), row),
            CellKind.Day => new TextNode(context.Days.Read(cell), row),
            CellKind.Choice => new TextNode(Text(cell).Replace(" ", "", StringComparison.Ordinal), row),
            CellKind.Flag => new FlagNode(Flag(cell), row),
            CellKind.Ids => new ListNode([.. Ids(Text(cell)).Select(id => new TextNode(id, row))], row),
            CellKind.Curve => new ListNode([.. Points(Text(cell)).Select(point => Point(binding, point, row))], row),
            CellKind.Clock => new NumberNode(clocks.Read(binding, cell), row),
            CellKind.Duration => new NumberNode(TimeCell.Minutes(cell) ?? Figures.Read(binding, cell, false), row),
            var kind => new NumberNode(Figures.Read(binding, cell, isSmall: kind != CellKind.Number), row),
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

    private NumbersNode Point(Binding binding, string[] point, int row) =>
        point is [var time, var quantity]
            ? new NumbersNode(
                [TimeCell.Minutes(time) ?? numbers.Read(time), Figures.Read(binding, quantity, false)],
                row
            )
            : throw new FormatException(
                $"Expected points such as \"8:00=10; 12:00=4\", but found {Words.Quote(string.Join('=', point))}."
            );
}
