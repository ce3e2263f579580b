using Eelrp.Model;

namespace Eelrp.Formats.Inspecting;

/// <summary>A column, or a row of the settings.</summary>
/// <param name="Place">Its letter; empty for a setting, or for a value that holds for every row.</param>
/// <param name="Field">Null if it is not read.</param>
/// <param name="Unit">As stated, or else the one that is assumed.</param>
/// <param name="Note">The conversion, or why it is not read.</param>
internal sealed record InspectedColumn(
    string Place,
    string Heading,
    string Example,
    string? Field,
    string Unit,
    string Note
)
{
    /// <summary>Whether it is left out on purpose.</summary>
    public bool IsIgnored { get; init; }
}

/// <param name="Source">The file or sheet, as messages name it.</param>
/// <param name="Sheet">The same, as a mapping names it.</param>
/// <param name="Fields">Those that a mapping can give to its columns.</param>
/// <param name="Missing">The required fields that it lacks.</param>
internal sealed record InspectedTable(
    string Table,
    string Source,
    string Sheet,
    int Rows,
    IReadOnlyList<InspectedColumn> Columns,
    IReadOnlyList<string> Fields,
    IReadOnlyList<string> Missing
)
{
    /// <summary>The table, as lines about its columns name it.</summary>
    public string Scope { get; init; } = Table;

    /// <summary>The number of the row with its headings; 0 if it has none.</summary>
    public int HeadingRow { get; init; }

    /// <summary>The first rows of its sheet, any of which could hold the headings.</summary>
    public IReadOnlyList<InspectedRow> FirstRows { get; init; } = [];

    /// <summary>What each field means.</summary>
    public IReadOnlyDictionary<string, string> Meanings { get; init; } = new Dictionary<string, string>();
}

internal sealed record InspectedRow(int Number, IReadOnlyList<string> Cells);

/// <summary>A file or sheet that is not read.</summary>
/// <param name="Sheet">As a mapping names it; null for a file that holds no table that can be read.</param>
internal sealed record LeftOut(string Source, string? Sheet, IReadOnlyList<string> Headings, bool IsIgnored);

internal sealed record InspectedTotal(string Label, string Value);

/// <summary>How an input was understood. It can be solved if there are no errors and no questions.</summary>
/// <param name="TableNames">What a mapping can say that a sheet is.</param>
/// <param name="Mapping">The lines of all mappings that came with the input.</param>
internal sealed record Inspection(
    IReadOnlyList<InspectedTable> Tables,
    IReadOnlyList<LeftOut> LeftOut,
    IReadOnlyList<InspectedTotal> Totals,
    IReadOnlyList<string> Warnings,
    IReadOnlyList<string> Errors,
    IReadOnlyList<Question> Questions,
    IReadOnlyList<string> TableNames,
    IReadOnlyList<MappingLine> Mapping
);
