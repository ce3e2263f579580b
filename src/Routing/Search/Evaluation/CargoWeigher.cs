using System.Runtime.CompilerServices;
using Eelrp.Routing.Networks;
using Eelrp.Routing.Search.Areas;

namespace Eelrp.Routing.Search.Evaluation;

/// <summary>Works out what a route has on board on each leg, and at most.</summary>
internal sealed class CargoWeigher(Network network, Area area)
{
    private readonly bool hasCurves = network.HasCurves;
    private readonly bool hasPickups = network.HasPickups;
    private readonly bool limitsPayload = Array.Exists(network.Vehicles, type => double.IsFinite(type.PayloadKg));
    private readonly bool energyVaries = network.EnergyVariesByRoad;

    /// <summary>If so, the cargo takes a pass after the schedule, and is not kept up with each edit.</summary>
    public bool WeighsLater { get; } = network.HasCurves || network.HasPickups;

    /// <summary>Sums the trips' loads up. Under demand curves, this has to follow the schedule.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void SumUp(Route route)
    {
        if (WeighsLater)
        {
            Weigh(route);
        }

        ref readonly var first = ref route.Trips[0];
        route.Load = first.Load;
        route.PeakLoad = first.PeakLoad;
        route.Energy.MassKg = first.MassKg;
        route.PeakKg = first.PeakKg;
        for (int t = 1; t <= route.Reloads; t++)
        {
            ref readonly var trip = ref route.Trips[t];
            route.Load += trip.Load;
            route.PeakLoad = double.MaxNative(route.PeakLoad, trip.PeakLoad);
            route.PeakKg = double.MaxNative(route.PeakKg, trip.PeakKg);
            route.Energy.MassKg +=
                trip.RollingKm > 0 ? (trip.MassKg - first.MassKg) * trip.RollingKm / route.Energy.RollingKm : 0;
        }
    }

    /// <summary>Works out the cargo on every leg.</summary>
    [MethodImpl(Jit.Hot)]
    public void Weigh(Route route)
    {
        float[] rolling = energyVaries ? route.LegRollingKm : route.LegKm;
        float[] cargo = route.CargoKg,
            rolled = route.RolledKm;
        double kgKm = 0;
        foreach (ref var trip in route.AllTrips)
        {
            double cargoKg = 0,
                rolledKm = 0;
            for (int p = trip.FirstLeg, back = trip.LastLeg - 1; p < trip.LastLeg; p++, back--)
            {
                cargoKg += hasCurves ? route.DropKg[back] : area.MassesKg[route.Nodes[back + 1]];
                kgKm += (double)(cargo[back] = (float)cargoKg) * rolling[back];
                rolled[p + 1] = (float)(rolledKm += rolling[p]);
            }

            cargo[trip.LastLeg] = rolled[trip.FirstLeg] = 0;
            trip.MassKg = cargoKg;
            trip.Load = hasCurves
                ? route.Departures[trip.LastLeg].Load - route.Departures[trip.FirstLeg].Load
                : trip.Load;
            kgKm += hasPickups ? LoadPickups(route, ref trip, rolling) : 0;
        }

        route.Energy.KgKm = kgKm;
    }

    /// <summary>Adds a trip's pickups to its cargo, and finds its peaks. Returns their kg × km.</summary>
    [MethodImpl(Jit.Hot)]
    private double LoadPickups(Route route, ref Trip trip, float[] rolling)
    {
        var (sizes, masses) = (route.Sizes, route.Masses);
        double pickedKg = 0,
            kgKm = 0;
        for (int p = trip.FirstLeg; p < trip.LastLeg; p++)
        {
            var stop = area.Stops[route.Nodes[p + 1]];
            sizes.Set(
                p,
                hasCurves ? route.Departures[p + 1].Load - route.Departures[p].Load : stop.LeastSize,
                stop.PickupSize
            );
            masses.Set(p, hasCurves ? route.DropKg[p] : stop.LeastMassKg, stop.PickupKg);
            pickedKg += stop.PickupKg;
            route.CargoKg[p + 1] += (float)pickedKg;
            kgKm += pickedKg * rolling[p + 1];
        }

        var (load, cargo) = (sizes.Merge(trip), limitsPayload ? masses.Merge(trip) : default);
        trip.Surplus = (load.Peak - load.Delivery, cargo.Peak - cargo.Delivery);
        return kgKm;
    }
}
