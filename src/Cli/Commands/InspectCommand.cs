using System.CommandLine;
using Eelrp.Cli.Arguments;
using Eelrp.Cli.Display;
using Eelrp.Formats;
using Eelrp.Formats.Inspecting;
using Eelrp.Formats.Tables.Sources;
using Eelrp.Formats.Tables.Writing;
using Eelrp.Formats.Text;
using Eelrp.Model;

namespace Eelrp.Cli.Commands;

internal static class InspectCommand
{
    public static Command Create()
    {
        var command = new CommandWithExamples(
            "inspect",
            "Shows how an input is understood, without solving it.",
            "network",
            "network.xlsx --draft-mapping"
        );
        var input = new InstanceArguments(command, allowsWhatIf: false);
        var drafts = new Option<bool>("--draft-mapping")
        {
            Description =
                "Write the mapping beside the data, or to the --mapping file, "
                + "with a line to fill in for all that is not read. The lines that it has are kept.",
        };
        command.Add(drafts);
        command.SetAction(parsed =>
        {
            string path = input.Path(parsed);
            var inspection = Inspector.Inspect(input.Text.Options(parsed, input.Roads(parsed)), options =>
                InstanceReader.ReadPath(path, options)
            );
            InspectionDisplay.Print(inspection);
            if (parsed.GetValue(drafts))
            {
                WriteDraft(inspection, input.Text.MappingPath(parsed) ?? TableFolder.MappingBeside(path));
            }

            return inspection.Errors.Count == 0 ? 0 : ExitCode.BadInput;
        });
        return command;
    }

    private static void WriteDraft(Inspection inspection, string path)
    {
        if (inspection.Tables.Count + inspection.LeftOut.Count == 0)
        {
            throw new BadInputException("No mapping was written, since no tables were found to map.");
        }

        if (File.Exists(path) && !MappingDraft.MayReplace(TableFile.At(path)))
        {
            throw new BadInputException("It is not a mapping in CSV, and was left as it is.") { File = path };
        }

        OutputFile.Prepare(path).Write(stream => CsvOutput.Write(stream, MappingDraft.Of(inspection)));
        Console.WriteLine($"\nWrote {Words.Printable(path)}. Give each open line a field, or \"ignore\".");
    }
}
