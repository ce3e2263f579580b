using System.CommandLine;
using Eelrp.Formats;
using Eelrp.Model;

namespace Eelrp.Cli;

/// <summary>The files that a command writes about a plan.</summary>
internal sealed class OutputArguments
{
    private readonly Option<string[]> output = new("--output")
    {
        HelpName = "FILE",
        Description = "Write the plan, by the extension: .json, .geojson, .csv (stops) or .xlsx. May be repeated.",
    };

    private readonly Option<string> report = new("--report") { HelpName = "FILE.html", Description = "Write a report with a map, as one file that works offline." };

    public OutputArguments(Command command)
    {
        command.Add(output);
        command.Add(report);
    }

    /// <summary>Makes sure that every file can be written, before any work is done.</summary>
    /// <param name="plan">A plan that is read. Only a newer plan of the same kind may replace it.</param>
    public Outputs Prepare(ParseResult parsed, string[] inputs, string? plan = null)
    {
        List<(string Path, OutputFile File, Action<Stream, Report> Write)> files = [];
        foreach (string path in parsed.GetValue(output) ?? [])
        {
            files.Add((path, OutputFile.Prepare(path, inputs), (stream, result) => PlanFormats.For(path)(stream, result.Instance, result.Answer.Solution)));
        }

        if (parsed.GetValue(report) is { } page)
        {
            files.Add((page, OutputFile.Prepare(page, plan is null ? inputs : [.. inputs, plan]), ReportWriter.Write));
        }

        return files.GroupBy(file => Path.GetFullPath(file.Path)).FirstOrDefault(same => same.Count() > 1) is { } twice
            ? throw new BadInputException("It is named for two outputs.") { File = twice.First().Path }
            : new Outputs(files);
    }
}

internal sealed class Outputs(List<(string Path, OutputFile File, Action<Stream, Report> Write)> files)
{
    /// <summary>About how long the writing takes. A workbook is the slowest by far.</summary>
    public double Seconds(Instance instance) => 0.1 + (instance.Customers.Count * 1e-5 * Math.Max(1, files.Count))
        + (files.Count(file => Has(file.Path, ".xlsx")) * (0.3 + (instance.Customers.Count * 1e-4)));

    /// <summary>Writes every file and prints the summary. If one of them fails, the others still happen.</summary>
    public void Write(Report result, Action printSummary)
    {
        List<Exception> failures = [];
        foreach (var (path, file, write) in files)
        {
            try
            {
                file.Write(stream => write(stream, result));
                if (Has(path, ".geojson") && GeoJsonWriter.Caveat(result.Instance) is { } caveat)
                {
                    Messages.Problems(path, [new Problem(Place.Top, caveat, IsWarning: true)]);
                }
            }
            catch (Exception e) when (e is IOException or UnauthorizedAccessException or BadInputException)
            {
                failures.Add(new IOException($"{Words.Printable(path)} cannot be written: {e.Message}"));
            }
        }

        printSummary();
        if (failures.Count > 0)
        {
            throw failures[0];
        }
    }

    private static bool Has(string path, string extension) => path.EndsWith(extension, StringComparison.OrdinalIgnoreCase);
}
