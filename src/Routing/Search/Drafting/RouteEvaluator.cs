using System.Runtime.CompilerServices;
using Eelrp.Model;
using Eelrp.Routing.Networks;
using Eelrp.Routing.Rules;
using Eelrp.Routing.Search.Areas;

namespace Eelrp.Routing.Search.Drafting;

/// <summary>Prices a route after a change. Each pass runs only if the instance has the rules for it.</summary>
internal sealed class RouteEvaluator(Network network, Area area, Depot[] depots)
{
    // Legs and cargo are single precision, so energy keeps clear of its limit by more than their rounding.
    private const double EnergyMargin = 1 - 3e-7;

    private readonly VehicleType[] vehicles = network.Vehicles;
    private readonly bool isTimed = network.TracksTime;
    private readonly bool isScheduled = network.HasWindows;
    private readonly bool tracksMass = network.TracksMass;
    private readonly bool hasCurves = network.HasCurves;

    public RouteEditor Editor { get; } = new(network, area);

    public Scheduler Scheduler { get; } = new(network, area, depots);

    public static double UsableKwh(VehicleType vehicle) => vehicle.Limits.MostKwh * EnergyMargin;

    /// <summary>Whether a vehicle can carry this mass, and has this much energy.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Copes(VehicleType vehicle, double massKg, double kwh) =>
        kwh <= UsableKwh(vehicle) && massKg <= vehicle.Limits.MostKg;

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

            route.Kwh = route.Energy.Kwh(vehicle);
            route.IsDrivable = Copes(vehicle, route.Energy.MassKg, route.Kwh);
        }

        double minutes = route.BusyMin + route.WaitMin;
        route.Cost =
            route.StopCost
            + vehicle.Costs.OfRoute(depots[route.Depot], route.Energy.Km, route.Kwh, minutes, route.Load);
    }

    /// <summary>
    /// A route's cost at the typical pace, and without windows; infinite beyond its energy or payload.
    /// </summary>
    /// <param name="standingMin">The time that it is not driving.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Estimate(in EnergySegment energy, double load, double standingMin, int depot, int vehicle)
    {
        var type = vehicles[vehicle];
        double kwh = tracksMass ? energy.Kwh(type) : 0,
            minutes = standingMin + (type.MinutesPerKm * energy.Km);
        return Copes(type, energy.MassKg, kwh)
            ? type.Costs.OfRoute(depots[depot], energy.Km, kwh, minutes, load)
            : double.PositiveInfinity;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool HasRoads(Route route)
    {
        if (double.IsFinite(route.Energy.Km))
        {
            return true;
        }

        int missing = route.LegKm.AsSpan(0, route.Count + 1).IndexOf(float.PositiveInfinity);
        route.Fault = Math.Clamp(missing, 0, route.Count - 1);
        return false;
    }

    // Without windows nobody waits, so the whole route is as good as one leg.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsInTime(Route route) =>
        isScheduled
            ? Scheduler.Schedule(route)
            : vehicles[route.Vehicle]
                .Limits.Allow(
                    DurationSegment.LeavingFrom(depots[route.Depot].Earliest).Then(route.BusyMin),
                    depots[route.Depot]
                );
}
