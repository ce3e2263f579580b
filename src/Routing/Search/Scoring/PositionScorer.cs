using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Eelrp.Routing.Networks;
using Eelrp.Routing.Resources;
using Eelrp.Routing.Search.Areas;
using Eelrp.Routing.Search.Evaluation;
using static Eelrp.Routing.Search.Evaluation.VectorOps;

namespace Eelrp.Routing.Search.Scoring;

/// <summary>
/// Scores the positions of a route for one customer, a vector at a time and each in O(1). With m the mass delivered, q
/// that picked up, and Δ = new leg in + new leg out − old leg, for each measure of a leg:
/// <code>
/// ΔkgKm = (dead + cargo + q) × Δrolling + (m − q) × (rolled before + rolling in) + q × the trip's rolling
/// ΔkWh  = dragKwhPerKm × Δdrag + kwhPerKgKm × ΔkgKm + auxiliaryKwhPerMin × Δminutes of driving and service
/// score = PerKm × Δkm + PerKwh × ΔkWh + PerMinute × Δminutes of driving
/// </code>
/// Where vehicles leave full, m also comes off the dead mass, for the whole trip. A position that surely breaks the
/// energy limit, a window or the shift scores infinity.
/// </summary>
internal sealed unsafe class PositionScorer(Network network, Area area, RouteEvaluator evaluator)
{
    /// <summary>Covers single-precision rounding of clock times, so that the filter keeps feasible positions.</summary>
    public const float TimeSlack = 1 + 1e-6f;

    private readonly VehicleType[] vehicles = network.Vehicles;
    private readonly bool hasPickups = network.HasPickups;
    private readonly bool changesLaterCargo = network.StopsChangeLaterCargo;
    private readonly bool usesEnergy = network.UsesEnergy;
    private readonly bool isTimed = network.TracksTime;
    private readonly bool isScheduled = network.HasWindows;
    private readonly bool usesAuxiliaryPower = network.UsesAuxiliaryPower;
    private readonly bool countsMinutes = network.TracksDuration || !network.HasWindows || network.UsesAuxiliaryPower;
    private readonly bool energyVaries = network.EnergyVariesByRoad;

    // On symmetric roads one gather serves both new legs, shifted by a lane, and so covers seven positions.
    private readonly bool sharesGather = area.IsSymmetric && Vector256.IsHardwareAccelerated;

    // Without a table, this stands in for the customer's row, and is filled only where it is read.
    private readonly float[] row = GC.AllocateArray<float>(
        area.Legs.KmTable is null ? area.NodeCount : 1,
        pinned: true
    );

    /// <summary>By position, for the range that was scored last.</summary>
    public float[] Scores { get; } = new float[(2 * area.CustomerCount) + Route.Padding];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Aim(int customer, ref Probe probe)
    {
        float* own = (float*)Unsafe.AsPointer(ref row[0]);
        (probe.Customer, probe.MassKg) = (customer, (float)area.MassesKg[customer]);
        probe.Km = area.Legs.KmTable?.RowsOf(customer) ?? new LegRows(own, own);
        probe.PickupKg = hasPickups ? (float)area.Stops[customer].PickupKg : 0;
        if (isTimed)
        {
            var stop = area.Stops[customer];
            probe.Span = area.Legs.SpanTable?.RowsOf(customer) ?? default;
            (probe.WaitsUntil, probe.ServiceMin) = ((float)stop.WaitsUntil, (float)stop.ServiceMin);
            probe.LastStart = (float)stop.LastStart * TimeSlack;
        }
    }

    /// <summary>Fills <see cref="Scores"/> from one position of a trip to another, and returns the least.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float Score(Route route, in Probe probe, int first, int last)
    {
        if (area.Legs.KmTable is null)
        {
            FillRow(route, probe.Customer, first, last);
        }

        // Each combination is compiled on its own, so an instance does not pay for rules that it lacks.
        return usesEnergy
            ? isTimed
                ? Score<On, On>(route, probe, first, last)
                : Score<On, Off>(route, probe, first, last)
            : isTimed
                ? Score<Off, On>(route, probe, first, last)
                : Score<Off, Off>(route, probe, first, last);
    }

