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
internal sealed class PlanningArguments(Command command)
{
    private readonly InstanceArguments input = new(command);
    private readonly SolveArguments solving = new(command);
    private readonly StartArgument starting = new(command);
    private readonly OutputArguments output = new(command);

    public Planning Read(ParseResult parsed, Session session)
    {
        var outputs = output.Prepare(parsed, input.Inputs(parsed), starting.Path(parsed));
        var solver = solving.Solver(parsed, session, Messages.Submitted);
        var asGiven = input.ReadAsGiven(parsed);
        var instance = input.WhatIf(parsed, asGiven);
        return new Planning(instance, starting.Read(parsed, asGiven, input.Text), solver, outputs, Options);

        SolveOptions Options() =>
            solving.Options(parsed, session.Elapsed.TotalSeconds, outputs.Seconds(instance) + session.ExitSeconds);
    }
}
