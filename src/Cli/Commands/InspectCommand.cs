using System.CommandLine;
using System.Text;
using Eelrp.Cli.Arguments;
using Eelrp.Cli.Display;
using Eelrp.Formats;
using Eelrp.Formats.Inspecting;
using Eelrp.Model;

namespace Eelrp.Cli.Commands;

internal static class InspectCommand
{
    public static Command Create(Session session)
    {
        var command = new CommandWithExamples(
            "inspect",
            "Shows how an input is understood, without solving it.",
            "network",
            "network.xlsx --draft-mapping"
        );
        var input = new InstanceArguments(command, session, allowsWhatIf: false);
        var drafts = new Option<bool>("--draft-mapping")
        {
            Description =
                "Write the mapping beside the data, or to the --mapping file, "
                + "with a line to fill in for each question and all that is not read. What it has is kept.",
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
                WriteDraft(inspection, input.MappingPath(parsed), input.Text.CodePage(parsed));
            }

            return inspection.Errors.Count + inspection.Questions.Count == 0 ? 0 : ExitCode.BadInput;
        });
        return command;
    }

    private static void WriteDraft(Inspection inspection, string path, Encoding? codePage)
    {
        if (inspection.Tables.Count + inspection.LeftOut.Count + inspection.Questions.Count == 0)
        {
            throw new BadInputException("No mapping was written, since no tables were found to map.");
        }

        MappingSaver.Add(path, MappingSaver.Draft(inspection), codePage);
        Console.WriteLine($"\nWrote {Words.Printable(path)}. Fill in each open line, as its note says.");
    }
}
