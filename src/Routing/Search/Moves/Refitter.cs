using System.Runtime.CompilerServices;
using Eelrp.Routing.Resources;
using Eelrp.Routing.Search.Evaluation;
using Eelrp.Routing.Search.Scoring;
using static Eelrp.Routing.Tuning.AnnealingParameters;

namespace Eelrp.Routing.Search.Moves;

/// <summary>
/// Re-chooses a route's vehicle, direction, depot and first stop, which insertions alone never change.
/// </summary>
internal sealed class Refitter(
    WorkingSolution solution,
    PenaltyPrices prices,
    SingleStopRoutes singles,
    SeededRandom random
)
{
    private readonly VehicleType[] vehicles = solution.Network.Vehicles;
    private readonly Route trial = new();
    private readonly bool hasWindows = solution.Network.HasEarliestTimes;
    private readonly bool directionMatters =
        solution.Network.UsesEnergy
        || solution.Network.HasCurves
        || solution.Network.HasPickups
        || !solution.Area.IsSymmetric;

    [MethodImpl(Jit.Hot)]
    public void Refit(int slot)
    {
        if (solution.Routes[slot].Count == 0)
        {
            return;
        }

        if (directionMatters && MayGainByReversing(solution.Routes[slot]))
        {
            trial.CopyFrom(solution.Routes[slot]);
            trial.Customers.Reverse();
            KeepTrialIfBetter(slot);
        }

        if (
            vehicles.Length > 1
            && CheapestVehicle(solution.Routes[slot]) is var vehicle
            && vehicle != solution.Routes[slot].Vehicle
        )
        {
            trial.CopyFrom(solution.Routes[slot]);
            trial.Vehicle = vehicle;
            KeepTrialIfBetter(slot);
        }

        if (IsTrialDue(solution.Routes[slot]))
        {
            Rebase(slot);
        }
    }

    // A trial takes a pass over the route, and on a long one seldom finds anything new.
    private bool IsTrialDue(Route route) =>
        random.Chance(Math.Min(MoveMix.RefitRate, MoveMix.RefitStops / route.Count));

    private bool MayGainByReversing(Route route)
    {
        // Reversed, each kg rides the part of the loop that it skipped before.
        bool isPredictable =
            solution.Area.IsSymmetric
            && !solution.Network.HasCurves
            && !solution.Network.HasPickups
            && route.Reloads == 0
            && !vehicles[route.Vehicle].VariesByRoad;
        return route.Count > 1
            && (
                isPredictable
                    ? 2 * route.Energy.KgKm > route.Energy.MassKg * route.Energy.Km
                    : IsTrialDue(route) || (route.PeakLoad > route.Load && solution.Overload(route) > 0)
            )
            && !(hasWindows && HasFixedDirection(route));
    }

    /// <summary>Whether some window closes before that of a later stop opens.</summary>
    private bool HasFixedDirection(Route route)
    {
        double closes = double.PositiveInfinity;
        foreach (int node in route.Customers)
        {
            var stop = solution.Area.IsCustomer(node) ? solution.Area.Stops[node] : null;
            if (stop?.FirstStart > closes)
            {
                return true;
            }

            closes = double.MinNative(closes, stop?.LastStart ?? closes);
        }

        return false;
    }

    /// <summary>The best vehicle by an O(1) estimate, which is exact on uniform roads without time rules.</summary>
    [MethodImpl(Jit.Hot)]
    private int CheapestVehicle(Route route)
    {
        int cheapest = route.Vehicle;
        double least = double.PositiveInfinity;
        double standingMin = route.BusyMin + route.WaitMin - (vehicles[cheapest].MinutesPerKm * route.Energy.Km);
        for (int k = 0; k < vehicles.Length; k++)
        {
            double cost =
                solution.Evaluator.Estimate(route.Energy, route.Load, standingMin, route.Depot, k)
                + (prices.Vehicle * solution.Overload(route, vehicles[k].Capacity))
                + (solution.FleetUse?.PriceOfChange(route, route.Depot, k) ?? 0);
            if (cost < least && (k == route.Vehicle || MayTakeOver(route, k)))
            {
                (least, cheapest) = (cost, k);
            }
        }

        return cheapest;
    }

    private bool MayTakeOver(Route route, int vehicle) =>
        solution.VehiclesLeft[vehicle] > 0
        && solution.MayUse(route.Depot, vehicle)
        && route.Reloads < vehicles[vehicle].MaxTrips
        && !(solution.Network.RestrictsAccess && solution.Evaluator.FirstBarred(route, vehicle) >= 0);

    /// <summary>Tries a depot near one of the stops, joined to the loop of customers where that adds least.</summary>
    private void Rebase(int slot)
    {
        var route = solution.Routes[slot];
        int stop = route.Customers[random.Below(route.Count)];
        if (!solution.Area.IsCustomer(stop) || singles[stop] is not { Length: > 0 } options)
        {
            return;
        }

        var option = options[Math.Min(random.Below(options.Length), random.Below(options.Length))];
        int vehicle = solution.MayUse(option.Depot, route.Vehicle) ? route.Vehicle : option.Vehicle;
        int depotNode = solution.DepotNodes[option.Depot],
            first = hasWindows || route.Reloads > 0 ? 0 : CheapestBreak(route.Customers, depotNode);
        if (
            (first == 0 && option.Depot == route.Depot)
            || (vehicle != route.Vehicle && solution.VehiclesLeft[vehicle] <= 0)
        )
        {
            return;
        }

        trial.CopyFrom(route);
        route.Customers[first..].CopyTo(trial.Customers);
        route.Customers[..first].CopyTo(trial.Customers[^first..]);
        trial.Vehicle = vehicle;
        trial.Base(option.Depot, depotNode);
        KeepTrialIfBetter(slot);
    }

    private int CheapestBreak(ReadOnlySpan<int> loop, int depotNode)
    {
        var area = solution.Area;
        int cheapest = 0;
        float least = float.PositiveInfinity;
        for (int i = 0, before = loop[^1]; i < loop.Length; before = loop[i++])
        {
            float detour =
                area.Legs.Km(before, depotNode) + area.Legs.Km(depotNode, loop[i]) - area.Legs.Km(before, loop[i]);
            if (detour < least)
            {
                (least, cheapest) = (detour, i);
            }
        }

        return cheapest;
    }

    [MethodImpl(Jit.Hot)]
    private void KeepTrialIfBetter(int slot)
    {
        var route = solution.Routes[slot];
        solution.Evaluator.Price(trial);
        double depotOverload =
            trial.Depot == route.Depot
                ? solution.AddedDepotOverload(route.Depot, trial.Load - route.Load)
                : solution.AddedDepotOverload(route.Depot, -route.Load)
                    + solution.AddedDepotOverload(trial.Depot, trial.Load);
        double change =
            trial.Cost
            - route.Cost
            + (prices.Vehicle * (solution.Overload(trial) - solution.Overload(route)))
            + (prices.Depot * depotOverload)
            + (solution.FleetUse?.PriceOfChange(route, trial.Depot, trial.Vehicle) ?? 0);
        if (trial.IsDrivable && change < 0)
        {
            solution.Edit(slot);
            solution.Adopt(slot, trial);
        }
    }
}
