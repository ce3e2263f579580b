using Eelrp.Routing;
using Eelrp.Routing.Networks;

namespace Eelrp.Contracts;

/// <summary>One slice of branch, cut and price below a node.</summary>
/// <param name="Cutoff">Plans that cost this much or more are of no interest.</param>
/// <param name="MaxEnumerated">Enumeration gives up at this many routes. At 0 it is not tried.</param>
internal sealed record BranchTask(BranchNode Node, double Cutoff, double Seconds, int MaxEnumerated)
    : WorkerTask<BranchResult>;

/// <param name="Open">What is left of the node.</param>
/// <param name="ClosedBound">
/// The least bound among the branches that are done with; infinite if there are none or all are infeasible.
/// </param>
/// <param name="Plan">The best plan found below the cutoff.</param>
internal sealed record BranchResult(BranchNode[] Open, double ClosedBound, Tour[]? Plan, int NodesSolved);

/// <summary>
/// The plans that open exactly these depots and keep some branching decisions. It holds all that it takes to go on
/// anywhere.
/// </summary>
internal sealed record BranchNode
{
    public required int[] Depots { get; init; }

    /// <summary>None of its plans that could be optimal costs less.</summary>
    public required double Bound { get; init; }

    /// <summary>Routes to start the LP from.</summary>
    public required Tour[] Columns { get; init; }

    /// <summary>Cuts and branching rows.</summary>
    public Row[] Rows { get; init; } = [];

    public Bans Bans { get; init; } = new([], []);

    /// <summary>If set, every route that an optimal plan cheaper than <see cref="Ceiling"/> can have.</summary>
    public Tour[]? Enumerated { get; init; }

    public double Ceiling { get; init; } = double.PositiveInfinity;

    /// <summary>Enumeration is tried only within a smaller gap than this, at which it last gave up.</summary>
    public double GapTooWideToEnumerate { get; init; } = double.PositiveInfinity;

    /// <summary>
    /// Trying all plans is worth it only with no more routes than this: fewer than when it last gave up.
    /// </summary>
    public int MaxEnumeratedToFinish { get; init; } = int.MaxValue;

    /// <summary>How many rounds of cuts have gained little since it was split off.</summary>
    public int SlowRounds { get; init; }

    /// <summary>Its bound when the last round of cuts joined.</summary>
    public double BoundBeforeCuts { get; init; } = double.NegativeInfinity;

    public int Depth { get; init; }
}

/// <summary>A customer that a subproblem may not serve.</summary>
internal readonly record struct Exclusion(int Subproblem, int Customer);

/// <summary>What branching has ruled out.</summary>
internal sealed record Bans(Arc[] Arcs, Exclusion[] Exclusions)
{
    /// <summary>
    /// By subproblem: the arcs, as from × customers + to, that no plan below the node's ceiling drives.
    /// </summary>
    public Dictionary<int, int[]> ClosedArcs { get; init; } = [];

    /// <summary>By customer: whom it has learnt to remember besides its nearest. Empty if none has.</summary>
    public int[][] Memories { get; init; } = [];
}
