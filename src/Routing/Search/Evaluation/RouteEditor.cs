using System.Runtime.CompilerServices;
using Eelrp.Routing.Networks;
using Eelrp.Routing.Resources;
using Eelrp.Routing.Search.Areas;

namespace Eelrp.Routing.Search.Evaluation;

/// <summary>
/// Keeps a route's legs, trips, cargo and sums in step with its visits. An edit within a trip looks up only the new
/// legs, and moves the rest with vectors. Single-precision rounding builds up until the route is next measured.
/// </summary>
internal sealed class RouteEditor(Network network, Area area, CargoWeigher weigher)
{
    private readonly bool weighsLater = weigher.WeighsLater;
    private readonly VehicleType[] vehicles = network.Vehicles;
    private readonly bool isTimed = network.TracksTime;
    private readonly bool isScheduled = network.HasWindows;
    private readonly bool hasReadyTimes = network.HasReadyTimes;
    private readonly bool hasSoftWindows = network.HasSoftWindows;
    private readonly bool hasTrips = network.HasTrips;

    private readonly bool hasCurves = network.HasCurves;
    private readonly bool tracksDuration = network.TracksDuration;
    private readonly bool tracksMass = network.TracksMass;
    private readonly bool energyVaries = network.EnergyVariesByRoad;
    private readonly (int To, float Km)[] lastLegs =
    [
        .. Enumerable.Repeat((-1, 0f), area.Legs.KmTable is null ? area.NodeCount : 0),
    ];

    /// <summary>
    /// Drops empty trips, has every reload at the route's own depot, and finds where the trips begin and end.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    public void FindTrips(Route route)
    {
        int[] nodes = route.Nodes;
        int count = hasTrips ? 0 : route.Count;
        route.Reloads = 0;
        route.Trips[0] = new Trip { LastLeg = count };
        for (int i = count + 1, ended = 0; i <= route.Count; i++)
        {
            if (!area.IsCustomer(nodes[i]))
            {
                ended = count;
                continue;
            }

            if (ended == count && count > 0)
            {
                nodes[++count] = nodes[0];
                if (route.Trips.Length < route.Reloads + 2)
                {
                    Array.Resize(ref route.Trips, 2 * route.Trips.Length);
                }

                route.Trips[++route.Reloads] = new Trip { FirstLeg = count };
            }

            nodes[++count] = nodes[i];
            route.Trips[route.Reloads].LastLeg = count;
        }

        route.Count = count;
        nodes[count + 1] = nodes[0];
    }

    /// <summary>Looks up every leg of those trips, and adds everything up afresh.</summary>
    [MethodImpl(Jit.Hot)]
    public void Measure(Route route)
    {
        route.Energy = default;
        route.BusyMin = 0;
        route.Changed = (0, 0);
        route.Edits = 0;
        route.IsMeasured = true;
        foreach (ref var trip in route.AllTrips)
        {
            double rolledKm = route.Energy.RollingKm,
                load = 0;
            for (int p = trip.FirstLeg; p < trip.LastLeg; p++)
            {
                LookUp(route, p);
                load += area.Sizes[route.Nodes[p + 1]];
            }

            LookUp(route, trip.LastLeg);
            trip.Load = load;
            trip.RollingKm = route.Energy.RollingKm - rolledKm;
            trip.ReadyAt = ReadyTime(route, trip);
        }

        for (int p = 0; p <= route.Count && isTimed; p++)
        {
            Time(route, p);
        }

        if (tracksMass && !weighsLater)
        {
            weigher.Weigh(route);
        }
    }

    /// <summary>Copies a route with all its figures.</summary>
    [MethodImpl(Jit.Hot)]
    public void Copy(Route from, Route to)
    {
        to.CopyFrom(from);
        (to.Cost, to.Load, to.Energy, to.Kwh, to.BusyMin) = (from.Cost, from.Load, from.Energy, from.Kwh, from.BusyMin);
        (to.StopCost, to.IsMeasured, to.Changed, to.Edits) = (from.StopCost, from.IsMeasured, from.Changed, from.Edits);
        (to.WaitMin, to.Reloads) = (from.WaitMin, from.Reloads);
        (to.PeakLoad, to.PeakKg) = (from.PeakLoad, from.PeakKg);
        if (to.Trips.Length <= from.Reloads)
        {
            to.Trips = new Trip[from.Trips.Length];
        }

        for (int t = 0; t <= from.Reloads; t++)
        {
            to.Trips[t] = from.Trips[t];
        }

        int legs = from.Count + 1;
        VectorOps.Copy(from.LegKm, to.LegKm, legs);
        if (area.Legs.SpanTable is not null)
        {
            VectorOps.Copy(from.LegSpan, to.LegSpan, legs);
        }

        if (energyVaries)
        {
            VectorOps.Copy(from.LegDragKm, to.LegDragKm, legs);
            VectorOps.Copy(from.LegRollingKm, to.LegRollingKm, legs);
        }

        if (tracksMass)
        {
            VectorOps.Copy(from.CargoKg, to.CargoKg, legs);
            VectorOps.Copy(from.RolledKm, to.RolledKm, legs);
        }

        if (isScheduled)
        {
            CopySchedule(from, to, legs);
        }
    }

