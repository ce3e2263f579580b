using Eelrp.Master.Solve;
using Eelrp.Model;
using Eelrp.Routing.Networks;
using Eelrp.Routing.Search;

namespace Eelrp.Master.Heuristic;

/// <summary>
/// Turns a given plan into a start for the search. What no longer fits the instance is left for the search to place.
/// </summary>
internal static class StartPlan
{
    public static Candidate Fit(Network network, IReadOnlyList<PlannedRoute> plan) =>
        DepotLimits.Within(network, Routes(network, plan), added: []);

    /// <summary>Whatever the limits on the number of depots.</summary>
    public static Candidate Routes(Network network, IEnumerable<PlannedRoute> plan)
    {
        var unserved = network.Instance.Customers.Index().ToDictionary(c => c.Item.Id, c => c.Index);
        var depots = network.UsableDepots.ToDictionary(depot => network.Depots[depot].Id);
        int[] left = [.. network.Vehicles.Select(type => type.Count)];
        List<Tour> routes = [];
        List<Unrouted> unrouted = [];
        foreach (var route in plan)
        {
            int depot = depots.GetValueOrDefault(route.Depot, -1);
            var given = Tour.Of(
                depot,
                vehicle: -1,
                route
                    .ByTrip()
                    .Select(trip =>
                        trip.Select(id => unserved.Remove(id, out int customer) ? customer : -1)
                            .Where(customer => customer >= 0)
                    )
            );
            int[] stops = given.Stops;

            // Its own vehicle if that will do, or else any that is left.
            var vehicles = (depot < 0 || stops.Length == 0 ? [] : network.VehiclesAt(depot)).OrderBy(k =>
                network.Vehicles[k].Source.Id != route.Vehicle
            );
            if (
                vehicles
                    .Where(k => left[k] > 0)
                    .Select(k => network.Price(given with { Vehicle = k }))
                    .FirstOrDefault(tour => tour is not null) is
                { } kept
            )
            {
                left[kept.Vehicle]--;
                routes.Add(kept);
            }
            else
            {
                unrouted.AddRange(stops.Select(customer => new Unrouted(customer, depot)));
            }
        }

        unrouted.AddRange(
            unserved.Values.Select(customer => new Unrouted(customer, IsOutsourced: network.Stops[customer].IsOptional))
        );
        var used = plan.Select(route => depots.GetValueOrDefault(route.Depot, -1)).Where(depot => depot >= 0);
        return Candidate.Unbuilt(
            DepotSet.Of(used.Concat(network.UsableDepots.Where(network.IsAlwaysOpen))),
            [.. unrouted]
        ) with
        {
            Routes = [.. routes],
        };
    }
}
