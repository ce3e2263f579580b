using System.Runtime.CompilerServices;
using Eelrp.Model;

namespace Eelrp.Routing.Resources;

/// <summary>
/// The forward pass: builds a route of one depot and vehicle type stop by stop, exactly and in O(1) for each stop.
/// Soft windows and demand curves need it, since what they cost depends on when the vehicle comes.
/// </summary>
/// <param name="numbers">Those of the depot and the type in their network.</param>
internal sealed class RouteRules(Depot depot, VehicleType vehicle, (int Depot, int Vehicle) numbers, bool tracksTime)
{
    private readonly double maxShipped = RouteLimits.MaxShipped(depot);

    public VehicleType Vehicle => vehicle;

    /// <summary>The most that one trip can deliver, tolerance included.</summary>
    public double MaxLoad { get; } = Math.Min(vehicle.Limits.MaxLoad, RouteLimits.MaxShipped(depot));

    public PartialRoute Start => new() { Time = DurationSegment.LeavingFrom(depot.Earliest), LeftAt = depot.Earliest };

    /// <summary>Holds back a trip that has not left, until the last of its orders is ready.</summary>
    public static void WaitFor(ref PartialRoute route, double readyAt)
    {
        if (readyAt > route.LeftAt)
        {
            (route.Time, route.LeftAt, route.OwesOrder) = (route.Time.Until(readyAt), readyAt, true);
        }
    }

    /// <summary>False if no route can start this way.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryExtend(ref PartialRoute route, in Leg leg, Stop stop)
    {
        var service = stop.Untimed;
        if (
            !leg.Exists
            || stop.ReadyAt > route.LeftAt
            || !stop.Admits(numbers.Depot, numbers.Vehicle)
            || (tracksTime && !stop.TryVisit(ref route.Time, leg.Minutes, out service))
        )
        {
            return false;
        }

        route.Energy = EnergySegment.Merge(route.Energy, EnergySegment.Of(leg, service.MassKg, stop.PickupKg));
        route.OtherKwh += vehicle.AuxiliaryKwhPerMin * (leg.Minutes + stop.ServiceMin);
        route.OwesOrder &= stop.ReadyAt < route.LeftAt;
        route.Load = LoadSegment.Merge(route.Load, LoadSegment.Of(service.Size, stop.PickupSize));
        route.Cargo = LoadSegment.Merge(route.Cargo, LoadSegment.Of(service.MassKg, stop.PickupKg));
        route.StopCost += service.Cost;
        return KeepsLimits(route);
    }

    /// <summary>Drives home and reloads. False if it cannot, or may not leave again.</summary>
    public bool TryReload(ref PartialRoute route, in Leg leg)
    {
        if (route.Reloads + 1 >= vehicle.MaxTrips || !TryDriveHome(ref route, leg))
        {
            return false;
        }

        var time = route.Time.Then(vehicle.ReloadMin);
        route = new PartialRoute
        {
            Time = time,
            StopCost = route.StopCost + vehicle.Costs.OfDriving(route.Energy.Km, 0, 0) + vehicle.Costs.PerReload(depot),
            OtherKwh = route.Kwh(vehicle),
            EarlierLoad = route.TotalLoad,
            LeftAt = time.EarliestEnd,
            Reloads = route.Reloads + 1,
        };
        return true;
    }

    /// <summary>What the route would cost if it ended here, without the way home.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Cost(in PartialRoute route) =>
        route.StopCost
        + vehicle.Costs.OfRoute(depot, route.Energy.Km, route.Kwh(vehicle), route.Time.DurationMin, route.TotalLoad);

    /// <summary>The cost of the whole route if it drives home now; infinite if it cannot.</summary>
    [MethodImpl(Jit.Hot)]
    public double CostAtHome(PartialRoute route, in Leg leg) =>
        TryDriveHome(ref route, leg) ? Cost(route) : double.PositiveInfinity;

    /// <summary>False if the trip cannot end this way.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryDriveHome(ref PartialRoute route, in Leg leg)
    {
        route.Energy = EnergySegment.Merge(route.Energy, EnergySegment.Of(leg, massKg: 0));
        route.Time = tracksTime ? route.Time.Then(leg.Minutes) : route.Time;
        route.OtherKwh += vehicle.AuxiliaryKwhPerMin * leg.Minutes;
        return leg.Exists && !route.OwesOrder && KeepsLimits(route);
    }

    // Every measure only grows along a trip, so one that is over a limit stays so.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool KeepsLimits(in PartialRoute route) =>
        route.Load.Peak <= vehicle.Limits.MaxLoad
        && route.TotalLoad <= maxShipped
        && route.Cargo.Peak <= vehicle.Limits.MaxKg
        && route.Kwh(vehicle) <= vehicle.Limits.MaxKwh
        && (!tracksTime || vehicle.Limits.Allow(route.Time, depot));
}
