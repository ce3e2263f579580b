using System.Runtime.CompilerServices;
using Eelrp.Model;

namespace Eelrp.Routing.Search;

/// <summary>The clock of routes whose stops have windows or demand curves. A pass starts at the change.</summary>
internal sealed class Scheduler(Network network, Area area, Depot[] depots)
{
    private readonly VehicleType[] vehicles = network.Vehicles;
    private readonly bool hasShifts = network.HasDurationLimit;
    private readonly bool hasCurves = network.HasCurves;

    /// <summary>Times the stops from the first change on. False if one of them, or the return, is too late.</summary>
    [MethodImpl(Jit.Hot)]
    public bool Schedule(Route route)
    {
        var (vehicle, depot) = (vehicles[route.Vehicle], depots[route.Depot]);
        int[] nodes = route.Nodes;
        int p = Math.Min(route.Changed.From, route.Count);
        var time = p == 0 ? new Timeline(depot.Earliest) : route.Departures[p].Time;
        var (cost, load) = p == 0 ? (0, 0) : (route.Departures[p].StopCost, route.Departures[p].Load);
        for (; ; p++)
        {
            ref var departure = ref route.Departures[p];
            (departure.Time, departure.StopCost, departure.Load) = (time, cost, load);
            route.Leaves[p] = (float)time.Clock;
            double minutes = area.Minutes(vehicle, nodes[p], nodes[p + 1]);
            if (p == route.Count)
            {
                route.BusyMin = time.Clock + minutes - depot.Earliest - time.Waited;
                (route.Load, route.StopCost) = (load, cost);
                return time.CanReturn(minutes, depot, vehicle);
            }

            if (!time.TryVisit(area.Stops[nodes[p + 1]], minutes, out var service))
            {
                route.Fault = p;
                return false;
            }

            if (hasCurves)
            {
                route.DropKg[p] = service.MassKg;
            }

            load += service.Size;
            cost += service.Cost;
        }
    }

    /// <summary>Works out, from the last change backwards, what the rest of the route asks of each leg.</summary>
    [MethodImpl(Jit.Hot)]
    public void PropagateDeadlines(Route route)
    {
        var (vehicle, depot) = (vehicles[route.Vehicle], depots[route.Depot]);
        int p = route.Count;
        double deadline = depot.Latest + Tolerance.Limit, back = 0;
        if (route.Changed.Spared > 0)
        {
            p = Math.Max(0, route.Count - route.Changed.Spared);
            (deadline, back) = (route.ArriveBy[p], route.BackNoSooner[p]);
        }

        for (; p > 0; p--)
        {
            route.ArriveBy[p] = (float)deadline;
            var stop = area.Stops[route.Nodes[p]];
            double onward = stop.ServiceMin + area.Minutes(vehicle, route.Nodes[p], route.Nodes[p + 1]);
            deadline = double.MinNative(stop.LastStart, deadline - onward);
            if (hasShifts)
            {
                route.BackNoSooner[p] = (float)back;
                back = double.MaxNative(back, stop.WaitsUntil + stop.ServiceMin + route.BusyMin - BusyBefore(route, p));
            }
        }

        (route.ArriveBy[0], route.BackNoSooner[0]) = ((float)deadline, (float)back);
    }

    /// <summary>
    /// False if the insertion surely makes the shift too long, in O(1): a shift is at least as long as from the latest
    /// departure to the earliest return.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    public bool MayKeepShift(Route route, int position, int customer)
    {
        var (vehicle, stop) = (vehicles[route.Vehicle], area.Stops[customer]);
        int before = route.Nodes[position], after = route.Nodes[position + 1];
        double minutesIn = area.Minutes(vehicle, before, customer);
        double onward = stop.ServiceMin + area.Minutes(vehicle, customer, after);
        double busyBefore = BusyBefore(route, position);
        double busyAfter = route.BusyMin - busyBefore - area.Minutes(vehicle, before, after);
        ref readonly var time = ref route.Departures[position].Time;
        double lastStart = double.MinNative(stop.LastStart, route.ArriveBy[position] - onward);
        double latestDeparture = double.MinNative(
            depots[route.Depot].Earliest + time.FreeDelay, lastStart - busyBefore - minutesIn);
        double start = double.MaxNative(time.Clock + minutesIn, stop.WaitsUntil);
        double earliestReturn = double.MaxNative(start + onward + busyAfter, route.BackNoSooner[position]);
        return earliestReturn <= (latestDeparture + vehicle.MaxDurationMin) * PositionScorer.TimeSlack;
    }

    /// <summary>
    /// What an insertion changes at the stops, its own included; null if it breaks a time rule. The pass ends where
    /// waiting brings the route back to its old schedule.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    public StopChange? TryInsert(Route route, int position, int customer)
    {
        var vehicle = vehicles[route.Vehicle];
        int[] nodes = route.Nodes;
        var (time, old) = (route.Departures[position].Time, route.Departures);
        if (!time.TryVisit(area.Stops[customer], area.Minutes(vehicle, nodes[position], customer), out var own))
        {
            return null;
        }

        double cost = own.Cost, load = own.Size, laterKg = 0, laterKgKm = 0;
        int p = position, at = customer;
        bool hasRejoined = false;
        for (; p < route.Count && !hasRejoined; at = nodes[++p])
        {
            if (!time.TryVisit(area.Stops[nodes[p + 1]], area.Minutes(vehicle, at, nodes[p + 1]), out var service))
            {
                return null;
            }

            (cost, load) = (cost + service.Cost, load + service.Size);
            if (hasCurves)
            {
                laterKg += service.MassKg - route.DropKg[p];
                laterKgKm += (service.MassKg - route.DropKg[p]) * route.RolledKm[p + 1];
            }

            // Once waiting has used up the free delay, no later stop can change how late the route may leave.
            hasRejoined = time.Clock == old[p + 1].Time.Clock && (!hasShifts || time.FreeDelay <= time.Waited);
        }

        if (hasRejoined)
        {
            (time.Clock, at) = (old[route.Count].Time.Clock, nodes[route.Count]);
        }

        cost -= old[p].StopCost - old[position].StopCost;
        load -= old[p].Load - old[position].Load;
        return time.CanReturn(area.Minutes(vehicle, at, nodes[0]), depots[route.Depot], vehicle)
            ? new StopChange(cost, load, own.MassKg, laterKg, laterKgKm)
            : null;
    }

    /// <summary>Whether a vehicle that leaves a node of one route on time can keep the tail of another.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool MayJoin(Route from, int left, Route to, int reached) =>
        from.Leaves[left] + area.Minutes(vehicles[from.Vehicle], from.Nodes[left], to.Nodes[reached])
            <= to.ArriveBy[reached - 1] * PositionScorer.TimeSlack;

    /// <summary>Driving and service before a leg starts.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double BusyBefore(Route route, int position)
    {
        ref readonly var time = ref route.Departures[position].Time;
        return time.Clock - time.Waited - depots[route.Depot].Earliest;
    }
}

/// <param name="OwnKg">The mass that the new stop takes.</param>
/// <param name="LaterKg">The change in the mass that later stops take.</param>
/// <param name="LaterKgKm">The same, each × the rolling km that led to it before.</param>
internal readonly record struct StopChange(double Cost, double Load, double OwnKg, double LaterKg, double LaterKgKm);
