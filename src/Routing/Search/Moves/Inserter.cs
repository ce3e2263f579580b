using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Eelrp.Model;

namespace Eelrp.Routing.Search;

/// <summary>Puts one customer where it adds least, penalties included.</summary>
internal sealed class Inserter(Draft draft, PenaltyPrices prices, SingleStopRoutes singles, Dice dice)
{
    public const int AnyDepot = -1;

    // Skipping the best position now and then keeps the greedy recreation from always rebuilding the same plan.
    private const double BlinkRate = 0.01;

    private const int NearbyCustomers = 14;

    // A route from afar can pass by on its way to the depot, so now and then every route with room is tried.
    private const double WideScanRate = 0.1;

    private readonly Area area = draft.Area;
    private readonly VehicleType[] vehicles = draft.Network.Vehicles;
    private readonly PositionScorer scorer = new(draft.Network, draft.Area);
    private readonly Route trial = new();
    private readonly long[] seenAt = new long[draft.Routes.Length + 1];
    private readonly int[] nearbySlots = new int[draft.Routes.Length + 1];
    private readonly bool isTimed = draft.Network.HasTimeRules;
    private readonly bool tracksMass = draft.Evaluator.TracksMass;

    /// <summary>Whether a shift in time can change costs or break rules in ways that the O(1) tests do not see.</summary>
    private readonly bool needsFullPass = draft.Network.HasCurves || draft.Network.HasSoftWindows
        || (draft.Network.HasEarliestTimes && !draft.Network.Instance.Waiting);

    private long insertions;
    private Probe probe;
    private double size;
    private double leastStopCost;
    private int onlyDepot;
    private double bestCost;
    private int bestSlot;
    private int bestPosition;

    /// <summary>While set, no position is skipped, and no vehicle is overloaded unless there is no other way.</summary>
    public bool IsStrict { get; set; }

    [MethodImpl(Jit.Hot)]
    public bool TryInsert(int customer, int depot = AnyDepot)
    {
        insertions++;
        probe = scorer.Aim(customer);
        (size, leastStopCost, onlyDepot) = (area.Sizes[customer], area.Stops[customer].LeastCost, depot);
        (bestCost, bestSlot) = (double.PositiveInfinity, Draft.NoSlot);

        var alone = CheapestNewRoute(customer);
        ScanNearbyRoutes(customer);
        if (IsStrict || bestSlot == Draft.NoSlot || dice.Chance(WideScanRate))
        {
            ScanRoutesWithRoom();
        }

        // Rather than leave the customer out, overload any route.
        for (int slot = 0, slots = double.IsInfinity(bestCost) ? draft.SlotCount : 0; slot < slots; slot++)
        {
            Scan(slot);
        }

        return bestSlot != Draft.NoSlot
            ? Place(customer, bestSlot, bestPosition)
            : alone.HasValue && Place(customer, draft.Open(alone.Value.Depot, alone.Value.Vehicle), 0);
    }

    /// <summary>Starts a route whatever it costs, so that the customers that follow can fill it.</summary>
    public bool TryStartRoute(int customer, in SingleStop option) =>
        draft.VehiclesLeft[option.Vehicle] > 0 && Place(customer, draft.Open(option.Depot, option.Vehicle), 0);

    [MethodImpl(Jit.Hot)]
    private bool Place(int customer, int slot, int position)
    {
        var route = draft.Edit(slot);
        route.Insert(position, customer);
        if (draft.Settle(slot))
        {
            draft.SlotOf[customer] = slot;
            return true;
        }

        // The single-precision tests let through a position that is infeasible by a hair.
        route.Remove(position, 1);
        draft.Settle(slot);
        return false;
    }

    [MethodImpl(Jit.Hot)]
    private void ScanRoutesWithRoom()
    {
        var needed = Vector256.Create((float)size);
        ref float room = ref draft.Room[0];
        for (int first = 0, slots = draft.SlotCount; first < slots; first += 2 * Vector256<float>.Count)
        {
            uint low = Vector256.GreaterThanOrEqual(Vector256.LoadUnsafe(ref room, (nuint)first), needed).ExtractMostSignificantBits();
            uint high = Vector256.GreaterThanOrEqual(Vector256.LoadUnsafe(ref room, (nuint)first + 8), needed).ExtractMostSignificantBits();
            for (uint fits = low | (high << 8); fits != 0; fits &= fits - 1)
            {
                int slot = first + BitOperations.TrailingZeroCount(fits);
                if (seenAt[slot + 1] != insertions)
                {
                    Scan(slot);
                }
            }
        }
    }

