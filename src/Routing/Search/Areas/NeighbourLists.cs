using System.Numerics;
using System.Runtime.CompilerServices;
using static Eelrp.Routing.Tuning.AnnealingParameters;

namespace Eelrp.Routing.Search.Areas;

/// <summary>Finds each customer's nearest others. A crowded place may not fill a list and hide the rest.</summary>
internal static class NeighbourLists
{
    public static int[][] Find(Proximity proximity, Places places)
    {
        // Adding infinity hides the customers that do not stand for their place.
        float[] hidden = new float[proximity.RowLength];
        Array.Fill(hidden, float.PositiveInfinity);
        Array.ForEach(places.Members, members => hidden[members[0]] = 0);

        int[][] lists = new int[proximity.Count][];
        long[] keys = new long[places.Count];
        float radius = float.MaxValue;
        foreach (int[] members in places.Members.OrderBy(members => members[0]))
        {
            var nearest = NearestPlaces(proximity.Row(members[0]), hidden, keys, ref radius);
            for (int rank = 0; rank < members.Length; rank++)
            {
                lists[members[rank]] = ListOf(members, rank, nearest, places);
            }
        }

        return lists;
    }

    /// <summary>Members of one place list different members of the next, so that every order is on some list.</summary>
    [MethodImpl(Jit.Hot)]
    private static int[] ListOf(int[] own, int rank, ReadOnlySpan<long> nearest, Places places)
    {
        Span<int> list = stackalloc int[Nearness.ListLength + Nearness.MaxFromOnePlace];
        int count = 0;
        for (int i = 0; i < Math.Min(own.Length, 1 + Nearness.MaxFromOnePlace); i++)
        {
            list[count++] = own[(rank + (i * Math.Max(1, own.Length / (1 + Nearness.MaxFromOnePlace)))) % own.Length];
        }

        for (int next = 0; next < nearest.Length && count < Nearness.ListLength; next++)
        {
            int[] members = places.Members[places.Of[(int)nearest[next]]];
            for (int i = 0; i < Math.Min(members.Length, Nearness.MaxFromOnePlace) && members != own; i++)
            {
                int stride = Math.Max(1, members.Length / Nearness.MaxFromOnePlace);
                list[count++] = members.Length == 1 ? members[0] : members[(rank + (i * stride)) % members.Length];
            }
        }

        return [.. list[..count]];
    }

    /// <summary>Keys of the nearest places, in order. Places with no road either way are left out.</summary>
    /// <param name="radius">What held enough of them for the last customer, which is usually close by.</param>
    [MethodImpl(Jit.Hot)]
    private static Span<long> NearestPlaces(float[] row, float[] hidden, long[] keys, ref float radius)
    {
        int count = Within(radius, row, hidden, keys);
        for (int attempt = 0; count < Nearness.ListLength && radius < float.MaxValue; attempt++)
        {
            radius = attempt < 3 ? Math.Min(1.5f * radius, float.MaxValue) : float.MaxValue;
            count = Within(radius, row, hidden, keys);
        }

        var nearest = keys.AsSpan(0, count);
        nearest.Sort();
        radius =
            count < Nearness.ListLength
                ? float.MaxValue
                : 1.1f * BitConverter.Int32BitsToSingle((int)(nearest[Nearness.ListLength - 1] >> 32));
        return nearest[..Math.Min(Nearness.ListLength, nearest.Length)];
    }

    // The bits of a non-negative float sort as the float does, so one integer holds both distance and customer.
    [MethodImpl(Jit.Hot)]
    private static int Within(float radius, float[] row, float[] hidden, long[] keys)
    {
        int count = 0;
        for (int first = 0; first < row.Length; first += Vector<float>.Count)
        {
            var apart = new Vector<float>(row, first) + new Vector<float>(hidden, first);
            for (int c = first; c < first + Vector<float>.Count && Vector.LessThanOrEqualAny(apart, new(radius)); c++)
            {
                if (row[c] + hidden[c] <= radius)
                {
                    keys[count++] = ((long)BitConverter.SingleToInt32Bits(Math.Abs(row[c])) << 32) | (uint)c;
                }
            }
        }

        return count;
    }
}
