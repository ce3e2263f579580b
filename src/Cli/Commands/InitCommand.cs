using System.CommandLine;
using Eelrp.Cli.Display;
using Eelrp.Formats.Tables.Sources;
using Eelrp.Formats.Text;
using Eelrp.Model;

namespace Eelrp.Cli.Commands;

internal static class InitCommand
{
    public static Command Create()
    {
        var command = new CommandWithExamples(
            "init",
            "Writes a small network as CSV tables, to fill in with your own.",
            "network"
        );
        var folderPath = new Argument<string>("FOLDER")
        {
            Description = "Where the tables go. No file is overwritten.",
        };
        command.Add(folderPath);
        command.SetAction(parsed =>
        {
            string folder = parsed.GetRequiredValue(folderPath);
            OutputFile.PrepareFolder(folder);
            if (TableFolder.Tables(folder).FirstOrDefault() is { } taken)
            {
                throw new BadInputException(
                    $"It already holds {Words.Printable(Path.GetFileName(taken))}. Choose a new folder."
                )
                {
                    File = folder,
                };
            }

            var assembly = typeof(InitCommand).Assembly;
            string[] tables = [.. assembly.GetManifestResourceNames().Order(StringComparer.Ordinal)];
            foreach (string table in tables)
            {
                using var template = assembly.GetManifestResourceStream(table)!;
                OutputFile.Prepare(Path.Combine(folder, table)).Write(template.CopyTo);
            }

            string shown = folder.Contains(' ', StringComparison.Ordinal)
                ? Words.Quote(folder)
                : Words.Printable(folder);
            Console.WriteLine($"Wrote {string.Join(", ", tables)} to {shown}.");
            Console.WriteLine("Edit them in a spreadsheet, or solve them as they are:");
            Console.WriteLine($"  eelrp solve {shown} --time-limit 10 --report report.html");
        });
        return command;
    }
}