    /// <param name="node">A customer, or the depot for a reload.</param>
    [MethodImpl(Jit.Hot)]
    public void Insert(Route route, int position, int node)
    {
        route.Reserve(route.Count + 1);
        route.IsMeasured &= route.Count > 0 && area.IsCustomer(node);
        if (!route.IsMeasured)
        {
            route.ShiftNodes(position, by: 1);
            route.Nodes[position + 1] = node;
            return;
        }

        int t = route.TripAt(position);
        ref var trip = ref route.Trips[t];
        double rollingKm = route.Energy.RollingKm;
        Drop(route, position);
        Shift(route, t, position, by: 1);
        route.Nodes[position + 1] = node;
        trip.Load += area.Sizes[node];
        if (hasReadyTimes)
        {
            trip.ReadyAt = double.MaxNative(trip.ReadyAt, area.Stops[node].ReadyAt);
        }

        Lay(route, ref trip, position, legs: 2, area.MassesKg[node], rollingKm);
    }

    /// <param name="first">An index into <see cref="Route.Customers"/>.</param>
    [MethodImpl(Jit.Hot)]
    public void Remove(Route route, int first, int length)
    {
        int t = route.TripAt(first);
        ref var trip = ref route.Trips[t];

        // Where a trip goes or joins the next, the trips are found anew.
        route.IsMeasured &= first + length <= trip.LastLeg && length < trip.LastLeg - trip.FirstLeg;
        if (!route.IsMeasured)
        {
            route.ShiftNodes(first + length, by: -length);
            return;
        }

        double rollingKm = route.Energy.RollingKm,
            massKg = 0;
        for (int p = first; p < first + length; p++)
        {
            Drop(route, p);
            trip.Load -= area.Sizes[route.Nodes[p + 1]];
            massKg += area.MassesKg[route.Nodes[p + 1]];
        }

        Drop(route, first + length);
        float rolledKm = route.RolledKm[first];
        Shift(route, t, first + length, by: -length);
        route.RolledKm[first] = rolledKm;
        trip.ReadyAt = ReadyTime(route, trip);
        Lay(route, ref trip, first, legs: 1, -massKg, rollingKm);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double ReadyTime(Route route, in Trip trip)
    {
        double readyAt = 0;
        for (int p = trip.FirstLeg; hasReadyTimes && p < trip.LastLeg; p++)
        {
            readyAt = double.MaxNative(readyAt, area.Stops[route.Nodes[p + 1]].ReadyAt);
        }

        return readyAt;
    }

    /// <summary>Moves this leg and those after it, with the nodes that they lead to.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Shift(Route route, int trip, int position, int by)
    {
        int last = route.Count;
        route.ShiftNodes(position, by);
        route.Trips[trip].LastLeg += by;
        for (int later = trip + 1; later <= route.Reloads; later++)
        {
            route.Trips[later].FirstLeg += by;
            route.Trips[later].LastLeg += by;
        }

        VectorOps.Shift(route.LegKm, position, last, by);
        if (area.Legs.SpanTable is not null)
        {
            VectorOps.Shift(route.LegSpan, position, last, by);
        }

        if (energyVaries)
        {
            VectorOps.Shift(route.LegDragKm, position, last, by);
            VectorOps.Shift(route.LegRollingKm, position, last, by);
        }

        if (tracksMass)
        {
            VectorOps.Shift(route.CargoKg, position, last, by);
            VectorOps.Shift(route.RolledKm, position, last, by);
        }

        if (isScheduled)
        {
            ShiftSchedule(route, position, last, by);
        }
    }

    [MethodImpl(Jit.Hot | MethodImplOptions.NoInlining)]
    private void ShiftSchedule(Route route, int position, int last, int by)
    {
        VectorOps.Shift(route.ArriveBy, position, last, by);
        VectorOps.Shift(route.LegMinutes, position, last, by);
        if (hasSoftWindows)
        {
            VectorOps.Shift(route.OnTimeBy, position, last, by);
        }

        if (tracksDuration)
        {
            VectorOps.Shift(route.BackNoSooner, position, last, by);
        }
    }

    [MethodImpl(Jit.Hot | MethodImplOptions.NoInlining)]
    private void CopySchedule(Route from, Route to, int legs)
    {
        VectorOps.Copy(from.Leaves, to.Leaves, legs);
        VectorOps.Copy(from.ArriveBy, to.ArriveBy, legs);
        VectorOps.Copy(from.OnTimeBy, to.OnTimeBy, hasSoftWindows ? legs : 0);
        VectorOps.Copy(from.LegMinutes, to.LegMinutes, legs);
        VectorOps.Copy(from.BackNoSooner, to.BackNoSooner, tracksDuration ? legs : 0);
        from.Departures.AsSpan(0, legs).CopyTo(to.Departures);
        from.DropKg.AsSpan(0, hasCurves ? legs : 0).CopyTo(to.DropKg);
    }

    /// <summary>Puts in the one or two legs that have replaced others.</summary>
    /// <param name="addedKg">The change in the mass that is delivered.</param>
    /// <param name="oldRollingKm">The route's, before the change.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Lay(Route route, ref Trip trip, int position, int legs, double addedKg, double oldRollingKm)
    {
        int last = position + legs - 1;
        route.Edits++;
        route.Changed = (Math.Min(route.Changed.From, position), Math.Min(route.Changed.Spared, route.Count - last));
        for (int p = position; p <= last; p++)
        {
            LookUp(route, p);
            if (isTimed)
            {
                Time(route, p);
            }
        }

        // Once a missing road is in the sums, it cannot be taken out of them.
        route.IsMeasured &= double.IsFinite(route.Energy.Km);
        trip.RollingKm += route.Energy.RollingKm - oldRollingKm;
        if (!tracksMass || weighsLater)
        {
            return;
        }

        // The last new leg carries what the last old one did. Anything added rides all legs before that.
        float[] rolling = energyVaries ? route.LegRollingKm : route.LegKm;
        double rolledKm = route.RolledKm[position],
            cargoKg = route.CargoKg[last];
        double firstKm = legs > 1 ? rolling[position] : 0;
        route.Energy.KgKm += (addedKg * (rolledKm + firstKm)) + (cargoKg * (firstKm + rolling[last]));
        trip.MassKg += addedKg;
        route.RolledKm[last] = (float)(rolledKm + firstKm);
        VectorOps.Add(route.CargoKg, trip.FirstLeg, last - 1, (float)addedKg);
        VectorOps.Add(route.RolledKm, last + 1, trip.LastLeg, (float)(route.Energy.RollingKm - oldRollingKm));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void LookUp(Route route, int position)
    {
        int from = route.Nodes[position],
            to = route.Nodes[position + 1];
        float km = route.LegKm[position] = area.Legs.KmTable?[from, to] ?? RememberedKm(from, to);
        float dragKm = km,
            rollingKm = km;

        if (area.Legs.SpanTable is { } spans)
        {
            route.LegSpan[position] = spans[from, to];
        }

        if (energyVaries)
        {
            dragKm = route.LegDragKm[position] = area.Legs.DragKm[route.Vehicle]?[from, to] ?? km;
            rollingKm = route.LegRollingKm[position] = area.Legs.RollingKm[route.Vehicle]?[from, to] ?? km;
        }

        route.Energy.Km += km;
        route.Energy.DragKm += dragKm;
        route.Energy.RollingKm += rollingKm;
    }

    /// <summary>Without a table, a rebuilt route would work out thousands of its old legs again.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private float RememberedKm(int from, int to)
    {
        ref var leg = ref lastLegs[from];
        leg = leg.To == to ? leg : (to, lastLegs[to].To == from ? lastLegs[to].Km : area.Legs.Km(from, to));
        return leg.Km;
    }

    /// <summary>Takes a leg out of the sums.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Drop(Route route, int position)
    {
        double km = route.LegKm[position],
            rollingKm = energyVaries ? route.LegRollingKm[position] : km;
        route.Energy.Km -= km;
        route.Energy.DragKm -= energyVaries ? route.LegDragKm[position] : km;
        route.Energy.RollingKm -= rollingKm;
        if (tracksMass)
        {
            route.Energy.KgKm -= route.CargoKg[position] * rollingKm;
        }

        if (isTimed && !isScheduled)
        {
            route.BusyMin -= BusyOn(route, position);
        }
    }

    /// <summary>The minutes of a leg, and of the visit at its end.</summary>
    [MethodImpl(Jit.Hot | MethodImplOptions.NoInlining)]
    private double BusyOn(Route route, int position)
    {
        int to = route.Nodes[position + 1];
        double serviceMin =
            area.IsCustomer(to) ? area.ServiceMins[to]
            : position < route.Count ? vehicles[route.Vehicle].ReloadMin
            : 0;
        return area.Legs.Minutes(vehicles[route.Vehicle], route.Nodes[position], to) + serviceMin;
    }

    /// <summary>Notes a new leg's minutes: for the schedule, or without one in the route's sum.</summary>
    [MethodImpl(Jit.Hot | MethodImplOptions.NoInlining)]
    private void Time(Route route, int position)
    {
        if (isScheduled)
        {
            route.LegMinutes[position] = area.Legs.Minutes(
                vehicles[route.Vehicle],
                route.Nodes[position],
                route.Nodes[position + 1]
            );
        }
        else
        {
            route.BusyMin += BusyOn(route, position);
        }
    }
}
