namespace Eelrp.Model.Plans;

/// <summary>What may be claimed of a checked plan and a bound. Nothing else decides that a plan is optimal.</summary>
internal readonly record struct Standing(SolutionStatus Status, double? LowerBound, double? Gap)
{
    /// <param name="planned">The plan's objective; null if there is none.</param>
    /// <param name="bound">−∞ if there is none, and +∞ if it is proved that there is no plan.</param>
    /// <param name="revenue">Σ profit × order.</param>
    public static Standing Of(double? planned, double bound, double revenue)
    {
        double? finite = double.IsFinite(bound) ? bound : null;
        if (planned is not { } objective)
        {
            return new(
                double.IsPositiveInfinity(bound) ? SolutionStatus.Infeasible : SolutionStatus.Unknown,
                finite,
                null
            );
        }

        double size = Math.Abs(objective) + revenue;
        if (bound > objective + (Tolerance.OptimalGap * size))
        {
            // The plan is checked, so it is the bound that is wrong. No claim is better than a false one.
            return new(SolutionStatus.Feasible, null, null);
        }

        // The checker adds in another order, so the last bits may differ.
        finite = finite >= objective - (1e-13 * size) ? objective : finite;
        double? gap = Solution.GapOf(objective, finite, revenue);
        return new(gap <= Tolerance.OptimalGap ? SolutionStatus.Optimal : SolutionStatus.Feasible, finite, gap);
    }

    /// <summary>Whether there is nothing left to look for.</summary>
    public bool IsSettled(double wantedGap) =>
        Status is SolutionStatus.Infeasible or SolutionStatus.Optimal || Gap <= wantedGap;

    public Solution With(PricedPlan? plan) =>
        new()
        {
            Status = Status,
            Plan = plan,
            LowerBound = LowerBound,
            Gap = Gap,
        };
}
