namespace Eelrp.Model;

/// <summary>
/// A plan's price, and every rule that it breaks. The price leaves out routes that cannot be driven at all.
/// </summary>
public sealed record CheckResult(PricedPlan Plan, IReadOnlyList<string> Violations)
{
    /// <summary>Whether it breaks no rule.</summary>
    public bool IsFeasible => Violations.Count == 0;

    /// <summary>A plan that was checked, not solved, so that nothing is proved about it.</summary>
    internal Solution AsSolution() =>
        new()
        {
            Status = IsFeasible ? SolutionStatus.Feasible : SolutionStatus.Unknown,
            Plan = Plan,
            Violations = Violations,
        };
}
