namespace Eelrp.Routing.Search;

/// <summary>Joins a customer to a close one on another route by trading the routes' tails: a change too long for string removal.</summary>
internal sealed class TailSwapper(Draft draft, Dice dice)
{
    private const int Candidates = 10;

    private readonly Route first = new();
    private readonly Route second = new();
    private readonly bool mayReverse = draft.Area.IsSymmetric && !draft.Network.HasEarliestTimes;
    private readonly int[] buffer = new int[draft.Area.CustomerCount];

    public void Swap(int seed)
    {
        int[] neighbours = draft.Area.Neighbours(seed);
        int slot = draft.SlotOf[seed];
        for (int attempt = 0; attempt < 4; attempt++)
        {
            int other = neighbours[dice.Below(Math.Min(Candidates, neighbours.Length))], otherSlot = draft.SlotOf[other];
            if (otherSlot != Draft.NoSlot && otherSlot != slot && TryJoin(seed, slot, other, otherSlot))
            {
                return;
            }
        }
    }

    private bool TryJoin(int seed, int slot, int other, int otherSlot)
    {
        first.CopyFrom(draft.Routes[slot]);
        second.CopyFrom(draft.Routes[otherSlot]);
        if (mayReverse && dice.Chance(0.5))
        {
            second.Customers.Reverse();
        }

        // first becomes … seed, other …; second keeps its head and takes what followed the seed.
        int keep = first.Customers.IndexOf(seed) + 1, cut = second.Customers.IndexOf(other), tail = first.Count - keep;
        first.Customers[keep..].CopyTo(buffer);
        Splice(first, keep, second.Customers[cut..]);
        Splice(second, cut, buffer.AsSpan(0, tail));
        if (!IsPromising(first) || !IsPromising(second))
        {
            return false;
        }

        Adopt(slot, first);
        Adopt(otherSlot, second);
        return true;
    }

    private static void Splice(Route route, int keep, ReadOnlySpan<int> tail)
    {
        route.Reserve(keep + tail.Length);
        route.Count = keep + tail.Length;
        tail.CopyTo(route.Customers[keep..]);
        route.Base(route.Depot, route.Nodes[0]);
    }

    // The ruin that follows can shed only a small overload.
    private bool IsPromising(Route route)
    {
        draft.Evaluator.Price(route);
        return route.IsDrivable && draft.Overload(route) * route.Count <= 2 * route.Load;
    }

    private void Adopt(int slot, Route route)
    {
        draft.Edit(slot);
        draft.Fill(slot, route.Customers);
        draft.Settle(slot);
    }
}
