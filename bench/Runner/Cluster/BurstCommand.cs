using System.CommandLine;
using System.Diagnostics;

namespace Eelrp.Bench.Cluster;

/// <summary>
/// Bursts of small jobs on one server, with its memory after each. The first burst also pays for loading and compiling
/// code.
/// </summary>
internal static class BurstCommand
{
    public static Command Create()
    {
        var path = new Argument<FileInfo>("instance").AcceptExistingOnly();
        var jobs = new Option<int>("--jobs") { DefaultValueFactory = _ => 200 };
        var redis = new Option<string>("--redis")
        {
            Description = "An empty Redis, as HOST:PORT. Without it, jobs go to a temporary folder.",
        };
        var command = new Command("burst", "Submits many jobs at once, three times, and shows the server's memory.")
        {
            path,
            jobs,
            redis,
        };
        command.SetAction(
            async (parsed, cancellation) =>
            {
                byte[] instance = await File.ReadAllBytesAsync(parsed.GetRequiredValue(path).FullName, cancellation);
                var folder = Directory.CreateTempSubdirectory("eelrp-burst-");
                using (
                    var server = await ServerProcess.StartAsync(
                        folder.FullName,
                        [],
                        ("EELRP_REDIS", parsed.GetValue(redis) ?? "")
                    )
                )
                {
                    await PrintMemoryAsync(server, "at the start");
                    foreach (int count in (int[])[1, .. Enumerable.Repeat(parsed.GetValue(jobs), 3)])
                    {
                        var clock = Stopwatch.StartNew();
                        int done = 0;
                        foreach (
                            string id in await Task.WhenAll(
                                Enumerable.Range(0, count).Select(seed => server.SubmitAsync(instance, $"seed={seed}"))
                            )
                        )
                        {
                            done += (string?)(await server.JobAsync(id))["state"] == "done" ? 1 : 0;
                        }

                        string summary = $"after {done} of {count} were done in {clock.Elapsed.TotalSeconds:F1} s";
                        await Task.Delay(TimeSpan.FromSeconds(10), cancellation);
                        await PrintMemoryAsync(server, summary);
                    }
                }

                folder.Delete(recursive: true);
            }
        );
        return command;
    }

    // csharpier-ignore
    private static async Task PrintMemoryAsync(ServerProcess server, string when) =>
        Console.WriteLine(
            $"{await server.MetricAsync("dotnet_process_memory_working_set_bytes") / 1e6,5:F0} MB resident, "
                + $"{await server.MetricAsync("dotnet_gc_last_collection_heap_size_bytes") / 1e6,4:F0} "
                + $"MB of heap {when}"
        );
}
