using System.CommandLine;
using Eelrp.Cli.Display;
using Eelrp.Model;
using Eelrp.Model.Costing;

namespace Eelrp.Cli.Arguments;

/// <summary>
/// A plan to start from, and what the checker makes of it in the instance as given, before any "what if".
/// </summary>
internal sealed record Start(IReadOnlyList<PlannedRoute> Routes, CheckResult Check);

internal sealed class StartArgument
{
    private readonly Option<string> start = new("--start")
    {
        HelpName = "PLAN",
        Description =
            "Start from this plan file or table of stops, repair what no longer fits, and show the saving against it.",
    };

    public StartArgument(Command command) => command.Add(start);

    public string? Path(ParseResult parsed) => parsed.GetValue(start);

    public Start? Read(ParseResult parsed, Input input)
    {
        if (Path(parsed) is not { } path)
        {
            return null;
        }

        var routes = input.Plan(path).Routes;
        var check = new PlanChecker(input.AsGiven).Check(routes);
        check.Violations.Take(10).ToList().ForEach(rule => Messages.Note(path, $"To be repaired: {rule}"));
        return new Start(routes, check);
    }
}
