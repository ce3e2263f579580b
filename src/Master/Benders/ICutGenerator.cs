using Eelrp.Contracts;
using Eelrp.Master.Solve;

namespace Eelrp.Master.Benders;

/// <summary>
/// The subproblems' side of the Benders loop: first with O free, and then near each of the master's proposals.
/// </summary>
internal interface ICutGenerator
{
    /// <summary>Whether there is nothing more to gain at the current point.</summary>
    bool IsDone { get; }

    /// <summary>How many cores to hold for <see cref="Generate"/>.</summary>
    int Width { get; }

    /// <summary>A bound on all plans that it has proved without the master.</summary>
    double RootBound => double.NegativeInfinity;

    /// <summary>Prices for a while.</summary>
    BendersCut[] Generate();

    /// <summary>Moves to a proposal. False if that would gain nothing.</summary>
    /// <param name="visit">How often its depots have been proposed, this time included.</param>
    bool TryAim(int[] depots, double[] fleet, int visit);

    /// <summary>The root of branching on a depot set; null where branching cannot be done.</summary>
    BranchNode? NodeFor(int[] depots, double bound) => null;

    /// <summary>A start for the search; null if it has no routes to give.</summary>
    Lead? LeadFor(int[] depots, double[] routes) => null;
}
