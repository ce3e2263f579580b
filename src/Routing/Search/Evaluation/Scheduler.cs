using System.Runtime.CompilerServices;
using Eelrp.Model;
using Eelrp.Routing.Networks;
using Eelrp.Routing.Resources;
using Eelrp.Routing.Search.Areas;
using Eelrp.Routing.Search.Scoring;

namespace Eelrp.Routing.Search.Evaluation;

/// <summary>
/// Keeps, for each leg of a route whose stops have windows or demand curves, the <see cref="DurationSegment"/> before
/// it and the one after it. A pass starts at the change.
/// </summary>
internal sealed class Scheduler(Network network, Area area, Depot[] depots)
{
    private readonly VehicleType[] vehicles = network.Vehicles;
    private readonly bool tracksDuration = network.TracksDuration;
    private readonly bool hasCurves = network.HasCurves;

    /// <summary>Times the stops from the first change on. False if one of them, or the return, is too late.</summary>
    [MethodImpl(Jit.Hot)]
    public bool Schedule(Route route)
    {
        var (vehicle, depot) = (vehicles[route.Vehicle], depots[route.Depot]);
        int[] nodes = route.Nodes;
        int p = Math.Min(route.Changed.From, route.Count);
        var time = p == 0 ? DurationSegment.LeavingFrom(depot.Earliest) : route.Departures[p].Time;
        var (cost, load) = p == 0 ? (0, 0) : (route.Departures[p].StopCost, route.Departures[p].Load);
        for (; ; p++)
        {
            ref var departure = ref route.Departures[p];
            (departure.Time, departure.StopCost, departure.Load) = (time, cost, load);
            route.Leaves[p] = (float)time.EarliestEnd;
            double minutes = area.Legs.Minutes(vehicle, nodes[p], nodes[p + 1]);
            if (p == route.Count)
            {
                time = time.Then(minutes);
                (route.BusyMin, route.WaitMin, route.Load, route.StopCost) = (time.BusyMin, time.WaitMin, load, cost);
                return vehicle.Limits.Allow(time, depot);
            }

            if (!area.Stops[nodes[p + 1]].TryVisit(ref time, minutes, out var service))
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
        var vehicle = vehicles[route.Vehicle];
        int p = Math.Max(0, route.Count - route.Changed.Spared);
        var rest = route.Changed.Spared > 0 ? After(route, p) : RouteLimits.Return(depots[route.Depot]);
        for (; ; p--)
        {
            route.ArriveBy[p] = (float)rest.LatestStart;
            if (tracksDuration)
            {
                route.BackNoSooner[p] = (float)rest.EarliestEnd;
            }

            if (p == 0)
            {
                return;
            }

            double minutes = area.Legs.Minutes(vehicle, route.Nodes[p], route.Nodes[p + 1]);
            rest = DurationSegment.Merge(area.Stops[route.Nodes[p]].Window.Then(minutes), rest);
        }
    }

    /// <summary>
    /// The whole route with one more stop, in O(1) and single precision. Later stops may use all of their windows
    /// here, so where being late costs something, the true route can take longer.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    public DurationSegment WithInsertion(Route route, int position, int customer)
    {
        var vehicle = vehicles[route.Vehicle];
        var arrived = route.Departures[position].Time.Then(area.Legs.Minutes(vehicle, route.Nodes[position], customer));
        var onward = area.Stops[customer].Window.Then(area.Legs.Minutes(vehicle, customer, route.Nodes[position + 1]));
        return DurationSegment.Merge(arrived, DurationSegment.Merge(onward, After(route, position)));
    }

    /// <summary>False if a route from <see cref="WithInsertion"/> is surely too long.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool MayKeepShift(Route route, in DurationSegment time) =>
        time.EarliestEnd <= (time.LatestStart + vehicles[route.Vehicle].Limits.MaxMinutes) * PositionScorer.TimeSlack;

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
        if (
            !area.Stops[customer].TryVisit(ref time, area.Legs.Minutes(vehicle, nodes[position], customer), out var own)
        )
        {
            return null;
        }

        double cost = own.Cost,
            load = own.Size,
            laterKg = 0,
            laterKgKm = 0;
        int p = position,
            at = customer;
        bool hasRejoined = false;
        for (; p < route.Count && !hasRejoined; at = nodes[++p])
        {
            if (
                !area.Stops[nodes[p + 1]]
                    .TryVisit(ref time, area.Legs.Minutes(vehicle, at, nodes[p + 1]), out var service)
            )
            {
                return null;
            }

            (cost, load) = (cost + service.Cost, load + service.Size);
            if (hasCurves)
            {
                laterKg += service.MassKg - route.DropKg[p];
                laterKgKm += (service.MassKg - route.DropKg[p]) * route.RolledKm[p + 1];
            }

            // Once a later departure can absorb no more waiting, no later stop can change how late the route may leave.
            hasRejoined =
                time.EarliestEnd == old[p + 1].Time.EarliestEnd
                && (!tracksDuration || time.EarliestEnd - time.LatestStart >= time.BusyMin);
        }

        if (hasRejoined)
        {
            ref readonly var last = ref old[route.Count].Time;
            var rest = new DurationSegment(
                last.BusyMin - old[p].Time.BusyMin,
                last.EarliestEnd,
                double.PositiveInfinity
            );
            (time, at) = (DurationSegment.Merge(time, rest), nodes[route.Count]);
        }

        cost -= old[p].StopCost - old[position].StopCost;
        load -= old[p].Load - old[position].Load;
        time = time.Then(area.Legs.Minutes(vehicle, at, nodes[0]));
        return vehicle.Limits.Allow(time, depots[route.Depot])
            ? new StopChange(cost, load, time.WaitMin, own.MassKg, laterKg, laterKgKm)
            : null;
    }

    /// <summary>Whether a vehicle that leaves a node of one route on time can keep the tail of another.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool MayJoin(Route from, int left, Route to, int reached) =>
        from.Leaves[left] + area.Legs.Minutes(vehicles[from.Vehicle], from.Nodes[left], to.Nodes[reached])
        <= to.ArriveBy[reached - 1] * PositionScorer.TimeSlack;

    /// <summary>The route from the end of a leg on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private DurationSegment After(Route route, int position)
    {
        double minutes = area.Legs.Minutes(vehicles[route.Vehicle], route.Nodes[position], route.Nodes[position + 1]);
        double busyMin = route.BusyMin - route.Departures[position].Time.BusyMin - minutes;
        return new DurationSegment(busyMin, route.BackNoSooner[position], route.ArriveBy[position]);
    }
}

/// <param name="WaitMin">The new route's <see cref="DurationSegment.WaitMin"/>, where duration is tracked.</param>
/// <param name="OwnKg">The mass that the new stop takes.</param>
/// <param name="LaterKg">The change in the mass that later stops take.</param>
/// <param name="LaterKgKm">The same, each × the rolling km that led to it before.</param>
internal readonly record struct StopChange(
    double Cost,
    double Load,
    double WaitMin,
    double OwnKg,
    double LaterKg,
    double LaterKgKm
);
