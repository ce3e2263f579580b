namespace Eelrp.Formats.Tables.Writing;

/// <summary>A time, in minutes from midnight. A workbook holds it as a time, and CSV as HH:MM.</summary>
internal sealed record ClockCell(double Minutes)
{
    public override string ToString() => Model.Words.Clock(Minutes);
}

/// <summary>A table to be written. A cell is null, text, a number or a <see cref="ClockCell"/>.</summary>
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
