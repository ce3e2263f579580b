namespace Eelrp.Model;

/// <summary>The answer to an instance: a plan and what is proved about it, or why there is none.</summary>
public sealed record Solution
{
    /// <summary>What was found and proved.</summary>
    public required SolutionStatus Status { get; init; }

    /// <summary>The best plan, or null if there is none.</summary>
    public PricedPlan? Plan { get; init; }

    /// <summary>No plan costs less. Never an estimate.</summary>
    public double? LowerBound { get; init; }

    /// <summary>
    /// (objective − bound) ÷ |objective + Σ profit × order|: the share by which the plan may miss the optimum.
    /// </summary>
    public double? Gap { get; init; }

    /// <summary>Why there is no plan.</summary>
    public IReadOnlyList<string> Reasons { get; init; } = [];

    /// <summary>What the bound knows about each candidate depot.</summary>
    public IReadOnlyList<DepotVerdict> DepotVerdicts { get; init; } = [];

    /// <summary>How much work it took.</summary>
    public SolveStatistics Statistics { get; init; } = new();

    /// <summary>How well it is known that no plan is cheaper; null without a plan, or if it was only checked.</summary>
    public Evidence? Evidence => Plans.Noise.EvidenceFor(this);

    /// <summary>The rules that its plan breaks, if that came from outside.</summary>
    internal IReadOnlyList<string> Violations { get; init; } = [];

    /// <summary>Whether its plan leaves out days or routes, so that its cost is not that of a whole one.</summary>
    internal bool IsPartial => Replay is { } replay ? replay.Misfits.Count > 0 : Violations.Count > 0;

    /// <summary>In a study: the search behind its plan, which may be that of a wider scenario.</summary>
    internal SolveStatistics? Search { get; init; }

    /// <summary>Whether the user ended it before its time.</summary>
    internal bool WasStopped { get; init; }

    /// <summary>Set if the depots and the fleet were kept from another plan.</summary>
    internal Plans.Replay? Replay { get; init; }

    /// <summary>Set if it is the base of a study.</summary>
    internal Studies.StudyState? Study { get; init; }

    /// <summary>
    /// (objective − bound) ÷ |objective + revenue|, so that revenue neither hides nor inflates the gap.
    /// </summary>
    internal static double? GapOf(double objective, double? lowerBound, double revenue) =>
        lowerBound switch
        {
            null => null,
            { } bound when bound >= objective => 0,
            { } bound => objective + revenue == 0 ? null : (objective - bound) / Math.Abs(objective + revenue),
        };
}

/// <summary>How a solve ended.</summary>
public enum SolutionStatus
{
    /// <summary>No plan was found in time.</summary>
    Unknown,

    /// <summary>It is proved that there is no plan.</summary>
    Infeasible,

    /// <summary>There is a plan, and a cheaper one may exist.</summary>
    Feasible,

    /// <summary>The gap is at most one in a million.</summary>
    Optimal,
}

/// <summary>What stands behind a plan's being called the best.</summary>
public enum Evidence
{
    /// <summary>The search was so short that a much cheaper plan is likely, perhaps with other depots.</summary>
    TooLittleTime,

    /// <summary>It is the best that a fair search found.</summary>
    BestFound,

    /// <summary>It is optimal.</summary>
    Proved,
}

/// <summary>What the bound knows about a candidate depot.</summary>
/// <param name="OppositeChoiceAdds">
/// The least that closing an open depot, or using a shut one, adds to the plan's cost: infinite where it leaves no
/// feasible plan, and null where nothing is known.
/// </param>
public sealed record DepotVerdict(string Depot, DepotNeed Need, double? OppositeChoiceAdds)
{
    /// <summary>The best plan that was found with the opposite choice, if any was.</summary>
    public OppositePlan? OppositePlan { get; init; }
}

/// <summary>A feasible plan that closes a depot which the best plan uses, or uses one which it does not.</summary>
public sealed class OppositePlan
{
    /// <summary>Its cost, in the same terms as the best plan's.</summary>
    public required double Objective { get; init; }

    /// <summary>The ids of the depots that it pays for.</summary>
    public required IReadOnlyList<string> OpenDepots { get; init; }

    /// <summary>They can be checked, or given as a start.</summary>
    public required IReadOnlyList<PlannedRoute> Routes { get; init; }
}

/// <summary>Whether optimal plans use a depot.</summary>
public enum DepotNeed
{
    /// <summary>Nothing is proved.</summary>
    Undecided,

    /// <summary>Open in every optimal plan.</summary>
    Needed,

    /// <summary>Open in no optimal plan.</summary>
    RuledOut,
}

/// <summary>How much work a solve did.</summary>
public sealed record SolveStatistics
{
    /// <summary>Wall time.</summary>
    public double Seconds { get; init; }

    /// <summary>Ruin-and-recreate steps.</summary>
    public long SearchIterations { get; init; }

    /// <summary>Solves of the Benders master.</summary>
    public int MasterIterations { get; init; }

    /// <summary>Cuts added to the master.</summary>
    public int Cuts { get; init; }

    /// <summary>Nodes solved in branching.</summary>
    public int BranchNodes { get; init; }

    /// <summary>How the plan and the bound improved, thinned to a few hundred points.</summary>
    public IReadOnlyList<Milestone> History { get; init; } = [];
}

/// <summary>The best objective and bound at some time in a solve.</summary>
public sealed record Milestone(double Seconds, double? Objective, double? LowerBound);
