namespace Eelrp.Model;

/// <summary>The answer to an instance: a plan and what is proved about it, or why there is none.</summary>
internal sealed record Solution
{
    public required SolutionStatus Status { get; init; }

    public PricedPlan? Plan { get; init; }

    /// <summary>No plan costs less. Never an estimate.</summary>
    public double? LowerBound { get; init; }

    public double? Gap { get; init; }

    /// <summary>Why there is no plan.</summary>
    public IReadOnlyList<string> Reasons { get; init; } = [];

    /// <summary>What the bound knows about each candidate depot.</summary>
    public IReadOnlyList<DepotVerdict> DepotVerdicts { get; init; } = [];

    public SolveStatistics Statistics { get; init; } = new();

    /// <summary>(objective − bound) ÷ |objective + revenue|, so that revenue neither hides nor inflates the gap.</summary>
    public static double? GapOf(double objective, double? lowerBound, double revenue) => lowerBound switch
    {
        null => null,
        { } bound when bound >= objective => 0,
        { } bound => objective + revenue == 0 ? null : (objective - bound) / Math.Abs(objective + revenue),
    };
}

internal enum SolutionStatus
{
    /// <summary>No plan was found in time.</summary>
    Unknown,

    /// <summary>It is proved that there is no plan.</summary>
    Infeasible,
    Feasible,

    /// <summary>The gap is at most <see cref="Tolerance.OptimalGap"/>.</summary>
    Optimal,
}

/// <param name="OppositeChoiceAdds">
/// The least that closing an open depot, or using a shut one, adds to the plan's cost: infinite where it leaves no feasible
/// plan, and null where nothing is known.
/// </param>
internal sealed record DepotVerdict(string Depot, DepotNeed Need, double? OppositeChoiceAdds);

internal enum DepotNeed
{
    Undecided,

    /// <summary>Open in every optimal plan.</summary>
    Needed,

    /// <summary>Open in no optimal plan.</summary>
    RuledOut,
}

/// <summary>How much work a solve did.</summary>
internal sealed record SolveStatistics
{
    public double Seconds { get; init; }

    public long SearchIterations { get; init; }

    public int MasterIterations { get; init; }

    public int Cuts { get; init; }

    public int BranchNodes { get; init; }
}
