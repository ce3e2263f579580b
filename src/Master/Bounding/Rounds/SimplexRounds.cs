using Eelrp.Master.Relaxation;
using Eelrp.Master.Relaxation.Cuts;
using Eelrp.Routing.Networks;
using static Eelrp.Master.Tuning.BoundParameters;

namespace Eelrp.Master.Bounding.Rounds;

/// <summary>
/// Rounds on a small instance: the LP is solved exactly, and rows are added once pricing has converged.
/// </summary>
internal sealed class SimplexRounds(Network network, RoutingLp lp, ColumnGeneration generation, BoundTrend trend)
    : IRoundPolicy
{
    public bool Finishes(RoundOutcome outcome, LpSolution solution, int round, bool isAtRoot)
    {
        bool hasConverged = outcome == RoundOutcome.Converged;
        int added =
            hasConverged || round % Simplex.LinkPeriod == 0
                ? lp.Add(LinkCuts.Links(lp.Rows, solution, Simplex.LinkViolation))
                : 0;
        if (!hasConverged)
        {
            return false;
        }

        added += isAtRoot ? lp.Add(LinkCuts.Covers(network, lp.Rows, solution.Opening)) : 0;
        added += lp.Add(CapacityCuts.Find(network, solution, Simplex.CapacityCuts, Simplex.CapacityViolation));
        if (lp.Routes.Count > Simplex.MostRoutes)
        {
            generation.Thin(solution, Simplex.KeptRoutes);
        }

        return added == 0 || trend.HasStalled(Simplex.StallRounds, Simplex.StallGain);
    }
}
