using Eelrp.Cli.Display;
using Eelrp.Formats.Findings;
using Eelrp.Formats.Tables.Reading;
using Eelrp.Formats.Tables.Writing;
using Eelrp.Formats.Text;
using Eelrp.Model;

namespace Eelrp.Cli.Batch;

/// <summary>Works through a batch, shows how far it is, and keeps summary.csv up to date.</summary>
internal sealed class BatchRun(List<BatchItem> items, BatchSolver worker, string folder, Session session)
{
    private static readonly TimeSpan SummaryPeriod = TimeSpan.FromSeconds(2);
    private static readonly BatchResult Pending = new("pending", ExitCode.NotFeasible);

    private readonly Lock gate = new();
    private readonly OutputFile summary = PrepareSummary(Path.Combine(folder, "summary.csv"));
    private readonly BatchResult[] results = [.. items.Select(_ => Pending)];
    private TimeSpan? summaryWritten;
    private int done;

    /// <returns>The worst exit code of any item.</returns>
    public async Task<int> RunAsync(int width, CancellationToken stop)
    {
        try
        {
            using var status = new StatusLine(session) { IsOnlyForTerminals = true };
            await Parallel.ForAsync(
                0,
                items.Count,
                new ParallelOptions { MaxDegreeOfParallelism = width },
                async (i, failing) =>
                {
                    using var ending = CancellationTokenSource.CreateLinkedTokenSource(stop, failing);
                    if (!ending.IsCancellationRequested)
                    {
                        Record(
                            i,
                            await worker.RunAsync(
                                items[i],
                                now => status.Show(Line(i, ProgressDisplay.Describe(now))),
                                ending.Token
                            )
                        );
                    }
                }
            );
        }
        finally
        {
            WriteSummary();
        }

        int skipped = results.Count(result => result.WasDoneBefore);
        Console.WriteLine(
            $"{Words.Count(items.Count, "instance")}: "
                + $"{string.Join(", ", results.CountBy(r => r.Status).Select(c => $"{c.Value} {c.Key}"))}"
                + $"{(skipped > 0 ? $"; {skipped} skipped as finished before" : "")}. "
                + $"See {Words.Printable(Path.Combine(folder, "summary.csv"))}."
        );
        if (stop.IsCancellationRequested)
        {
            Console.WriteLine("Run the same command again to go on.");
        }

        return results.Max(result => result.ExitCode);
    }

    private static OutputFile PrepareSummary(string path)
    {
        var file = OutputFile.Prepare(path);
        return
            file.Replaced is { } old
            && File.ReadLines(old)
                .Take(1)
                .Any(line => !Sheet.Key(line).StartsWith("instancestatus", StringComparison.Ordinal))
            ? throw new BadInputException("It is no batch's summary, and would be lost. Choose another folder.")
            {
                File = path,
            }
            : file;
    }

    private string Line(int index, string state) =>
        Words.Printable($"[{done}/{items.Count}] {items[index].Path}: {state}");

    private void Record(int index, BatchResult result)
    {
        lock (gate)
        {
            results[index] = result;
            string figures =
                result.Objective is { } objective
                    ? " "
                        + Figures.Money(objective)
                        + (result.Gap is > Tolerance.OptimalGap and { } gap ? $", gap {Figures.Gap(gap)}" : "")
                : result.ExitCode == ExitCode.Failure ? $". {result.Message}"
                : "";
            done++;
            StatusLine.Print(Line(index, $"{result.Status}{figures}{(result.WasDoneBefore ? " (skipped)" : "")}"));
            if (!(session.Elapsed - summaryWritten < SummaryPeriod))
            {
                WriteSummary();
                summaryWritten = session.Elapsed;
            }
        }
    }

    private void WriteSummary() =>
        summary.Write(stream =>
            CsvOutput.Write(
                stream,
                Grid.Of(
                    "summary",
                    items.Zip(results, (item, result) => (Item: item, Result: result)),
                    ("instance", row => row.Item.Path),
                    ("status", row => row.Result.Status),
                    ("objective", row => row.Result.Objective),
                    ("lowerBound", row => row.Result.LowerBound),
                    ("gap", row => row.Result.Gap),
                    ("openDepots", row => row.Result.Totals?.OpenDepots),
                    ("routes", row => row.Result.Totals?.Routes),
                    ("km", row => row.Result.Totals?.Km),
                    ("kwh", row => row.Result.Totals?.Kwh),
                    ("co2Kg", row => row.Result.Totals?.Co2Kg),
                    ("seconds", row => row.Result.Seconds),
                    ("plan", row => row.Result.HasPlanFile ? row.Result.OtherPlanFile ?? row.Item.PlanName : null),
                    ("message", row => row.Result.Message)
                )
            )
        );
}
