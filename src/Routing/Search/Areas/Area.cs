using System.Runtime.CompilerServices;

namespace Eelrp.Routing.Search;

/// <summary>
/// The customers and depots of one search, renumbered from 0 with customers first, and the legs between them as
/// compact tables. Searches on different threads can share it.
/// </summary>
internal sealed class Area
{
    /// <summary>Beyond this many nodes, straight lines are worked out on demand. Only huge routes need that.</summary>
    public const int LargestTable = 3000;

    private readonly Travel travel;
    private readonly double[]? exactSpans;

    /// <param name="customers">The search is quicker if neighbours in this order are close on the map.</param>
    public Area(Network network, int[] customers, int[] depots, int largestTable = LargestTable)
    {
        travel = network.Travel;
        Nodes = [.. customers, .. depots.Select(network.DepotNode)];
        NodeCount = Nodes.Length;
        LocalOf = Nodes.Index().ToDictionary(node => node.Item, node => node.Index);
        Stops = Array.ConvertAll(customers, customer => network.Stops[customer]);
        Sizes = Array.ConvertAll(Stops, stop => stop.LeastSize);
        MassesKg = Array.ConvertAll(Stops, stop => stop.LeastMassKg);
        DragKm = new LegTable?[network.Vehicles.Length];
        RollingKm = new LegTable?[network.Vehicles.Length];
        if (NodeCount <= largestTable || travel.HasMatrices)
        {
            exactSpans = network.TracksTime ? ExactSpans() : null;
            bool spansAreKm = exactSpans is not null && !travel.HasDurations;
            KmTable = new LegTable(NodeCount, IsSymmetric, spansAreKm ? CopySpans : MeasureKm);
            SpanTable = exactSpans is null || spansAreKm ? null : new LegTable(NodeCount, IsSymmetric, CopySpans);
            TabulateEnergy(network.Vehicles);
        }

        var proximity = new Proximity(this, travel);
        Places = new Places(proximity);
        Neighbours = NeighbourLists.Find(proximity, Places);
    }

    /// <summary>The network's node for each local one.</summary>
    public int[] Nodes { get; }

    public Dictionary<int, int> LocalOf { get; }

    public int NodeCount { get; }

    public int CustomerCount => Stops.Length;

    public Stop[] Stops { get; }

    /// <summary>Exact for customers without a demand curve, and the least possible for the others.</summary>
    public double[] Sizes { get; }

    /// <inheritdoc cref="Sizes"/>
    public double[] MassesKg { get; }

    public bool IsSymmetric => travel.IsSymmetric;

    public Places Places { get; }

    /// <summary>For each customer: itself, then the closest others in order, only a few from each place.</summary>
    public int[][] Neighbours { get; }

    /// <summary>Null where distances are worked out on demand.</summary>
    public LegTable? KmTable { get; }

    /// <summary><see cref="Travel.Span"/>; null where it is the distance, or no rule asks for it.</summary>
    public LegTable? SpanTable { get; }

    /// <summary><see cref="Travel.DragKm"/> for each vehicle type; null where it is the distance.</summary>
    public LegTable?[] DragKm { get; }

    /// <summary><see cref="Travel.RollingKm"/> for each vehicle type; null where it is the distance.</summary>
    public LegTable?[] RollingKm { get; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float Km(int from, int to) => KmTable is { } table ? table[from, to] : (float)KmOnDemand(from, to);

    /// <summary>Exact, and known only where time is tracked.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Minutes(VehicleType vehicle, int from, int to) =>
        vehicle.Pace * (exactSpans is null ? KmOnDemand(from, to) : exactSpans[(from * NodeCount) + to]);

    [MethodImpl(MethodImplOptions.NoInlining | Jit.Hot)]
    private double KmOnDemand(int from, int to) => travel.Km(Nodes[from], Nodes[to]);

    private void MeasureKm(int from, Span<double> legs) => travel.FillKm(Nodes[from], Nodes, legs);

    private void CopySpans(int from, Span<double> legs) =>
        exactSpans.AsSpan(from * NodeCount, legs.Length).CopyTo(legs);

    private LegTable Tabulate(Func<int, int, double> measure) => new(NodeCount, IsSymmetric, (from, legs) =>
    {
        for (int to = 0; to < legs.Length; to++)
        {
            legs[to] = measure(from, to);
        }
    });

    private double[] ExactSpans()
    {
        double[] spans = GC.AllocateUninitializedArray<double>(NodeCount * NodeCount);
        for (int from = 0; from < NodeCount; from++)
        {
            travel.FillSpans(Nodes[from], Nodes, spans.AsSpan(from * NodeCount, NodeCount));
        }

        return spans;
    }

    // Drag depends on the vehicle only through whether it keeps the road's speed, so two tables serve any fleet.
    private void TabulateEnergy(VehicleType[] vehicles)
    {
        foreach (var alike in vehicles.Index().Where(v => v.Item.DragVaries).GroupBy(v => v.Item.DrivesAtRoadSpeed))
        {
            var table = Tabulate((a, b) => travel.DragKm(alike.Key, Nodes[a], Nodes[b], KmOnDemand(a, b)));
            foreach (var (vehicle, _) in alike)
            {
                DragKm[vehicle] = table;
            }
        }

        foreach (var (vehicle, type) in vehicles.Index().Where(v => v.Item.RollingVaries))
        {
            RollingKm[vehicle] = Tabulate((a, b) => travel.RollingKm(type, Nodes[a], Nodes[b], KmOnDemand(a, b)));
        }
    }
}
