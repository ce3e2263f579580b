using System.Runtime.CompilerServices;
using Eelrp.Routing.Resources;
using Eelrp.Routing.Search.Areas;
using Eelrp.Routing.Search.Evaluation;
using Eelrp.Routing.Search.Scoring;
using static Eelrp.Routing.Tuning.AnnealingParameters;

namespace Eelrp.Routing.Search.Exchanges;

/// <summary>
/// Trades stretches of any length between two routes: their tails (2-opt*), their middles (CROSS exchange), or one for
/// none (Or-opt). The first cuts join the seed to a neighbour. The second are sought all along both routes, but only
/// where the loads that change hands about balance, for the vehicles and for their depots.
/// </summary>
internal sealed class CrossExchange(
    WorkingSolution solution,
    Concatenator concatenator,
    PenaltyPrices prices,
    CostScale scale,
    SeededRandom random
)
{
    private readonly Area area = solution.Area;
    private readonly VehicleType[] vehicles = solution.Network.Vehicles;
    private readonly Route firstTrial = new();
    private readonly Route secondTrial = new();
    private readonly bool isScheduled = solution.Network.HasWindows;
    private readonly bool mayReverse = !solution.Network.HasEarliestTimes;
    private readonly double tolerated = SegmentMoves.ToleratedOrders * solution.Area.Sizes.Average();
    private Side own;
    private Side other;
    private double costPerKm;
    private double leastGuess;
    private double bestChange;
    private (int Own, int Other) bestSteps;

    /// <summary>A customer beside the second cuts of the last exchange.</summary>
    public int SecondSeam { get; private set; }

    /// <summary>Makes the best such trade that it finds, if that adds less than is allowed.</summary>
    [MethodImpl(Jit.Hot)]
    public bool TryExchange(int seed, double allowed)
    {
        if (!TryFirstCuts(seed))
        {
            return false;
        }

        double before = Estimate(own, other, 0, 0) + Estimate(other, own, 0, 0);
        (bestChange, leastGuess) = (before + allowed, double.PositiveInfinity);
        costPerKm = vehicles[own.Route.Vehicle].CostPerKmWith(own.Route.Energy.MassKg / 2);
        ScanSecondCuts();
        var (ownSteps, otherSteps) = bestSteps;
        if (
            bestChange >= before + allowed
            || !TryBuild(firstTrial, own, other, ownSteps, otherSteps)
            || !TryBuild(secondTrial, other, own, otherSteps, ownSteps)
        )
        {
            return false;
        }

        SecondSeam = ownSteps > 0 ? own.Node(ownSteps) : other.Node(otherSteps);
        concatenator.Adopt(own.Slot, firstTrial);
        concatenator.Adopt(other.Slot, secondTrial);
        return true;
    }

    /// <summary>Chooses, with some noise, the neighbour on another route that is cheapest to join to.</summary>
    [MethodImpl(Jit.Hot)]
    private bool TryFirstCuts(int seed)
    {
        int slot = solution.SlotOf[seed];
        var here = SideFrom(seed, random.Chance(0.5) ? 1 : -1, includes: false);
        double least = SegmentMoves.FirstCutHops * scale.HopKm,
            limit = least;
        bool fromDepot = random.Chance(SegmentMoves.FromDepotRate);
        int[] neighbours = area.Neighbours[seed];
        for (
            int i = 1, tried = 0;
            i < neighbours.Length
                && tried < SegmentMoves.ExchangeBreadth
                && (tried == 0 || i < 2 * SegmentMoves.ExchangeBreadth);
            i++
        )
        {
            if (
                solution.SlotOf[neighbours[i]] is var otherSlot
                && (otherSlot == slot || otherSlot == WorkingSolution.NoSlot)
            )
            {
                continue;
            }

            tried++;
            int step = mayReverse && random.Chance(0.5) ? -here.Step : here.Step;
            var there = SideFrom(neighbours[i], step, includes: true);
            if (fromDepot && random.Chance(0.3))
            {
                (own, other) = (here.FromDepot, there.FromDepot);
                return true;
            }

            double added =
                Join(here, 0, there, 1)
                + Join(there, 0, here, 1)
                - here.LegKm(0)
                - there.LegKm(0)
                + (scale.HopKm * random.Share());
            if (added < least)
            {
                (least, own, other) = (added, here, there);
            }
        }

        return least < limit;
    }

    [MethodImpl(Jit.Hot)]
    private void ScanSecondCuts()
    {
        double maxGained = RoomOf(own, other),
            maxLost = RoomOf(other, own);
        int low = 0,
            high = 0,
            ownLast = own.StopsAhead,
            otherLast = other.StopsAhead;
        for (int steps = 0; steps <= Math.Min(ownLast, SegmentMoves.LongestExchange); steps++)
        {
            double given = own.Load(steps);
            while (low <= otherLast && given - other.Load(low) > maxLost)
            {
                low++;
            }

            while (high <= otherLast && other.Load(high) - given <= maxGained)
            {
                high++;
            }

            if (low > otherLast)
            {
                break;
            }

            int stride = steps == 0 ? 1 : 1 + ((high - low - 1) / SegmentMoves.MaxPartners);
            for (
                int taken = low;
                taken < Math.Min(high, low + (SegmentMoves.LongestExchange * stride));
                taken += stride
            )
            {
                Guess(steps, taken);
            }
        }

        Guess(ownLast, otherLast);
        Guess(ownLast, 0);
        Guess(0, otherLast);
    }

    /// <summary>Judges second cuts by km and penalties, and estimates the best so far properly.</summary>
    [MethodImpl(Jit.Hot)]
    private void Guess(int ownSteps, int otherSteps)
    {
        bool changesNothing =
            ownSteps + otherSteps == 0
            || (ownSteps == own.Route.Count && otherSteps == other.Route.Count && own.Route.Depot == other.Route.Depot);
        double guess =
            costPerKm * (AddedKm(own, other, ownSteps, otherSteps) + AddedKm(other, own, otherSteps, ownSteps));
        bool emptiesOne =
            (otherSteps == 0 && ownSteps == own.Route.Count) || (ownSteps == 0 && otherSteps == other.Route.Count);
        if (changesNothing || !(guess < leastGuess || emptiesOne))
        {
            return;
        }

        double penalty = AddedPenalty(other.Load(otherSteps) - own.Load(ownSteps));
        if (guess + penalty < leastGuess || emptiesOne)
        {
            leastGuess = Math.Min(leastGuess, guess + penalty);
            double change =
                Estimate(own, other, ownSteps, otherSteps) + Estimate(other, own, otherSteps, ownSteps) + penalty;
            if (change < bestChange)
            {
                (bestChange, bestSteps) = (change, (ownSteps, otherSteps));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private float AddedKm(in Side host, in Side guest, int given, int taken)
    {
        float added =
            taken == 0 ? Join(host, 0, host, given + 1) : Join(host, 0, guest, 1) + Join(guest, taken, host, given + 1);
        return added - host.LegKm(0) - (given > 0 ? host.LegKm(given) : 0);
    }

    /// <summary>The km of a new leg between two sides' nodes; infinite if the schedules rule it out.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private float Join(in Side near, int nearSteps, in Side far, int farSteps)
    {
        int a = near.Node(nearSteps),
            b = far.Node(farSteps);
        if (isScheduled && near.Step == far.Step)
        {
            var (from, to) = near.Step > 0 ? (near.Route, far.Route) : (far.Route, near.Route);
            var (left, reached) =
                near.Step > 0
                    ? (near.Index(nearSteps), far.Index(farSteps))
                    : (far.Index(farSteps), near.Index(nearSteps));
            if (!solution.Evaluator.Scheduler.MayJoin(from, left, to, reached))
            {
                return float.PositiveInfinity;
            }
        }

        return near.Step > 0 ? area.Legs.Km(a, b) : area.Legs.Km(b, a);
    }

    private double RoomOf(in Side taker, in Side giver)
    {
        double room = Math.Max(0, solution.Room[taker.Slot]);
        return tolerated
            + (taker.Route.Depot == giver.Route.Depot ? room : Math.Min(room, solution.DepotRoom(taker.Route.Depot)));
    }

    /// <param name="gained">The load that the seed's route gains.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double AddedPenalty(double gained) => prices.OfMoving(gained, other.Route, own.Route);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Estimate(in Side host, in Side guest, int given, int taken)
    {
        var (head, middle, tail) = Side.Exchanged(host, guest, given, taken);
        return concatenator.Estimate(host.Route, head, middle, tail);
    }

    private bool TryBuild(Route trial, in Side host, in Side guest, int given, int taken)
    {
        var (head, middle, tail) = Side.Exchanged(host, guest, given, taken);
        return concatenator.TryBuild(trial, host.Route, head, middle, tail);
    }

    /// <param name="includes">Whether the customer's visit is the first beyond the cut, or the last before it.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Side SideFrom(int customer, int step, bool includes)
    {
        int slot = solution.SlotOf[customer];
        ref readonly var visit = ref concatenator.SumsOf(solution.Routes[slot])[solution.IndexOf(customer)];
        int leg = (step > 0) == includes ? visit.VisitFirst - 1 : visit.VisitLast;
        return new Side(solution.Routes[slot], slot, leg, step);
    }
}
