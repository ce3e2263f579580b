using System.CommandLine;
using Eelrp.Cli.Arguments;
using Eelrp.Cli.Display;
using Eelrp.Formats.Report;
using Eelrp.Model;
using Eelrp.Model.Costing;

namespace Eelrp.Cli.Commands;

internal static class CheckCommand
{
    public static Command Create(Session session)
    {
        var command = new CommandWithExamples(
            "check",
            "Prices a plan and lists every rule that it breaks.",
            "network plan.json",
            "network today.csv --report today.html --output today.xlsx"
        );
        var input = new InstanceArguments(command, session);
        var planPath = new Argument<string>("PLAN")
        {
            Description = "A plan file, or a table of stops as CSV or in a workbook.",
        };
        command.Add(planPath);
        var output = new OutputArguments(command);
        command.SetAction(parsed =>
        {
            string path = parsed.GetRequiredValue(planPath);
            var ((instance, _, context), stated) = input.Read(parsed, given => (given, given.Plan(path)));
            var outputs = output.Prepare(parsed, [.. context.Files, path]);
            var check = new PlanChecker(instance).Check(stated.Routes);
            bool isPricedRight = Tolerance.Agrees(stated.Objective, check.Plan.Objective);
            outputs.Write(new Report(instance, ShownPlan.Of("Plan", check)), () =>
                Print(check, isPricedRight ? null : stated.Objective)
            );
            return check.IsFeasible && isPricedRight ? ExitCode.Feasible : ExitCode.NotFeasible;
        });
        return command;
    }

    private static void Print(CheckResult check, double? misstated)
    {
        if (!check.IsFeasible)
        {
            Summary.PrintList("The plan is not feasible:", check.Violations);
            return;
        }

        Console.WriteLine(
            misstated is { } wrong
                ? $"The plan is feasible, but it states an objective of {Words.Number(wrong)} "
                    + $"and costs {Words.Number(check.Plan.Objective)}."
                : $"The plan is feasible. Its objective is {Words.Number(check.Plan.Objective)}."
        );
        Summary.PrintPlan(check.Plan, []);
    }
}
