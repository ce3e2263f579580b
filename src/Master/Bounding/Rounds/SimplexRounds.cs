using Eelrp.Routing;

namespace Eelrp.Master;

/// <summary>Rounds on a small instance: the LP is solved exactly, and rows are added once pricing has converged.</summary>
internal sealed class SimplexRounds(Network network, RoutingLp lp, ColumnGeneration generation, BoundTrend trend)
    : IRoundPolicy
{
    public bool Finishes(RoundOutcome outcome, LpSolution solution, int round, bool isAtRoot)
    {
        bool hasConverged = outcome == RoundOutcome.Converged;
        int added = hasConverged || round % 4 == 0 ? lp.Add(LinkCuts.Links(lp.Rows, solution, 0.01)) : 0;
        if (!hasConverged)
        {
            return false;
        }

        added += isAtRoot ? lp.Add(LinkCuts.Covers(network, lp.Rows, solution.Opening)) : 0;
        added += lp.Add(CapacityCuts.Find(network, solution, 15, 0.1));
        if (lp.Routes.Count > 1200)
        {
            generation.Thin(solution, 600);
        }

        return added == 0 || trend.HasStalled(4, 0.03);
    }
}
