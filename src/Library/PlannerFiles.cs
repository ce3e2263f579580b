using Eelrp.Formats;
using Eelrp.Formats.Plans;
using Eelrp.Formats.Report;
using Eelrp.Formats.Studies;
using Eelrp.Formats.Tables.Instances;
using Eelrp.Formats.Tables.Sources;
using Eelrp.Formats.Text;
using Eelrp.Model;
using Eelrp.Model.Studies;

namespace Eelrp;

/// <summary>
/// Reads and writes the same files as the command. Each method throws <see cref="BadInputException"/> for a bad file or
/// path, and for tables that raise questions. Read those again with a line for each among the answers.
/// </summary>
public static class PlannerFiles
{
    /// <summary>Reads a folder of CSV tables, a workbook, a JSON instance or a benchmark file.</summary>
    /// <param name="path">The file or folder.</param>
    /// <param name="warn">Told of each note, such as that a column of addresses was not read.</param>
    /// <param name="answers">Lines that follow those of the input's own mapping.</param>
    public static Instance ReadInstance(
        string path,
        Action<string>? warn = null,
        IEnumerable<MappingLine>? answers = null
    ) => Read(path, new ReadOptions { Answers = [.. answers ?? []] }, warn);

    /// <summary>
    /// The same for a study. Large orders stay whole, so that each what-if can split them anew, and there may be no
    /// depots.
    /// </summary>
    public static Instance ReadInstanceForStudy(
        string path,
        Action<string>? warn = null,
        IEnumerable<MappingLine>? answers = null
    )
    {
        var instance = Read(
            path,
            new ReadOptions
            {
                KeepsOrdersWhole = true,
                MayLackDepots = true,
                Answers = [.. answers ?? []],
            },
            warn
        );
        return instance with { Depots = NewSites.OtherDepots(instance) };
    }

    /// <summary>Reads a plan, a table of stops, each customer's depot, or the open depots.</summary>
    public static TodaysNetwork ReadToday(
        string path,
        Instance instance,
        Action<string>? warn = null,
        IEnumerable<MappingLine>? answers = null
    ) => InputFile.Read(path, bytes => TodayReader.Read(bytes, instance, With(answers).Asker, warn));

    /// <summary>Reads a table of what-ifs.</summary>
    public static IReadOnlyList<WhatIf> ReadWhatIfs(
        string path,
        Instance instance,
        IEnumerable<MappingLine>? answers = null
    ) => InputFile.Read(path, bytes => WhatIfReader.Read(bytes, instance, With(answers)));

    /// <summary>Reads the routes of a plan file or of a table of stops.</summary>
    /// <param name="instance">With it, a table may name sites and vehicles as the instance's own tables may.</param>
    public static IReadOnlyList<PlannedRoute> ReadRoutes(
        string path,
        Action<string>? warn = null,
        Instance? instance = null,
        IEnumerable<MappingLine>? answers = null
    ) => InputFile.Read(path, bytes => PlanReader.Read(bytes, With(answers).Asker, instance, warn)).Routes;

    /// <summary>Adds answers to the mapping of a folder or a file, so that it raises those questions no more.</summary>
    /// <param name="path">The instance's.</param>
    public static void SaveAnswers(string path, IEnumerable<MappingLine> answers) =>
        MappingSaver.Add(TableFolder.MappingBeside(path), answers);

    /// <summary>Writes an instance as .json, as .xlsx, or as CSV tables in a folder.</summary>
    /// <param name="replace">Whether it may replace files that hold other data.</param>
    public static void WriteInstance(string path, Instance instance, bool replace = false) =>
        InstanceSaver.Save(Planner.Validate(instance), path, replaces: replace);

    /// <summary>Writes a plan, by the extension: .geojson, .csv, .xlsx, or else the JSON plan file.</summary>
    public static void WritePlan(string path, Instance instance, Solution solution) =>
        ResultFile.Prepare(path).Write(stream => ReportOf(instance, solution).Write(stream, path));

    /// <summary>Writes a report with a map, as one HTML file that works offline.</summary>
    public static void WriteReport(string path, Instance instance, Solution solution) =>
        ResultFile.Prepare(path).Write(stream => ReportWriter.Write(stream, ReportOf(instance, solution)));

    /// <summary>Writes a study, by the extension: .xlsx, .csv, .geojson, or else the JSON study file.</summary>
    public static void WriteStudy(string path, Study study) =>
        ResultFile.Prepare(path).Write(stream => new Report(study).Write(stream, path));

    /// <summary>Writes a study's report, as one HTML file.</summary>
    /// <param name="tiles">
    /// The address of a base map, with {z}, {x} and {y}, which the report holds. Without it the report fetches nothing.
    /// </param>
    /// <param name="tilesCredit">The credit that their licence asks for.</param>
    public static void WriteStudyReport(string path, Study study, string? tiles = null, string? tilesCredit = null)
    {
        var baseMap = BaseMap.Of(tiles, tilesCredit, nameof(tiles));
        ResultFile.Prepare(path).Write(stream => ReportWriter.Write(stream, new Report(study), baseMap));
    }

    private static Instance Read(string path, ReadOptions options, Action<string>? warn)
    {
        var (instance, warnings, _) = InstanceReader.ReadPath(path, options);
        warnings.ToList().ForEach(warning => warn?.Invoke(warning.ToString()));
        return instance;
    }

    private static ReadingContext With(IEnumerable<MappingLine>? answers)
    {
        var context = new ReadingContext();
        answers?.ToList().ForEach(context.Asker.Mapping.Add);
        return context;
    }

    /// <summary>A solution that the caller made may break rules, and must then not be called feasible.</summary>
    private static Report ReportOf(Instance instance, Solution solution)
    {
        var solved = instance.SplitOrders ? Planner.Validate(instance) : instance;
        return solution is { Evidence: null, Plan: { } plan }
            ? new(solved, solution with { Violations = Planner.Check(solved, plan.AsPlanned()).Violations })
            : new(solved, solution);
    }
}
