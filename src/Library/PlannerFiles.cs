using Eelrp.Formats;
using Eelrp.Formats.Plans;
using Eelrp.Formats.Report;
using Eelrp.Formats.Studies;
using Eelrp.Formats.Text;
using Eelrp.Model;
using Eelrp.Model.Studies;

namespace Eelrp;

/// <summary>
/// Reads and writes the same files as the command. Each method throws <see cref="BadInputException"/> for a bad file or
/// path.
/// </summary>
public static class PlannerFiles
{
    /// <summary>Reads a folder of CSV tables, a workbook, a JSON instance or a benchmark file.</summary>
    /// <param name="path">The file or folder.</param>
    /// <param name="warn">Told of each thing that looks like a slip, such as a column that was not read.</param>
    public static Instance ReadInstance(string path, Action<string>? warn = null) =>
        Read(path, new ReadOptions(), warn);

    /// <summary>
    /// The same for a study. Large orders stay whole, so that each what-if can split them anew, and there may be no
    /// depots.
    /// </summary>
    public static Instance ReadInstanceForStudy(string path, Action<string>? warn = null)
    {
        var instance = Read(path, new ReadOptions { KeepsOrdersWhole = true, MayLackDepots = true }, warn);
        return instance with { Depots = NewSites.OtherDepots(instance) };
    }

    /// <summary>Reads a plan, a table of stops, each customer's depot, or the open depots.</summary>
    public static TodaysNetwork ReadToday(string path, Instance instance, Action<string>? warn = null) =>
        InputFile.Read(path, bytes => TodayReader.Read(bytes, instance, warning => warn?.Invoke(warning)));

    /// <summary>Reads a table of what-ifs.</summary>
    public static IReadOnlyList<WhatIf> ReadWhatIfs(string path, Instance instance) =>
        InputFile.Read(path, bytes => WhatIfReader.Read(bytes, instance));

    /// <summary>Writes an instance as .json, as .xlsx, or as CSV tables in a folder.</summary>
    public static void WriteInstance(string path, Instance instance) =>
        InstanceSaver.Save(Planner.Validate(instance), path);

    /// <summary>Reads the routes of a plan file or of a table of stops.</summary>
    public static IReadOnlyList<PlannedRoute> ReadRoutes(string path) => PlanReader.ReadFile(path).Routes;

    /// <summary>The same, and tells of each route number that was read as several routes.</summary>
    public static IReadOnlyList<PlannedRoute> ReadRoutes(string path, Action<string> warn) =>
        PlanReader.ReadFile(path, warn: warn).Routes;

    /// <summary>Writes a plan, by the extension: .geojson, .csv, .xlsx, or else the JSON plan file.</summary>
    public static void WritePlan(string path, Instance instance, Solution solution) =>
        OutputFile.Prepare(path).Write(stream => PlanFormats.For(path)(stream, AsSolved(instance), solution));

    /// <summary>Writes a report with a map, as one HTML file that works offline.</summary>
    public static void WriteReport(string path, Instance instance, Solution solution) =>
        OutputFile.Prepare(path).Write(stream => ReportWriter.Write(stream, new Report(AsSolved(instance), solution)));

    /// <summary>Writes a study, by the extension: .xlsx, .csv, .geojson, or else the JSON study file.</summary>
    public static void WriteStudy(string path, Study study) =>
        OutputFile.Prepare(path).Write(stream => StudyFormats.For(path)(stream, study));

    /// <summary>Writes a study's report, as one HTML file.</summary>
    /// <param name="tiles">
    /// The address of a base map, with {z}, {x} and {y}. Without it the report fetches nothing.
    /// </param>
    /// <param name="tilesCredit">The credit that their licence asks for.</param>
    public static void WriteStudyReport(string path, Study study, string? tiles = null, string? tilesCredit = null)
    {
        var baseMap = BaseMap.Of(tiles, tilesCredit, nameof(tiles));
        OutputFile.Prepare(path).Write(stream => StudyReport.Write(stream, study, baseMap));
    }

    private static Instance Read(string path, ReadOptions options, Action<string>? warn)
    {
        var (instance, warnings) = InstanceReader.ReadPath(path, options);
        warnings.ToList().ForEach(warning => warn?.Invoke(warning.ToString()));
        return instance;
    }

    private static Instance AsSolved(Instance instance) => instance.SplitOrders ? Planner.Validate(instance) : instance;
}
