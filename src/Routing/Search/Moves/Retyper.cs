using Eelrp.Routing.Search.Evaluation;

namespace Eelrp.Routing.Search.Moves;

/// <summary>Forces another vehicle on a route before it is ruined. The recreation then fills or relieves it.</summary>
internal sealed class Retyper(WorkingSolution solution, SeededRandom random)
{
    public void Retype(int slot, int vehicle)
    {
        var route = solution.Routes[slot];
        if (vehicle == route.Vehicle || !solution.MayUse(route.Depot, vehicle))
        {
            return;
        }

        // With none to spare, two routes trade vehicles. Where a depot's own are scarce, they are both from there.
        double tariff = solution.FleetUse?.PriceOfNext(route.Depot, vehicle) ?? 0;
        bool tradesAtDepot = double.IsInfinity(tariff) || (tariff > 0 && random.Chance(0.5));
        if (tradesAtDepot || solution.VehiclesLeft[vehicle] <= 0)
        {
            int donor = RouteWith(vehicle, tradesAtDepot ? route.Depot : null);
            if (donor == WorkingSolution.NoSlot || !MayTakeVehicleOf(route, solution.Routes[donor].Depot))
            {
                return;
            }

            Assign(donor, route.Vehicle);
        }

        Assign(slot, vehicle);
    }

    private bool MayTakeVehicleOf(Route route, int depot) =>
        solution.MayUse(depot, route.Vehicle)
        && double.IsFinite(solution.FleetUse?.PriceOfChange(route, depot, route.Vehicle) ?? 0);

    private int RouteWith(int vehicle, int? depot)
    {
        for (int i = 0, offset = random.Below(solution.SlotCount); i < solution.SlotCount; i++)
        {
            int slot = (offset + i) % solution.SlotCount;
            if (
                solution.Routes[slot] is { Count: > 0 } route
                && route.Vehicle == vehicle
                && route.Depot == (depot ?? route.Depot)
            )
            {
                return slot;
            }
        }

        return WorkingSolution.NoSlot;
    }

    /// <summary>Sheds stops from one end until the rest fits.</summary>
    private void Assign(int slot, int vehicle)
    {
        double excess =
            solution.Routes[slot].Load
            - ((1 + solution.Routes[slot].Reloads) * solution.Network.Vehicles[vehicle].Capacity);
        var route = solution.Edit(slot);
        (route.Vehicle, route.IsMeasured) = (vehicle, false);
        while (
            solution.Network.RestrictsAccess && solution.Evaluator.FirstBarred(route, vehicle) is >= 0 and var barred
        )
        {
            excess -= solution.Area.Sizes[route.Customers[barred]];
            solution.Unroute(route, barred, 1);
        }

        bool fromStart = random.Chance(0.5);
        while (route.Count > 0 && (excess > 0 || !solution.Settle(slot)))
        {
            int shed = fromStart ? 0 : route.Count - 1;
            excess -= solution.Area.Sizes[route.Customers[shed]];
            solution.Unroute(route, shed, 1);
        }

        if (route.Count == 0)
        {
            solution.Settle(slot);
        }
    }
}
