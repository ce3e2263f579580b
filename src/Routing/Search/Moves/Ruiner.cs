using System.Runtime.CompilerServices;
using Eelrp.Routing.Resources;
using Eelrp.Routing.Search.Evaluation;
using static Eelrp.Routing.Tuning.AnnealingParameters;

namespace Eelrp.Routing.Search.Moves;

/// <summary>
/// Takes customers out of routes that pass near a seed: string removal after Christiaens and Vanden Berghe (2020).
/// </summary>
internal sealed class Ruiner(WorkingSolution solution, SeededRandom random)
{
    /// <summary>Removes one string from each of a few routes around the seed.</summary>
    /// <param name="byVisits">Whether all the orders of a visit count as one stop.</param>
    [MethodImpl(Jit.Hot)]
    public void RemoveStrings(int seed, bool byVisits)
    {
        double stops = byVisits ? solution.Area.Places.Count : solution.Area.CustomerCount;
        double longest = Math.Clamp(stops / Math.Max(1, solution.RouteCount), 1, Removal.LongestString);
        int strings = 1 + (int)(random.Share() * ((4 * Removal.MeanRemoved / (1 + longest)) - 1));
        Span<int> ruined = stackalloc int[strings];
        int done = 0;
        foreach (int customer in solution.Area.Neighbours[seed])
        {
            int slot = solution.SlotOf[customer];
            if (slot == WorkingSolution.NoSlot || (solution.IsTouched(slot) && ruined[..done].Contains(slot)))
            {
                continue;
            }

            if (byVisits)
            {
                RemoveVisits(slot, customer, longest);
            }
            else
            {
                RemoveString(slot, customer, longest);
            }

            ruined[done++] = slot;
            if (done == strings)
            {
                return;
            }
        }
    }

    /// <summary>
    /// Empties the routes nearest to the seed until they have given up this much load, or this many stops.
    /// </summary>
    public void RemoveRoutes(int seed, double load, int maxStops)
    {
        foreach (int customer in solution.Area.Neighbours[seed])
        {
            if (solution.SlotOf[customer] is var slot and not WorkingSolution.NoSlot)
            {
                (load, maxStops) = (load - solution.Routes[slot].Load, maxStops - solution.Routes[slot].Count);
                var route = solution.Edit(slot);
                solution.Unroute(route, 0, route.Count);
                solution.Settle(slot);
                if (load <= 0 || maxStops <= 0)
                {
                    return;
                }
            }
        }
    }

    /// <summary>
    /// Takes back the outsourced orders among some of the seed's nearest neighbours, itself included.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    public void Recall(int seed, int most)
    {
        int[] neighbours = solution.Area.Neighbours[seed];
        foreach (int customer in neighbours.AsSpan(0, Math.Min(neighbours.Length, 1 + random.Below(most))))
        {
            if (solution.Carrier!.Takes(customer))
            {
                solution.Recall(customer);
            }
        }
    }

    /// <summary>Most reloads among the stops stay, so that the trips keep apart.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Unroute(Route route, int first, int length)
    {
        for (int at = route.Reloads > 0 ? first + length - 1 : -1; at >= first; at--)
        {
            if (solution.Area.KindOf(route.Customers[at]) == VisitKind.Reload && !random.Chance(Removal.JoinRate))
            {
                solution.Unroute(route, at + 1, first + length - 1 - at);
                length = at - first;
            }
        }

        solution.Unroute(route, first, length);
    }

    [MethodImpl(Jit.Hot)]
    private void RemoveVisits(int slot, int customer, double longest)
    {
        var route = solution.Edit(slot);
        int[] placeOf = solution.Area.PlaceOf;
        var (first, last) = route.VisitAround(solution.IndexOf(customer), placeOf);
        for (int more = (int)(random.Share() * longest); more > 0 && last - first < Removal.MaxOrdersInString; more--)
        {
            if (last < route.Count && (first == 1 || random.Chance(0.5)))
            {
                last = route.VisitAround(last + 1, placeOf).Last;
            }
            else if (first > 1)
            {
                first = route.VisitAround(first - 1, placeOf).First;
            }
        }

        Unroute(route, first - 1, last + 1 - first);
        solution.SettleOrShed(slot);
    }

    [MethodImpl(Jit.Hot)]
    private void RemoveString(int slot, int customer, double longest)
    {
        var route = solution.Edit(slot);
        int length = Math.Min(route.Count, 1 + (int)(random.Share() * Math.Min(route.Count, longest)));

        // A split string keeps a run of stops in its middle.
        int kept = 0;
        if (length > 1 && length < route.Count && random.Chance(Removal.SplitRate))
        {
            kept = 1;
            while (length + kept < route.Count && !random.Chance(Removal.SplitEndRate))
            {
                kept++;
            }
        }

        int at = solution.IndexOf(customer) - 1,
            span = length + kept;
        int lowest = Math.Max(0, at - span + 1),
            first = lowest + random.Below(Math.Min(at, route.Count - span) - lowest + 1);
        int head = kept == 0 ? length : 1 + random.Below(length - 1);
        if (head < length)
        {
            Unroute(route, first + head + kept, length - head);
        }

        Unroute(route, first, head);
        solution.SettleOrShed(slot);
    }
}
