using System.CommandLine;
using Eelrp.Cli.Arguments;
using Eelrp.Cli.Display;
using Eelrp.Formats.Findings;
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
            var outputs = output.Prepare(parsed, instance, [.. context.Files, path]);
            var check = new PlanChecker(instance).Check(stated.Routes);
            bool isPricedRight = Tolerance.Agrees(stated.Objective, check.Plan.Objective);
            double? misstated = isPricedRight || !check.IsFeasible ? null : stated.Objective;
            var solution = check.AsSolution() with
            {
                Plan = misstated is { } wrong
                    ? check.Plan with
                    {
                        Warnings = [PlanFinding.Misstatement(wrong, check.Plan), .. check.Plan.Warnings],
                    }
                    : check.Plan,
            };
            var finding = PlanFinding.Checked(instance, solution, misstated);
            outputs.Write(new Report(instance, solution) { Finding = finding }, () =>
            {
                Summary.PrintFinding(finding);
                if (check.IsFeasible)
                {
                    Console.WriteLine($"Its objective is {Words.Number(check.Plan.Objective)}.");
                    Summary.PrintPlan(instance, check.AsSolution());
                }
            });
            return check.IsFeasible && isPricedRight ? ExitCode.Feasible : ExitCode.NotFeasible;
        });
        return command;
    }
}
