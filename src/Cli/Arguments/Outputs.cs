using Eelrp.Cli.Display;
using Eelrp.Formats;
using Eelrp.Formats.Plans;
using Eelrp.Formats.Report;
using Eelrp.Formats.Text;
using Eelrp.Model;

namespace Eelrp.Cli.Arguments;

internal sealed record Output(string Path, OutputFile File, Action<Stream, Report> Write)
{
    public bool Has(string extension) => Path.EndsWith(extension, StringComparison.OrdinalIgnoreCase);
}

/// <summary>The files that a command is going to write.</summary>
internal sealed class Outputs(List<Output> outputs, bool hasBaseMap)
{
    /// <summary>About how long the writing takes. A workbook is the slowest by far.</summary>
    public double Seconds(Instance instance) =>
        0.1
        + (instance.OrderCount * 1e-5 * Math.Max(1, outputs.Count))
        + (outputs.Count(output => output.Has(".xlsx")) * (0.3 + (instance.OrderCount * 1e-4)));

    /// <summary>
    /// Writes every file and prints the summary. If one fails, the others still happen, and the result is kept.
    /// </summary>
    public void Write(Report result, Action printSummary)
    {
        List<string> failures = [];
        foreach (var output in outputs)
        {
            try
            {
                Write(output, result);
            }
            catch (Exception e)
            {
                failures.Add($"{Words.Printable(output.Path)} cannot be written: {e.Message}");
            }
        }

        if (hasBaseMap && result.Instance.Customers[0].Lat is null)
        {
            Messages.Note(null, "--tiles has no effect: a base map needs sites with lat and lon.");
        }

        string kept = failures.Count > 0 ? ResultFile.Rescue(stream => result.Write(stream, ".json")) : "";
        printSummary();
        if (failures.Count > 0)
        {
            throw new IOException(string.Join(' ', [.. failures, kept]));
        }
    }

    private static void Write(Output output, Report result)
    {
        var file = output.File;
        if (result.Solution.Plan is null && ResultFile.InPlaceOf(file) is { } beside)
        {
            Messages.Note(
                output.Path,
                $"It is left as it is, since there is no new plan. See {Words.Printable(beside)}."
            );
            file = ResultFile.Prepare(beside);
        }

        file.Write(stream => output.Write(stream, result));
        if (output.Has(".geojson") && GeoJsonWriter.Caveat(result.Instance) is { } caveat)
        {
            Messages.Note(output.Path, caveat);
        }
    }
}
