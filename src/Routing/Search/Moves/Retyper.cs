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

        if (draft.VehiclesLeft[vehicle] <= 0)
        {
            // With none to spare, two routes trade vehicles.
            int donor = RouteWith(vehicle);
            if (donor == Draft.NoSlot || !draft.MayUse(draft.Routes[donor].Depot, route.Vehicle))
            {
                return;
            }

            Assign(donor, route.Vehicle);
        }

        Assign(slot, vehicle);
    }

    private int RouteWith(int vehicle)
    {
        for (int i = 0, offset = random.Below(draft.SlotCount); i < draft.SlotCount; i++)
        {
            int slot = (offset + i) % draft.SlotCount;
            if (draft.Routes[slot].Count > 0 && draft.Routes[slot].Vehicle == vehicle)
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
