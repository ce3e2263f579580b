using System.Text.Json;
using Eelrp.Formats.Documents;
using Eelrp.Formats.Tables.Headings;
using Eelrp.Formats.Tables.Reading;
using Eelrp.Model;

namespace Eelrp.Formats.Tables.Instances;

/// <summary>Turns one table's cells into the values of an instance document.</summary>
internal sealed class CellReader
{
    private readonly HeadedTable block;
    private readonly ReadingContext context;

    /// <summary>Shows every number to the table's style, which settles what a single cell leaves open.</summary>
    public CellReader(HeadedTable block, ReadingContext context)
    {
        (this.block, this.context) = (block, context);
        Figures = new FigureReader(block.Table.Numbers, context);
        foreach (var binding in block.Bindings.Where(binding => binding is { Column.IsMeasured: true, Constant: null }))
        {
            foreach (object cell in block.Rows.Select(binding.Cell).OfType<object>())
            {
                object[] parts =
                    binding.Column.Kind == CellKind.Curve && cell is string curve
                        ? [.. Points(curve).SelectMany(point => point)]
                        : [cell];
                Array.ForEach(parts, part =>
                    block.Table.Numbers.Observe(
                        FigureReader.Split(part).Figure,
                        isCoordinate: binding.Column.Field is "lat" or "lon"
                    )
                );
            }
        }
    }

    public FigureReader Figures { get; }

    /// <exception cref="FormatException">With the cause.</exception>
    public Node Read(Binding binding, object cell, SheetRow row) =>
        binding.Column.Kind == CellKind.Clock
            ? new NumberNode(context.Clocks!.Read(block, binding, row, Figures), row.Number)
            : Read(binding, cell, row.Number);

    private Node Read(Binding binding, object cell, int row) =>
        binding.Column.Kind switch
        {
            CellKind.Text => new TextNode(Text(cell), row),
            CellKind.Day => new TextNode(context.Days!.Read(cell), row),
            CellKind.Choice => new TextNode(Text(cell).Replace(" ", "", StringComparison.Ordinal), row),
            CellKind.Flag => new FlagNode(Flag(cell), row),
            CellKind.Ids => new ListNode([.. Ids(binding, Text(cell)).Select(id => new TextNode(id, row))], row),
            CellKind.Curve => new ListNode([.. Points(Text(cell)).Select(point => Point(binding, point, row))], row),
            CellKind.Duration => new NumberNode(TimeCell.Minutes(cell) ?? Figures.Read(binding, cell, false), row),
            var kind => new NumberNode(Figures.Read(binding, cell, isSmall: kind != CellKind.Number), row),
        };

    private static string Text(object cell) =>
        Sheet.Text(cell)
        ?? throw new FormatException(
            $"Expected text, but found {Sheet.Shown(cell)}."
                + (cell is OddCell ? "" : " Format the cell as text, and type it again.")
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

    /// <summary>A name that is not known stays as it is, for the validator to refuse.</summary>
    private string[] Ids(Binding binding, string list)
    {
        bool areDepots = binding.Column.Field.EndsWith("depots", StringComparison.OrdinalIgnoreCase);
        var table = context.Records[areDepots ? "depots" : "vehicles"];

        // An id may have a separator in it.
        string[] Parts(string text, params char[] marks) =>
            table.Names.All(text).Count > 0 ? [text] : Split(text, marks);
        try
        {
            var typed =
                list is ['[', .., ']'] && table.Names.All(list).Count == 0
                    ? JsonSerializer.Deserialize<string?[]>(list)!.Select(id => id ?? "")
                    : Parts(list, ';', '|', '\n').SelectMany(part => Parts(part, ','));
            return
            [
                .. typed
                    .SelectMany(name =>
                        table.Names.All(name) is { Count: > 0 } ids && (ids.Count == 1 || !areDepots) ? ids : [name]
                    )
                    .Where(id => !table.LeftOut.Contains(id)),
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
                [TimeCell.Minutes(time) ?? block.Table.Numbers.Read(time), Figures.Read(binding, quantity, false)],
                row
            )
            : throw new FormatException(
                $"Expected points such as \"8:00=10; 12:00=4\", but found {Words.Quote(string.Join('=', point))}."
            );
}
