using System.CommandLine;
using Eelrp.Contracts.Settings;
using Eelrp.Master.Solve;

namespace Eelrp.Bench.Running;

/// <summary>What the master's starts and strikes are worth: each instance with and without them, in turns.</summary>
internal static class SteeringCommand
{
    public static Command Create()
    {
        var suite = new Argument<string>("suite");
        var data = new Argument<string>("data");
        var seeds = new Option<int>("--seeds") { DefaultValueFactory = _ => 1 };
        var command = new Command("steering", "Solves a suite with and without the master steering the search.")
        {
            suite,
            data,
            seeds,
        };
        command.SetAction(
            async (parsed, stop) =>
            {
                Console.WriteLine(
                    "| instance | seed | cost, steered | not | certified %, steered | not |\n|---|---|---|---|---|---|"
                );
                foreach (
                    var entry in SuiteEntry.ReadSuite(parsed.GetRequiredValue(suite), parsed.GetRequiredValue(data))
                )
                {
                    var instance = entry.Load();
                    for (int seed = 1; seed <= parsed.GetValue(seeds); seed++)
                    {
                        var options = new SolveOptions { TimeLimit = TimeSpan.FromSeconds(entry.Seconds), Seed = seed };
                        var runs = new Dictionary<Ablation, Model.Solution>();

                        // Whichever goes first pays for compiling, so they take turns at that too.
                        foreach (
                            var ablation in seed % 2 == 0
                                ? [Ablation.None, Ablation.NoSteering]
                                : new[] { Ablation.NoSteering, Ablation.None }
                        )
                        {
                            runs[ablation] = await new Decomposition(instance, options, ablation: ablation).RunAsync(
                                stop
                            );
                        }

                        var (with, without) = (runs[Ablation.None], runs[Ablation.NoSteering]);
                        Console.WriteLine(
                            $"| {entry.Name} | {seed} | {with.Plan?.Objective:F2} | {without.Plan?.Objective:F2} "
                                + $"| {100 * with.Gap:F2} | {100 * without.Gap:F2} |"
                        );
                    }
                }
            }
        );
        return command;
    }
}
