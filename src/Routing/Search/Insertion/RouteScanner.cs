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

    /// <summary>With fewer than 64 slots, a bit for each stands in for <see cref="seenAt"/>.</summary>
    private ulong unseenFew;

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
                if (seenAt[slot + 1] != insertions && ((unseenFew >> slot) & 1) != 0)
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
        long now = ++insertions;
        int[] neighbours = area.Neighbours[customer];
        var nearest = neighbours.AsSpan(1, Math.Min(Reinsertion.NearbyCustomers, neighbours.Length - 1));
        unseenFew = ulong.MaxValue;
        int count = solution.SlotCount < 64 ? GatherFew(nearest) : GatherMany(nearest, now);
        bool isStrict = picker.IsStrict;
        foreach (int slot in nearbySlots.AsSpan(0, count))
        {
            if (!isStrict || solution.Room[slot] >= (float)area.Sizes[customer])
            {
                Scan(slot, customer);
            }
        }
    }

    /// <summary>
    /// Fills <see cref="nearbySlots"/> without branches, which here would be a coin toss each. A bit in a register is
    /// far quicker to test than an entry that was just written. The last bit stands for "no slot".
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int GatherFew(ReadOnlySpan<int> nearest)
    {
        int[] slots = nearbySlots,
            slotOf = solution.SlotOf;
        ulong unseen = ulong.MaxValue >> 1;
        int count = 0;
        foreach (int neighbour in nearest)
        {
            int slot = slots[count] = slotOf[neighbour];
            count += (int)(unseen >> slot) & 1;
            unseen &= ~(1UL << slot);
        }

        foreach (int slot in solution.Touched)
        {
            slots[count] = slot;
            count += (int)(unseen >> slot) & 1;
            unseen &= ~(1UL << slot);
        }

        unseenFew = unseen;
        return count;
    }

    /// <summary>The same for any number of slots. Entry 0 stands for "no slot".</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int GatherMany(ReadOnlySpan<int> nearest, long now)
    {
        int[] slots = nearbySlots,
            slotOf = solution.SlotOf;
        long[] seen = seenAt;
        seen[0] = now;
        int count = 0;
        foreach (int neighbour in nearest)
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

        return count;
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
