namespace Eelrp.Model;

/// <summary>A line of a mapping: what the user says about a sheet, a column or a doubt.</summary>
/// <param name="Table">The name of a sheet, of a file or of one of Eelrp's tables.</param>
/// <param name="Heading">The column or the rows that it is about; empty for the whole table.</param>
/// <param name="Field">A field, a table, "ignore", or the topic of a question.</param>
/// <param name="Unit">The unit of the figures, if their heading does not say.</param>
/// <param name="Value">A value for every row, or the answer on a topic.</param>
public sealed record MappingLine(string Table, string Heading, string Field, string Unit = "", string Value = "")
{
    /// <summary>The user's own remark.</summary>
    public string Note { get; init; } = "";

    /// <summary>Where it stands, for messages.</summary>
    internal string Location { get; init; } = "";

    /// <summary>As it stands in a mapping, under the headings table, heading, field, unit and value.</summary>
    public override string ToString() =>
        string.Join(',', ((string[])[Table, Heading, Field, Unit, Value]).Select(Cell));

    private static string Cell(string text) =>
        text.AsSpan().ContainsAny(",;\"\r\n") ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : text;
}
