using Eelrp.Contracts;
using Eelrp.Master.Benders.Relaxation;
using Eelrp.Master.Benders.Relaxation.Cuts;
using Eelrp.Routing.Networks;
using Eelrp.Routing.Pricing;
using static Eelrp.Master.Tuning.RoundParameters;

namespace Eelrp.Master.Benders.Rounds;

/// <summary>
/// Which violated rows join the LP in a first-order round. The kinds that unsettle the duals take turns, and wait
/// until those have roughly found their level.
/// </summary>
internal static class RowSchedule
{
    /// <param name="pricesLoads">Whether every relaxation in use knows its routes' loads.</param>
    public static List<Row> Due(
        Network network,
        RowSet rows,
        LpSolution solution,
        int round,
        bool isAtRoot,
        bool pricesLoads
    )
    {
        if (solution.Artificial >= FirstOrder.MaxUnserved * network.CustomerCount)
        {
            return [];
        }

        int turn = round > FirstOrder.RoundsBeforeCapacity ? round % FirstOrder.CapacityPeriod : -1;
        return
        [
            .. LinkCuts.Links(rows, solution, AllRounds.LinkViolation),
            .. ShiftCuts.Find(network, rows, solution),
            .. isAtRoot && round % FirstOrder.CoverPeriod == 0 ? LinkCuts.Covers(network, rows, solution.Opening) : [],
            .. turn == 1 && pricesLoads ? LoadCuts.Find(network, solution, AllRounds.LoadViolation) : [],
            .. turn == 0 && network.CustomerCount <= Bits.Size
                ? CapacityCuts.Find(network, solution, AllRounds.CapacityViolation)
                : [],
        ];
    }
}
