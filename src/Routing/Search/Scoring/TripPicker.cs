using System.Runtime.CompilerServices;
using Eelrp.Routing.Resources;
using Eelrp.Routing.Search.Areas;
using Eelrp.Routing.Search.Evaluation;
using static Eelrp.Routing.Tuning.AnnealingParameters;

namespace Eelrp.Routing.Search.Scoring;

/// <summary>A way to add a customer to a route, and what that adds, penalties included.</summary>
internal readonly record struct Placement(double Cost, int Position, bool IsOwnTrip);

/// <summary>
/// Finds a customer's best place on a route whose vehicle reloads or waits for its orders: on one of its trips, or on
/// a new one. The vector scores rank the places, and a pass over the schedule prices the best.
/// </summary>
internal sealed class TripPicker(
    WorkingSolution solution,
    PenaltyPrices prices,
    PositionScorer scorer,
    SeededRandom random
)
{
    private readonly Area area = solution.Area;
    private readonly VehicleType[] vehicles = solution.Network.Vehicles;
    private readonly TripEvaluator trips = solution.Evaluator.Trips!;

    /// <summary>Null unless it adds less than the most.</summary>
    /// <param name="isStrict">If so, no place is skipped.</param>
    [MethodImpl(Jit.Hot)]
    public Placement? Best(Route route, in Probe probe, (int First, int Last) legs, double most, bool isStrict)
    {
        var (vehicle, stop) = (vehicles[route.Vehicle], area.Stops[probe.Customer]);
        var best = new Placement(most, -1, false);

        // At best, the stop takes up all the time that the route now waits.
        double least = stop.LeastCost + Serving(route, probe.Customer, stop.LeastSize, waitMin: 0);
        if (least < most && scorer.Score(route, probe, legs.First, legs.Last) + least < most)
        {
            for (int t = 0; t <= route.Reloads; t++)
            {
                ScanTrip(route, t, probe.Customer, legs, least, isStrict, ref best);
            }
        }

        if (
            route.Reloads + 1 < vehicle.MaxTrips
            && stop.LeastSize <= vehicle.Limits.MaxLoad
            && CostOfOwnTrip(route, probe.Customer) is var driving
            && driving + least < best.Cost
        )
        {
            ScanOwnTrips(route, probe.Customer, driving, ref best);
        }

        return best.Position >= 0 ? best : null;
    }

    [MethodImpl(Jit.Hot)]
    private void ScanTrip(
        Route route,
        int t,
        int customer,
        (int First, int Last) legs,
        double least,
        bool isStrict,
        ref Placement best
    )
    {
        ref readonly var trip = ref route.Trips[t];
        var (vehicle, stop, scores) = (vehicles[route.Vehicle], area.Stops[customer], scorer.Scores);
        var (first, last) = (Math.Max(legs.First, trip.FirstLeg), Math.Min(legs.Last, trip.LastLeg));
        if (stop.ReadyAt > trips.LatestDeparture(route, trip) * PositionScorer.TimeSlack)
        {
            // Only as a shortcut to the first stop could it make up for leaving so late.
            last =
                stop.ReadyAt > route.ArriveBy[trip.FirstLeg] * PositionScorer.TimeSlack
                    ? -1
                    : Math.Min(last, trip.FirstLeg);
        }

        least += Overloading(vehicle, trip, stop.LeastSize);
        if (
            first > last
            || least + VectorOps.Least(scores, first, last) >= best.Cost
            || trip.MassKg + stop.LeastMassKg > vehicle.Limits.MaxKg
        )
        {
            return;
        }

        while (VectorOps.Least(scores, first, last) is var score && score + least < best.Cost)
        {
            int position = VectorOps.IndexOf(scores, first, score);
            scores[position] = float.PositiveInfinity;
            if (
                (isStrict || !random.Chance(Reinsertion.BlinkRate))
                && trips.TryInsert(route, t, position, customer) is { } change
            )
            {
                double cost =
                    score
                    + change.Cost
                    + Serving(route, customer, change.Load, change.WaitMin)
                    + Overloading(vehicle, trip, change.Load);
                best = cost < best.Cost ? new Placement(cost, position, false) : best;
            }
        }
    }

    /// <summary>Equal places are drawn at random, since the trip will grow differently in each.</summary>
    [MethodImpl(Jit.Hot)]
    private void ScanOwnTrips(Route route, int customer, double driving, ref Placement best)
    {
        int places = route.Reloads + 2;
        for (int i = 0, offset = random.Below(places); i < places; i++)
        {
            int before = (i + offset) % places;
            if (trips.TryAddTrip(route, before, customer) is { } change)
            {
                double cost = driving + change.Cost + Serving(route, customer, change.Load, change.WaitMin);
                int position = before <= route.Reloads ? route.Trips[before].FirstLeg : route.Count;
                best = cost < best.Cost ? new Placement(cost, position, true) : best;
            }
        }
    }

    /// <summary>
    /// Reloading and driving there and back, on typical roads; infinite beyond its energy or payload.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double CostOfOwnTrip(Route route, int customer)
    {
        var (vehicle, home) = (vehicles[route.Vehicle], route.Nodes[0]);
        double kmOut = area.Legs.Km(home, customer),
            massKg = area.MassesKg[customer],
            minutes = area.Legs.Minutes(vehicle, home, customer) + area.Legs.Minutes(vehicle, customer, home);
        var energy = EnergySegment.Uniform(kmOut + area.Legs.Km(customer, home), massKg * kmOut, massKg);
        double kwh = energy.Kwh(vehicle) + (vehicle.AuxiliaryKwhPerMin * (minutes + area.ServiceMins[customer]));
        return RouteEvaluator.Copes(vehicle, massKg, route.Kwh + kwh)
            ? vehicle.Costs.PerReload(solution.Depots[route.Depot])
                + vehicle.Costs.OfDriving(energy.Km, 0, minutes + vehicle.ReloadMin)
                + (solution.Evaluator.PerKwh(vehicle) * kwh)
            : double.PositiveInfinity;
    }

    /// <summary>What the stop itself adds, if the route then delivers so much more, and waits so long in all.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Serving(Route route, int customer, double load, double waitMin) =>
        vehicles[route.Vehicle]
            .Costs.OfServing(solution.Depots[route.Depot], load, area.ServiceMins[customer] + waitMin - route.WaitMin)
        + (solution.LimitsDepots ? prices.Depot * solution.AddedDepotOverload(route.Depot, load) : 0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Overloading(VehicleType vehicle, in Trip trip, double size) =>
        prices.Vehicle
        * (solution.Excess(trip.Load + size, vehicle.Capacity) - solution.Excess(trip.Load, vehicle.Capacity));
}
