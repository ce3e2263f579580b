using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Eelrp.Routing.Search;

/// <summary>
/// Scores every position of a route for one customer, each in O(1). With in and out the new legs, m the customer's mass, and
/// detour = in + out − leg:
/// <code>
/// ΔkWh  = (emptyKwhPerKm + kwhPerKgKm × cargo) × detour + m × (KwhPerKg[p] + kwhPerKgKm × in)      loaded as needed
///                                                       + m × (KwhPerKg[p] − kwhPerKgKm × out)     leaving full
/// score = costPerKm × detour + energyPrice × ΔkWh
/// </code>
/// A position that surely breaks the energy limit or a window scores infinity.
/// </summary>
internal sealed unsafe class PositionScorer(Network network, Area area)
{
    /// <summary>Covers single-precision rounding of clock times, so that the filter never drops a feasible position.</summary>
    public const float TimeSlack = 1 + 1e-6f;

    private readonly Rates[] rates = Array.ConvertAll(network.Vehicles, vehicle => new Rates(network, vehicle));
    private readonly bool usesEnergy = network.UsesEnergy;
    private readonly bool isTimed = network.HasTimeRules;
    private readonly float[] intoRow = GC.AllocateArray<float>(area.NodeCount, pinned: true);
    private readonly float[] fromRow = GC.AllocateArray<float>(area.NodeCount, pinned: true);

    /// <summary>The scores of the route that was scored last.</summary>
    public float[] Scores { get; } = new float[area.CustomerCount + Route.Padding];

    [MethodImpl(Jit.Hot)]
    public Probe Aim(int customer)
    {
        var stop = area.Stops[customer];
        float* from = area.KmFrom(customer, fromRow);
        return new Probe
        {
            Customer = customer,
            KmFrom = from,
            KmInto = area.IsSymmetric ? from : area.KmInto(customer, intoRow),
            MassKg = (float)stop.LeastMassKg,
            WaitsUntil = (float)stop.WaitsUntil,
            LastStart = (float)stop.LastStart * TimeSlack,
            ServiceMin = (float)stop.ServiceMin,
        };
    }

    /// <summary>Fills <see cref="Scores"/> and returns the least.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float Score(Route route, in Probe probe) =>
        rates[route.Vehicle].VariesByRoad ? ScoreRoadByRoad(route, probe) : Avx2.IsSupported ? ScoreVector(route, probe) : ScoreScalar(route, probe);

    [MethodImpl(Jit.Hot)]
    public float ScoreVector(Route route, in Probe probe)
    {
        ref readonly var rate = ref rates[route.Vehicle];
        var infinity = Vector256.Create(float.PositiveInfinity);
        var least = infinity;

        // On symmetric roads one gather serves both new legs, shifted by a lane, and so covers seven positions.
        bool symmetric = probe.KmInto == probe.KmFrom;
        int step = symmetric ? 7 : 8;
        for (int p = 0; p <= route.Count; p += step)
        {
            var kmIn = Avx2.GatherVector256(probe.KmInto, Load(route.Nodes, p), sizeof(float));
            var kmOut = symmetric
                ? Vector256.Shuffle(kmIn, Vector256.Create(1, 2, 3, 4, 5, 6, 7, 7))
                : Avx2.GatherVector256(probe.KmFrom, Load(route.Nodes, p + 1), sizeof(float));
            var detour = kmIn + kmOut - Load(route.LegKm, p);
            var score = detour * rate.CostPerKm;
            var open = Vector256.LessThan(Vector256<int>.Indices, Vector256.Create(Math.Min(step, route.Count + 1 - p))).AsSingle()
                & Vector256.LessThan(detour, infinity);
            if (usesEnergy)
            {
                var kwh = ((Vector256.Create(rate.EmptyKwhPerKm) + (Load(route.CargoKg, p) * rate.KwhPerKgKm)) * detour)
                    + ((Load(route.KwhPerKg, p) + (kmIn * rate.KwhPerKgKmIn) + (kmOut * rate.KwhPerKgKmOut)) * probe.MassKg);
                score += kwh * rate.EnergyPrice;
                open &= Vector256.LessThanOrEqual(kwh, Vector256.Create((float)(rate.UsableKwh - route.Kwh)));
            }

            if (isTimed)
            {
                var start = Vector256.MaxNative(Load(route.Leaves, p) + (kmIn * rate.MinPerKm), Vector256.Create(probe.WaitsUntil));
                var next = start + Vector256.Create(probe.ServiceMin) + (kmOut * rate.MinPerKm);
                open &= Vector256.LessThanOrEqual(start, Vector256.Create(probe.LastStart))
                    & Vector256.LessThanOrEqual(next, Load(route.ArriveBy, p) * TimeSlack);
            }

            score = Vector256.ConditionalSelect(open, score, infinity);
            score.StoreUnsafe(ref MemoryMarshal.GetArrayDataReference(Scores), (nuint)p);
            least = Vector256.MinNative(least, score);
        }

        var half = Vector128.MinNative(least.GetLower(), least.GetUpper());
        half = Vector128.MinNative(half, Vector128.Shuffle(half, Vector128.Create(2, 3, 0, 1)));
        return float.MinNative(half[0], half[1]);
    }

