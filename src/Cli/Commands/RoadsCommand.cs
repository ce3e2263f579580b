using System.CommandLine;
using Eelrp.Cli.Arguments;
using Eelrp.Cli.Display;
using Eelrp.Formats;
using Eelrp.Formats.Routers;
using Eelrp.Model;

namespace Eelrp.Cli.Commands;

internal static class RoadsCommand
{
    public static Command Create(Session session)
    {
        var command = new CommandWithExamples(
            "roads",
            "Fetches road distances and durations from an OSRM server, for --roads.",
            "network --osrm http://127.0.0.1:5000 --output roads.json"
        );
        var input = new InstanceArguments(command, session, allowsChanges: false) { KeepsOrdersWhole = true };
        var osrm = new Option<string>("--osrm")
        {
            HelpName = "URL",
            Required = true,
            Description = "The server. It is sent the coordinates of every site.",
        };
        var profile = new Option<string>("--profile")
        {
            HelpName = "NAME",
            Description = "For a proxy that picks a server by it; osrm-routed ignores it. The default is driving.",
        };
        var block = NumberOption.Create<int>(
            "--block",
            "N",
            $"Sources and destinations in one request. The default is {OsrmClient.DefaultBlock}; "
                + "it shrinks if the server refuses.",
            "a whole number above 0",
            n => n > 0
        );
        var output = new Option<string>("--output")
        {
            HelpName = "FILE",
            Description = "Write the table here, not to standard output.",
        };
        Array.ForEach<Option>([osrm, profile, block, output], command.Add);
        command.SetAction(
            async (parsed, cancellation) =>
            {
                var server =
                    Uri.TryCreate(parsed.GetValue(osrm), UriKind.Absolute, out var url)
                    && url.Scheme is "http" or "https"
                        ? url
                        : throw new BadInputException("--osrm: expected an address such as http://127.0.0.1:5000.");
                var (instance, _, context) = input.Read(parsed);
                var file = parsed.GetValue(output) is { } path ? ResultFile.Prepare(path, context.Files) : null;
                var sites = RouterRoads.Sites(instance);
                if (Array.Find(sites, site => site.Lat is null) is { } unplaced)
                {
                    throw new BadInputException($"OSRM needs lat and lon, and {Words.Quote(unplaced.Id)} has none.")
                    {
                        File = input.Path(parsed),
                    };
                }

                if (parsed.GetValue(profile) is not null)
                {
                    Messages.Note(
                        null,
                        "--profile has no effect on a plain osrm-routed, which serves the one profile that "
                            + "its map was prepared with. Make sure that this server has the one you want."
                    );
                }

                using var http = new HttpClient { DefaultRequestHeaders = { { "User-Agent", "eelrp" } } };
                RouterTable table;
                using (var progress = new StatusLine(session))
                {
                    var client = new OsrmClient(http, server, parsed.GetValue(profile) ?? "driving")
                    {
                        Shrunk = size => StatusLine.Print($"The request was too large. Going on with --block {size}."),
                    };
                    table = await client.FetchAsync(
                        sites,
                        parsed.GetValue(block) ?? OsrmClient.DefaultBlock,
                        share => progress.Show($"fetched {Math.Floor(100 * share)}%"),
                        cancellation
                    );
                }

                (file is null ? write => write(Console.OpenStandardOutput()) : (Action<Action<Stream>>)file.Write)(
                    table.Write
                );
                int missing = table.Metres!.Sum(row => row.Count(double.IsNaN));
                (file is null ? Console.Error : Console.Out).WriteLine(
                    $"Fetched the roads between {Words.Count(sites.Length, "site")}. "
                        + $"{Words.Count(missing, "trip")} without a road. Use the table with --roads."
                );
            }
        );
        return command;
    }
}
