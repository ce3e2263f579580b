using System.CommandLine;
using Eelrp.Cli.Arguments;
using Eelrp.Cli.Display;
using Eelrp.Formats;
using Eelrp.Model;

namespace Eelrp.Cli.Commands;

internal static class ConvertCommand
{
    public static Command Create(Session session)
    {
        var command = new CommandWithExamples(
            "convert",
            "Saves an instance in another form, without loss.",
            "network --output network.xlsx",
            "network.xlsx --roads roads.json --output network.json",
            "coord20-5-1.dat --output tables"
        );
        var input = new InstanceArguments(command, session) { GivesName = false };
        var output = new Option<string[]>("--output")
        {
            HelpName = "FILE",
            Required = true,
            Description = "A .json file, an .xlsx workbook, or a folder for CSV tables. May be repeated.",
        };
        var replace = new Option<bool>("--replace") { Description = "Replace files that hold other data." };
        command.Add(output);
        command.Add(replace);
        command.SetAction(parsed =>
        {
            var (instance, _, context) = input.Read(parsed);
            foreach (string path in parsed.GetRequiredValue(output))
            {
                InstanceSaver.Save(instance, path, context.Files, parsed.GetValue(replace));
                Console.WriteLine($"Wrote {Words.Printable(path)}: {Summary.Size(instance)}.");
            }
        });
        return command;
    }
}
