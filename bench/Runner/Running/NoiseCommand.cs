using System.CommandLine;
using Eelrp.Contracts.Settings;
using Eelrp.Formats;
using Eelrp.Master.Solve;
using Eelrp.Model;
using Eelrp.Model.Plans;

namespace Eelrp.Bench.Running;

/// <summary>How far apart seeds end, against the effort: what a tie, and too little time, are judged by.</summary>
internal static class NoiseCommand
{
    public static Command Create()
    {
        var paths = new Argument<string[]>("instances");
        var seconds = new Option<double[]>("--seconds")
        {
            AllowMultipleArgumentsPerToken = true,
            DefaultValueFactory = _ => [0.25, 0.5, 1, 3, 10],
        };
        var seeds = new Option<int>("--seeds") { DefaultValueFactory = _ => 4 };
        var command = new Command("noise", "Solves on one core with several seeds, and shows the spread of the costs.")
        {
            paths,
            seconds,
            seeds,
        };
        command.SetAction(
            async (parsed, stop) =>
            {
                Console.WriteLine(
                    "| instance | seconds | iterations an order | range % | assumed % | mean above the best % |"
                        + " too little time |\n"
                        + "|---|---|---|---|---|---|---|"
                );
                foreach (string path in parsed.GetRequiredValue(paths))
                {
                    var instance = InstanceReader.ReadPath(path).Instance;
                    List<(double Seconds, Solution Solution)> runs = [];

                    // The longest go first, and pay for compiling.
                    foreach (double limit in parsed.GetRequiredValue(seconds).OrderDescending())
                    {
                        for (int seed = 1; seed <= parsed.GetValue(seeds); seed++)
                        {
                            var options = new SolveOptions
                            {
                                TimeLimit = TimeSpan.FromSeconds(limit),
                                Threads = 1,
                                Focus = Focus.Plan,
                                Seed = seed,
                            };
                            runs.Add((limit, await new Decomposition(instance, options).RunAsync(stop)));
                        }
                    }

                    Print(Path.GetFileName(path), instance, runs.FindAll(run => run.Solution.Plan is not null));
                }
            }
        );
        return command;
    }

    private static void Print(string name, Instance instance, List<(double Seconds, Solution Solution)> runs)
    {
        foreach (var alike in runs.GroupBy(run => run.Seconds, run => run.Solution))
        {
            double best = runs.Min(run => run.Solution.Plan!.Objective) + instance.Revenue(),
                effort = alike.Average(run => run.Statistics.SearchIterations) / instance.OrderCount;
            double[] costs = [.. alike.Select(run => run.Plan!.Objective + instance.Revenue())];
            Console.WriteLine(
                $"| {name} | {alike.Key} | {effort:F0} | {100 * (costs.Max() - costs.Min()) / costs.Min():F2} "
                    + $"| {100 * alike.Max(Noise.In) / best:F2} | {100 * ((costs.Average() / best) - 1):F2} "
                    + $"| {alike.Count(run => run.Evidence == Evidence.TooLittleTime)} of {costs.Length} |"
            );
        }
    }
}