    /// <summary>The routes of the customer's neighbours, nearest first, and those that this iteration has changed.</summary>
    [MethodImpl(Jit.Hot)]
    private void ScanNearbyRoutes(int customer)
    {
        // Gathered without branches, which here would be a coin toss each. Entry 0 stands for "no slot".
        int count = 0;
        int[] slots = nearbySlots, slotOf = draft.SlotOf, neighbours = area.Neighbours(customer);
        long[] seen = seenAt;
        seen[0] = insertions;
        foreach (int neighbour in neighbours.AsSpan(1, Math.Min(NearbyCustomers, neighbours.Length - 1)))
        {
            int slot = slots[count] = slotOf[neighbour];
            count += Unsafe.BitCast<bool, byte>(seen[slot + 1] != insertions);
            seen[slot + 1] = insertions;
        }

        foreach (int slot in draft.Touched)
        {
            slots[count] = slot;
            count += Unsafe.BitCast<bool, byte>(seen[slot + 1] != insertions);
            seen[slot + 1] = insertions;
        }

        foreach (int slot in slots.AsSpan(0, count))
        {
            if (!IsStrict || draft.Room[slot] >= (float)size)
            {
                Scan(slot);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Scan(int slot)
    {
        var route = draft.Routes[slot];
        double overload = draft.Stepped(double.MaxNative(0, size - float.MaxNative(draft.Room[slot], 0)));
        double surcharge = (prices.Vehicle * overload) + leastStopCost + (prices.Depot * draft.AddedDepotOverload(route.Depot, size));
        if (surcharge < bestCost & route.Count > 0 && scorer.Score(route, probe) is var least && least + surcharge < bestCost)
        {
            Consider(slot, route, least, surcharge);
        }
    }

    /// <summary>Goes through a scored route's positions from the cheapest, while one could still be the best.</summary>
    [MethodImpl(Jit.Hot)]
    private void Consider(int slot, Route route, float score, double surcharge)
    {
        if ((onlyDepot != AnyDepot && route.Depot != onlyDepot)
            || (tracksMass && route.MassKg + probe.MassKg > vehicles[route.Vehicle].PayloadKg + Tolerance.Limit))
        {
            return;
        }

        var scores = scorer.Scores.AsSpan(0, route.Count + 1);
        while (score + surcharge < bestCost)
        {
            int position = scores.IndexOf(score);
            if ((IsStrict || !dice.Chance(BlinkRate)) && (!isTimed || FitsInTime(route, position)))
            {
                double cost = needsFullPass ? TrueCost(route, position) : score + surcharge;
                if (cost < bestCost)
                {
                    (bestCost, bestSlot, bestPosition) = (cost, slot, position);
                }

                if (!needsFullPass)
                {
                    return;
                }
            }

            score = scores[position] = float.PositiveInfinity;
            foreach (float other in scores)
            {
                score = float.MinNative(score, other);
            }
        }
    }

    [MethodImpl(Jit.Hot)]
    private bool FitsInTime(Route route, int position)
    {
        var vehicle = vehicles[route.Vehicle];
        int before = route.Nodes[position], after = route.Nodes[position + 1];
        double minutesIn = area.Minutes(vehicle, before, probe.Customer), minutesOut = area.Minutes(vehicle, probe.Customer, after);
        double minutesBetween = area.Minutes(vehicle, before, after), onward = probe.ServiceMin + minutesOut;
        if (route.BusyMin + minutesIn + onward - minutesBetween > vehicle.MaxDurationMin * PositionScorer.TimeSlack
            || !PositionScorer.KeepsWindows(route, probe, position, (float)minutesIn, (float)minutesOut))
        {
            return false;
        }

        // A shift is also at least as long as from the latest departure to the earliest return.
        double busyToHere = route.BusyBefore[position] + minutesIn, busyAfter = route.BusyMin - route.BusyBefore[position] - minutesBetween;
        double latestDeparture = double.MinNative(route.DepartBy[position], double.MinNative(probe.LastStart, route.ArriveBy[position] - onward) - busyToHere);
        double start = double.MaxNative(route.Leaves[position] + minutesIn, probe.WaitsUntil);
        double earliestReturn = double.MaxNative(start + onward + busyAfter, route.BackNoSooner[position]);
        return earliestReturn <= (latestDeparture + vehicle.MaxDurationMin) * PositionScorer.TimeSlack;
    }

    [MethodImpl(Jit.Hot)]
    private double TrueCost(Route route, int position)
    {
        trial.CopyFrom(route);
        trial.Insert(position, probe.Customer);
        draft.Evaluator.Price(trial);
        return !trial.IsDrivable ? double.PositiveInfinity : trial.Cost - route.Cost
            + (prices.Vehicle * (draft.Overload(trial) - draft.Overload(route)))
            + (prices.Depot * draft.AddedDepotOverload(route.Depot, trial.Load - route.Load));
    }

    [MethodImpl(Jit.Hot)]
    private SingleStop? CheapestNewRoute(int customer)
    {
        SingleStop? cheapest = null;
        foreach (ref readonly var option in singles[customer].AsSpan())
        {
            if (option.Cost >= bestCost)
            {
                break;
            }

            double cost = option.Cost + (prices.Depot * draft.AddedDepotOverload(option.Depot, option.Load));
            if (cost < bestCost && draft.VehiclesLeft[option.Vehicle] > 0 && (onlyDepot == AnyDepot || option.Depot == onlyDepot))
            {
                (bestCost, bestSlot, cheapest) = (cost, Draft.NoSlot, option);
            }
        }

        return cheapest;
    }
}
