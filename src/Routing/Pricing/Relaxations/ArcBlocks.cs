using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static Eelrp.Routing.Pricing.Relaxations.ArcTable;

namespace Eelrp.Routing.Pricing.Relaxations;

/// <summary>
/// An <see cref="ArcTable"/> block by block: the legs from each block's customers lie together in memory, and the
/// cheapest of them to each customer lets one test rule out all.
/// </summary>
internal sealed class ArcBlocks
{
    /// <param name="perKgForEmpty">If every leg's cost for a kg is this multiple of its empty cost.</param>
    [MethodImpl(Jit.Hot)]
    public ArcBlocks(ArcTable table, float? perKgForEmpty)
    {
        int stride = table.Stride,
            blocks = stride / Block;
        PerKgForEmpty = table.PerKg is null ? 0 : perKgForEmpty;
        Empty = GC.AllocateUninitializedArray<float>(blocks * table.Count * Block);
        PerKg = PerKgForEmpty is null ? GC.AllocateUninitializedArray<float>(Empty.Length) : [];
        (LeastEmpty, LeastPerKg) = (new float[blocks * stride], new float[blocks * stride]);
        Array.Fill(LeastEmpty, float.PositiveInfinity);
        NearestFirst = new int[blocks][];
        for (int block = 0, at = 0; block < blocks; block++)
        {
            float[] nearest = new float[stride / Lanes];
            Array.Fill(nearest, float.PositiveInfinity);
            for (int to = 0; to < table.Count; to++, at += Block)
            {
                int cell = (to * stride) + (block * Block);
                var (low, high) = (Load(table.Empty, cell), Load(table.Empty, cell + Lanes));
                low.CopyTo(Empty, at);
                high.CopyTo(Empty, at + Lanes);
                float least = LeastEmpty[(block * stride) + to] = Least(low, high);
                nearest[to / Lanes] = float.MinNative(nearest[to / Lanes], least);
                if (table.PerKg is { } perKg && float.IsFinite(least))
                {
                    LeastPerKg[(block * stride) + to] = Least(
                        OfExisting(low, Load(perKg, cell)),
                        OfExisting(high, Load(perKg, cell + Lanes))
                    );
                }

                if (PerKg.Length > 0)
                {
                    table.PerKg.AsSpan(cell, Block).CopyTo(PerKg.AsSpan(at));
                }
            }

            NearestFirst[block] = [.. Enumerable.Range(0, nearest.Length).Select(group => group * Lanes)];
            Array.Sort(nearest, NearestFirst[block]);
        }
    }

    /// <summary>By (block × customers + to) × <see cref="Block"/> + the place in the block.</summary>
    public float[] Empty { get; }

    /// <summary>
    /// Laid out alike. It is left empty if <see cref="PerKgForEmpty"/> stands for it, which halves the reading.
    /// </summary>
    public float[] PerKg { get; }

    public float? PerKgForEmpty { get; }

    /// <summary>By block × stride + to.</summary>
    public float[] LeastEmpty { get; }

    public float[] LeastPerKg { get; }

    /// <summary>For each block, the first customer of each vector of customers, the nearest first.</summary>
    public int[][] NearestFirst { get; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static float Least(Vector256<float> a, Vector256<float> b) =>
        -Greatest(-Vector256.MinNative(a, b)).ToScalar();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<float> OfExisting(Vector256<float> empty, Vector256<float> perKg) =>
        Vector256.ConditionalSelect(Vector256.IsPositiveInfinity(empty), empty, perKg);
}
