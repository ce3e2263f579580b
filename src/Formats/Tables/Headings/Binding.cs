using Eelrp.Formats.Tables.Reading;
using Eelrp.Formats.Tables.Units;
using Eelrp.Model;

namespace Eelrp.Formats.Tables.Headings;

/// <summary>
/// Where the values of a field come from: a column, half of one, or one cell that holds for all rows.
/// </summary>
/// <param name="position">Of the column; -1 for a <see cref="Constant"/>.</param>
/// <param name="location">Of the heading.</param>
/// <param name="line">The line of a mapping that says the same, whether or not there is one.</param>
internal sealed class Binding(Meaning meaning, int position, string location, MappingLine line)
{
    public Meaning Meaning => meaning;

    public Column Column => meaning.Column;

    public int Position => position;

    public string Location => location;

    public MappingLine Line => line;

    public bool IsMapped => meaning.Closeness == Closeness.Mapped;

    public object? Constant { get; init; }

    /// <summary>Which half of a <see cref="CellKind.Pair"/> it is.</summary>
    public int? Half { get; init; }

    /// <summary>By the unit that a cell adds to the heading's, which is mostly none.</summary>
    public Dictionary<string, Conversion> Conversions { get; } = [];

    public object? Cell(SheetRow row) =>
        Half is { } half && row[position] is { } pair ? PairCell.Half(pair, half) : Constant ?? row[position];

    /// <summary>The same column, as another field.</summary>
    public Binding As(Column column, StatedUnit? unit = null, int? half = null) =>
        new(meaning with { Column = column, Unit = unit ?? meaning.Unit }, position, location, line)
        {
            Constant = Constant,
            Half = half,
        };

    /// <summary>The reading that its figures are in a unit.</summary>
    public Answer In(string unit, string? shown = null) => new($"It is in {shown ?? unit}", line with { Unit = unit });
}
