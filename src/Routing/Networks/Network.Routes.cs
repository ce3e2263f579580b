using System.Runtime.CompilerServices;
using Eelrp.Routing.Resources;

namespace Eelrp.Routing.Networks;

// The figures of one route.
internal sealed partial class Network
{
    public RouteRules RulesOf(int depot, int vehicle) =>
        new(Depots[depot], Vehicles[vehicle], (depot, vehicle), TracksTime);

    /// <summary>Prices a sequence of stops exactly. Null if it breaks a rule.</summary>
    /// <param name="reloads">As <see cref="Tour.Reloads"/>; null for a single trip.</param>
    public Tour? Price(int depot, int vehicle, int[] stops, int[]? reloads = null) =>
        MayUse(depot, vehicle) && Drive(RulesOf(depot, vehicle), depot, stops, reloads) is var (cost, load, co2Kg)
            ? new Tour(depot, vehicle, stops, cost, load) { Reloads = reloads ?? [], Co2Kg = co2Kg }
            : null;

    /// <summary>The route at its true figures. Null if it breaks a rule.</summary>
    public Tour? Price(Tour route) => Price(route.Depot, route.Vehicle, route.Stops, route.Reloads);

    /// <summary>A single trip's driving and service, as a share of the longest that it may take, less 1.</summary>
    public double Overtime(Tour route) =>
        (BusyMin(route) / Vehicles[route.Vehicle].Limits.LongestFrom(Depots[route.Depot])) - 1;

    /// <summary>A single trip's driving and service.</summary>
    public double BusyMin(Tour route)
    {
        var vehicle = Vehicles[route.Vehicle];
        int at = DepotNode(route.Depot);
        double minutes = 0;
        foreach (int stop in route.Stops)
        {
            minutes += (vehicle.Pace * Travel.Span(at, stop)) + Stops[stop].ServiceMin;
            at = stop;
        }

        return minutes + (vehicle.Pace * Travel.Span(at, DepotNode(route.Depot)));
    }

    /// <summary>Those of a relaxation's routes that keep every rule, at their true costs.</summary>
    public IEnumerable<Tour> Repriced(IEnumerable<Tour> routes) =>
        routes.Where(route => route.IsElementary()).Select(Price).OfType<Tour>();

    /// <summary>Prices a sequence of stops without allocating. Null if it breaks a rule.</summary>
    [MethodImpl(Jit.Hot)]
    public (double Cost, double Load, double Co2Kg)? Drive(
        RouteRules rules,
        int depot,
        ReadOnlySpan<int> customers,
        ReadOnlySpan<int> reloads
    )
    {
        var (route, vehicle, home) = (rules.Start, rules.Vehicle, DepotNode(depot));
        for (int trip = 0; trip <= reloads.Length; trip++)
        {
            var stops = customers[(trip == 0 ? 0 : reloads[trip - 1])..(trip < reloads.Length ? reloads[trip] : ^0)];
            foreach (int customer in HasReadyTimes ? stops : [])
            {
                RouteRules.WaitFor(ref route, Stops[customer].ReadyAt);
            }

            int at = home;
            foreach (int customer in stops)
            {
                if (!rules.TryExtend(ref route, Travel.Between(vehicle, at, customer), Stops[customer]))
                {
                    return null;
                }

                at = customer;
            }

            var back = Travel.Between(vehicle, at, home);
            if (!(trip < reloads.Length ? rules.TryReload(ref route, back) : rules.TryDriveHome(ref route, back)))
            {
                return null;
            }
        }

        return (rules.Cost(route), route.TotalLoad, vehicle.CappedCo2PerKwh * route.Kwh(vehicle));
    }
}
