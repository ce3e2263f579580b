using System.Runtime.CompilerServices;
using Eelrp.Routing.Networks;
using Eelrp.Routing.Resources;
using Eelrp.Routing.Search.Areas;

namespace Eelrp.Routing.Search.Evaluation;

/// <summary>
/// Keeps a route's legs, cargo and sums in step with its stops. An insertion or removal looks up only the new legs, and
/// moves the rest with vectors. Single-precision rounding builds up until the route is next measured.
/// </summary>
internal sealed class RouteEditor(Network network, Area area)
{
    private readonly VehicleType[] vehicles = network.Vehicles;
    private readonly bool isTimed = network.TracksTime;
    private readonly bool isScheduled = network.HasWindows || network.HasTrips;

    /// <summary>If so, the cargo is worked out after the schedule, and not with each edit.</summary>
    private readonly bool weighsLater = network.HasCurves || TripEvaluator.IsNeededFor(network);
    private readonly bool hasCurves = network.HasCurves;
    private readonly bool tracksDuration = network.TracksDuration;
    private readonly bool tracksMass = network.TracksMass;
    private readonly bool energyVaries = Array.Exists(network.Vehicles, type => type.VariesByRoad);
    private readonly (int To, float Km)[] lastLegs =
    [
        .. Enumerable.Repeat((-1, 0f), area.Legs.KmTable is null ? area.NodeCount : 0),
    ];

    /// <summary>Looks up every leg, and adds everything up afresh.</summary>
    [MethodImpl(Jit.Hot)]
    public void Measure(Route route)
    {
        int[] nodes = route.Nodes;
        (route.Energy, route.BusyMin, route.Changed, route.Edits, route.IsMeasured) = (default, 0, (0, 0), 0, true);
        double load = 0;
        for (int p = 0; p < route.Count; p++)
        {
            LookUp(route, p);
            load += area.Sizes[nodes[p + 1]];
        }

        LookUp(route, route.Count);
        route.Load = load;
        for (int p = 0; p <= route.Count && isTimed && !isScheduled; p++)
        {
            route.BusyMin += BusyOn(route, p);
        }

        if (tracksMass && !weighsLater)
        {
            Weigh(route);
        }
    }

    /// <summary>Works out the cargo on every leg. Under demand curves, this has to follow the schedule.</summary>
    [MethodImpl(Jit.Hot)]
    public void Weigh(Route route)
    {
        float[] rolling = energyVaries ? route.LegRollingKm : route.LegKm;
        float[] cargo = route.CargoKg,
            rolled = route.RolledKm;
        int count = route.Count;
        double cargoKg = 0,
            kgKm = 0,
            rolledKm = 0;
        for (int p = 0; p < count; p++)
        {
            int back = count - 1 - p;
            cargoKg += hasCurves ? route.DropKg[back] : area.MassesKg[route.Nodes[back + 1]];
            kgKm += (double)(cargo[back] = (float)cargoKg) * rolling[back];
            rolled[p + 1] = (float)(rolledKm += rolling[p]);
        }

        cargo[count] = rolled[0] = 0;
        (route.Energy.MassKg, route.Energy.KgKm) = (cargoKg, kgKm);
    }

    /// <summary>Copies a route with all its figures.</summary>
    [MethodImpl(Jit.Hot)]
    public void Copy(Route from, Route to)
    {
        to.CopyFrom(from);
        (to.Cost, to.Load, to.Energy, to.Kwh, to.BusyMin) = (from.Cost, from.Load, from.Energy, from.Kwh, from.BusyMin);
        (to.StopCost, to.IsMeasured, to.Changed, to.Edits) = (from.StopCost, from.IsMeasured, from.Changed, from.Edits);
        (to.WaitMin, to.Reloads) = (from.WaitMin, from.Reloads);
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
            VectorOps.Copy(from.Leaves, to.Leaves, legs);
            VectorOps.Copy(from.ArriveBy, to.ArriveBy, legs);
            VectorOps.Copy(from.BackNoSooner, to.BackNoSooner, tracksDuration ? legs : 0);
            from.Departures.AsSpan(0, legs).CopyTo(to.Departures);
            from.DropKg.AsSpan(0, hasCurves ? legs : 0).CopyTo(to.DropKg);
        }
    }

    [MethodImpl(Jit.Hot)]
    public void Insert(Route route, int position, int customer)
    {
        route.Reserve(route.Count + 1);
        route.IsMeasured &= route.Count > 0;
        double rollingKm = route.Energy.RollingKm;
        Drop(route, position);
        Shift(route, position, by: 1);
        route.Nodes[position + 1] = customer;
        route.Load += area.Sizes[customer];
        Lay(route, position, legs: 2, area.MassesKg[customer], rollingKm);
    }

    /// <param name="first">An index into <see cref="Route.Customers"/>.</param>
    [MethodImpl(Jit.Hot)]
    public void Remove(Route route, int first, int length)
    {
        double rollingKm = route.Energy.RollingKm,
            massKg = 0;
        for (int p = first; p < first + length; p++)
        {
            Drop(route, p);
            route.Load -= area.Sizes[route.Nodes[p + 1]];
            massKg += area.MassesKg[route.Nodes[p + 1]];
        }

        Drop(route, first + length);
        float rolledKm = route.RolledKm[first];
        Shift(route, first + length, by: -length);
        route.RolledKm[first] = rolledKm;
        Lay(route, first, legs: 1, -massKg, rollingKm);
    }

    /// <summary>Moves this leg and those after it, with the nodes that they lead to.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Shift(Route route, int position, int by)
    {
        int last = route.Count;
        route.Count += by;
        VectorOps.Shift(route.Nodes, position + 1, last + 1, by);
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
            VectorOps.Shift(route.ArriveBy, position, last, by);
            if (tracksDuration)
            {
                VectorOps.Shift(route.BackNoSooner, position, last, by);
            }
        }
    }

    /// <summary>Puts in the one or two legs that have replaced others.</summary>
    /// <param name="addedKg">The change in the mass that is delivered.</param>
    /// <param name="oldRollingKm">The route's, before the change.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Lay(Route route, int position, int legs, double addedKg, double oldRollingKm)
    {
        int last = position + legs - 1;
        route.Edits++;
        route.Changed = (Math.Min(route.Changed.From, position), Math.Min(route.Changed.Spared, route.Count - last));
        for (int p = position; p <= last; p++)
        {
            LookUp(route, p);
            route.BusyMin += isTimed && !isScheduled ? BusyOn(route, p) : 0;
        }

        // Once a missing road is in the sums, it cannot be taken out of them.
        route.IsMeasured &= double.IsFinite(route.Energy.Km);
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
        route.Energy.MassKg += addedKg;
        route.RolledKm[last] = (float)(rolledKm + firstKm);
        VectorOps.Add(route.CargoKg, 0, last - 1, (float)addedKg);
        VectorOps.Add(route.RolledKm, last + 1, route.Count, (float)(route.Energy.RollingKm - oldRollingKm));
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
        route.Energy.KgKm -= tracksMass ? route.CargoKg[position] * rollingKm : 0;
        route.BusyMin -= isTimed && !isScheduled ? BusyOn(route, position) : 0;
    }

    /// <summary>The minutes of a leg, and of the service at its end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double BusyOn(Route route, int position)
    {
        int to = route.Nodes[position + 1];
        double serviceMin = to < area.CustomerCount ? area.ServiceMins[to] : 0;
        return area.Legs.Minutes(vehicles[route.Vehicle], route.Nodes[position], to) + serviceMin;
    }
}
