using Eelrp.Contracts;
using Eelrp.Master.Benders.Relaxation;

namespace Eelrp.Master.Benders.Rounds;

/// <summary>One way to solve the routing LP at a point, a round of pricing at a time.</summary>
internal interface IRounds
{
    /// <summary>Whether there is nothing more to gain at the current point.</summary>
    bool IsDone { get; }

    /// <summary>Whether labelling copes with every vehicle type, as branching needs.</summary>
    bool Labels { get; }

    /// <summary>The best that is proved at the current point.</summary>
    double Bound { get; }

    LpSolution? Solution { get; }

    /// <summary>Returns the cuts that the round proves, if they are the best so far at this point.</summary>
    /// <param name="isAtRoot">Whether O is still free.</param>
    IReadOnlyList<BendersCut> Next(bool isAtRoot);

    /// <summary>The bounds on O have changed, and perhaps the rows.</summary>
    void Restart();
}
