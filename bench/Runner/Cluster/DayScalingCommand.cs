using System.Collections.Concurrent;
using System.CommandLine;
using System.Diagnostics;
using System.Text.Json;
using Eelrp.Bench.Shapes;
using Eelrp.Contracts.Days;
using Eelrp.Contracts.Settings;
using Eelrp.Formats;
using Eelrp.Grains.Storage;
using Eelrp.Master.Solve;
using Eelrp.Master.Workers;
using Eelrp.Model;
using Eelrp.Routing;
using Eelrp.Silo.Hosting;

namespace Eelrp.Bench.Cluster;

/// <summary>
/// Estimates how busy one job of many days keeps a cluster that is not at hand. The master is the real one. Its workers
/// answer each day with a stored result, after the time that the slice and its messages would take.
/// </summary>
internal static class DayScalingCommand
{
    private const double BytesPerSecond = 1e9 / 8;
    private const double RoundTripSeconds = 0.002;

    public static Command Create()
    {
        var path = new Argument<FileInfo>("instance") { Description = "Its days are repeated." }.AcceptExistingOnly();
        var days = new Option<int>("--days") { DefaultValueFactory = _ => 250 };
        var threads = new Option<int[]>("--threads")
        {
            Description = "Of all silos together. May be repeated.",
            DefaultValueFactory = _ => [64, 128],
        };
        var seconds = new Option<int>("--seconds") { DefaultValueFactory = _ => 60 };
        var command = new Command("day-scaling", "Estimates the efficiency of many days on many silos.")
        {
            path,
            days,
            threads,
            seconds,
        };
        command.SetAction(
            async (parsed, cancellation) =>
            {
                var instance = LongerHorizon.Of(
                    InstanceReader.ReadPath(parsed.GetRequiredValue(path).FullName).Instance,
                    parsed.GetValue(days)
                );
                var stored = new StoredWorkers(instance);
                await stored.RecordAsync(cancellation);
                foreach (int count in parsed.GetValue(threads)!)
                {
                    var options = new SolveOptions
                    {
                        Threads = count,
                        TimeLimit = TimeSpan.FromSeconds(parsed.GetValue(seconds)),
                    };
                    var (clock, cpu) = (Stopwatch.StartNew(), Environment.CpuUsage.TotalTime);
                    stored.Slices.Clear();
                    await new Decomposition(instance, options, stored).RunAsync(cancellation);
                    double wall = clock.Elapsed.TotalSeconds,
                        busy = stored.Slices.Sum(slice => slice.Seconds),
                        serial = (Environment.CpuUsage.TotalTime - cpu).TotalSeconds;
                    Console.WriteLine(
                        $"{count} threads: {busy / count / wall:P1} busy. {stored.Slices.Count / wall:F0} slices/s of "
                            + $"{stored.Slices.Average(slice => slice.Bytes) / 1000:F1} kB. The master, "
                            + "with both ends of each "
                            + $"message, took {serial:F1} s of CPU: {serial / busy:P2} of the work."
                    );
                }
            }
        );
        return command;
    }

    private sealed class StoredWorkers(Instance instance) : IWorkers
    {
        private readonly LocalWorkers real = new(instance);
        private readonly ConcurrentDictionary<int, (DayRouting Result, int OrderBytes)> routings = [];
        private readonly ConcurrentDictionary<int, DayProof> proofs = [];
        private double iterationsPerSecond;
        private bool isRecording;

        public ConcurrentBag<(double Seconds, int Bytes)> Slices { get; } = [];

        public DayNetworks Networks => real.Networks;

        public async Task<TResult> RunAsync<TResult>(WorkerTask<TResult> task, CancellationToken cancellation) =>
            task switch
            {
                DayRoutingTask routing => (TResult)(object)await RouteAsync(routing, cancellation),
                DayProofTask proof => (TResult)(object)await ProveAsync(proof, cancellation),
                _ => throw new BadInputException("Its days must be small and many enough to be routed whole."),
            };

        /// <summary>A real solve, until every day has a plan and a cut, and some have been annealed.</summary>
        public async Task RecordAsync(CancellationToken cancellation)
        {
            isRecording = true;
            using var enough = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
            var solve = new Decomposition(
                instance,
                new SolveOptions { TimeLimit = TimeSpan.FromMinutes(10) },
                this,
                now => _ = now.Gap is null ? null : enough.CancelAsync()
            );
            await solve.RunAsync(enough.Token);
            isRecording = false;
        }

        private async Task<DayRouting> RouteAsync(DayRoutingTask task, CancellationToken cancellation)
        {
            if (isRecording)
            {
                var result = await real.RunAsync(task, cancellation);
                iterationsPerSecond =
                    result.Iterations > 10_000 ? result.Iterations / result.Seconds : iterationsPerSecond;
                if (result.Plan is not null)
                {
                    routings.TryAdd(
                        task.Day!.Value,
                        (
                            result,
                            PackedInstance.PackDays(instance with { Days = [instance.Days[task.Day!.Value]] }).Length
                        )
                    );
                }

                return result;
            }

            var (built, orderBytes) = routings[task.Day!.Value];
            double rate = iterationsPerSecond > 0 ? iterationsPerSecond : 100_000;
            double seconds = task.Search.OnlyMends
                ? built.Seconds
                : Math.Min(task.Search.Effort.Seconds, task.Search.Effort.Iterations / rate);
            var answer = built with
            {
                Iterations = (long)(seconds * rate),
                Seconds = seconds,
                Plan = task.WantsPlan ? built.Plan : null,
            };
            return await AnswerAsync(task, answer, seconds, orderBytes, cancellation);
        }

        private async Task<DayProof> ProveAsync(DayProofTask task, CancellationToken cancellation)
        {
            if (isRecording)
            {
                return proofs[task.Day!.Value] = await real.RunAsync(task, cancellation);
            }

            var answer = proofs[task.Day!.Value] with
            {
                Seconds = Math.Max(task.Seconds, proofs[task.Day!.Value].Seconds),
            };
            return await AnswerAsync(task, answer, answer.Seconds, routings[task.Day!.Value].OrderBytes, cancellation);
        }

        private async Task<TAnswer> AnswerAsync<TTask, TAnswer>(
            TTask task,
            TAnswer answer,
            double seconds,
            int orderBytes,
            CancellationToken cancellation
        )
        {
            await Task.Yield();
            byte[] reply = JsonSerializer.SerializeToUtf8Bytes(answer, SiloSetup.Wire);
            int bytes = orderBytes + JsonSerializer.SerializeToUtf8Bytes(task, SiloSetup.Wire).Length + reply.Length;
            await Task.Delay(TimeSpan.FromSeconds(seconds + RoundTripSeconds + (bytes / BytesPerSecond)), cancellation);
            Slices.Add((seconds, bytes));
            return JsonSerializer.Deserialize<TAnswer>(reply, SiloSetup.Wire)!;
        }
    }
}
