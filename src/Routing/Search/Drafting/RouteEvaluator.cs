using System.Runtime.CompilerServices;
using Eelrp.Model;

namespace Eelrp.Routing.Search;

/// <summary>Works out a route's figures from its stops, in O(stops). Each pass runs only if the instance has the rules for it.</summary>
internal sealed class RouteEvaluator(Network network, Area area, Depot[] depots)
{
    // Distances are single precision, so energy keeps clear of its limit by more than their rounding.
    private const double EnergyMargin = 1 - 3e-7;

    private readonly VehicleType[] vehicles = network.Vehicles;
    private readonly bool isTimed = network.HasTimeRules;
    private readonly bool leavesFull = network.LeavesFull;

    /// <summary>Whether mass matters at all, for energy or for a payload limit.</summary>
    public bool TracksMass { get; } = network.UsesEnergy || network.Vehicles.Any(type => double.IsFinite(type.PayloadKg));

    public static double UsableKwh(VehicleType vehicle) => (vehicle.EnergyLimitKwh * EnergyMargin) + Tolerance.Limit;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Refresh(Route route)
    {
        Price(route);
        if (isTimed && route.IsDrivable && route.Count > 0)
        {
            PropagateDeadlines(route);
        }
    }

    /// <summary>Cost, load and feasibility only: enough to judge a trial route.</summary>
    [MethodImpl(Jit.Hot)]
    public void Price(Route route)
    {
        route.IsDrivable = true;
        if (route.Count == 0)
        {
            route.Cost = route.Load = 0;
            return;
        }

        var vehicle = vehicles[route.Vehicle];
        if (isTimed && !(route.IsDrivable = Schedule(route, vehicle)))
        {
            return;
        }

        Measure(route);
        route.Cost = vehicle.FixedCost + depots[route.Depot].DepartureCost + (vehicle.CostPerKm * route.Km) + route.StopCost;
        route.IsDrivable = double.IsFinite(route.Km);
        if (TracksMass && route.IsDrivable)
        {
            Carry(route, vehicle);
            route.Cost += vehicle.EnergyPrice * route.Kwh;
            route.IsDrivable = route.Kwh <= UsableKwh(vehicle) && route.MassKg <= vehicle.PayloadKg + Tolerance.Limit;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Note(Route route, int position, in Timeline time, Depot depot)
    {
        route.Leaves[position] = (float)time.Clock;
        route.BusyBefore[position] = (float)(time.Clock - time.Waited - depot.Earliest);
        route.DepartBy[position] = (float)(depot.Earliest + time.FreeDelay);
    }

    [MethodImpl(Jit.Hot)]
    private void Measure(Route route)
    {
        int[] nodes = route.Nodes;
        float[] legKm = route.LegKm;
        double[] sizes = area.Sizes;
        int count = route.Count;
        double km = 0, load = 0;
        for (int p = 0; p < count; p++)
        {
            int next = nodes[p + 1];
            km += legKm[p] = area.Km(nodes[p], next);
            load += sizes[next];
        }

        route.Km = km + (legKm[count] = area.Km(nodes[count], nodes[count + 1]));
        if (!isTimed)
        {
            route.Load = load;
        }
    }

    [MethodImpl(Jit.Hot)]
    private bool Schedule(Route route, VehicleType vehicle)
    {
        var depot = depots[route.Depot];
        var time = new Timeline(depot.Earliest);
        int[] nodes = route.Nodes;
        double load = 0, cost = 0;
        for (int p = 0; p < route.Count; p++)
        {
            Note(route, p, time, depot);
            if (!time.TryVisit(area.Stops[nodes[p + 1]], area.Minutes(vehicle, nodes[p], nodes[p + 1]), out var service))
            {
                return false;
            }

            route.DropKg[p] = service.MassKg;
            load += service.Size;
            cost += service.Cost;
        }

        double homeMin = area.Minutes(vehicle, nodes[route.Count], nodes[0]);
        Note(route, route.Count, time, depot);
        route.BusyMin = time.Clock + homeMin - depot.Earliest - time.Waited;
        (route.Load, route.StopCost) = (load, cost);
        return time.CanReturn(homeMin, depot, vehicle);
    }

    [MethodImpl(Jit.Hot)]
    private void PropagateDeadlines(Route route)
    {
        var vehicle = vehicles[route.Vehicle];
        double deadline = depots[route.Depot].Latest + Tolerance.Limit, back = 0;
        for (int p = route.Count; p > 0; p--)
        {
            (route.ArriveBy[p], route.BackNoSooner[p]) = ((float)deadline, (float)back);
            var stop = area.Stops[route.Nodes[p]];
            deadline = double.MinNative(stop.LastStart, deadline - area.Minutes(vehicle, route.Nodes[p], route.Nodes[p + 1]) - stop.ServiceMin);
            back = double.MaxNative(back, stop.WaitsUntil + stop.ServiceMin + route.BusyMin - route.BusyBefore[p]);
        }

        (route.ArriveBy[0], route.BackNoSooner[0]) = ((float)deadline, (float)back);
    }

    [MethodImpl(Jit.Hot)]
    private void Carry(Route route, VehicleType vehicle)
    {
        int count = route.Count;
        int[] nodes = route.Nodes;
        double[] drops = route.DropKg;
        double massKg = 0;
        for (int p = 0; p < count; p++)
        {
            massKg += isTimed ? drops[p] : drops[p] = area.MassesKg[nodes[p + 1]];
        }

        double cargoKg = leavesFull ? vehicle.FullLoadKg : massKg, kgKm = 0, kwh = 0, kwhPerKg = 0;
        for (int p = 0; p <= count; p++)
        {
            double km = route.LegKm[p], legKwhPerKg = km * vehicle.KwhPerKgKm;
            if (vehicle.VariesByRoad)
            {
                var leg = network.Travel.Leg(vehicle, area.Nodes[nodes[p]], area.Nodes[nodes[p + 1]]);
                route.LegKwh[p] = (float)leg.Kwh(cargoKg);
                kwh += leg.Kwh(cargoKg);
                legKwhPerKg = leg.KwhPerKg;
            }

            route.CargoKg[p] = (float)cargoKg;
            route.KwhPerKg[p] = (float)(leavesFull ? kwhPerKg + legKwhPerKg : kwhPerKg);
            kwhPerKg += legKwhPerKg;
            kgKm += cargoKg * km;
            cargoKg -= drops[p];
        }

        for (int p = 0; leavesFull && p <= count; p++)
        {
            route.KwhPerKg[p] -= (float)kwhPerKg;
        }

        (route.MassKg, route.KgKm) = (massKg, kgKm);
        route.Kwh = vehicle.VariesByRoad ? kwh : (vehicle.EmptyKwhPerKm * route.Km) + (vehicle.KwhPerKgKm * kgKm);
    }
}
