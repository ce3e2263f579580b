using Eelrp.Master.Heuristic;
using Eelrp.Model;
using Eelrp.Model.Costing;
using Eelrp.Routing.Networks;
using Eelrp.Routing.Resources;
using static Eelrp.Model.Words;

namespace Eelrp.Master.Diagnosis;

/// <summary>Says in a planner's terms what kept the search from a plan, where no single limit is to blame.</summary>
internal sealed class ObstacleReporter(Network network)
{
    /// <summary>
    /// What stood in the way of the search's closest attempt, and the limits that the customers have to share.
    /// </summary>
    public IEnumerable<string> Obstacles(Candidate? closest) => Faults(closest).Concat(SharedLimits());

    /// <summary>The first of those alone.</summary>
    public IEnumerable<string> Faults(Candidate? closest)
    {
        foreach (int customer in (closest?.Unplaced ?? []).Order().Take(InfeasibilityProver.MaxCustomersNamed))
        {
            yield return $"The closest attempt found no place for customer {Name(customer)}. {AloneOnRoute(customer)}";
        }

        foreach (
            var route in (closest?.Routes ?? [])
                .Where(r => r.Load > (1 + r.Reloads.Length) * network.Vehicles[r.Vehicle].Limits.MaxLoad)
                .Take(InfeasibilityProver.MaxCustomersNamed)
        )
        {
            var (vehicle, trips) = (network.Vehicles[route.Vehicle], 1 + route.Reloads.Length);
            yield return $"The closest attempt loads {Amount(route.Load)} on a {Quote(vehicle.Source.Id)} "
                + $"for {All(route.Stops.Select(Name))}, "
                + $"{Amount(route.Load - (trips * vehicle.Capacity))} over its capacity of {Number(vehicle.Capacity)}"
                + (trips > 1 ? $" on each of {Count(trips, "trip")}." : ".");
        }

        foreach (var routes in (closest?.Routes ?? []).GroupBy(route => network.Depots[route.Depot]))
        {
            if (routes.Sum(route => route.Load) - routes.Key.Capacity is > Tolerance.Limit and var excess)
            {
                yield return $"The closest attempt ships {Amount(excess)} more from depot {Quote(routes.Key)} "
                    + $"than its capacity of {Number(routes.Key.Capacity)}.";
            }
        }

        if (closest?.Routes.Sum(route => route.Co2Kg) is { } co2Kg && co2Kg > network.MaxCo2Kg)
        {
            yield return $"The closest attempt emits {Amount(co2Kg)} kg of CO₂, "
                + $"and maxCo2Kg is {Number(network.Instance.MaxCo2Kg)}.";
        }
    }

    private IEnumerable<string> SharedLimits()
    {
        if (network.LimitsOpenDepots)
        {
            string most = network.Instance.MaxOpenDepots is { } count ? $" and at most {Number(count)}" : "";
            yield return $"At least {Number(network.Instance.MinOpenDepots)}{most} of the depots must be open.";
        }

        yield return $"The customers need at least {Amount(network.LeastDemand)} in all. "
            + $"The fleet is {All(network.Vehicles.Select(LimitsOf))}.";
    }

    private static string LimitsOf(VehicleType type)
    {
        (string Name, double Value)[] limits =
        [
            ("capacity", type.Capacity),
            ("payloadKg", type.PayloadKg),
            ("energyLimitKwh", type.EnergyLimitKwh),
            ("maxDurationMin", type.MaxDurationMin),
        ];
        string count = type.Source.Count is { } n ? Number(n) : "any number";
        var finite = limits.Where(l => double.IsFinite(l.Value)).Select(l => $"{l.Name} {Number(l.Value)}");
        return $"{count} of {Quote(type.Source.Id)} ({List(finite)})";
    }

    private string Name(int customer) => Quote(network.Instance.Customers[customer]);

    private string AloneOnRoute(int customer)
    {
        var pairs = network.Pairs(network.UsableDepots);
        if (pairs.Any(pair => network.Price(pair.Depot, pair.Vehicle, [customer]) is not null))
        {
            return "It could have a route of its own, but every vehicle that could drive it is needed elsewhere.";
        }

        var site = network.Instance.Customers[customer];
        var violations = new List<string>();
        var (depot, vehicle) = pairs
            .OrderBy(pair => !network.Stops[customer].Admits(pair.Depot, pair.Vehicle))
            .ThenBy(pair => network.Apart(pair.Depot, customer))
            .First();
        new RouteChecker(network.Instance).Price(
            network.Depots[depot],
            network.Vehicles[vehicle].Source,
            [
                [site],
            ],
            violations
        );
        return $"On a route of its own ({Quote(network.Vehicles[vehicle].Source.Id)} "
            + $"from {Quote(network.Depots[depot])}), "
            + $"{string.Join(", and ", violations)}.";
    }
}
