using System.CommandLine;
using System.Diagnostics;
using System.Text;
using System.Text.Json.Nodes;
using Eelrp.Formats;
using Eelrp.Formats.Plans;
using Eelrp.Model;
using Eelrp.Model.Plans;

namespace Eelrp.Bench.Running;

/// <summary>
/// A study of some numbers of depots, against a solve of each number that has all the time to itself.
/// </summary>
internal static class StudyCommand
{
    public static Command Create()
    {
        var path = new Argument<string>("instance");
        var fewest = new Option<int>("--fewest") { DefaultValueFactory = _ => 1 };
        var most = new Option<int>("--most") { DefaultValueFactory = _ => 5 };
        var seconds = new Option<int>("--seconds") { DefaultValueFactory = _ => 60 };
        var seeds = new Option<int>("--seeds") { DefaultValueFactory = _ => 1 };
        var command = new Command("study", "Compares a study of depot counts with separate solves.")
        {
            path,
            fewest,
            most,
            seconds,
            seeds,
        };
        command.SetAction(
            async (parsed, stop) =>
            {
                var instance = InstanceReader.ReadPath(parsed.GetRequiredValue(path)).Instance;
                var (from, to) = (parsed.GetValue(fewest), parsed.GetValue(most));
                string folder = Directory.CreateTempSubdirectory("eelrp-study-").FullName;
                Console.WriteLine(
                    "| seed | depots | study | alone | above % | certified %, study | alone |\n"
                        + "|---|---|---|---|---|---|---|"
                );
                List<double> excesses = [];
                for (int seed = 1; seed <= parsed.GetValue(seeds); seed++)
                {
                    string[] settings = ["--time-limit", $"{parsed.GetValue(seconds)}", "--seed", $"{seed}"];
                    var study = await RunAsync(
                        instance,
                        folder,
                        ["study", "--depots", $"{from}..{to}", .. settings],
                        stop
                    );
                    foreach (var scenario in study["scenarios"]!.AsArray().Where(s => (string?)s!["kind"] == "depots"))
                    {
                        int count = (int)scenario!["depotCount"]!;
                        var limited = instance with { MinOpenDepots = count, MaxOpenDepots = count };
                        var shared = Checked(scenario["plan"]!, limited);
                        var alone = Checked(await RunAsync(limited, folder, ["solve", .. settings], stop), limited);
                        double? excess =
                            100 * (shared.Objective - alone.Objective) / (alone.Objective + instance.Revenue());
                        excesses.AddRange(excess is { } known ? [known] : []);
                        Console.WriteLine(
                            $"| {seed} | {count} | {shared.Objective:F2} | {alone.Objective:F2} | {excess:F2} "
                                + $"| {100 * shared.Gap:F2} | {100 * alone.Gap:F2} |"
                        );
                    }
                }

                Directory.Delete(folder, recursive: true);
                Console.WriteLine(
                    $"Of {excesses.Count} with both plans: mean {excesses.Average():F3}%, worst {excesses.Max():F3}%."
                );
            }
        );
        return command;
    }

    private static Claim Checked(JsonNode plan, Instance instance) =>
        Claim.Of(PlanReader.ReadWhole(Encoding.UTF8.GetBytes(plan.ToJsonString())).Verify(instance));

    private static async Task<JsonNode> RunAsync(
        Instance instance,
        string folder,
        string[] arguments,
        CancellationToken stop
    )
    {
        var (input, output) = (Path.Combine(folder, "instance.json"), Path.Combine(folder, "output.json"));
        InstanceSaver.Save(instance, input, replaces: true);
        File.Delete(output);
        string program = Path.Combine(AppContext.BaseDirectory, "eelrp.dll");
        using var process = Process.Start(
            new ProcessStartInfo("dotnet", [program, .. arguments, input, "--output", output])
            {
                RedirectStandardError = true,
                RedirectStandardOutput = true,
            }
        )!;
        await Task.WhenAll(process.StandardError.ReadToEndAsync(stop), process.StandardOutput.ReadToEndAsync(stop));
        await process.WaitForExitAsync(stop);
        return JsonNode.Parse(await File.ReadAllTextAsync(output, stop))!;
    }
}
