using System.CommandLine;
using System.CommandLine.Parsing;
using System.Text.RegularExpressions;

namespace Eelrp.Bench.Running;

internal static class SuiteCommand
{
    public static Command Create()
    {
        var suite = new Argument<FileInfo>("suite")
        {
            Description = "A suite file, such as bench/suites/classic.csv.",
        }.AcceptExistingOnly();
        var data = new Argument<DirectoryInfo>("data")
        {
            Description = "The folder that the suite's paths start from.",
        }.AcceptExistingOnly();
        var peers = new Option<string[]>("--peer")
        {
            Description =
                "ortools, or NAME=COMMAND for a one-thread program that writes a plan file. "
                + "{instance}, {plan}, {seconds}, {seed} and {rounding} are filled in. May be repeated.",
        };
        var peersOnly = new Option<bool>("--peers-only") { Description = "Leave Eelrp out." };
        var match = new Option<string>("--match")
        {
            Description = "Only instances whose path matches this regular expression.",
        };
        var seconds = new Option<double?>("--seconds")
        {
            Description = "Wall time per instance, in place of the suite's.",
        };
        var cores = new Option<int>("--cores")
        {
            Description = "The cores to use.",
            DefaultValueFactory = _ => Environment.ProcessorCount,
        };
        var seed = new Option<int>("--seed") { DefaultValueFactory = _ => 1 };
        var seeds = new Option<int>("--seeds")
        {
            Description = "Runs per instance, with seeds that count up from --seed.",
            DefaultValueFactory = _ => 1,
        };
        var baseline = new Option<FileInfo>("--baseline")
        {
            Description = "The eelrp.dll of another build. The two take turns, with the same options.",
        }.AcceptExistingOnly();
        var options = new Option<string>("--options")
        {
            Description = "More options for eelrp solve, as --options=\"--focus plan\".",
        };
        var csv = new Option<string>("--csv") { Description = "Also write the results to this file." };

        var command = new Command(
            "suite",
            "Runs a suite, re-checks every plan, and prints the gaps. Exits with 1 on a wrong plan or bound."
        )
        {
            suite,
            data,
            peers,
            peersOnly,
            match,
            seconds,
            cores,
            seed,
            seeds,
            baseline,
            options,
            csv,
        };
        command.SetAction(
            async (parsed, cancellation) =>
            {
                var entries = SuiteEntry
                    .ReadSuite(parsed.GetRequiredValue(suite).FullName, parsed.GetRequiredValue(data).FullName)
                    .FindAll(entry => Regex.IsMatch(entry.Name, parsed.GetValue(match) ?? ""));
                int coreCount = parsed.GetValue(cores);
                string[] extra = [.. CommandLineParser.SplitCommandLine(parsed.GetValue(options) ?? "")];
                List<Contender> builds = parsed.GetValue(peersOnly)
                    ? []
                    : [Contender.Eelrp("eelrp", Path.Combine(AppContext.BaseDirectory, "eelrp.dll"), coreCount, extra)];
                if (parsed.GetValue(baseline) is { } other)
                {
                    builds.Add(Contender.Eelrp("baseline", other.FullName, coreCount, extra));
                }

                List<Contender> outsiders =
                [
                    .. (parsed.GetValue(peers) ?? []).Select(peer =>
                        peer == "ortools" ? Contender.OrToolsRouting() : Contender.Outside(peer)
                    ),
                ];
                var table = new ResultTable(parsed.GetValue(csv));
                ResultTable.PrintHeader();
                foreach (var contenders in new[] { builds, outsiders }.Where(contenders => contenders.Count > 0))
                {
                    int sideBySide = coreCount / contenders[0].Cores;
                    var trials =
                        from entry in entries
                        from runSeed in Enumerable.Range(parsed.GetValue(seed), parsed.GetValue(seeds))
                        from contender in contenders
                        let limit = parsed.GetValue(seconds) ?? entry.Seconds
                        select new Trial(contender, entry, limit * sideBySide, runSeed);
                    await Parallel.ForEachAsync(
                        trials,
                        new ParallelOptions { MaxDegreeOfParallelism = sideBySide, CancellationToken = cancellation },
                        async (trial, _) => table.Add(await trial.RunAsync())
                    );
                }

                table.PrintMeans();
                return table.AnyWrong ? 1 : 0;
            }
        );
        return command;
    }
}
