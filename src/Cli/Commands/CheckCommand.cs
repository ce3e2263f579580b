using System.CommandLine;
using Eelrp.Formats;
using Eelrp.Model;

namespace Eelrp.Cli;

internal static class CheckCommand
{
    public static Command Create()
    {
        var command = new Command("check", "Prices a plan and lists every rule that it breaks. Example: eelrp check network.json plan.json");
        var instanceArguments = new InstanceArguments(command);
        var planPath = new Argument<string>("PLAN") { Description = "A plan file. Only its routes are needed." };
        command.Add(planPath);
        command.SetAction(parsed =>
        {
            var instance = instanceArguments.Read(parsed);
            var stated = PlanReader.ReadFile(parsed.GetRequiredValue(planPath));
            var check = new PlanChecker(instance).Check(stated.Routes);
            double objective = check.Plan.Objective;
            if (!check.IsFeasible)
            {
                Summary.PrintList("The plan is not feasible:", check.Violations);
                return ExitCode.NotFeasible;
            }

            bool isPricedRight = stated.States(objective);
            Console.WriteLine(isPricedRight
                ? $"The plan is feasible. Its objective is {Words.Number(objective)}."
                : $"The plan is feasible, but it states an objective of {Words.Number(stated.Objective ?? 0)} and costs {Words.Number(objective)}.");
            Summary.PrintPlan(check.Plan, []);
            return isPricedRight ? ExitCode.Feasible : ExitCode.NotFeasible;
        });
        return command;
    }
}
