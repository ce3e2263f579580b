using System.CommandLine;
using System.Text;
using Eelrp.Cli;
using Eelrp.Cli.Commands;
using Eelrp.Cli.Display;
using Eelrp.Model;

using var session = new Session();
Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
var root = new RootCommand(
    "Chooses depots, vehicles and routes at the least cost, energy included, and proves how good the plan is."
)
{
    InitCommand.Create(),
    InspectCommand.Create(session),
    SolveCommand.Create(session),
    StudyCommand.Create(session),
    CheckCommand.Create(session),
    ReplayCommand.Create(session),
    CompareCommand.Create(session),
    ConvertCommand.Create(session),
    RoadsCommand.Create(session),
    BatchCommand.Create(session),
    ServeCommand.Create(session),
};
ExampleHelp.AddTo(root);

// A path that starts with @ is a path, not a file of further arguments.
var parsed = root.Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null });
if (parsed.Action is System.CommandLine.Invocation.ParseErrorAction)
{
    string command = parsed.CommandResult.Command == root ? "" : $" {parsed.CommandResult.Command.Name}";
    Messages.Usage(parsed, $"eelrp{command} --help");
    return ExitCode.BadInput;
}

try
{
    return await parsed.InvokeAsync(
        new InvocationConfiguration { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null }
    );
}
catch (BadInputException bad)
{
    Messages.Problems(bad.File, bad.Problems);
    return ExitCode.BadInput;
}
catch (UnansweredException unanswered)
{
    Messages.Problems(unanswered.Refusal.File, unanswered.Refusal.Problems);
    Console.Error.WriteLine(unanswered.Message);
    return ExitCode.BadInput;
}
catch (Exception failure)
{
    Messages.Failure(failure);
    return ExitCode.Failure;
}
