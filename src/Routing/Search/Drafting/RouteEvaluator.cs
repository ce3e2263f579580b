using System.Runtime.CompilerServices;
using Eelrp.Model;

namespace Eelrp.Routing.Search;

/// <summary>Prices a route after a change. Each pass runs only if the instance has the rules for it.</summary>
internal sealed class RouteEvaluator(Network network, Area area, Depot[] depots)
{
    // Legs and cargo are single precision, so energy keeps clear of its limit by more than their rounding.
    private const double EnergyMargin = 1 - 3e-7;

    private readonly VehicleType[] vehicles = network.Vehicles;
    private readonly bool isTimed = network.HasTimeRules;
    private readonly bool isScheduled = network.HasWindows;
    private readonly bool tracksMass = network.TracksMass;
    private readonly bool hasCurves = network.HasCurves;

    public RouteEditor Editor { get; } = new(network, area);

    public Scheduler Scheduler { get; } = new(network, area, depots);

    public static double UsableKwh(VehicleType vehicle) => (vehicle.EnergyLimitKwh * EnergyMargin) + Tolerance.Limit;

    /// <summary>Whether a vehicle can carry this mass, and has this much energy.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Copes(VehicleType vehicle, double massKg, double kwh) =>
        kwh <= UsableKwh(vehicle) && massKg <= vehicle.PayloadKg + Tolerance.Limit;

    /// <summary>Prices a route, and makes it ready for insertions to be scored.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Refresh(Route route)
    {
        Price(route);
        if (isScheduled && route.IsDrivable && route.Count > 0)
        {
            Scheduler.PropagateDeadlines(route);
            route.Changed = (int.MaxValue, int.MaxValue);
        }
    }

    /// <summary>Cost, load and feasibility only: enough to judge a trial route.</summary>
    [MethodImpl(Jit.Hot)]
    public void Price(Route route)
    {
        route.Sums.AreCurrent = false;
        if (route.Count == 0)
        {
            (route.Cost, route.Load, route.IsDrivable, route.IsMeasured) = (0, 0, true, false);
            return;
        }

        if (!route.IsMeasured)
        {
            Editor.Measure(route);
        }

        route.Fault = route.Count - 1;
        route.IsMeasured = route.IsDrivable = HasRoads(route) && (!isTimed || IsInTime(route));
        if (!route.IsDrivable)
        {
            return;
        }

        var vehicle = vehicles[route.Vehicle];
        if (tracksMass)
        {
            if (hasCurves)
            {
                Editor.Weigh(route);
            }

            route.Kwh = route.Haul.Kwh(vehicle);
            route.IsDrivable = Copes(vehicle, route.Haul.MassKg, route.Kwh);
        }

        route.Cost = route.Haul.Cost(vehicle, route.Kwh) + depots[route.Depot].DepartureCost + route.StopCost;
    }

    /// <summary>The cost of driving from a depot, without what depends on the clock; infinite beyond a limit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double DrivingCost(in Haul haul, int depot, int vehicle)
    {
        var type = vehicles[vehicle];
        double kwh = tracksMass ? haul.Kwh(type) : 0;
        return Copes(type, haul.MassKg, kwh)
            ? haul.Cost(type, kwh) + depots[depot].DepartureCost
            : double.PositiveInfinity;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool HasRoads(Route route)
    {
        if (double.IsFinite(route.Haul.Km))
        {
            return true;
        }

        int missing = route.LegKm.AsSpan(0, route.Count + 1).IndexOf(float.PositiveInfinity);
        route.Fault = Math.Clamp(missing, 0, route.Count - 1);
        return false;
    }

    // Without windows nobody waits, so the whole route is as good as one leg.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsInTime(Route route) => isScheduled
        ? Scheduler.Schedule(route)
        : new Timeline(depots[route.Depot].Earliest)
            .CanReturn(route.BusyMin, depots[route.Depot], vehicles[route.Vehicle]);
}
