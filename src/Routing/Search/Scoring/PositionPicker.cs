using System.Runtime.CompilerServices;
using Eelrp.Routing.Resources;
using Eelrp.Routing.Search.Evaluation;
using static Eelrp.Routing.Tuning.AnnealingParameters;

namespace Eelrp.Routing.Search.Scoring;

/// <summary>Keeps the cheapest position for one customer, penalties included, among those that it is shown.</summary>
internal sealed class PositionPicker(WorkingSolution solution, PenaltyPrices prices, SeededRandom random)
{
    private readonly VehicleType[] vehicles = solution.Network.Vehicles;
    private readonly PositionScorer scorer = new(solution.Network, solution.Area, solution.Evaluator);
    private readonly Scheduler scheduler = solution.Evaluator.Scheduler;
    private readonly float[] room = solution.Room;
    private readonly bool tracksMass = solution.Network.TracksMass;
    private readonly bool limitsDepots = solution.LimitsDepots;
    private readonly bool waitsInShifts = solution.Network.TracksDuration && solution.Network.HasWindows;
    private readonly bool pricesServing = solution.Network.PricesServing;

    /// <summary>Whether a shift in time can change costs or break rules even if no stop is late.</summary>
    private readonly bool alwaysNeedsPass = solution.Network.HasCurves || solution.Network.MayBeTooEarly;
    private readonly bool hasSoftWindows = solution.Network.HasSoftWindows;

    /// <summary>No late stop costs less.</summary>
    private readonly double leastLatePenalty = solution.Network.LeastLatePenalty;

    private readonly bool hasWindows = solution.Network.HasWindows;
    private readonly bool restrictsAccess = solution.Network.RestrictsAccess;

    private readonly bool hasPickups = solution.Network.HasPickups;

    /// <summary>
    /// Whether a route's room does not say all: it has several trips, one that waits for its orders, or pickups.
    /// </summary>
    private readonly bool hasTripRules =
        solution.Network.HasTrips || solution.Network.HasReadyTimes || solution.Network.HasPickups;

    private Probe probe;
    private double size;
    private double leastStopCost;
    private int onlyDepot;

    /// <summary>While set, no position is skipped.</summary>
    public bool IsStrict { get; set; }

    /// <summary>What a position has to beat.</summary>
    public double Cost { get; private set; }

    public int Slot { get; private set; }

    public int Position { get; private set; }

    /// <summary>Whether the customer gets a trip of its own there.</summary>
    public bool IsOwnTrip { get; private set; }

    /// <param name="depot">If not negative, only its routes will do.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Begin(int customer, int depot, double most)
    {
        scorer.Aim(customer, ref probe);
        (size, onlyDepot, Cost, Slot) = (solution.Area.Sizes[customer], depot, most, WorkingSolution.NoSlot);
        leastStopCost = alwaysNeedsPass ? solution.Area.Stops[customer].LeastCost : 0;
    }

