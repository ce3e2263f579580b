using System.Runtime.CompilerServices;

namespace Eelrp.Routing.Search;

/// <summary>
/// The customers and depots of one search, renumbered from 0 with customers first, and the distances between them as
/// compact tables. Searches on different threads can share it.
/// </summary>
internal sealed unsafe class Area
{
    /// <summary>Beyond this many nodes, distances are worked out on demand. Only a single huge route needs that.</summary>
    public const int LargestTable = 2500;

    private const int NeighbourCount = 96;

    private readonly Travel travel;
    private readonly float[]? kmFrom;
    private readonly float[]? kmInto;
    private readonly double[]? spans;
    private readonly int[]?[] neighbours;

    public Area(Network network, int[] customers, int[] depots)
    {
        travel = network.Travel;
        Nodes = [.. customers, .. depots.Select(network.DepotNode)];
        LocalOf = Nodes.Index().ToDictionary(node => node.Item, node => node.Index);
        Stops = Array.ConvertAll(customers, customer => network.Stops[customer]);
        Sizes = Array.ConvertAll(Stops, stop => stop.LeastSize);
        MassesKg = Array.ConvertAll(Stops, stop => stop.LeastMassKg);
        neighbours = new int[customers.Length][];
        NodeCount = Nodes.Length;
        IsSymmetric = travel.IsStraight;
        if (NodeCount > LargestTable)
        {
            return;
        }

        kmFrom = GC.AllocateUninitializedArray<float>(NodeCount * NodeCount, pinned: true);
        kmInto = IsSymmetric ? kmFrom : GC.AllocateUninitializedArray<float>(kmFrom.Length, pinned: true);
        spans = network.HasTimeRules ? new double[kmFrom.Length] : null;
        FillTables(kmFrom, kmInto);
        for (int customer = 0; customer < customers.Length; customer++)
        {
            Neighbours(customer);
        }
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

    public bool IsSymmetric { get; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float Km(int from, int to) => kmFrom is null ? KmOnDemand(from, to) : kmFrom[(from * NodeCount) + to];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Minutes(VehicleType vehicle, int from, int to) =>
        vehicle.Pace * (spans is null ? travel.Span(Nodes[from], Nodes[to]) : spans[(from * NodeCount) + to]);

    /// <summary>The km from a node to every node. <paramref name="pinned"/> holds them if there is no table.</summary>
    public float* KmFrom(int node, float[] pinned) => kmFrom is null ? FillRow(node, pinned, into: false) : Row(kmFrom, node);

    /// <summary>The km from every node to a node.</summary>
    public float* KmInto(int node, float[] pinned) => kmInto is null ? FillRow(node, pinned, into: true) : Row(kmInto, node);

    /// <summary>The customer itself, then the closest others in order.</summary>
    public int[] Neighbours(int customer) => neighbours[customer] ??= FindNeighbours(customer);

    private float* Row(float[] pinned, int node) => (float*)Unsafe.AsPointer(ref pinned[node * NodeCount]);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private float KmOnDemand(int from, int to) => (float)travel.Km(Nodes[from], Nodes[to]);

    private float* FillRow(int node, float[] pinned, bool into)
    {
        for (int other = 0; other < NodeCount; other++)
        {
            pinned[other] = (float)(into ? travel.Km(Nodes[other], Nodes[node]) : travel.Km(Nodes[node], Nodes[other]));
        }

        return Row(pinned, 0);
    }

    [MethodImpl(Jit.Hot)]
    private void FillTables(float[] from, float[] into)
    {
        for (int a = 0; a < NodeCount; a++)
        {
            for (int b = 0; b < (IsSymmetric ? a + 1 : NodeCount); b++)
            {
                int forward = (a * NodeCount) + b, backward = (b * NodeCount) + a;
                double km = travel.Km(Nodes[a], Nodes[b]);
                from[forward] = into[backward] = (float)km;
                if (spans is not null)
                {
                    spans[forward] = travel.HasDurations ? travel.Span(Nodes[a], Nodes[b]) : km;
                    spans[backward] = IsSymmetric ? km : spans[backward];
                }
            }
        }
    }

    [MethodImpl(Jit.Hot)]
    private int[] FindNeighbours(int customer)
    {
        // The bits of a non-negative float sort as the float does, so one integer holds both the key and the customer.
        Span<long> keys = CustomerCount <= LargestTable ? stackalloc long[CustomerCount] : new long[CustomerCount];
        for (int other = 0; other < keys.Length; other++)
        {
            float km = IsSymmetric ? Km(customer, other) : Math.Min(Km(customer, other), Km(other, customer));
            keys[other] = ((other == customer ? -1L : BitConverter.SingleToInt32Bits(Math.Abs(km))) << 32) | (uint)other;
        }

        var nearest = new int[Math.Min(NeighbourCount, keys.Length)];
        keys = KeepSmallest(keys, nearest.Length);
        keys.Sort();
        for (int i = 0; i < nearest.Length; i++)
        {
            nearest[i] = (int)keys[i];
        }

        return nearest;
    }

    /// <summary>Thins the keys around sampled pivots, without branches, as long as that leaves enough of them.</summary>
    [MethodImpl(Jit.Hot)]
    private static Span<long> KeepSmallest(Span<long> keys, int count)
    {
        for (int attempt = 0; attempt < 12 && keys.Length > count + (count / 4); attempt++)
        {
            long pivot = keys[(int)(Dice.Mix((ulong)attempt) % (ulong)keys.Length)];
            int kept = 0;
            foreach (long key in keys)
            {
                kept += key <= pivot ? 1 : 0;
            }

            if (kept >= count)
            {
                kept = 0;
                foreach (long key in keys)
                {
                    keys[kept] = key;
                    kept += key <= pivot ? 1 : 0;
                }

                keys = keys[..kept];
            }
        }

        return keys;
    }
}
