using System.Runtime.CompilerServices;
using Eelrp.Model;
using Eelrp.Routing.Networks;
using Eelrp.Routing.Resources;
using Eelrp.Routing.Search.Areas;
using Eelrp.Routing.Search.Scoring;

namespace Eelrp.Routing.Search.Evaluation;

/// <summary>Prices a route after a change. Each pass runs only if the instance has the rules for it.</summary>
internal sealed class RouteEvaluator(Network network, Area area, int[] depotIds, Depot[] depots)
{
    // Legs and cargo are single precision, so energy keeps clear of its limit by more than their rounding.
    public const double EnergyMargin = 1 - 3e-7;

    private readonly VehicleType[] vehicles = network.Vehicles;
    private readonly CargoWeigher weigher = new(network, area);
    private readonly bool isTimed = network.TracksTime;
    private readonly bool isScheduled = network.HasWindows;
    private readonly bool tracksMass = network.TracksMass;

    private readonly bool restrictsAccess = network.RestrictsAccess;

    /// <summary>What the search charges for a kg of CO₂, to keep under the cap. Routes' costs include it.</summary>
    public double Co2Price { get; set; }

    public RouteEditor Editor { get; } = new(network, area, new CargoWeigher(network, area));

    public Scheduler Scheduler { get; } = new(network, area, depots);

    public static double UsableKwh(VehicleType vehicle) => vehicle.Limits.MaxKwh * EnergyMargin;

    /// <summary>Whether a vehicle can carry this mass, and has this much energy.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Copes(VehicleType vehicle, double massKg, double kwh) =>
        kwh <= UsableKwh(vehicle) && massKg <= vehicle.Limits.MaxKg;

    /// <summary>Prices a route, and makes it ready for insertions to be scored.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Refresh(Route route)
    {
        Price(route);
        if (isScheduled && route.IsDrivable && route.Count > 0)
        {
            Scheduler.PropagateDeadlines(route);
            route.Changed = (int.MaxValue, int.MaxValue);
        }
    }

    /// <summary>Cost, load and feasibility only: enough to judge a trial route.</summary>
    [MethodImpl(Jit.Hot)]
    public void Price(Route route)
    {
        route.Sums.AreCurrent = false;
        if (!route.IsMeasured)
        {
            Editor.FindTrips(route);
        }

        if (route.Count == 0)
        {
            route.Cost = route.Load = route.PeakLoad = 0;
            route.IsDrivable = true;
            route.IsMeasured = false;
            return;
        }

        if (!route.IsMeasured)
        {
            // An insertion has been shown to the picker, which has asked already.
            if (restrictsAccess && (route.Fault = FirstBarred(route, route.Vehicle)) >= 0)
            {
                route.IsDrivable = false;
                return;
            }

            Editor.Measure(route);
        }

        var vehicle = vehicles[route.Vehicle];
        route.Fault = route.Count - 1;
        route.IsMeasured = route.IsDrivable =
            HasRoads(route) && HasTripsLeft(route, vehicle) && (!isTimed || IsInTime(route));
        if (!route.IsDrivable)
        {
            return;
        }

        weigher.SumUp(route);
        if (tracksMass)
        {
            double workingMin = route.BusyMin - (route.Reloads * vehicle.ReloadMin);
            route.Kwh = route.Energy.Kwh(vehicle) + (vehicle.AuxiliaryKwhPerMin * workingMin);
            route.IsDrivable = Copes(vehicle, route.PeakKg, route.Kwh);
            route.Spare.Kwh = (float)(UsableKwh(vehicle) - route.Kwh);
        }

        if (isTimed)
        {
            route.Spare.Minutes = (float)(
                (vehicle.Limits.LongestFrom(depots[route.Depot]) * PositionScorer.TimeSlack) - route.BusyMin
            );
        }

        double minutes = route.BusyMin + route.WaitMin;
        route.Cost =
            route.StopCost
            + vehicle.Costs.OfRoute(depots[route.Depot], route.Energy.Km, route.Kwh, minutes, route.Load);
        if (route.Reloads > 0 || Co2Price > 0)
        {
            route.Cost += (route.Reloads * vehicle.Costs.PerReload(depots[route.Depot])) + (Co2Price * Co2Kg(route));
        }
    }