    /// <summary>Drops the position that it has, for a cheaper way that is none of its own.</summary>
    public void Outbid(double cost) => Choose(cost, WorkingSolution.NoSlot, 0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Scan(int slot, int first, int last)
    {
        // A route charges at least its overload, unless it has a paid wait to use up.
        double overloading =
            prices.Vehicle * solution.Stepped(double.MaxNative(0, size - float.MaxNative(room[slot], 0)));
        double surcharge = overloading + leastStopCost;
        if ((surcharge >= Cost && !waitsInShifts) || (restrictsAccess && IsBarred(solution.Routes[slot])))
        {
            return;
        }

        var route = solution.Routes[slot];
        surcharge += limitsDepots ? prices.Depot * solution.AddedDepotOverload(route.Depot, size) : 0;

        // At best, the stop takes up all the time that the route now waits.
        if (pricesServing)
        {
            surcharge += ServingCost(route, size, waitMin: 0);
        }

        if (surcharge < Cost & route.Count > 0)
        {
            if (hasTripRules)
            {
                ScanTrips(slot, first, last, surcharge - overloading);
            }
            else
            {
                ScanTrip(slot, 0, first, last, surcharge);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsBarred(Route route) =>
        !solution.Area.Stops[probe.Customer].Admits(solution.DepotIds[route.Depot], route.Vehicle);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool MayMeetWindow(Route route, in Trip trip) =>
        route.Leaves[trip.FirstLeg] <= probe.LastStart
        && route.ArriveBy[trip.LastLeg] * PositionScorer.TimeSlack >= probe.WaitsUntil + probe.ServiceMin;

    /// <param name="surcharge">Without the overload of the vehicle.</param>
    [MethodImpl(Jit.Hot | MethodImplOptions.NoInlining)]
    private void ScanTrips(int slot, int first, int last, double surcharge)
    {
        var route = solution.Routes[slot];

        var vehicle = vehicles[route.Vehicle];

        // A shortcut scores below 0, so the trips of one route do not rule each other out.
        double most = Cost;
        for (int t = 0; t <= route.Reloads; t++)
        {
            ref readonly var trip = ref route.Trips[t];

            if (hasWindows && !MayMeetWindow(route, trip))
            {
                continue;
            }

            double least =
                surcharge + (hasPickups || trip.Load + size > vehicle.Capacity ? Overloading(route, t, size) : 0);

            // A trip that would leave too late could make up for it only by a shortcut to its first stop.
            bool isHeldTooLong =
                scheduler.HoldsBack(route, t, probe.Customer)
                && !Scheduler.MayLeaveAt(route, t, solution.Area.Stops[probe.Customer].ReadyAt);
            int from = Math.Max(first, trip.FirstLeg),
                to = Math.Min(last, isHeldTooLong ? trip.FirstLeg : trip.LastLeg);
            if (least < most && from <= to)
            {
                ScanTrip(slot, t, from, to, least);
            }
        }

        // Mostly the reload alone costs too much.
        if (
            route.Reloads + 1 < vehicle.MaxTrips
            && surcharge
                + (vehicle.Costs.PerMinute * vehicle.ReloadMin)
                + vehicle.Costs.PerReload(solution.Depots[route.Depot])
                < Cost
            && Math.Max(size, solution.Area.Stops[probe.Customer].PickupSize) <= vehicle.Limits.MaxLoad
            && (onlyDepot < 0 || route.Depot == onlyDepot)
        )
        {
            ScanOwnTrips(slot, surcharge);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void ScanTrip(int slot, int trip, int first, int last, double surcharge)
    {
        if (scorer.Score(solution.Routes[slot], probe, first, last) is var least && least + surcharge < Cost)
        {
            Consider(slot, trip, first, last, least, surcharge);
        }
    }

    /// <summary>Equal places are drawn at random, since the trip will grow differently in each.</summary>
    [MethodImpl(Jit.Hot)]
    private void ScanOwnTrips(int slot, double surcharge)
    {
        var route = solution.Routes[slot];
        double driving = solution.Evaluator.CostOfOwnTrip(route, probe.Customer);
        int places = route.Reloads + 2;
        for (int i = 0, offset = random.Below(places); i < places && driving + surcharge < Cost; i++)
        {
            int before = (i + offset) % places;
            double cost =
                driving
                + (
                    !hasWindows ? surcharge
                    : scheduler.TryAddTrip(route, before, probe.Customer) is { } change ? CostAtStops(route, change)
                    : double.PositiveInfinity
                );
            if (cost < Cost)
            {
                Choose(
                    cost,
                    slot,
                    before <= route.Reloads ? route.Trips[before].FirstLeg : route.Count,
                    isOwnTrip: true
                );
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Choose(double cost, int slot, int position, bool isOwnTrip = false)
    {
        Cost = cost;
        Slot = slot;
        Position = position;
        IsOwnTrip = isOwnTrip;
    }

    /// <summary>The least that a trip is charged more, wherever the stop goes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Overloading(Route route, int trip, double added)
    {
        ref readonly var own = ref route.Trips[trip];
        double peak = own.Load + added;
        if (hasPickups)
        {
            peak = Math.Max(
                Math.Max(peak, own.PeakLoad),
                route.Sizes.Before(own.LastLeg).Pickup + solution.Area.Stops[probe.Customer].PickupSize
            );
        }

        return OfPeak(route, trip, peak);
    }

    /// <summary>What the peak with the stop at this very position adds to that; infinite beyond the payload.</summary>
    [MethodImpl(Jit.Hot)]
    private double OverloadingAt(Route route, int trip, int position)
    {
        var (stop, maxKg) = (solution.Area.Stops[probe.Customer], vehicles[route.Vehicle].Limits.MaxKg);
        return double.IsFinite(maxKg) && route.Masses.PeakWith(position, stop.LeastMassKg, stop.PickupKg) > maxKg
            ? double.PositiveInfinity
            : OfPeak(route, trip, route.Sizes.PeakWith(position, size, stop.PickupSize))
                - Overloading(route, trip, size);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double OfPeak(Route route, int trip, double peak)
    {
        double capacity = vehicles[route.Vehicle].Capacity;
        return prices.Vehicle
            * (solution.Excess(peak, capacity) - solution.Excess(route.Trips[trip].PeakLoad, capacity));
    }

    /// <summary>All that a change costs beside its driving and the overload of the vehicle.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double CostAtStops(Route route, in StopChange change) =>
        change.Cost
        + (prices.Depot * solution.AddedDepotOverload(route.Depot, change.Load))
        + (pricesServing ? ServingCost(route, change.Load, change.WaitMin) : 0);

    /// <summary>Goes through the scored positions from the cheapest, while one could still be the best.</summary>
    [MethodImpl(Jit.Hot)]
    private void Consider(int slot, int trip, int first, int last, float score, double surcharge)
    {
        var route = solution.Routes[slot];
        if (
            (onlyDepot >= 0 && route.Depot != onlyDepot)
            || (
                tracksMass
                && !RouteEvaluator.Copes(
                    vehicles[route.Vehicle],
                    route.Trips[trip].MassKg + solution.Area.MassesKg[probe.Customer],
                    0
                )
            )
        )
        {
            return;
        }

        bool isRetimed = alwaysNeedsPass || scheduler.HoldsBack(route, trip, probe.Customer);
        float[] scores = scorer.Scores;
        while (score + surcharge < Cost)
        {
            int position = VectorOps.IndexOf(scores, first, score);
            if (IsStrict || !random.Chance(Reinsertion.BlinkRate))
            {
                double peaking = hasPickups ? OverloadingAt(route, trip, position) : 0;
                double cost = score + surcharge + peaking;
                bool needsPass = isRetimed;
                if (waitsInShifts || hasSoftWindows)
                {
                    cost += WaitingCost(route, position, out bool isOnTime);
                    needsPass |= hasSoftWindows && !isOnTime;
                    cost += hasSoftWindows && !isOnTime && !isRetimed && route.StopCost == 0 ? leastLatePenalty : 0;
                }

                cost = needsPass && cost < Cost ? TimedCost(route, trip, position, score) + peaking : cost;
                if (cost < Cost)
                {
                    Choose(cost, slot, position);
                }

                // No later position has a lower score.
                if (!needsPass && cost <= score + surcharge)
                {
                    return;
                }
            }

            scores[position] = float.PositiveInfinity;
            score = VectorOps.Least(scores, first, last);
        }
    }

    /// <summary>What the stop itself adds, if the route then delivers so much more, and waits so long in all.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double ServingCost(Route route, double load, double waitMin) =>
        vehicles[route.Vehicle]
            .Costs.OfServing(
                solution.Depots[route.Depot],
                load,
                solution.Area.ServiceMins[probe.Customer] + waitMin - route.WaitMin
            );

    /// <summary>The least that the route then pays for waiting; infinite if its shift is surely too long.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double WaitingCost(Route route, int position, out bool isOnTime)
    {
        var time = scheduler.WithInsertion(route, position, probe.Customer, out isOnTime);
        return !waitsInShifts ? 0
            : scheduler.MayKeepShift(route, time) ? vehicles[route.Vehicle].Costs.PerMinute * time.WaitMin
            : double.PositiveInfinity;
    }

    /// <summary>The score, with what the new schedule changes at the stops and in the cargo.</summary>
    [MethodImpl(Jit.Hot)]
    private double TimedCost(Route route, int trip, int position, float score)
    {
        if (scheduler.TryInsert(route, position, probe.Customer) is not { } change)
        {
            return double.PositiveInfinity;
        }

        double cost = score + CostAtStops(route, change) + Overloading(route, trip, change.Load);
        double ownKg = change.OwnKg - solution.Area.MassesKg[probe.Customer];
        if (!tracksMass || (ownKg == 0 && change.LaterKg == 0))
        {
            return cost;
        }

        // The score has charged for the least that the stop can take. The new legs count as typical road here.
        var vehicle = vehicles[route.Vehicle];
        double kmIn = solution.Area.Legs.Km(route.Nodes[position], probe.Customer);
        double detour = kmIn + solution.Area.Legs.Km(probe.Customer, route.Nodes[position + 1]) - route.LegKm[position];
        var added = new EnergySegment
        {
            MassKg = route.Trips[trip].MassKg + change.OwnKg + change.LaterKg,
            KgKm = (ownKg * (route.RolledKm[position] + kmIn)) + change.LaterKgKm + (change.LaterKg * detour),
        };
        added.KgKm -= vehicle.FullLoadKg > 0 ? (ownKg + change.LaterKg) * (route.Trips[trip].RollingKm + detour) : 0;
        return RouteEvaluator.Copes(vehicle, added.MassKg, 0)
            ? cost + (solution.Evaluator.PerKwh(vehicle) * added.Kwh(vehicle))
            : double.PositiveInfinity;
    }
}
