using System.CommandLine;
using Eelrp.Cli.Display;
using Eelrp.Formats;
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

            var files = Template.Files().Where(file => !File.Exists(Path.Combine(folder, file.Path))).ToList();
            foreach (var (name, bytes) in files)
            {
                string path = Path.Combine(folder, name);
                OutputFile.PrepareFolder(Path.GetDirectoryName(path)!);
                OutputFile.Prepare(path).Write(stream => stream.Write(bytes.Span));
            }

            string shown = folder.Contains(' ', StringComparison.Ordinal)
                ? Words.Quote(folder)
                : Words.Printable(folder);
            Console.WriteLine($"Wrote {string.Join(", ", files.Select(file => file.Path))} to {shown}.");
            Console.WriteLine("Edit them in a spreadsheet, or solve them as they are:");
            Console.WriteLine($"  eelrp solve {shown} --time-limit 10 --report report.html");
        });
        return command;
    }
}
