using Eelrp.Formats.Questions;
using Eelrp.Formats.Tables.Headings;
using Eelrp.Formats.Tables.Reading;
using Eelrp.Formats.Tables.Sources;
using Eelrp.Formats.Tables.Units;
using Eelrp.Model.Validation;

namespace Eelrp.Formats.Tables.Instances;

/// <summary>A square table of roads, as it was understood.</summary>
internal sealed record SquareTable(TableSource Source, int Sites, StatedUnit Unit, Conversion Conversion);

/// <summary>
/// What the tables of one input share while they are read. It outlives a refusal, and so explains it.
/// </summary>
internal sealed class ReadingContext
{
    public ReadingContext() => Converter = new(Asker);

    public Asker Asker { get; } = new();

    /// <summary>The errors and slips that belong to a field of the instance.</summary>
    public ProblemList Problems { get; } = new();

    /// <summary>The paths of the user's files that the input consists of, which no output may replace.</summary>
    public List<string> Files { get; } = [];

    public Converter Converter { get; }

    public UnitAudit Audit { get; } = new();

    public ClockReader? Clocks { get; set; }

    public DayStyle? Days { get; set; }

    public Catalogue? Catalogue { get; set; }

    /// <summary>By the name of their table.</summary>
    public Dictionary<string, RecordTable> Records { get; } = [];

    public List<HeadedTable> Tables { get; } = [];

    public List<SquareTable> Squares { get; } = [];
}
