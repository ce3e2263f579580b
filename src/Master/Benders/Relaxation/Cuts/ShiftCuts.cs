using Eelrp.Contracts;
using Eelrp.Routing.Networks;

namespace Eelrp.Master.Benders.Relaxation.Cuts;

/// <summary>
/// A relaxation that counts only load lets routes outlast their shift. These rows hold a vehicle type's routes to it on
/// average, which costs pricing no more than a wage does.
/// </summary>
internal static class ShiftCuts
{
    public static IEnumerable<Row> Find(Network network, RowSet rows, LpSolution solution) =>
        solution
            .Used.Where(used => HasShift(network, used.Route.Vehicle))
            .AggregateBy(
                used => used.Route.Vehicle,
                0.0,
                (sum, used) => sum + (used.Share * network.Overtime(used.Route))
            )
            .Where(type =>
                type.Value > 0 && !rows.All.Any(row => row.Kind == RowKind.Overtime && row.Members[0] == type.Key)
            )
            .Select(type => Row.AtMost(RowKind.Overtime, [type.Key], 0));

    private static bool HasShift(Network network, int vehicle) =>
        network.Vehicles[vehicle].MaxTrips == 1
        && Array.TrueForAll(network.UsableDepots, depot =>
            network.Vehicles[vehicle].Limits.LongestFrom(network.Depots[depot]) is > 1 and < double.PositiveInfinity
        );
}
