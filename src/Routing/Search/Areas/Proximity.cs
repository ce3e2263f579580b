using System.Numerics;
using System.Runtime.CompilerServices;
using Eelrp.Routing.Networks;

namespace Eelrp.Routing.Search.Areas;

/// <summary>How far one customer is from all the others, by the shorter direction, a row at a time.</summary>
internal sealed unsafe class Proximity
{
    private readonly LegTable? table;
    private readonly float[] row;

    // Without a table: the points, measured from the first so that single precision is enough.
    private readonly float[] xs = [];
    private readonly float[] ys = [];
    private readonly float[] zs = [];

    public Proximity(Area area, Travel travel)
    {
        (table, Count) = (area.Legs.KmTable, area.CustomerCount);
        row = new float[(Count + Vector<float>.Count - 1) / Vector<float>.Count * Vector<float>.Count];
        if (table is null)
        {
            (xs, ys, zs) = (new float[row.Length], new float[row.Length], new float[row.Length]);
            var origin = travel.Point(area.Nodes[0]);
            for (int c = 0; c < Count; c++)
            {
                var (x, y, z) = travel.Point(area.Nodes[c]);
                (xs[c], ys[c], zs[c]) = ((float)(x - origin.X), (float)(y - origin.Y), (float)(z - origin.Z));
            }
        }
    }

    public int Count { get; }

    /// <summary>A whole number of vectors.</summary>
    public int RowLength => row.Length;

    /// <summary>Padded with infinity, and valid until the next call.</summary>
    [MethodImpl(Jit.Hot)]
    public float[] Row(int customer)
    {
        if (table is not null)
        {
            var legs = table.RowsOf(customer);
            int c = 0;
            for (; c + Vector<float>.Count <= Count; c += Vector<float>.Count)
            {
                Vector.MinNative(Vector.Load(legs.Into + c), Vector.Load(legs.From + c)).CopyTo(row, c);
            }

            for (; c < Count; c++)
            {
                row[c] = float.MinNative(legs.Into[c], legs.From[c]);
            }
        }
        else
        {
            Vector<float> x = new(xs[customer]),
                y = new(ys[customer]),
                z = new(zs[customer]);
            for (int c = 0; c < row.Length; c += Vector<float>.Count)
            {
                Vector<float> dx = new Vector<float>(xs, c) - x,
                    dy = new Vector<float>(ys, c) - y;
                Vector<float> dz = new Vector<float>(zs, c) - z;
                Vector.SquareRoot((dx * dx) + (dy * dy) + (dz * dz)).CopyTo(row, c);
            }
        }

        row.AsSpan(Count).Fill(float.PositiveInfinity);
        return row;
    }
}
