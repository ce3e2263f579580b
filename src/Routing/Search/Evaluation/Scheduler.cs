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
    private readonly bool hasSoftWindows = network.HasSoftWindows;
    private readonly bool hasCurves = network.HasCurves;
    private readonly bool hasReadyTimes = network.HasReadyTimes;

    /// <summary>Times the visits from the first change on. False if one of them, or the return, is too late.</summary>
    [MethodImpl(Jit.Hot)]
    public bool Schedule(Route route)
    {
        var vehicle = vehicles[route.Vehicle];
        int[] nodes = route.Nodes;
        int p = Math.Min(route.Changed.From, route.Count);
        int trip = route.TripAt(p);

        // A trip leaves when its orders are ready, so a change can move all of it.
        p = hasReadyTimes ? route.Trips[trip].FirstLeg : p;
        var (time, cost, load) =
            p == 0 || hasReadyTimes ? Loaded(route, trip, route.Trips[trip].ReadyAt) : route.Departures[p];
        for (; ; p++)
        {
            route.Departures[p] = new Departure(time, cost, load);
            route.Leaves[p] = (float)time.EarliestEnd;
            double minutes = route.LegMinutes[p];
            if (p == route.Count)
            {
                time = time.Then(minutes);
                route.BusyMin = time.BusyMin;
                route.WaitMin = time.WaitMin;
                route.StopCost = cost;
                return vehicle.Limits.Allow(time, depots[route.Depot]);
            }

            if (!TryVisit(route, nodes[p + 1], minutes, ref time, ref trip, out var service))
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
        int p = Math.Max(0, route.Count - route.Changed.Spared);
        int trip = route.TripAt(p);
        var rest = route.Changed.Spared > 0 ? After(route, p) : RouteLimits.Return(depots[route.Depot]);
        double onTimeBy = route.Changed.Spared > 0 ? route.OnTimeBy[p] : rest.LatestStart;
        for (; ; p--)
        {
            route.OnTimeBy[p] = (float)onTimeBy;
            route.ArriveBy[p] = (float)rest.LatestStart;
            if (tracksDuration)
            {
                route.BackNoSooner[p] = (float)rest.EarliestEnd;
            }

            if (p == 0)
            {
                return;
            }

            double minutes = route.LegMinutes[p];
            var stop = area.IsCustomer(route.Nodes[p]) ? area.Stops[route.Nodes[p]] : null;
            var visit = stop?.Window ?? Reload(route, trip--);
            onTimeBy = double.MinNative(stop?.Latest ?? double.PositiveInfinity, onTimeBy - minutes - visit.BusyMin);
            rest = DurationSegment.Merge(visit.Then(minutes), rest);
        }
    }

    /// <summary>
    /// The whole route with one more stop, in O(1) and single precision. That is exact if all stops are on time.
    /// Otherwise they may use all of their windows here, and the true route can take longer.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    public DurationSegment WithInsertion(Route route, int position, int customer, out bool isOnTime)
    {
        var (vehicle, stop) = (vehicles[route.Vehicle], area.Stops[customer]);
        var arrived = route
            .Departures[position]
            .Time.Then(area.Legs.MinutesInto(vehicle, route.Nodes[position], customer));
        var onward = stop.Window.Then(area.Legs.Minutes(vehicle, customer, route.Nodes[position + 1]));
        var rest = DurationSegment.Merge(onward, After(route, position));
        double onTimeBy = double.MinNative(stop.Latest, route.OnTimeBy[position] - onward.BusyMin);
        isOnTime =
            hasSoftWindows && route.StopCost == 0 && double.MaxNative(arrived.EarliestEnd, stop.WaitsUntil) <= onTimeBy;
        return DurationSegment.Merge(arrived, isOnTime ? rest with { LatestStart = onTimeBy } : rest);
    }

    /// <summary>False if a route from <see cref="WithInsertion"/> is surely too long.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool MayKeepShift(Route route, in DurationSegment time) =>
        time.EarliestEnd <= (time.LatestStart + vehicles[route.Vehicle].Limits.MaxMinutes) * PositionScorer.TimeSlack;

    /// <summary>What an insertion changes at the stops, its own included; null if it breaks a time rule.</summary>
    [MethodImpl(Jit.Hot)]
    public StopChange? TryInsert(Route route, int position, int customer)
    {
        var vehicle = vehicles[route.Vehicle];
        int[] nodes = route.Nodes;
        int trip = route.TripAt(position);

        // An order that is not ready holds back the stops before it too.
        int first = HoldsBack(route, trip, customer) ? route.Trips[trip].FirstLeg : position;
        var (time, cost, load) = route.Departures[first];
        time = time.Until(area.Stops[customer].ReadyAt);
        Service service = default;
        for (int p = first; p <= position; p++)
        {
            int next = p < position ? nodes[p + 1] : customer;
            if (!area.Stops[next].TryVisit(ref time, area.Legs.MinutesInto(vehicle, nodes[p], next), out service))
            {
                return null;
            }

            cost += service.Cost;
            load += service.Size;
        }

        return Finish(route, new Departure(time, cost, load), customer, position, trip, service.MassKg);
    }

    /// <summary>The same for a trip of its own, before the one with this number or after the last.</summary>
    [MethodImpl(Jit.Hot)]
    public StopChange? TryAddTrip(Route route, int before, int customer)
    {
        var (vehicle, stop, home) = (vehicles[route.Vehicle], area.Stops[customer], route.Nodes[0]);
        var (time, cost, load) = Loaded(route, before, stop.ReadyAt);
        if (!stop.TryVisit(ref time, area.Legs.Minutes(vehicle, home, customer), out var own))
        {
            return null;
        }

        if (before > route.Reloads)
        {
            return Finish(
                route,
                new(time, cost + own.Cost, load + own.Size),
                customer,
                route.Count,
                route.Reloads,
                own.MassKg
            );
        }

        time = DurationSegment.Merge(time.Then(area.Legs.Minutes(vehicle, customer, home)), Reload(route, before));
        return MayLeaveAt(route, before, time.EarliestEnd)
            ? Finish(
                route,
                new(time, cost + own.Cost, load + own.Size),
                home,
                route.Trips[before].FirstLeg,
                before,
                own.MassKg
            )
            : null;
    }

    /// <summary>Whether a trip would have to wait for this order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool HoldsBack(Route route, int trip, int customer) =>
        hasReadyTimes && area.Stops[customer].ReadyAt > route.Departures[route.Trips[trip].FirstLeg].Time.EarliestEnd;

    /// <summary>False if a trip that left so late for its first stop would surely break a window.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool MayLeaveAt(Route route, int trip, double time)
    {
        int leg = route.Trips[trip].FirstLeg;
        return time + route.LegMinutes[leg] <= route.ArriveBy[leg] * PositionScorer.TimeSlack;
    }

    /// <summary>Whether a vehicle that leaves a node of one route on time can keep the tail of another.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool MayJoin(Route from, int left, Route to, int reached) =>
        from.Leaves[left] + area.Legs.Minutes(vehicles[from.Vehicle], from.Nodes[left], to.Nodes[reached])
        <= to.ArriveBy[reached - 1] * PositionScorer.TimeSlack;

    /// <summary>
    /// Drives from a node to the end of a leg and on, until it is home or waiting has brought it back to its old
    /// schedule.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    private StopChange? Finish(Route route, Departure state, int at, int leg, int trip, double ownKg)
    {
        var (vehicle, nodes, old) = (vehicles[route.Vehicle], route.Nodes, route.Departures);
        double minutes = area.Legs.Minutes(vehicle, at, nodes[leg + 1]);
        var (time, cost, load) = state;
        double laterKg = 0,
            laterKgKm = 0;
        int p = leg,
            weighedUntil = hasCurves ? route.Trips[trip].LastLeg : 0;
        bool hasRejoined = false;
        for (; p < route.Count && !hasRejoined; minutes = route.LegMinutes[++p])
        {
            if (!TryVisit(route, nodes[p + 1], minutes, ref time, ref trip, out var service))
            {
                return null;
            }

            cost += service.Cost;
            load += service.Size;
            if (p < weighedUntil)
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
            var last = old[route.Count].Time;
            time = DurationSegment.Merge(
                time,
                new(last.BusyMin - old[p].Time.BusyMin, last.EarliestEnd, double.PositiveInfinity)
            );
            minutes = route.LegMinutes[route.Count];
        }

        time = time.Then(minutes);
        return vehicle.Limits.Allow(time, depots[route.Depot])
            ? new StopChange(cost - old[p].StopCost, load - old[p].Load, time.WaitMin, ownKg, laterKg, laterKgKm)
            : null;
    }

    /// <summary>Drives to a visit of any kind, and through it. False outside a window.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryVisit(
        Route route,
        int node,
        double minutes,
        ref DurationSegment time,
        ref int trip,
        out Service service
    )
    {
        if (area.KindOf(node) == VisitKind.Customer)
        {
            return area.Stops[node].TryVisit(ref time, minutes, out service);
        }

        time = DurationSegment.Merge(time.Then(minutes), Reload(route, ++trip));
        service = default;
        return true;
    }

    /// <summary>The visit to the depot before a trip.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private DurationSegment Reload(Route route, int trip) =>
        new(vehicles[route.Vehicle].ReloadMin, route.Trips[trip].ReadyAt, double.PositiveInfinity);

    /// <summary>
    /// How the route stands after so many trips, once it is loaded with orders that are ready at this time.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Departure Loaded(Route route, int trips, double readyAt)
    {
        if (trips == 0)
        {
            return new Departure(
                DurationSegment.LeavingFrom(double.MaxNative(depots[route.Depot].Earliest, readyAt)),
                0,
                0
            );
        }

        int leg = route.Trips[trips - 1].LastLeg;
        var home = route.Departures[leg].Time.Then(route.LegMinutes[leg]);
        return route.Departures[leg] with { Time = home.Then(vehicles[route.Vehicle].ReloadMin).Until(readyAt) };
    }

    /// <summary>The route from the end of a leg on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static DurationSegment After(Route route, int position)
    {
        double minutes = route.LegMinutes[position];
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