    /// <summary>What counts against the cap.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Co2Kg(Route route) => route.Count == 0 ? 0 : vehicles[route.Vehicle].CappedCo2PerKwh * route.Kwh;

    /// <summary>What a kWh costs the search.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double PerKwh(VehicleType vehicle) => vehicle.Costs.PerKwh + (Co2Price * vehicle.CappedCo2PerKwh);

    /// <summary>
    /// The index of a customer that does not admit this vehicle from the route's depot; -1 if all do.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    public int FirstBarred(Route route, int vehicle)
    {
        var customers = route.Customers;
        for (int i = 0; i < customers.Length; i++)
        {
            if (area.IsCustomer(customers[i]) && !area.Stops[customers[i]].Admits(depotIds[route.Depot], vehicle))
            {
                return i;
            }
        }

        return -1;
    }

    /// <summary>
    /// A route's cost at the typical pace, and without windows; infinite beyond its energy or payload.
    /// </summary>
    /// <param name="standingMin">The time that it is not driving.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Estimate(in EnergySegment energy, double load, double standingMin, int depot, int vehicle)
    {
        var type = vehicles[vehicle];
        double minutes = standingMin + (type.MinutesPerKm * energy.Km),
            kwh = tracksMass ? energy.Kwh(type) + (type.AuxiliaryKwhPerMin * minutes) : 0;
        return Copes(type, energy.MassKg, kwh)
            ? type.Costs.OfRoute(depots[depot], energy.Km, kwh, minutes, load) + (Co2Price * type.CappedCo2PerKwh * kwh)
            : double.PositiveInfinity;
    }

    /// <summary>
    /// Reloading and driving to a customer and back, on typical roads; infinite beyond its energy, payload or shift.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double CostOfOwnTrip(Route route, int customer)
    {
        var vehicle = vehicles[route.Vehicle];
        int home = route.Nodes[0];
        double kmOut = area.Legs.Km(home, customer),
            massKg = area.MassesKg[customer];
        double minutes = area.Legs.Minutes(vehicle, home, customer) + area.Legs.Minutes(vehicle, customer, home);
        double workingMin = minutes + area.ServiceMins[customer];
        double kmBack = area.Legs.Km(customer, home),
            pickupKg = area.Stops[customer].PickupKg;
        var energy = EnergySegment.Uniform(kmOut + kmBack, (massKg * kmOut) + (pickupKg * kmBack), massKg);
        double kwh = energy.Kwh(vehicle) + (vehicle.AuxiliaryKwhPerMin * workingMin);
        return
            Copes(vehicle, Math.Max(massKg, pickupKg), route.Kwh + kwh)
            && route.BusyMin + vehicle.ReloadMin + workingMin <= vehicle.Limits.LongestFrom(depots[route.Depot])
            ? vehicle.Costs.PerReload(depots[route.Depot])
                + vehicle.Costs.OfDriving(energy.Km, 0, minutes + vehicle.ReloadMin)
                + (PerKwh(vehicle) * kwh)
            : double.PositiveInfinity;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool HasTripsLeft(Route route, VehicleType vehicle)
    {
        if (route.Reloads < vehicle.MaxTrips)
        {
            return true;
        }

        route.Fault = route.Trips[route.Reloads].FirstLeg - 1;
        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool HasRoads(Route route)
    {
        if (double.IsFinite(route.Energy.Km))
        {
            return true;
        }

        int missing = route.LegKm.AsSpan(0, route.Count + 1).IndexOf(float.PositiveInfinity);
        route.Fault = Math.Clamp(missing, 0, route.Count - 1);
        return false;
    }

    // Without windows nobody waits, so the whole route is as good as one leg.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsInTime(Route route) =>
        isScheduled
            ? Scheduler.Schedule(route)
            : vehicles[route.Vehicle]
                .Limits.Allow(
                    DurationSegment.LeavingFrom(depots[route.Depot].Earliest).Then(route.BusyMin),
                    depots[route.Depot]
                );
}
