using System.Runtime.CompilerServices;
using Eelrp.Model;
using Eelrp.Routing.Networks;
using Eelrp.Routing.Resources;
using Eelrp.Routing.Search.Areas;

namespace Eelrp.Routing.Search.Evaluation;

/// <summary>
/// Times and weighs routes where vehicles reload or wait for their orders. An edit can then move its whole trip and
/// all later ones, so each takes a full pass. It fills the same arrays as <see cref="RouteEditor"/> and
/// <see cref="Scheduler"/> do, trip by trip, so that the same scorer serves.
/// </summary>
internal sealed class TripEvaluator(Network network, Area area, Depot[] depots)
{
    private readonly VehicleType[] vehicles = network.Vehicles;
    private readonly int customers = area.CustomerCount;
    private readonly bool tracksDuration = network.TracksDuration;
    private readonly bool energyVaries = Array.Exists(network.Vehicles, type => type.VariesByRoad);

    public static bool IsNeededFor(Network network) => network.HasTrips || network.HasReadyTimes;

    /// <summary>Drops empty trips, has every reload at the route's own depot, and finds the trips.</summary>
    [MethodImpl(Jit.Hot)]
    public void Tidy(Route route)
    {
        int[] nodes = route.Nodes;
        if (route.Trips.Length <= (route.Count + 1) / 2)
        {
            route.Trips = new Trip[nodes.Length];
        }

        int count = 0,
            reloads = 0;
        route.Trips[0] = default;
        for (int i = 1; i <= route.Count; i++)
        {
            ref var trip = ref route.Trips[reloads];
            if (nodes[i] < customers)
            {
                trip.ReadyAt = double.MaxNative(trip.ReadyAt, area.Stops[nodes[i]].ReadyAt);
                nodes[trip.LastLeg = ++count] = nodes[i];
            }
            else if (nodes[count] < customers)
            {
                nodes[++count] = nodes[0];
                route.Trips[++reloads] = new Trip { FirstLeg = count };
            }
        }

        int trailing = count > 0 && nodes[count] >= customers ? 1 : 0;
        (route.Count, route.Reloads, route.IsMeasured) = (count - trailing, reloads - trailing, false);
        nodes[route.Count + 1] = nodes[0];
    }

    /// <summary>False if a stop or the return is too late, or there are too many trips.</summary>
    [MethodImpl(Jit.Hot)]
    public bool Schedule(Route route)
    {
        var (vehicle, depot, nodes) = (vehicles[route.Vehicle], depots[route.Depot], route.Nodes);
        if (route.Reloads >= vehicle.MaxTrips)
        {
            route.Fault = route.Trips[route.Reloads].FirstLeg - 1;
            return false;
        }

        var time = DurationSegment.LeavingFrom(depot.Earliest);
        double cost = 0,
            load = 0;
        for (int t = 0; t <= route.Reloads; t++)
        {
            ref var trip = ref route.Trips[t];
            (trip.Before, trip.Load, trip.MassKg) = (time, 0, 0);
            time = time.Then(t > 0 ? vehicle.ReloadMin : 0).Until(trip.ReadyAt);
            for (int p = trip.FirstLeg; p <= trip.LastLeg; p++)
            {
                route.Departures[p] = new Departure
                {
                    Time = time,
                    StopCost = cost,
                    Load = load,
                };
                route.Leaves[p] = (float)time.EarliestEnd;
                double minutes = area.Legs.Minutes(vehicle, nodes[p], nodes[p + 1]);
                if (p == trip.LastLeg)
                {
                    time = time.Then(minutes);
                }
                else if (area.Stops[nodes[p + 1]].TryVisit(ref time, minutes, out var service))
                {
                    (cost, load, route.DropKg[p]) = (cost + service.Cost, load + service.Size, service.MassKg);
                    (trip.Load, trip.MassKg) = (trip.Load + service.Size, trip.MassKg + service.MassKg);
                }
                else
                {
                    route.Fault = p;
                    return false;
                }
            }
        }

        (route.BusyMin, route.WaitMin, route.Load, route.StopCost) = (time.BusyMin, time.WaitMin, load, cost);
        return vehicle.Limits.Allow(time, depot);
    }

    /// <summary>
    /// Works out the cargo on every leg, and returns the energy of moving. The route's mass is then its heaviest
    /// trip's.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    public double Weigh(Route route)
    {
        var vehicle = vehicles[route.Vehicle];
        float[] rolling = energyVaries ? route.LegRollingKm : route.LegKm;
        double kgKm = 0,
            deadKgKm = 0,
            heaviest = 0;
        foreach (ref readonly var trip in route.Trips.AsSpan(0, route.Reloads + 1))
        {
            double cargoKg = trip.MassKg,
                rolledKm = 0;
            for (int p = trip.FirstLeg; p < trip.LastLeg; p++)
            {
                (route.CargoKg[p], route.RolledKm[p]) = ((float)cargoKg, (float)rolledKm);
                rolledKm += rolling[p];
                kgKm += route.DropKg[p] * rolledKm;
                cargoKg -= route.DropKg[p];
            }

            (route.CargoKg[trip.LastLeg], route.RolledKm[trip.LastLeg]) = (0, (float)rolledKm);
            deadKgKm += new EnergySegment { MassKg = trip.MassKg }.DeadKg(vehicle) * (rolledKm + rolling[trip.LastLeg]);
            heaviest = double.MaxNative(heaviest, trip.MassKg);
        }

        (route.Energy.MassKg, route.Energy.KgKm) = (heaviest, kgKm);
        return (vehicle.DragKwhPerKm * route.Energy.DragKm) + (vehicle.KwhPerKgKm * (deadKgKm + kgKm));
    }

