using System.CommandLine;
using System.Diagnostics;

namespace Eelrp.Bench.Cluster;

/// <summary>
/// How long the survivor of two silos takes to answer and to go on, after the one that holds the queue and the master
/// is killed.
/// </summary>
internal static class FailoverCommand
{
    public static Command Create()
    {
        var path = new Argument<FileInfo>("instance").AcceptExistingOnly();
        var redis = new Option<string>("--redis") { Required = true, Description = "An empty Redis, as HOST:PORT." };
        var command = new Command("failover", "Kills a job's silo, and times the recovery.") { path, redis };
        command.SetAction(
            async (parsed, cancellation) =>
            {
                string[] options = ["--redis", parsed.GetRequiredValue(redis), "--threads", "1"];
                using var first = await ServerProcess.StartAsync(".", options);
                string id = await first.SubmitAsync(
                    await File.ReadAllBytesAsync(parsed.GetRequiredValue(path).FullName, cancellation),
                    "timeLimit=600"
                );
                using var survivor = await ServerProcess.StartAsync(".", options);
                await survivor.JobAsync(id, job => (int?)job["threads"] == 2);

                first.Kill();
                var clock = Stopwatch.StartNew();
                await Task.WhenAll(
                    TimeAsync("The job's plan is served", survivor.GetAsync($"v1/jobs/{id}/plan")),
                    TimeAsync("The list of jobs is served", survivor.GetAsync("v1/jobs")),
                    TimeAsync("The job runs again", survivor.JobAsync(id, job => (int?)job["attempts"] == 2))
                );
                await survivor.Http.DeleteAsync($"v1/jobs/{id}", cancellation);

                async Task TimeAsync(string what, Task answer)
                {
                    await answer;
                    Console.WriteLine($"{what} after {clock.Elapsed.TotalSeconds:F1} s.");
                }
            }
        );
        return command;
    }
}
