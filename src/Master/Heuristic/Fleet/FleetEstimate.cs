using Eelrp.Master.Solve;
using Eelrp.Model;
using Eelrp.Routing.Networks;
using static Eelrp.Master.Tuning.DayParameters;

namespace Eelrp.Master.Heuristic.Fleet;

/// <summary>
/// What the fleet of a depot set would cost, for the race. Where vehicles are nearly full, their number and mix in a
/// short trial are chance, and the load tells more. It never enters the bound.
/// </summary>
/// <param name="plan">Shows whether they are.</param>
internal sealed class FleetEstimate(Horizon horizon, Incumbent plan)
{
    private readonly IReadOnlyList<Vehicle> vehicles = horizon.Instance.Vehicles;
    private readonly Tour[] peak = plan.Routes;

    /// <summary>What to add to a day's routes for their vehicles: at the best rate, if they are full.</summary>
    public double Beside(Tour[] routes)
    {
        Vehicle[] used = [.. routes.Select(route => vehicles[route.Vehicle])];
        if (!AreFull(routes))
        {
            return horizon.PeakRatio * used.Sum(type => type.OwnershipCost);
        }

        var best = used.MinBy(type => Whole(type) / Room(type))!;
        double spare = Trials.SparePerDepot * routes.DistinctBy(route => route.Depot).Count();
        return (Whole(best) * ((routes.Sum(route => route.Load) / Room(best)) + spare))
            - used.Sum(type => type.FixedCost);

        double Whole(Vehicle type) => type.FixedCost + (horizon.PeakRatio * type.OwnershipCost);
    }

    /// <summary>
    /// What it costs beyond the best rate if the peak fills the depots, so that what whole vehicles leave of their
    /// capacities has to go in smaller ones, or in ones that are part empty.
    /// </summary>
    public double ForRemainders(int[] depots)
    {
        if (!AreFull(peak))
        {
            return 0;
        }

        var best = peak.Select(route => vehicles[route.Vehicle]).MinBy(Rate)!;
        double[] capacities = Array.ConvertAll(depots, depot => horizon.Instance.Depots[depot].Capacity);
        double left =
                peak.Sum(route => route.Load)
                - capacities.Sum(capacity => Room(best) * Math.Floor(capacity / Room(best))),
            extra = 0;
        foreach (
            double rest in capacities.Select(capacity => capacity % Room(best)).Where(rest => rest > 0).OrderBy(RateFor)
        )
        {
            extra += Math.Clamp(left, 0, rest) * Math.Max(0, RateFor(rest) - Rate(best));
            left -= rest;
        }

        return extra;

        double RateFor(double rest) =>
            vehicles
                .Where(type => type.Count != 0 && Room(type) > 0)
                .Min(type => type.OwnershipCost * Math.Ceiling(rest / Room(type)) / rest);
    }

    private static double Room(Vehicle type) => type.Capacity * type.MaxTrips;

    private static double Rate(Vehicle type) => type.OwnershipCost / Room(type);

    // A single day's trial is the real thing.
    private bool AreFull(Tour[] routes) =>
        horizon.Days.Length > 1
        && routes.Sum(route => route.Load) > Trials.FullShare * routes.Sum(route => Room(vehicles[route.Vehicle]));
}
