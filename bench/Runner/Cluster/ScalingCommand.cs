using System.CommandLine;
using System.Diagnostics;
using System.Text.Json;
using Eelrp.Contracts.Settings;
using Eelrp.Formats;
using Eelrp.Master.Solve;
using Eelrp.Master.Workers;
using Eelrp.Routing;
using Eelrp.Routing.Search;
using Eelrp.Silo.Hosting;

namespace Eelrp.Bench.Cluster;

/// <summary>
/// The search work of one job on one thread, on two, on two silos and with telemetry, and what a slice costs to hand
/// out.
/// </summary>
internal static class ScalingCommand
{
    public static Command Create()
    {
        var path = new Argument<FileInfo>("instance").AcceptExistingOnly();
        var redis = new Option<string>("--redis") { Required = true, Description = "An empty Redis, as HOST:PORT." };
        var otlp = new Option<string>("--otlp")
        {
            Description = "A collector's address. Adds a run that sends it everything.",
        };
        var seconds = new Option<int>("--seconds") { DefaultValueFactory = _ => 20 };
        var rounds = new Option<int>("--rounds")
        {
            Description = "How often the set-ups take turns.",
            DefaultValueFactory = _ => 2,
        };
        var command = new Command("scaling", "Compares the search work of one job on threads and on silos.")
        {
            path,
            redis,
            otlp,
            seconds,
            rounds,
        };
        command.SetAction(
            async (parsed, cancellation) =>
            {
                byte[] instance = await File.ReadAllBytesAsync(parsed.GetRequiredValue(path).FullName, cancellation);
                List<Setup> setups = [.. Setup.OnTwoCores];
                setups.AddRange(
                    parsed.GetValue(otlp) is { } collector ? [new Setup("1 × 2, with telemetry", 1, 2, collector)] : []
                );
                var work = setups.ToDictionary(setup => setup, _ => new List<Work>());
                for (int round = 1; round <= parsed.GetValue(rounds); round++)
                {
                    string query = $"timeLimit={parsed.GetValue(seconds)}&seed={round}&focus=plan";
                    foreach (var setup in setups)
                    {
                        work[setup]
                            .Add(
                                await setup.MeasureAsync(
                                    parsed.GetRequiredValue(redis),
                                    instance,
                                    "timeLimit=8",
                                    silos => RunAsync(silos, instance, query)
                                )
                            );
                    }
                }

                // csharpier-ignore
                Console.WriteLine(
                    $"{"",-22} {"M iterations",12} {"of 1 × 2",9} {"slices/s",9} "
                        + $"{"other CPU s",12} {"per slice, ms",14}  each round"
                );
                foreach (var (setup, runs) in work)
                {
                    double iterations = runs.Average(run => run.Iterations),
                        slices = runs.Average(run => run.Slices);
                    double other = runs.Average(run => run.OtherSeconds);
                    // csharpier-ignore
                    Console.WriteLine(
                        $"{setup.Name,-22} {iterations / 1e6,12:F2} "
                            + $"{iterations / work[setups[1]].Average(run => run.Iterations),9:P1} "
                            + $"{slices / parsed.GetValue(seconds),9:F0} {other,12:F2} "
                            + $"{1000 * other / slices,14:F2}  "
                            + string.Join(' ', runs.Select(run => $"{run.Iterations / 1e6:F2}"))
                    );
                }

                // The messages of many days are weighed by day-scaling.
                if (InstanceReader.Read(instance).Instance is not { Days: [] } oneDay)
                {
                    return;
                }

                var scale = new WeighedWorkers(new LocalWorkers(oneDay));
                var options = new SolveOptions
                {
                    TimeLimit = TimeSpan.FromSeconds(parsed.GetValue(seconds)),
                    Threads = 2,
                };
                await new Decomposition(oneDay, options, scale).RunAsync(cancellation);
                Console.WriteLine(
                    $"A search slice and its result take {scale.Bytes / 1000.0 / scale.Slices:F1} kB on the wire."
                );
            }
        );
        return command;
    }

    private static async Task<Work> RunAsync(List<ServerProcess> silos, byte[] instance, string query)
    {
        var before = await ReadAsync();
        await silos[0].JobAsync(await silos[0].SubmitAsync(instance, query));
        var after = await ReadAsync();
        return new Work(
            after.Iterations - before.Iterations,
            after.Slices - before.Slices,
            after.OtherSeconds - before.OtherSeconds
        );

        async Task<Work> ReadAsync() =>
            new(
                (await Task.WhenAll(silos.Select(silo => silo.MetricAsync("eelrp_search_iterations_total")))).Sum(),
                (
                    await Task.WhenAll(
                        silos.Select(silo => silo.MetricAsync("eelrp_subproblem_duration_seconds_count"))
                    )
                ).Sum(),
                silos.Sum(OtherSeconds)
            );
    }

    /// <summary>
    /// CPU time outside the worker threads: the master's coordination, messages and checkpoints. Only Linux names
    /// threads so.
    /// </summary>
    private static double OtherSeconds(ServerProcess silo)
    {
        silo.Process.Refresh();
        double inWorkers = silo
            .Process.Threads.Cast<ProcessThread>()
            .Where(IsWorker)
            .Sum(thread => thread.TotalProcessorTime.TotalSeconds);
        return OperatingSystem.IsLinux() ? silo.Process.TotalProcessorTime.TotalSeconds - inWorkers : double.NaN;

        bool IsWorker(ProcessThread thread)
        {
            string name = $"/proc/{silo.Process.Id}/task/{thread.Id}/comm";
            return File.Exists(name) && File.ReadAllText(name).StartsWith("eelrp worker", StringComparison.Ordinal);
        }
    }

    private sealed record Work(double Iterations, double Slices, double OtherSeconds);

    private sealed class WeighedWorkers(IWorkers inner) : IWorkers
    {
        private long bytes;
        private long slices;

        public long Bytes => bytes;

        public long Slices => slices;

        public DayNetworks Networks => inner.Networks;

        public async Task<TResult> RunAsync<TResult>(WorkerTask<TResult> task, CancellationToken cancellation)
        {
            var result = await inner.RunAsync(task, cancellation);
            if (result is SearchResult)
            {
                Interlocked.Add(
                    ref bytes,
                    JsonSerializer.SerializeToUtf8Bytes(new object[] { task, result }, SiloSetup.Wire).Length
                );
                Interlocked.Increment(ref slices);
            }

            return result;
        }
    }
}
