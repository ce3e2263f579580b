using System.Runtime.CompilerServices;

namespace Eelrp.Routing.Search.Areas;

/// <summary>One measure of every leg of an area, in single precision, in rows by origin and by destination.</summary>
internal sealed unsafe class LegTable
{
    private const int Tile = 32;

    private readonly float[] from;
    private readonly float[] into;
    private readonly int size;

    /// <param name="measure">NaN counts as infinite.</param>
    [MethodImpl(Jit.Hot)]
    public LegTable(int size, bool isSymmetric, RowMeasure measure)
    {
        this.size = size;
        from = GC.AllocateUninitializedArray<float>(size * size, pinned: true);
        into = isSymmetric ? from : GC.AllocateUninitializedArray<float>(from.Length, pinned: true);

        // A few rows at a time, so that the mirrored writes share cache lines.
        double[] legs = new double[size];
        for (int top = 0; top < size; top += Tile)
        {
            int bottom = Math.Min(size, top + Tile),
                width = isSymmetric ? bottom : size;
            for (int a = top; a < bottom; a++)
            {
                var row = legs.AsSpan(0, width);
                measure(a, row);
                for (int b = 0; b < row.Length; b++)
                {
                    from[(a * size) + b] = (float)(row[b] >= 0 ? row[b] : double.PositiveInfinity);
                }
            }

            for (int b = 0; b < width; b++)
            {
                for (int a = top; a < bottom; a++)
                {
                    into[(b * size) + a] = from[(a * size) + b];
                }
            }
        }
    }

    /// <summary>Measures the legs from one local node to the first so many.</summary>
    public delegate void RowMeasure(int from, Span<double> legs);

    public float this[int a, int b]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => from[(a * size) + b];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public LegRows RowsOf(int node) =>
        new((float*)Unsafe.AsPointer(ref into[node * size]), (float*)Unsafe.AsPointer(ref from[node * size]));
}

/// <summary>The legs into one node and out of it, by the other node. The same row where roads are symmetric.</summary>
internal readonly unsafe struct LegRows(float* into, float* from)
{
    public readonly float* Into = into;
    public readonly float* From = from;
}
