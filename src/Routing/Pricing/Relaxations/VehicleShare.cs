using static Eelrp.Routing.Tuning.PricingParameters;

namespace Eelrp.Routing.Pricing.Relaxations;

/// <summary>
/// The relaxations price single trips, and each bears a share of what its vehicle costs. That is
/// <paramref name="PerTrip"/> + <paramref name="PerMinute"/> × its driving and service. The charges of a feasible
/// route's trips add up to no more than the vehicle's.
/// </summary>
internal readonly record struct VehicleShare(double PerTrip, double PerMinute)
{
    /// <param name="reducedCost">The vehicle's own. Below 0, every trip may have all of it.</param>
    /// <param name="mayGoByTime">If not, all trips have equal shares.</param>
    public static VehicleShare Of(Subproblem subproblem, double reducedCost, bool mayGoByTime)
    {
        var vehicle = subproblem.Vehicle;
        if (vehicle.MaxTrips == 1 || reducedCost <= 0)
        {
            return new VehicleShare(1, 0);
        }

        // With one reload too many on each side, the trips' minutes fit the day.
        double dayMin = vehicle.Limits.LongestFrom(subproblem.Network.Depots[subproblem.Depot]) + vehicle.ReloadMin;
        bool goesByTime =
            mayGoByTime
            && dayMin is > 1 and < double.PositiveInfinity
            && subproblem.StopsHeldPerStopInDay * vehicle.MaxTrips > Periods.SharedByTimeAbove;
        return goesByTime
            ? new VehicleShare(vehicle.ReloadMin / dayMin, 1 / dayMin)
            : new VehicleShare(1.0 / vehicle.MaxTrips, 0);
    }
}
