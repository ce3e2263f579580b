namespace Eelrp.Bench.Running;

/// <summary>A row of the results.</summary>
internal sealed record Outcome(string Instance, string Solver, int Seed, double? Reference)
{
    public string Status { get; init; } = "no plan";

    /// <summary>The plan is infeasible or mispriced, or the bound is above the cost of a known plan.</summary>
    public bool IsWrong { get; init; }

    public double? Cost { get; init; }

    public double? GapPercent { get; init; }

    public double? LowerBound { get; init; }

    public double? CertifiedGapPercent { get; init; }

    public double? SecondsToPlan { get; init; }

    public double? SecondsToOnePercent { get; init; }

    public double Seconds { get; init; }

    public long PeakMegabytes { get; init; }

    public long? SearchIterations { get; init; }

    /// <summary>Of the whole process, with its start and its proof.</summary>
    public double CpuSeconds { get; init; }
}
