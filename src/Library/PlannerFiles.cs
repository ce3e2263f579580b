using Eelrp.Formats;
using Eelrp.Formats.Plans;
using Eelrp.Formats.Report;
using Eelrp.Formats.Text;
using Eelrp.Model;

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
    public static Instance ReadInstance(string path, Action<string>? warn = null)
    {
        var (instance, warnings) = InstanceReader.ReadPath(path);
        warnings.ToList().ForEach(warning => warn?.Invoke(warning.ToString()));
        return instance;
    }

    /// <summary>Writes an instance as .json, as .xlsx, or as CSV tables in a folder.</summary>
    public static void WriteInstance(string path, Instance instance) =>
        InstanceSaver.Save(Planner.Validate(instance), path);

    /// <summary>Reads the routes of a plan file or of a table of stops.</summary>
    public static IReadOnlyList<PlannedRoute> ReadRoutes(string path) => PlanReader.ReadFile(path).Routes;

    /// <summary>Writes a plan, by the extension: .geojson, .csv, .xlsx, or else the JSON plan file.</summary>
    public static void WritePlan(string path, Instance instance, Solution solution) =>
        OutputFile.Prepare(path).Write(stream => PlanFormats.For(path)(stream, AsSolved(instance), solution));

    /// <summary>Writes a report with a map, as one HTML file that works offline.</summary>
    public static void WriteReport(string path, Instance instance, Solution solution) =>
        OutputFile.Prepare(path).Write(stream => ReportWriter.Write(stream, new Report(AsSolved(instance), solution)));

    private static Instance AsSolved(Instance instance) => instance.SplitOrders ? Planner.Validate(instance) : instance;
}
