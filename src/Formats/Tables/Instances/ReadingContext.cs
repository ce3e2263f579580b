using Eelrp.Formats.Tables.Headings;
using Eelrp.Formats.Tables.Reading;
using Eelrp.Formats.Tables.Sources;
using Eelrp.Formats.Tables.Units;
using Eelrp.Model;
using Eelrp.Model.Validation;

namespace Eelrp.Formats.Tables.Instances;

/// <summary>A square table of roads, as it was understood.</summary>
internal sealed record SquareTable(TableSource Source, int Sites, StatedUnit Unit, Conversion Conversion);

/// <summary>
/// What the tables of one input share while they are read. It outlives a refusal, and so explains it.
/// </summary>
internal sealed class ReadingContext
{
    private readonly List<Problem> faults = [];

    public ProblemList Problems { get; } = new();

    public Mapping Mapping { get; } = new();

    public Converter Converter { get; } = new();

    public UnitAudit Audit { get; } = new();

    public ClockStyle Clocks { get; } = new();

    public DayStyle Days { get; set; } = new([]);

    public Catalogue? Catalogue { get; set; }

    public SettingsTable? Settings { get; set; }

    public List<HeadedTable> Tables { get; } = [];

    public List<SquareTable> Squares { get; } = [];

    /// <summary>Keeps errors for <see cref="StopIfRefused"/>, so that the other tables are still looked at.</summary>
    public void Refuse(IEnumerable<Problem> problems) => faults.AddRange(problems);

    public void StopIfRefused()
    {
        if (faults.Count > 0)
        {
            throw new BadInputException([
                .. faults.Distinct(),
                .. Problems.All.Where(p => p.Kind == ProblemKind.NotRead),
            ]);
        }
    }
}
