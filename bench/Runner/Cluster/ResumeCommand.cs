using System.CommandLine;

namespace Eelrp.Bench;

/// <summary>What a job loses when its server is killed, against the same job undisturbed. The two take turns.</summary>
internal static class ResumeCommand
{
    public static Command Create()
    {
        var path = new Argument<FileInfo>("instance").AcceptExistingOnly();
        var seconds = new Option<double>("--seconds") { DefaultValueFactory = _ => 60 };
        var seeds = new Option<int>("--seeds") { DefaultValueFactory = _ => 3 };
        var share = new Option<double>("--kill-at") { DefaultValueFactory = _ => 0.5, Description = "A share of the time." };
        var command = new Command("resume", "Kills a job half-way, and compares its end.") { path, seconds, seeds, share };
        command.SetAction(async (parsed, cancellation) =>
        {
            byte[] instance = await File.ReadAllBytesAsync(parsed.GetRequiredValue(path).FullName, cancellation);
            double limit = parsed.GetValue(seconds);
            List<double> losses = [];
            Console.WriteLine("| seed | undisturbed | killed | dearer by |\n|---|---|---|---|");
            for (int seed = 1; seed <= parsed.GetValue(seeds); seed++)
            {
                string query = FormattableString.Invariant($"timeLimit={limit}&seed={seed}");
                double calm = await SolveAsync(instance, query, killAt: null);
                double killed = await SolveAsync(instance, query, parsed.GetValue(share) * limit);
                losses.Add(100 * (killed - calm) / Math.Abs(calm));
                Console.WriteLine($"| {seed} | {calm:F2} | {killed:F2} | {losses[^1]:F3}% |");
            }

            Console.WriteLine($"Mean {losses.Average():F3}%, worst {losses.Max():F3}%.");
        });
        return command;
    }

    private static async Task<double> SolveAsync(byte[] instance, string query, double? killAt)
    {
        string folder = Directory.CreateTempSubdirectory("eelrp-resume-").FullName;
        var server = await ServerProcess.StartAsync(folder, []);
        try
        {
            string id = await server.SubmitAsync(instance, query);
            if (killAt is not null)
            {
                await server.JobAsync(id, job => (double?)job["seconds"] >= killAt);
                server.Kill();
                server = await ServerProcess.StartAsync(folder, []);
            }

            return (double)(await server.JobAsync(id))["objective"]!;
        }
        finally
        {
            server.Dispose();
            Directory.Delete(folder, recursive: true);
        }
    }
}
