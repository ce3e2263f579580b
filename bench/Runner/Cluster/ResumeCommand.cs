using System.CommandLine;

namespace Eelrp.Bench.Cluster;

/// <summary>
/// What a job loses when its server is killed. Two runs differ by more than that even with one seed, so both ends grow
/// from one start: the job's records are copied in mid-run, as a kill would leave them, and a new server resumes those.
/// </summary>
internal static class ResumeCommand
{
    public static Command Create()
    {
        var path = new Argument<FileInfo>("instance").AcceptExistingOnly();
        var seconds = new Option<double>("--seconds") { DefaultValueFactory = _ => 60 };
        var seeds = new Option<int>("--seeds") { DefaultValueFactory = _ => 3 };
        var share = new Option<double>("--at") { DefaultValueFactory = _ => 0.5, Description = "A share of the time." };
        var command = new Command("resume", "Compares a resumed job with itself undisturbed.")
        {
            path,
            seconds,
            seeds,
            share,
        };
        command.SetAction(
            async (parsed, cancellation) =>
            {
                byte[] instance = await File.ReadAllBytesAsync(parsed.GetRequiredValue(path).FullName, cancellation);
                double limit = parsed.GetValue(seconds);
                List<double> losses = [];
                Console.WriteLine("| seed | at the kill | undisturbed | resumed | dearer by |\n|---|---|---|---|---|");
                for (int seed = 1; seed <= parsed.GetValue(seeds); seed++)
                {
                    string query = FormattableString.Invariant($"timeLimit={limit}&seed={seed}");
                    var (atKill, calm, resumed) = await SolveAsync(instance, query, parsed.GetValue(share) * limit);
                    losses.Add(100 * (resumed - calm) / Math.Abs(calm));
                    Console.WriteLine($"| {seed} | {atKill:F2} | {calm:F2} | {resumed:F2} | {losses[^1]:F3}% |");
                }

                Console.WriteLine($"Mean {losses.Average():F3}%, worst {losses.Max():F3}%.");
            }
        );
        return command;
    }

    private static async Task<(double AtKill, double Calm, double Resumed)> SolveAsync(
        byte[] instance,
        string query,
        double killAt
    )
    {
        var folder = Directory.CreateTempSubdirectory("eelrp-resume-");
        var (original, copy) = (folder.CreateSubdirectory("original"), folder.CreateSubdirectory("copy"));
        try
        {
            using var first = await ServerProcess.StartAsync(".", ["--data", original.FullName]);
            string id = await first.SubmitAsync(instance, query);
            var reported = await first.JobAsync(id, job => (double?)job["seconds"] >= killAt);
            first.Process.Signal("STOP");
            foreach (var record in original.GetFiles($"{id}.*").Concat(original.GetFiles("queue*")))
            {
                record.CopyTo(Path.Combine(copy.FullName, record.Name));
            }

            first.Process.Signal("CONT");
            var calm = await first.JobAsync(id);
            using var second = await ServerProcess.StartAsync(".", ["--data", copy.FullName]);
            var resumed = await second.JobAsync(id);
            return ((double)reported["objective"]!, (double)calm["objective"]!, (double)resumed["objective"]!);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }
}
