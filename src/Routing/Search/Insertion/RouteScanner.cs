using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Eelrp.Routing.Search.Areas;
using Eelrp.Routing.Search.Evaluation;
using Eelrp.Routing.Search.Scoring;
using static Eelrp.Routing.Tuning.AnnealingParameters;

namespace Eelrp.Routing.Search.Insertion;

/// <summary>Chooses the routes to show the picker for one customer, each at most once.</summary>
internal sealed class RouteScanner(WorkingSolution solution, PositionPicker picker, LongRouteScanner longRoutes)
{
    private readonly Area area = solution.Area;
    private readonly long[] seenAt = new long[solution.Routes.Length + 1];
    private readonly int[] nearbySlots = new int[solution.Routes.Length + 1];

    /// <summary>Trips are short, however long their route.</summary>
    private readonly int longRoute = solution.Network.HasTrips ? int.MaxValue : Reinsertion.LongRoute;
    private long insertions;

    /// <summary>Every other route that the customer fits, after <see cref="ScanNearby"/>.</summary>
    [MethodImpl(Jit.Hot)]
    public void ScanWithRoom(int customer)
    {
        var needed = Vector256.Create((float)area.Sizes[customer]);
        for (int first = 0, slots = solution.SlotCount; first < slots; first += VectorOps.Lanes)
        {
            uint fits = Vector256
                .GreaterThanOrEqual(VectorOps.Load(solution.Room, first), needed)
                .ExtractMostSignificantBits();
            for (; fits != 0; fits &= fits - 1)
            {
                int slot = first + BitOperations.TrailingZeroCount(fits);
                if (seenAt[slot + 1] != insertions)
                {
                    Scan(slot, customer);
                }
            }
        }
    }

    /// <summary>
    /// The routes of the customer's neighbours, nearest first, and those that this iteration has changed.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    public void ScanNearby(int customer)
    {
        // Gathered without branches, which here would be a coin toss each. Entry 0 stands for "no slot".
        insertions++;
        int count = 0;
        int[] slots = nearbySlots,
            slotOf = solution.SlotOf,
            neighbours = area.Neighbours[customer];
        long[] seen = seenAt;
        long now = seen[0] = insertions;
        foreach (int neighbour in neighbours.AsSpan(1, Math.Min(Reinsertion.NearbyCustomers, neighbours.Length - 1)))
        {
            int slot = slots[count] = slotOf[neighbour];
            count += Unsafe.BitCast<bool, byte>(seen[slot + 1] != now);
            seen[slot + 1] = now;
        }

        foreach (int slot in solution.Touched)
        {
            slots[count] = slot;
            count += Unsafe.BitCast<bool, byte>(seen[slot + 1] != now);
            seen[slot + 1] = now;
        }

        float[] room = solution.Room;
        float needed = picker.IsStrict ? (float)area.Sizes[customer] : float.MinValue;
        foreach (int slot in slots.AsSpan(0, count))
        {
            if (room[slot] >= needed)
            {
                Scan(slot, customer);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Scan(int slot, int customer)
    {
        int stops = solution.Routes[slot].Count;
        if (stops <= longRoute || !longRoutes.TryScan(slot, customer))
        {
            picker.Scan(slot, 0, stops);
        }
    }
}
