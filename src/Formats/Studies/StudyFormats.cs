using Eelrp.Formats.Plans;
using Eelrp.Formats.Tables.Writing;
using Eelrp.Model;

namespace Eelrp.Formats.Studies;

internal static class StudyFormats
{
    /// <summary>The writer for a file, by its extension. Any that it does not know gets the study file.</summary>
    public static Action<Stream, Study> For(string path) =>
        Path.GetExtension(path).ToLowerInvariant() switch
        {
            ".geojson" => (stream, study) => GeoJsonWriter.Write(stream, study.Base.Instance, study.Base.Solution),
            ".csv" => (stream, study) => CsvOutput.Write(stream, new StudyGrids(study).Scenarios()),
            ".xlsx" => (stream, study) => WorkbookOutput.Write(stream, new StudyGrids(study).All(), showsRounded: true),
            _ => StudyWriter.Write,
        };
}
