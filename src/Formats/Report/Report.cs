using Eelrp.Formats.Findings;
using Eelrp.Formats.Plans;
using Eelrp.Formats.Studies;
using Eelrp.Formats.Tables.Writing;
using Eelrp.Model;

namespace Eelrp.Formats.Report;

/// <summary>A plan that is shown beside the answer, and what the two are called.</summary>
internal sealed record Baseline(Solution Solution, string Label, string AnswerLabel);

/// <summary>The result of a run, with its finding. Every output is written from it.</summary>
internal sealed record Report(Instance Instance, Solution Solution)
{
    public Report(Study study)
        : this(study.Base.Instance, study.Base.Solution) => Study = study;

    /// <summary>The study whose base the solution is, if any.</summary>
    public Study? Study { get; }

    public Baseline? Baseline { get; init; }

    public Finding Finding
    {
        get => field ??= Study is null ? PlanFinding.Of(Instance, Solution) : new StudyFinding(Study).ToFinding();
        init;
    }

    /// <summary>In the format that a file's extension names. Any other gets the plan file, or the study file.</summary>
    public void Write(Stream stream, string path)
    {
        switch (Path.GetExtension(path).ToLowerInvariant(), Study)
        {
            case (".geojson", _):
                GeoJsonWriter.Write(stream, Instance, Solution, Finding);
                break;
            case (".csv", _):
                CsvOutput.Write(
                    stream,
                    Study is null ? new PlanGrids(Instance, Solution).Stops() : new StudyGrids(Study).Scenarios()
                );
                break;
            case (".xlsx", _) when PlanGrids.TooLong(Instance) is { } why:
                throw new BadInputException(why);
            case (".xlsx", _):
                WorkbookOutput.Write(
                    stream,
                    Study is null ? new PlanGrids(Instance, Solution).All(Finding) : new StudyGrids(Study).All(Finding),
                    showsRounded: true
                );
                break;
            case (_, null):
                PlanWriter.Write(stream, Instance, Solution);
                break;
            default:
                StudyWriter.Write(stream, Study);
                break;
        }
    }
}
