using System.CommandLine;
using Eelrp.Cli.Display;
using Eelrp.Contracts;
using Eelrp.Contracts.Settings;
using Eelrp.Model;

namespace Eelrp.Cli.Arguments;

/// <summary>What a command needs in order to plan one instance.</summary>
/// <param name="Options">The settings with the time that is left when it is called, less the time for writing.</param>
internal sealed record Planning(
    Instance Instance,
    Start? Start,
    ISolver Solver,
    Outputs Outputs,
    Func<SolveOptions> Options
);

/// <summary>The arguments of every command that plans one instance.</summary>
internal sealed class PlanningArguments(Command command, Session session)
{
    private readonly InstanceArguments input = new(command, session);
    private readonly SolveArguments solving = new(command);
    private readonly StartArgument starting = new(command);
    private readonly OutputArguments output = new(command);

    public Planning Read(ParseResult parsed)
    {
        var solver = solving.Solver(parsed, session, Messages.Submitted);
        var (read, start) = input.Read(parsed, given => (given, starting.Read(parsed, given)));
        var (instance, outputs) = (
            read.Instance,
            output.Prepare(parsed, read.Instance, read.Context.Files, starting.Path(parsed))
        );
        return new Planning(instance, start, solver, outputs, Options);

        SolveOptions Options() =>
            solving.Options(parsed, session.Elapsed.TotalSeconds, outputs.Seconds(instance) + session.ExitSeconds);
    }
}
