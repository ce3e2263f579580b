using System.CommandLine;
using Eelrp.Formats;
using Eelrp.Formats.Plans;
using Eelrp.Formats.Report;
using Eelrp.Model;

namespace Eelrp.Cli.Arguments;

/// <summary>The files that a command writes about a plan.</summary>
internal sealed class OutputArguments
{
    private readonly Option<string[]> output = new("--output") { HelpName = "FILE" };
    private readonly Option<string> report = new("--report")
    {
        HelpName = "FILE.html",
        Description = "Write a report with a map, as one file that works offline.",
    };

    private readonly Option<string> tiles = new("--tiles") { HelpName = "URL", Description = BaseMap.Help };
    private readonly Option<string> tilesCredit = new("--tiles-credit")
    {
        HelpName = "TEXT",
        Description = BaseMap.CreditHelp,
    };

    public OutputArguments(
        Command command,
        string writes = "Write the plan, by the extension: .json, .geojson, .csv (stops) or .xlsx."
    )
    {
        output.Description = $"{writes} May be repeated.";
        Array.ForEach<Option>([output, report, tiles, tilesCredit], command.Add);
    }

    /// <summary>Makes sure that every file can be written, and replaces no input, before anything is solved.</summary>
    /// <param name="start">A plan that is read. Only a newer plan may replace it.</param>
    public Outputs Prepare(ParseResult parsed, Instance instance, IEnumerable<string> inputs, string? start = null)
    {
        var baseMap = BaseMap.Of(parsed.GetValue(tiles), parsed.GetValue(tilesCredit), tiles.Name);
        List<Output> files = [];
        foreach (string path in parsed.GetValue(output) ?? [])
        {
            var file = ResultFile.Prepare(path, inputs);
            files.Add(new Output(path, file, WritePlan));
            if (files[^1].Has(".xlsx") && PlanGrids.TooLong(instance) is { } why)
            {
                throw new BadInputException(why) { File = path };
            }

            void WritePlan(Stream stream, Report result) => result.Write(stream, path);
        }

        if (parsed.GetValue(report) is { } page)
        {
            files.Add(
                new Output(
                    page,
                    ResultFile.Prepare(page, start is null ? inputs : [.. inputs, start]),
                    (stream, result) => ReportWriter.Write(stream, result, baseMap)
                )
            );
        }

        return
            files.Where((file, i) => files.Take(i).Any(earlier => earlier.File.Is(file.Path))).FirstOrDefault()
                is { } twice
            ? throw new BadInputException("It is named for two outputs.") { File = twice.Path }
            : new Outputs(files, hasBaseMap: baseMap is not null);
    }
}
