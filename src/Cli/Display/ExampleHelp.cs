using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;

namespace Eelrp.Cli.Display;

/// <summary>A command with examples for its help, each without "eelrp" and the command's name.</summary>
internal sealed class CommandWithExamples(string name, string description, params string[] examples)
    : Command(name, description)
{
    public IEnumerable<string> Examples => examples.Select(example => $"eelrp {Name} {example}".TrimEnd());
}

/// <summary>
/// The usual help, followed by examples. The help for the whole program has the first of each command.
/// </summary>
internal sealed class ExampleHelp(SynchronousCommandLineAction usual) : SynchronousCommandLineAction
{
    public override bool ClearsParseErrors => true;

    public static void AddTo(RootCommand root)
    {
        var help = root.Options.OfType<HelpOption>().Single();
        help.Action = new ExampleHelp((SynchronousCommandLineAction)help.Action!);
    }

    public override int Invoke(ParseResult parseResult)
    {
        int exitCode = usual.Invoke(parseResult);
        var command = parseResult.CommandResult.Command;
        var examples = (command as CommandWithExamples)?.Examples
            ?? command.Subcommands.OfType<CommandWithExamples>().Select(each => each.Examples.First());
        Console.WriteLine(string.Join($"{Environment.NewLine}  ", ["Examples:", .. examples]));
        return exitCode;
    }
}
