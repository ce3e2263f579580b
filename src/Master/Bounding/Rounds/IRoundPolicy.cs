using Eelrp.Master.Relaxation;

namespace Eelrp.Master.Bounding.Rounds;

/// <summary>What follows a round of pricing: which rows join the LP, which routes leave it, and when to stop.</summary>
internal interface IRoundPolicy
{
    /// <summary>Tends the LP. True if there is nothing more to gain at the current point.</summary>
    /// <param name="round">Counted from 1 at each point.</param>
    /// <param name="isAtRoot">Whether O is still free.</param>
    bool Finishes(RoundOutcome outcome, LpSolution solution, int round, bool isAtRoot);
}
