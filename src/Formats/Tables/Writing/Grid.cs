namespace Eelrp.Formats.Tables.Writing;

/// <summary>A table to be written. A cell is null, text or a number.</summary>
internal sealed record Grid(string Name, IReadOnlyList<string> Headings, IEnumerable<IReadOnlyList<object?>> Rows)
{
    public static Grid Of<T>(
        string name,
        IEnumerable<T> items,
        params (string Heading, Func<T, object?> Cell)[] columns
    ) =>
        new(
            name,
            [.. columns.Select(column => column.Heading)],
            items.Select(item => Array.ConvertAll(columns, column => column.Cell(item)))
        );
}