    /// <summary>Works out, from the end backwards, when each leg must end.</summary>
    [MethodImpl(Jit.Hot)]
    public void PropagateDeadlines(Route route)
    {
        var (vehicle, nodes) = (vehicles[route.Vehicle], route.Nodes);
        double arriveBy = RouteLimits.Return(depots[route.Depot]).LatestStart;
        for (int p = route.Count; p > 0; p--)
        {
            route.ArriveBy[p] = (float)arriveBy;
            arriveBy -= area.Legs.Minutes(vehicle, nodes[p], nodes[p + 1]);
            arriveBy =
                nodes[p] < customers
                    ? double.MinNative(area.Stops[nodes[p]].LastStart, arriveBy - area.ServiceMins[nodes[p]])
                    : arriveBy - vehicle.ReloadMin;
        }

        route.ArriveBy[0] = (float)arriveBy;
    }

    /// <summary>The latest that a trip can leave, in single precision.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double LatestDeparture(Route route, in Trip trip) =>
        route.ArriveBy[trip.FirstLeg]
        - area.Legs.Minutes(vehicles[route.Vehicle], route.Nodes[0], route.Nodes[trip.FirstLeg + 1]);

    /// <summary>What an insertion into a trip changes at the stops; null if it breaks a time rule.</summary>
    [MethodImpl(Jit.Hot)]
    public StopChange? TryInsert(Route route, int trip, int position, int customer)
    {
        // An order that is not ready holds back the stops before it too.
        double readyAt = area.Stops[customer].ReadyAt;
        int first = route.Trips[trip].FirstLeg;
        first = readyAt > route.Departures[first].Time.EarliestEnd ? first : position;
        var state = route.Departures[first];
        state.Time = state.Time.Until(readyAt);
        for (int p = first; p < position; p++)
        {
            if (!TryVisit(route, ref state, route.Nodes[p], route.Nodes[p + 1]))
            {
                return null;
            }
        }

        return TryVisit(route, ref state, route.Nodes[position], customer)
            ? Finish(route, state, customer, position, trip)
            : null;
    }

    /// <summary>The same for a trip of its own, before the one with this number or after the last.</summary>
    [MethodImpl(Jit.Hot)]
    public StopChange? TryAddTrip(Route route, int before, int customer)
    {
        var vehicle = vehicles[route.Vehicle];
        int home = route.Nodes[0];
        bool isLast = before > route.Reloads;
        int leg = isLast ? route.Count : route.Trips[before].FirstLeg;
        var state = route.Departures[leg];
        state.Time = isLast
            ? state.Time.Then(area.Legs.Minutes(vehicle, route.Nodes[leg], home))
            : route.Trips[before].Before;
        state.Time = state.Time.Then(before > 0 ? vehicle.ReloadMin : 0).Until(area.Stops[customer].ReadyAt);
        if (!TryVisit(route, ref state, home, customer))
        {
            return null;
        }

        if (isLast)
        {
            return Finish(route, state, customer, leg, route.Reloads);
        }

        state.Time = Reloaded(route, state.Time, customer, before);
        return state.Time.EarliestEnd <= LatestDeparture(route, route.Trips[before]) * Scoring.PositionScorer.TimeSlack
            ? Finish(route, state, home, leg, before)
            : null;
    }

    /// <summary>Drives on to the end of a leg and from there home, or until it is back on its old schedule.</summary>
    [MethodImpl(Jit.Hot)]
    private StopChange? Finish(Route route, Departure state, int at, int leg, int trip)
    {
        var (vehicle, nodes, old) = (vehicles[route.Vehicle], route.Nodes, route.Departures);
        for (int p = leg; p < route.Count; at = nodes[++p])
        {
            if (nodes[p + 1] >= customers)
            {
                state.Time = Reloaded(route, state.Time, at, ++trip);
            }
            else if (!TryVisit(route, ref state, at, nodes[p + 1]))
            {
                return null;
            }

            if (state.Time.EarliestEnd == old[p + 1].Time.EarliestEnd && !tracksDuration)
            {
                return new StopChange(state.StopCost - old[p + 1].StopCost, state.Load - old[p + 1].Load, 0, 0, 0, 0);
            }
        }

        var time = state.Time.Then(area.Legs.Minutes(vehicle, at, nodes[0]));
        return vehicle.Limits.Allow(time, depots[route.Depot])
            ? new StopChange(state.StopCost - route.StopCost, state.Load - route.Load, time.WaitMin, 0, 0, 0)
            : null;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private DurationSegment Reloaded(Route route, in DurationSegment time, int from, int trip) =>
        time.Then(area.Legs.Minutes(vehicles[route.Vehicle], from, route.Nodes[0]))
            .Then(vehicles[route.Vehicle].ReloadMin)
            .Until(route.Trips[trip].ReadyAt);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryVisit(Route route, ref Departure state, int from, int customer)
    {
        double minutes = area.Legs.Minutes(vehicles[route.Vehicle], from, customer);
        bool isInTime = area.Stops[customer].TryVisit(ref state.Time, minutes, out var service);
        (state.StopCost, state.Load) = (state.StopCost + service.Cost, state.Load + service.Size);
        return isInTime;
    }
}
