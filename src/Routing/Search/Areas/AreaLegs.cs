using System.Runtime.CompilerServices;
using Eelrp.Routing.Networks;
using Eelrp.Routing.Resources;

namespace Eelrp.Routing.Search.Areas;

/// <summary>The legs between an area's nodes, as compact tables of each measure that the instance needs.</summary>
internal readonly struct AreaLegs
{
    /// <summary>Beyond this many nodes, straight lines are worked out on demand. Only huge routes need that.</summary>
    public const int LargestTable = 3000;

    private readonly Travel travel;
    private readonly int[] nodes;
    private readonly int count;
    private readonly double[]? exactSpans;

    /// <param name="nodes">The network's node for each local one.</param>
    public AreaLegs(Network network, int[] nodes, int largestTable)
    {
        (travel, this.nodes, count) = (network.Travel, nodes, nodes.Length);
        DragKm = new LegTable?[network.Vehicles.Length];
        RollingKm = new LegTable?[network.Vehicles.Length];
        if (count <= largestTable || travel.HasMatrices)
        {
            exactSpans = network.TracksTime ? ExactSpans() : null;
            bool spansAreKm = exactSpans is not null && !travel.HasDurations;
            KmTable = new LegTable(count, travel.IsSymmetric, spansAreKm ? CopySpans : MeasureKm);
            SpanTable = exactSpans is null || spansAreKm ? null : new LegTable(count, travel.IsSymmetric, CopySpans);
            TabulateEnergy(network.Vehicles);
        }
    }

    /// <summary>Null where distances are worked out on demand.</summary>
    public LegTable? KmTable { get; }

    /// <summary><see cref="Travel.Span"/>; null where it is the distance, or no rule asks for it.</summary>
    public LegTable? SpanTable { get; }

    /// <summary><see cref="Leg.DragKm"/> for each vehicle type; null where it is the distance.</summary>
    public LegTable?[] DragKm { get; }

    /// <summary><see cref="Leg.RollingKm"/> for each vehicle type; null where it is the distance.</summary>
    public LegTable?[] RollingKm { get; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float Km(int from, int to) => KmTable is { } table ? table[from, to] : (float)KmOnDemand(from, to);

    /// <summary>Exact, and known only where time is tracked.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Minutes(VehicleType vehicle, int from, int to) =>
        vehicle.Pace * (exactSpans is null ? KmOnDemand(from, to) : exactSpans[(from * count) + to]);

    /// <summary>
    /// The same, from the row of the destination if the roads allow, which is at hand while that is being inserted.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double MinutesInto(VehicleType vehicle, int from, int to) =>
        travel.IsSymmetric ? Minutes(vehicle, to, from) : Minutes(vehicle, from, to);

    [MethodImpl(MethodImplOptions.NoInlining | Jit.Hot)]
    private double KmOnDemand(int from, int to) => travel.Km(nodes[from], nodes[to]);

    private void MeasureKm(int from, Span<double> legs) => travel.FillKm(nodes[from], nodes, legs);

    private void CopySpans(int from, Span<double> legs) => exactSpans.AsSpan(from * count, legs.Length).CopyTo(legs);

    private double[] ExactSpans()
    {
        double[] spans = GC.AllocateUninitializedArray<double>(count * count);
        for (int from = 0; from < count; from++)
        {
            travel.FillSpans(nodes[from], nodes, spans.AsSpan(from * count, count));
        }

        return spans;
    }

    // Drag depends on the vehicle only through whether it keeps the road's speed, so two tables serve any fleet.
    private void TabulateEnergy(VehicleType[] vehicles)
    {
        var roads = travel;
        foreach (var alike in vehicles.Index().Where(v => v.Item.DragVaries).GroupBy(v => v.Item.DrivesAtRoadSpeed))
        {
            var table = Tabulate((a, b) => roads.DragKm(alike.Key, a, b, roads.Km(a, b)));
            foreach (var (vehicle, _) in alike)
            {
                DragKm[vehicle] = table;
            }
        }

        foreach (var (vehicle, type) in vehicles.Index().Where(v => v.Item.RollingVaries))
        {
            RollingKm[vehicle] = Tabulate((a, b) => roads.RollingKm(type, a, b, roads.Km(a, b)));
        }
    }

    /// <param name="measure">Takes the network's nodes.</param>
    private LegTable Tabulate(Func<int, int, double> measure)
    {
        int[] inNetwork = nodes;
        return new LegTable(count, travel.IsSymmetric, (from, legs) =>
        {
            for (int to = 0; to < legs.Length; to++)
            {
                legs[to] = measure(inNetwork[from], inNetwork[to]);
            }
        });
    }
}
