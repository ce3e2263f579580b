using Eelrp.Cli.Display;
using Eelrp.Formats.Plans;
using Eelrp.Formats.Report;
using Eelrp.Formats.Text;
using Eelrp.Model;

namespace Eelrp.Cli.Arguments;

/// <param name="IsStart">Whether the file is also the plan that the solve started from.</param>
internal sealed record Output(string Path, OutputFile File, Action<Stream, Report> Write, bool IsStart = false)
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

    /// <summary>Writes every file and prints the summary. If one of them fails, the others still happen.</summary>
    public void Write(Report result, Action printSummary)
    {
        List<Exception> failures = [];
        foreach (var output in outputs)
        {
            try
            {
                Write(output, result);
            }
            catch (Exception e) when (e is IOException or UnauthorizedAccessException or BadInputException)
            {
                failures.Add(new IOException($"{Words.Printable(output.Path)} cannot be written: {e.Message}"));
            }
        }

        if (hasBaseMap && result.Instance.Customers[0].Lat is null)
        {
            Messages.Warn(null, "--tiles has no effect: a base map needs sites with lat and lon.");
        }

        printSummary();
        if (failures.Count > 0)
        {
            throw failures[0];
        }
    }

    private static void Write(Output output, Report result)
    {
        if (output.IsStart && result.Answer.Solution.Plan is null)
        {
            Messages.Warn(output.Path, "It holds the starting plan, and is left as it is, since there is no new one.");
            return;
        }

        output.File.Write(stream => output.Write(stream, result));
        if (output.Has(".geojson") && GeoJsonWriter.Caveat(result.Instance) is { } caveat)
        {
            Messages.Warn(output.Path, caveat);
        }
    }
}