    /// <summary>The twin of <see cref="ScoreVector"/>, to the last bit, for processors without AVX2.</summary>
    [MethodImpl(Jit.Hot)]
    public float ScoreScalar(Route route, in Probe probe)
    {
        ref readonly var rate = ref rates[route.Vehicle];
        float least = float.PositiveInfinity;
        for (int p = 0; p <= route.Count; p++)
        {
            float kmIn = probe.KmInto[route.Nodes[p]], kmOut = probe.KmFrom[route.Nodes[p + 1]];
            float detour = kmIn + kmOut - route.LegKm[p];
            float score = detour * rate.CostPerKm;
            bool open = detour < float.PositiveInfinity;
            if (usesEnergy)
            {
                float kwh = ((rate.EmptyKwhPerKm + (route.CargoKg[p] * rate.KwhPerKgKm)) * detour)
                    + ((route.KwhPerKg[p] + (kmIn * rate.KwhPerKgKmIn) + (kmOut * rate.KwhPerKgKmOut)) * probe.MassKg);
                score += kwh * rate.EnergyPrice;
                open &= kwh <= (float)(rate.UsableKwh - route.Kwh);
            }

            open &= !isTimed || KeepsWindows(route, probe, p, kmIn * rate.MinPerKm, kmOut * rate.MinPerKm);
            least = float.MinNative(least, Scores[p] = open ? score : float.PositiveInfinity);
        }

        return least;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool KeepsWindows(Route route, in Probe probe, int position, float minutesIn, float minutesOut)
    {
        float start = float.MaxNative(route.Leaves[position] + minutesIn, probe.WaitsUntil);
        return start <= probe.LastStart && start + probe.ServiceMin + minutesOut <= route.ArriveBy[position] * TimeSlack;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<T> Load<T>(T[] padded, int index) => Vector256.LoadUnsafe(ref MemoryMarshal.GetArrayDataReference(padded), (nuint)index);

    /// <summary>The same formula where each road has its own rolling resistance, air density or speed.</summary>
    [MethodImpl(Jit.Hot)]
    private float ScoreRoadByRoad(Route route, in Probe probe)
    {
        var vehicle = network.Vehicles[route.Vehicle];
        int customer = area.Nodes[probe.Customer];
        double spareKwh = rates[route.Vehicle].UsableKwh - route.Kwh;
        var (addedIn, addedOut) = network.LeavesFull ? (0, -probe.MassKg) : (probe.MassKg, 0f);
        float least = float.PositiveInfinity;
        for (int p = 0; p <= route.Count; p++)
        {
            var legIn = network.Travel.Leg(vehicle, area.Nodes[route.Nodes[p]], customer);
            var legOut = network.Travel.Leg(vehicle, customer, area.Nodes[route.Nodes[p + 1]]);
            double detour = legIn.Km + legOut.Km - route.LegKm[p];
            double kwh = legIn.Kwh(route.CargoKg[p] + addedIn) + legOut.Kwh(route.CargoKg[p] + addedOut) - route.LegKwh[p]
                + (route.KwhPerKg[p] * probe.MassKg);
            bool open = double.IsFinite(detour) && kwh <= spareKwh
                && (!isTimed || KeepsWindows(route, probe, p, (float)legIn.Minutes, (float)legOut.Minutes));
            Scores[p] = open ? (float)((vehicle.CostPerKm * detour) + (vehicle.EnergyPrice * kwh)) : float.PositiveInfinity;
            least = float.MinNative(least, Scores[p]);
        }

        return least;
    }

    private readonly struct Rates(Network network, VehicleType vehicle)
    {
        public readonly bool VariesByRoad = vehicle.VariesByRoad;
        public readonly float CostPerKm = (float)vehicle.CostPerKm;
        public readonly float EnergyPrice = (float)vehicle.EnergyPrice;
        public readonly float EmptyKwhPerKm = (float)vehicle.EmptyKwhPerKm;
        public readonly float KwhPerKgKm = (float)vehicle.KwhPerKgKm;
        public readonly float KwhPerKgKmIn = network.LeavesFull ? 0 : (float)vehicle.KwhPerKgKm;
        public readonly float KwhPerKgKmOut = network.LeavesFull ? -(float)vehicle.KwhPerKgKm : 0;
        public readonly double UsableKwh = RouteEvaluator.UsableKwh(vehicle);

        // Given durations do not follow from km; the filter then counts no travel time, and the inserter checks the true one.
        public readonly float MinPerKm = network.Travel.HasDurations ? 0 : (float)vehicle.Pace;
    }
}
