using Eelrp.Formats.Tables.Writing;
using Eelrp.Model;

namespace Eelrp.Formats.Plans;

internal static class PlanFormats
{
    /// <summary>The writer for a file, by its extension. Any that it does not know gets the plan file.</summary>
    public static Action<Stream, Instance, Solution> For(string path) =>
        Path.GetExtension(path).ToLowerInvariant() switch
        {
            ".geojson" => GeoJsonWriter.Write,
            ".csv" => (stream, instance, solution) => CsvOutput.Write(stream, PlanGrids.Stops(instance, solution)),
            ".xlsx" => (stream, instance, solution) =>
                WorkbookOutput.Write(stream, PlanGrids.All(instance, solution), showsRounded: true),
            _ => PlanWriter.Write,
        };
}
