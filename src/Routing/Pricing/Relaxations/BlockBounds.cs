using System.Runtime.CompilerServices;
using static Eelrp.Routing.Pricing.Relaxations.ArcTable;

namespace Eelrp.Routing.Pricing.Relaxations;

/// <summary>
/// The cheapest leg from each block of an <see cref="ArcTable"/> to each customer, so that one test can rule out a
/// whole block's legs. Tables are by block × stride + customer.
/// </summary>
internal sealed class BlockBounds
{
    [MethodImpl(Jit.Hot)]
    public BlockBounds(ArcTable table)
    {
        int stride = table.Stride;
        (Empty, PerKg) = (new float[stride / Block * stride], new float[stride / Block * stride]);
        Array.Fill(Empty, float.PositiveInfinity);
        NearestFirst = new int[stride / Block][];
        for (int block = 0; block < NearestFirst.Length; block++)
        {
            float[] nearest = new float[stride / Lanes];
            Array.Fill(nearest, float.PositiveInfinity);
            for (int to = 0; to < table.Count; to++)
            {
                var (empty, perKg) = (float.PositiveInfinity, float.PositiveInfinity);
                for (int cell = (to * stride) + (block * Block), end = cell + Block; cell < end; cell++)
                {
                    if (table.Empty[cell] < float.PositiveInfinity)
                    {
                        empty = float.MinNative(empty, table.Empty[cell]);
                        perKg = float.MinNative(perKg, table.PerKg?[cell] ?? 0);
                    }
                }

                (Empty[(block * stride) + to], PerKg[(block * stride) + to]) = (
                    empty,
                    float.IsFinite(perKg) ? perKg : 0
                );
                nearest[to / Lanes] = float.MinNative(nearest[to / Lanes], empty);
            }

            NearestFirst[block] = [.. Enumerable.Range(0, nearest.Length).Select(group => group * Lanes)];
            Array.Sort(nearest, NearestFirst[block]);
        }
    }

    public float[] Empty { get; }

    public float[] PerKg { get; }

    /// <summary>For each block, the first customer of each vector of customers, the nearest first.</summary>
    public int[][] NearestFirst { get; }
}
