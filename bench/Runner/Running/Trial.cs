using System.Diagnostics;
using System.Globalization;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Eelrp.Formats.Plans;
using Eelrp.Model;
using Eelrp.Model.Costing;

namespace Eelrp.Bench.Running;

/// <summary>One run of one contender on one instance. The plan is priced here, whatever the contender claims.</summary>
internal sealed partial class Trial(Contender contender, SuiteEntry entry, double seconds, int seed)
{
    private readonly Instance instance = entry.Load();
    private readonly string planPath = Path.Combine(Path.GetTempPath(), $"eelrp-bench-{Guid.NewGuid():N}.json");
    private readonly Stopwatch clock = new();
    private long peakBytes;
    private double cpuSeconds;
    private double? secondsToPlan;
    private double? secondsToOnePercent;

    public async Task<Outcome> RunAsync()
    {
        clock.Start();
        using var process = Process.Start(contender.Start(entry, seconds, seed, planPath))!;
        process.ErrorDataReceived += (_, line) => NoteProgress(line.Data ?? "");
        process.BeginErrorReadLine();
        process.BeginOutputReadLine();

        for (var exit = process.WaitForExitAsync(); !exit.IsCompleted; await Task.WhenAny(exit, Task.Delay(200)))
        {
            NoteUsage(process);
            if (clock.Elapsed.TotalSeconds > (3 * seconds) + 60)
            {
                process.Kill(entireProcessTree: true);
            }
        }

        var outcome = new Outcome(entry.Name, contender.Name, seed, entry.Reference)
        {
            Seconds = clock.Elapsed.TotalSeconds,
            PeakMegabytes = peakBytes >> 20,
            CpuSeconds = cpuSeconds,
            SecondsToPlan = secondsToPlan,
            SecondsToOnePercent = secondsToOnePercent,
        };
        try
        {
            return File.Exists(planPath) ? Judge(outcome) : outcome;
        }
        finally
        {
            File.Delete(planPath);
        }
    }

    private void NoteUsage(Process process)
    {
        try
        {
            process.Refresh();
            peakBytes = Math.Max(peakBytes, process.PeakWorkingSet64);
            cpuSeconds = process.TotalProcessorTime.TotalSeconds;
        }
        catch (Exception e) when (e is InvalidOperationException or System.ComponentModel.Win32Exception)
        {
            // It has just ended.
        }
    }

    [GeneratedRegex(@"\bbest (-?[0-9][0-9,]*(\.[0-9]+)?)")]
    private static partial Regex BestCost();

    private void NoteProgress(string line)
    {
        if (BestCost().Match(line) is { Success: true } match)
        {
            secondsToPlan ??= clock.Elapsed.TotalSeconds;
            if (PercentAboveReference(double.Parse(match.Groups[1].ValueSpan, CultureInfo.InvariantCulture)) <= 1)
            {
                secondsToOnePercent ??= clock.Elapsed.TotalSeconds;
            }
        }
    }

    // Measured as the plan file measures its gap, so that revenue neither hides nor inflates it.
    private double? PercentAboveReference(double cost) =>
        entry.Reference is { } reference ? 100 * (cost - reference) / Math.Abs(reference + instance.Revenue()) : null;

    private Outcome Judge(Outcome outcome)
    {
        var stated = PlanReader.Read(File.ReadAllBytes(planPath));
        if (!stated.HasPlan)
        {
            return outcome;
        }

        var check = new PlanChecker(instance).Check(stated.Routes);
        double cost = check.Plan.Objective;
        if (!check.IsFeasible || !Tolerance.Agrees(stated.Objective, cost))
        {
            return outcome with { Status = check.IsFeasible ? "MISPRICED" : "INFEASIBLE PLAN", IsWrong = true };
        }

        var file = JsonNode.Parse(File.ReadAllText(planPath))!;
        double? bound = (double?)file["lowerBound"];

        // References are rounded, some to two decimals.
        bool boundIsWrong = bound > cost || bound > entry.Reference + 0.005 + (1e-9 * Math.Abs(cost));
        return outcome with
        {
            Status = boundIsWrong ? "BOUND ABOVE A PLAN" : (string?)file["status"] ?? "feasible",
            IsWrong = boundIsWrong,
            Cost = cost,
            GapPercent = PercentAboveReference(cost),
            LowerBound = bound,
            CertifiedGapPercent = 100 * Solution.GapOf(cost, bound, instance.Revenue()),
            SearchIterations = (long?)file["statistics"]?["searchIterations"],
        };
    }
}
