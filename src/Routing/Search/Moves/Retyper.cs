using Eelrp.Routing.Search.Drafting;

namespace Eelrp.Routing.Search.Moves;

/// <summary>Forces another vehicle on a route before it is ruined. The recreation then fills or relieves it.</summary>
internal sealed class Retyper(Draft draft, SeededRandom random)
{
    public void Retype(int slot, int vehicle)
    {
        var route = draft.Routes[slot];
        if (vehicle == route.Vehicle || !draft.MayUse(route.Depot, vehicle))
        {
            return;
        }

        // With none to spare, two routes trade vehicles. Where a depot's own are scarce, they are both from there.
        double tariff = draft.Garage?.PriceOfNext(route.Depot, vehicle) ?? 0;
        bool tradesAtDepot = double.IsInfinity(tariff) || (tariff > 0 && random.Chance(0.5));
        if (tradesAtDepot || draft.VehiclesLeft[vehicle] <= 0)
        {
            int donor = RouteWith(vehicle, tradesAtDepot ? route.Depot : null);
            if (donor == Draft.NoSlot || !MayTakeVehicleOf(route, draft.Routes[donor].Depot))
            {
                return;
            }

            Assign(donor, route.Vehicle);
        }

        Assign(slot, vehicle);
    }

    private bool MayTakeVehicleOf(Route route, int depot) =>
        draft.MayUse(depot, route.Vehicle)
        && double.IsFinite(draft.Garage?.PriceOfChange(route, depot, route.Vehicle) ?? 0);

    private int RouteWith(int vehicle, int? depot)
    {
        for (int i = 0, offset = random.Below(draft.SlotCount); i < draft.SlotCount; i++)
        {
            int slot = (offset + i) % draft.SlotCount;
            if (
                draft.Routes[slot] is { Count: > 0 } route
                && route.Vehicle == vehicle
                && route.Depot == (depot ?? route.Depot)
            )
            {
                return slot;
            }
        }

        return Draft.NoSlot;
    }

    /// <summary>Sheds stops from one end until the rest fits.</summary>
    private void Assign(int slot, int vehicle)
    {
        double excess =
            draft.Routes[slot].Load - ((1 + draft.Routes[slot].Reloads) * draft.Network.Vehicles[vehicle].Capacity);
        var route = draft.Edit(slot);
        (route.Vehicle, route.IsMeasured) = (vehicle, false);
        while (draft.Network.RestrictsAccess && draft.Evaluator.FirstBarred(route, vehicle) is >= 0 and var barred)
        {
            excess -= draft.Area.Sizes[route.Customers[barred]];
            draft.Unroute(route, barred, 1);
        }

        bool fromStart = random.Chance(0.5);
        while (route.Count > 0 && (excess > 0 || !draft.Settle(slot)))
        {
            int shed = fromStart ? 0 : route.Count - 1;
            excess -= draft.Area.Sizes[route.Customers[shed]];
            draft.Unroute(route, shed, 1);
        }

        if (route.Count == 0)
        {
            draft.Settle(slot);
        }
    }
}
