using System.Runtime.CompilerServices;
using Eelrp.Routing.Resources;
using Eelrp.Routing.Search.Evaluation;
using static Eelrp.Routing.Tuning.AnnealingParameters;

namespace Eelrp.Routing.Search.Scoring;

/// <summary>Keeps the cheapest position for one customer, penalties included, among those that it is shown.</summary>
internal sealed class PositionPicker(WorkingSolution solution, PenaltyPrices prices, SeededRandom random)
{
    private readonly VehicleType[] vehicles = solution.Network.Vehicles;
    private readonly PositionScorer scorer = new(
        solution.Network,
        solution.Area,
        solution.DepotIds,
        solution.Evaluator
    );
    private readonly Scheduler scheduler = solution.Evaluator.Scheduler;
    private readonly bool tracksMass = solution.Network.TracksMass;
    private readonly bool limitsDepots = solution.LimitsDepots;
    private readonly bool waitsInShifts = solution.Network.TracksDuration && solution.Network.HasWindows;
    private readonly bool pricesServing = solution.Network.PricesServing;

    /// <summary>Whether a shift in time can change costs or break rules unseen by the O(1) tests.</summary>
    private readonly bool needsPass =
        solution.Network.HasCurves || solution.Network.HasSoftWindows || solution.Network.MayBeTooEarly;

    /// <summary>Whether there are rules that most instances lack: trips, ready times or access.</summary>
    private readonly bool hasFleetRules = solution.Evaluator.Trips is not null || solution.Network.RestrictsAccess;

    /// <summary>
    /// Whether a route charges at least its overload: it has no other trip, and no paid wait to use up.
    /// </summary>
    private readonly bool overloadIsLeast =
        solution.Evaluator.Trips is null
        && !solution.Network.RestrictsAccess
        && !(solution.Network.TracksDuration && solution.Network.HasWindows);

    private Probe probe;
    private double size;
    private double leastStopCost;
    private int onlyDepot;

    /// <summary>While set, no position is skipped.</summary>
    public bool IsStrict { get; set; }

    /// <summary>What a position has to beat.</summary>
    public double Cost { get; set; }

    public int Slot { get; private set; }

    public int Position { get; private set; }

    /// <summary>Whether the customer gets a trip of its own there.</summary>
    public bool IsOwnTrip { get; private set; }

    private TripPicker Trips => field ??= new TripPicker(solution, prices, scorer, random);

    /// <param name="depot">If not negative, only its routes will do.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Begin(int customer, int depot, double most)
    {
        scorer.Aim(customer, ref probe);
        (size, onlyDepot, Cost, Slot) = (solution.Area.Sizes[customer], depot, most, WorkingSolution.NoSlot);
        leastStopCost = needsPass ? solution.Area.Stops[customer].LeastCost : 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Scan(int slot, int first, int last)
    {
        double overload = solution.Stepped(double.MaxNative(0, size - float.MaxNative(solution.Room[slot], 0)));
        double surcharge = (prices.Vehicle * overload) + leastStopCost;
        if (overloadIsLeast ? surcharge >= Cost : hasFleetRules && IsSettledByFleetRules(slot, first, last))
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

        if (
            surcharge < Cost & route.Count > 0
            && scorer.Score(route, probe, first, last) is var least
            && least + surcharge < Cost
        )
        {
            Consider(slot, first, last, least, surcharge);
        }
    }

    /// <summary>True if the route is barred, or has been scanned trip by trip.</summary>
    [MethodImpl(Jit.Hot | MethodImplOptions.NoInlining)]
    private bool IsSettledByFleetRules(int slot, int first, int last)
    {
        var route = solution.Routes[slot];
        if (
            route.Count == 0
            || (onlyDepot >= 0 && route.Depot != onlyDepot)
            || !solution.Area.Stops[probe.Customer].Admits(solution.DepotIds[route.Depot], route.Vehicle)
        )
        {
            return true;
        }

        if (solution.Evaluator.Trips is not null && Trips.Best(route, probe, (first, last), Cost, IsStrict) is { } best)
        {
            (Cost, Slot, Position, IsOwnTrip) = (best.Cost, slot, best.Position, best.IsOwnTrip);
        }

        return solution.Evaluator.Trips is not null;
    }

    /// <summary>Goes through the scored positions from the cheapest, while one could still be the best.</summary>
    [MethodImpl(Jit.Hot)]
    private void Consider(int slot, int first, int last, float score, double surcharge)
    {
        var route = solution.Routes[slot];
        if (
            (onlyDepot >= 0 && route.Depot != onlyDepot)
            || (
                tracksMass
                && !RouteEvaluator.Copes(
                    vehicles[route.Vehicle],
                    route.Energy.MassKg + solution.Area.MassesKg[probe.Customer],
                    0
                )
            )
        )
        {
            return;
        }

        float[] scores = scorer.Scores;
        while (score + surcharge < Cost)
        {
            int position = VectorOps.IndexOf(scores, first, score);
            if (IsStrict || !random.Chance(Reinsertion.BlinkRate))
            {
                double cost = score + surcharge + (waitsInShifts ? WaitingCost(route, position) : 0);
                cost = needsPass && cost < Cost ? TimedCost(route, position, score) : cost;
                if (cost < Cost)
                {
                    (Cost, Slot, Position) = (cost, slot, position);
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
    [MethodImpl(Jit.Hot | MethodImplOptions.NoInlining)]
    private double ServingCost(Route route, double load, double waitMin) =>
        vehicles[route.Vehicle]
            .Costs.OfServing(
                solution.Depots[route.Depot],
                load,
                solution.Area.ServiceMins[probe.Customer] + waitMin - route.WaitMin
            );

    /// <summary>The least that the route then pays for waiting; infinite if its shift is surely too long.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double WaitingCost(Route route, int position)
    {
        var time = scheduler.WithInsertion(route, position, probe.Customer);
        return scheduler.MayKeepShift(route, time)
            ? vehicles[route.Vehicle].Costs.PerMinute * time.WaitMin
            : double.PositiveInfinity;
    }

    /// <summary>The score, with what the new schedule changes at the stops and in the cargo.</summary>
    [MethodImpl(Jit.Hot)]
    private double TimedCost(Route route, int position, float score)
    {
        if (scheduler.TryInsert(route, position, probe.Customer) is not { } change)
        {
            return double.PositiveInfinity;
        }

        double cost = score + change.Cost + prices.OfAdding(change.Load, route);
        cost += pricesServing ? ServingCost(route, change.Load, change.WaitMin) : 0;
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
            MassKg = route.Energy.MassKg + change.OwnKg + change.LaterKg,
            KgKm = (ownKg * (route.RolledKm[position] + kmIn)) + change.LaterKgKm + (change.LaterKg * detour),
        };
        added.KgKm -= vehicle.FullLoadKg > 0 ? (ownKg + change.LaterKg) * (route.Energy.RollingKm + detour) : 0;
        return RouteEvaluator.Copes(vehicle, added.MassKg, 0)
            ? cost + (solution.Evaluator.PerKwh(vehicle) * added.Kwh(vehicle))
            : double.PositiveInfinity;
    }
}
