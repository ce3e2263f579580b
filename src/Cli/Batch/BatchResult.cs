using Eelrp.Formats.Documents;
using Eelrp.Model;

namespace Eelrp.Cli.Batch;

/// <summary>How one item of a batch ended, in figures alone, so that a long batch holds no instances.</summary>
/// <param name="Status">A plan's status, "error" or "stopped".</param>
internal sealed record BatchResult(string Status, int ExitCode, string Message = "")
{
    public bool WasDoneBefore { get; init; }

    public bool HasPlanFile { get; init; }

    /// <summary>Where a result without a plan is, if an earlier plan has the usual name.</summary>
    public string? OtherPlanFile { get; init; }

    public double? Objective { get; init; }

    public double? LowerBound { get; init; }

    public double? Gap { get; init; }

    public (string OpenDepots, int Routes, double Km, double Kwh, double Co2Kg)? Totals { get; init; }

    public double? Seconds { get; init; }

    public static BatchResult Of(Solution solution) =>
        new(Names.Of(solution.Status), Cli.ExitCode.Of(solution), string.Join(' ', solution.Reasons.Take(3)))
        {
            HasPlanFile = true,
            Objective = solution.Plan?.Objective,
            LowerBound = solution.LowerBound,
            Gap = solution.Gap,
            Totals = solution.Plan is { } p
                ? (string.Join("; ", p.OpenDepots.Select(depot => depot.Id)), p.Routes.Count, p.Km, p.Kwh, p.Co2Kg)
                : null,
            Seconds = Math.Round(solution.Statistics.Seconds, 3),
        };
}
