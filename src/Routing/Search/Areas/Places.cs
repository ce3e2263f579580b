using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using static Eelrp.Routing.Tuning.AnnealingParameters;

namespace Eelrp.Routing.Search.Areas;

/// <summary>
/// Groups the orders that are at one address, or as good as. Customers are taken farthest first, each at some distance
/// from those before it. Places end where that distance collapses, and what follows joins the nearest of them.
/// </summary>
internal sealed class Places
{
    public Places(Proximity proximity)
    {
        var (order, gaps) = FarthestFirst(proximity);
        int[] founders = order[..CountBeforeCollapse(gaps)];
        Of = new int[order.Length];
        foreach (var (rank, customer) in order.Index())
        {
            Of[customer] = rank < founders.Length ? rank : Nearest(proximity.Row(customer), founders);
        }

        Members = [.. order.GroupBy(customer => Of[customer]).Select(place => place.ToArray())];
    }

    /// <summary>Each customer's place.</summary>
    public int[] Of { get; }

    /// <summary>Each place's customers. The first stands for the place.</summary>
    public int[][] Members { get; }

    public int Count => Members.Length;

    /// <summary>The mean number of orders at a place.</summary>
    public double Crowding => (double)Of.Length / Count;

    [MethodImpl(Jit.Hot)]
    private static (int[] Order, float[] Gaps) FarthestFirst(Proximity proximity)
    {
        var (order, gaps) = (new int[proximity.Count], new float[proximity.Count]);

        // The distance to the nearest customer taken so far; -1 for those taken, and for the padding.
        float[] apart = new float[proximity.RowLength];
        Array.Fill(apart, -1);
        Array.Fill(apart, float.PositiveInfinity, 0, order.Length);
        float widest = float.PositiveInfinity;
        for (int rank = 0; rank < order.Length; rank++)
        {
            int customer = MemoryMarshal.Cast<float, int>(apart).IndexOf(BitConverter.SingleToInt32Bits(widest));
            (order[rank], gaps[rank], apart[customer]) = (customer, widest, -1);
            float[] row = proximity.Row(customer);
            var most = new Vector<float>(-1);
            for (int c = 0; c < row.Length; c += Vector<float>.Count)
            {
                var least = Vector.MinNative(new Vector<float>(apart, c), Vector.Abs(new Vector<float>(row, c)));
                least.CopyTo(apart, c);
                most = Vector.MaxNative(most, least);
            }

            widest = -1;
            for (int lane = 0; lane < Vector<float>.Count; lane++)
            {
                widest = float.MaxNative(widest, most[lane]);
            }
        }

        return (order, gaps);
    }

    private static int CountBeforeCollapse(float[] gaps)
    {
        // Gaps are infinite at first: for the first customer, and for those with no road to any before them.
        int first = gaps.Count(float.IsInfinity);
        double total = gaps.Skip(first).Sum(gap => (double)gap),
            left = total;
        for (int rank = first; rank < gaps.Length; left -= gaps[rank++])
        {
            bool hasCollapsed = gaps[rank] < Nearness.CollapseRatio * gaps[(first + rank - 1) / 2] && rank > first + 1;
            if (gaps[rank] == 0 || (hasCollapsed && left < Nearness.MaxDetailLeft * total))
            {
                return rank;
            }
        }

        return gaps.Length;
    }

    [MethodImpl(Jit.Hot)]
    private static int Nearest(float[] row, int[] founders)
    {
        int nearest = 0;
        for (int place = 1; place < founders.Length; place++)
        {
            nearest = row[founders[place]] < row[founders[nearest]] ? place : nearest;
        }

        return nearest;
    }
}