    // Eight plain loads. The gather instruction is microcoded on many processors, and then slower.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<float> Gather(float* values, uint* nodes) =>
        Vector256.Create(
            values[nodes[0]],
            values[nodes[1]],
            values[nodes[2]],
            values[nodes[3]],
            values[nodes[4]],
            values[nodes[5]],
            values[nodes[6]],
            values[nodes[7]]
        );

    [MethodImpl(Jit.Hot)]
    private void FillRow(Route route, int customer, int first, int last)
    {
        foreach (int node in route.Nodes.AsSpan(first, last + 2 - first))
        {
            row[node] = area.Legs.Km(customer, node);
        }
    }

    [MethodImpl(Jit.Hot | MethodImplOptions.NoInlining)]
    private float Score<TEnergy, TTime>(Route route, in Probe probe, int first, int last)
        where TEnergy : struct
        where TTime : struct
    {
        var vehicle = vehicles[route.Vehicle];
        var infinity = Vector256.Create(float.PositiveInfinity);
        var least = infinity;
        int step = sharesGather ? Lanes - 1 : Lanes;
        int[] nodes = route.Nodes;
        float costPerKm = (float)vehicle.Costs.PerKm;
        var energy =
            typeof(TEnergy) == typeof(On) ? new EnergyTerms(route, vehicle, probe, evaluator.PerKwh(vehicle)) : default;
        if (typeof(TEnergy) == typeof(On) && changesLaterCargo)
        {
            energy.AddLaterCargo(route.Trips[route.TripAt(first)], vehicle, probe);
        }

        float spareMin = typeof(TTime) == typeof(On) ? route.Spare.Minutes - probe.ServiceMin : 0;
        for (int p = first; p <= last; p += step)
        {
            var open = First(Math.Min(step, last + 1 - p));
            if (typeof(TTime) == typeof(On) && isScheduled && (open &= MayFitWindows(route, probe, p)) == default)
            {
                Store(Scores, p, infinity);
                continue;
            }

            var (kmIn, kmOut) = NewLegs(probe.Km, nodes, p);
            var detour = kmIn + kmOut - Load(route.LegKm, p);
            var (score, kwh) = (detour * costPerKm, Vector256<float>.Zero);
            open &= Vector256.LessThan(detour, infinity);
            if (typeof(TEnergy) == typeof(On))
            {
                var (drag, rolling, rollingIn) = (detour, detour, kmIn);
                if (energyVaries && area.Legs.DragKm[route.Vehicle] is { } dragKm)
                {
                    var (dragIn, dragOut) = NewLegs(dragKm.RowsOf(probe.Customer), nodes, p);
                    drag = dragIn + dragOut - Load(route.LegDragKm, p);
                }

                if (energyVaries && area.Legs.RollingKm[route.Vehicle] is { } rollingKm)
                {
                    (rollingIn, var rollingOut) = NewLegs(rollingKm.RowsOf(probe.Customer), nodes, p);
                    rolling = rollingIn + rollingOut - Load(route.LegRollingKm, p);
                }

                var kgKm =
                    ((Load(route.CargoKg, p) + Vector256.Create(energy.DeadKg)) * rolling)
                    + ((Load(route.RolledKm, p) + rollingIn) * energy.NetKg)
                    + Vector256.Create(energy.WholeTripKgKm);
                kwh = (drag * energy.DragKwhPerKm) + (kgKm * energy.KwhPerKgKm);
                score += kwh * energy.Price;
                open &= Vector256.LessThanOrEqual(kwh, Vector256.Create(energy.SpareKwh));
            }

            if (typeof(TTime) == typeof(On))
            {
                var (minutesIn, minutesOut) = area.Legs.SpanTable is null
                    ? (kmIn * (float)vehicle.Pace, kmOut * (float)vehicle.Pace)
                    : NewLegs(probe.Span, nodes, p);
                open &= isScheduled ? KeepsWindows(route, probe, p, minutesIn, minutesOut) : open;
                if (countsMinutes)
                {
                    var old = area.Legs.SpanTable is null
                        ? Load(route.LegKm, p) * (float)vehicle.Pace
                        : Load(route.LegSpan, p);
                    var minutes = minutesIn + minutesOut - old;
                    score += minutes * (float)vehicle.Costs.PerMinute;
                    open &= Vector256.LessThanOrEqual(minutes, Vector256.Create(spareMin));
                    if (typeof(TEnergy) == typeof(On) && usesAuxiliaryPower)
                    {
                        var auxiliary =
                            (minutes + Vector256.Create(probe.ServiceMin)) * (float)vehicle.AuxiliaryKwhPerMin;
                        score += auxiliary * energy.Price;
                        open &= Vector256.LessThanOrEqual(kwh + auxiliary, Vector256.Create(energy.SpareKwh));
                    }
                }
            }

            score = Vector256.ConditionalSelect(open, score, infinity);
            Store(Scores, p, score);
            least = Vector256.MinNative(least, score);
        }

        return Least(least);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (Vector256<float> In, Vector256<float> Out) NewLegs(LegRows rows, int[] nodes, int p)
    {
        fixed (int* first = &nodes[p])
        {
            var into = Gather(rows.Into, (uint*)first);
            return (
                into,
                sharesGather
                    ? Vector256.Shuffle(into, Vector256.Create(1, 2, 3, 4, 5, 6, 7, 7))
                    : Gather(rows.From, (uint*)first + 1)
            );
        }
    }

    /// <summary>The positions that would do if driving took no time. This needs no gather.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<float> MayFitWindows(Route route, in Probe probe, int p) =>
        KeepsWindows(route, probe, p, default, default);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<float> KeepsWindows(
        Route route,
        in Probe probe,
        int p,
        Vector256<float> minutesIn,
        Vector256<float> minutesOut
    )
    {
        var start = Vector256.MaxNative(Load(route.Leaves, p) + minutesIn, Vector256.Create(probe.WaitsUntil));
        var next = start + Vector256.Create(probe.ServiceMin) + minutesOut;
        return Vector256.LessThanOrEqual(start, Vector256.Create(probe.LastStart))
            & Vector256.LessThanOrEqual(next, Load(route.ArriveBy, p) * TimeSlack);
    }

    private struct On;

    private struct Off;

    [method: MethodImpl(MethodImplOptions.AggressiveInlining)]
    private struct EnergyTerms(Route route, VehicleType vehicle, in Probe probe, double perKwh)
    {
        public float DeadKg = (float)vehicle.TareKg;
        public readonly float NetKg = probe.MassKg - probe.PickupKg;
        public float WholeTripKgKm;
        public readonly float DragKwhPerKm = (float)vehicle.DragKwhPerKm;
        public readonly float KwhPerKgKm = (float)vehicle.KwhPerKgKm;
        public readonly float Price = (float)perKwh;
        public readonly float SpareKwh = route.Spare.Kwh;

        /// <summary>
        /// A pickup adds to the later legs of its trip, and a delivery from a full vehicle takes from them.
        /// </summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void AddLaterCargo(in Trip trip, VehicleType vehicle, in Probe probe)
        {
            float laterKg = vehicle.FullLoadKg > 0 ? -probe.MassKg : probe.PickupKg;
            DeadKg += laterKg + (float)(vehicle.FullLoadKg > 0 ? vehicle.FullLoadKg - trip.MassKg : 0);
            WholeTripKgKm = (float)trip.RollingKm * laterKg;
        }
    }
}
