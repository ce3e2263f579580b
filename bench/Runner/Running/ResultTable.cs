using System.Globalization;
using CsvHelper;

namespace Eelrp.Bench.Running;

/// <summary>Prints results as they come, and keeps the CSV file up to date.</summary>
internal sealed class ResultTable(string? csvPath)
{
    private readonly List<Outcome> outcomes = [];
    private readonly Lock gate = new();

    public bool AnyWrong => outcomes.Exists(outcome => outcome.IsWrong);

    // csharpier-ignore
    public static void PrintHeader() =>
        Console.WriteLine(
            $"{"instance",-32} {"solver",-8} {"cost",14} {"gap %",7} {"certified %",11} "
                + $"{"to 1% s",8} {"wall s",7} {"MB",6} {"M iter",7} {"k/CPU s",7}  status"
        );

    public void Add(Outcome o)
    {
        lock (gate)
        {
            outcomes.Add(o);
            // csharpier-ignore
            Console.WriteLine(
                $"{o.Instance,-32} {o.Solver,-8} {o.Cost,14:F2} {o.GapPercent,7:F3} "
                    + $"{o.CertifiedGapPercent,11:F2} {o.SecondsToOnePercent,8:F1} "
                    + $"{o.Seconds,7:F1} {o.PeakMegabytes,6} {o.SearchIterations / 1e6,7:F1} "
                + $"{o.SearchIterations / 1e3 / o.CpuSeconds,7:F0}  {o.Status}"
            );
            if (csvPath is not null)
            {
                using var csv = new CsvWriter(File.CreateText(csvPath), CultureInfo.InvariantCulture);
                csv.WriteRecords(outcomes);
            }
        }
    }

    public void PrintMeans()
    {
        foreach (var runs in outcomes.GroupBy(outcome => outcome.Solver))
        {
            // csharpier-ignore
            Console.WriteLine(
                $"{"mean",-32} {runs.Key,-8} {"",14} {runs.Average(o => o.GapPercent),7:F3} "
                    + $"{runs.Average(o => o.CertifiedGapPercent),11:F2}  "
                    + $"worst gap {runs.Max(o => o.GapPercent):F3}; "
                    + $"of {runs.Count()} runs, {runs.Count(o => o.Cost is not null)} have a plan, "
                    + $"{runs.Count(o => o.LowerBound is not null)} a bound, "
                    + $"and {runs.Count(o => o.Status == "optimal")} are optimal"
            );
        }
    }
}
