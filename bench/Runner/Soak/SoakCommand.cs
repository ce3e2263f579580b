using System.CommandLine;
using Eelrp.Formats;

namespace Eelrp.Bench.Soak;

/// <summary>Runs jobs on three silos while they and Redis keep failing, and checks all that the API reports.</summary>
internal static class SoakCommand
{
    private const int Silos = 3;
    private const int ShortestJobSeconds = 3;
    private const int LongestJobSeconds = 15;

    private static readonly TimeSpan LongestCatchUp = TimeSpan.FromMinutes(10);

    public static Command Create()
    {
        var paths = new Argument<FileInfo[]>("instances") { Arity = ArgumentArity.OneOrMore }.AcceptExistingOnly();
        var seed = new Option<int>("--seed") { DefaultValueFactory = _ => 1, Description = "Draws jobs and faults." };
        var jobs = new Option<int>("--jobs") { DefaultValueFactory = _ => 100 };
        var minutes = new Option<double>("--minutes") { DefaultValueFactory = _ => 10 };
        var command = new Command("soak", "Runs jobs through faults of the silos and of Redis. Needs redis-server.")
        {
            paths,
            seed,
            jobs,
            minutes,
        };
        command.SetAction(
            (parsed, cancellation) =>
                RunAsync(
                    parsed.GetRequiredValue(paths),
                    new Random(parsed.GetValue(seed)),
                    parsed.GetValue(jobs),
                    TimeSpan.FromMinutes(parsed.GetValue(minutes)),
                    cancellation
                )
        );
        return command;
    }

    private static async Task<int> RunAsync(
        FileInfo[] paths,
        Random random,
        int count,
        TimeSpan span,
        CancellationToken cancellation
    )
    {
        var instances = Array.ConvertAll(paths, path => InstanceReader.ReadPath(path.FullName).Instance);
        var findings = new Findings();
        await using var cluster = await SoakCluster.StartAsync(Silos, findings);
        SoakJob[] jobs =
        [
            .. Enumerable
                .Range(0, count)
                .Select(number => new SoakJob(
                    number,
                    random.GetItems(instances, 1)[0],
                    random.Next(ShortestJobSeconds, LongestJobSeconds + 1),
                    findings
                )),
        ];

        using var ending = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        ending.CancelAfter(span + LongestCatchUp);
        var faults = new Faults(cluster, findings, span, cancellation);
        await Task.WhenAll([
            faults.HarmSilosAsync(new Random(random.Next())),
            faults.HarmRedisAsync(new Random(random.Next())),
            .. jobs.Select((job, number) => job.RunAsync(cluster, span * number / count, ending.Token)),
        ]);
        foreach (var job in jobs)
        {
            await job.CheckAtEndAsync(cluster, jobs.Where(other => other.Instance == job.Instance).Min(o => o.Cost));
        }

        await cluster.CheckWholeAsync(jobs.Count(job => job.IsAccepted));
        return findings.Report(cluster.Folder);
    }
}
