using static Eelrp.Model.Words;

namespace Eelrp.Model.Costing;

/// <summary>
/// The definition of a plan's cost and feasibility. Every plan passes it before it leaves the program.
/// </summary>
internal sealed class PlanChecker(Instance instance)
{
    private readonly RouteChecker routeChecker = new(instance);
    private readonly RoadMap map = new(instance.Roads);
    private readonly Placeholders placeholders = Placeholders.In(instance.Roads);
    private readonly Dictionary<string, Depot> depots = instance.Depots.ToDictionary(d => d.Id);
    private readonly Dictionary<string, Vehicle> vehicles = instance.Vehicles.ToDictionary(v => v.Id);
    private readonly Dictionary<string, Customer> customers = instance.Customers.ToDictionary(c => c.Id);

    public CheckResult Check(IReadOnlyList<PlannedRoute> routes)
    {
        var violations = new List<string>();
        var priced = new List<PricedRoute>();
        foreach (var (i, route) in routes.Index())
        {
            var broken = new List<string>();
            if (Price(route, broken) is { } pricedRoute)
            {
                priced.Add(pricedRoute);
            }

            violations.AddRange(
                broken.Select(rule =>
                    $"Route {Number(i + 1)} ({Quote(route.Vehicle)} from {Quote(route.Depot)}): {rule}."
                )
            );
        }

        var used = priced.Select(r => r.Depot.Id).ToHashSet();
        var open = instance.Depots.Where(d => d.Status == DepotStatus.Open || used.Contains(d.Id));
        var visits = routes.SelectMany(r => r.Customers).CountBy(id => id).ToDictionary();
        var plan = new PricedPlan([.. open], priced)
        {
            Outsourced =
            [
                .. instance
                    .Customers.Where(c => c.OutsourceCost is not null && !visits.ContainsKey(c.Id))
                    .Select(c => new OutsourcedOrder(c, c.OutsourceCost!.Value, c.Revenue(instance.Products))),
            ],
            Warnings = placeholders.WarningsFor(priced, instance.Roads, map),
        };
        return new CheckResult(
            plan,
            [.. violations, .. VisitViolations(visits), .. SharedLimitViolations(plan), .. PlanLimitViolations(plan)]
        );
    }

    private static IEnumerable<string> SharedLimitViolations(PricedPlan plan)
    {
        foreach (var routes in plan.Routes.GroupBy(r => r.Depot.Id))
        {
            double shipped = routes.Sum(r => r.Load),
                capacity = routes.First().Depot.Capacity;
            if (shipped > capacity + Tolerance.Limit)
            {
                yield return $"Depot {Quote(routes.Key)} ships {Amount(shipped)}, "
                    + $"{Amount(shipped - capacity)} over its capacity of {Number(capacity)}.";
            }
        }

        foreach (var routes in plan.Routes.GroupBy(r => r.Vehicle.Id))
        {
            if (routes.First().Vehicle.Count is { } count && routes.Count() > count)
            {
                yield return $"Vehicle {Quote(routes.Key)} drives {Count(routes.Count(), "route")}, "
                    + $"but its count is {Number(count)}.";
            }
        }
    }

    private IEnumerable<string> PlanLimitViolations(PricedPlan plan)
    {
        string opens = $"It opens {Count(plan.OpenDepots.Count, "depot")}";
        if (plan.OpenDepots.Count < instance.MinOpenDepots)
        {
            yield return $"{opens}, but minOpenDepots is {Number(instance.MinOpenDepots)}.";
        }

        if (instance.MaxOpenDepots is { } most && plan.OpenDepots.Count > most)
        {
            yield return $"{opens}, but maxOpenDepots is {Number(most)}.";
        }

        if (plan.Co2Kg > instance.MaxCo2Kg + Tolerance.Limit)
        {
            yield return $"It emits {Amount(plan.Co2Kg)} kg of CO₂, "
                + $"{Amount(plan.Co2Kg - instance.MaxCo2Kg)} kg over the maxCo2Kg of {Number(instance.MaxCo2Kg)}.";
        }
    }

    private PricedRoute? Price(PlannedRoute route, List<string> violations)
    {
        if (!depots.TryGetValue(route.Depot, out var depot))
        {
            violations.Add("the instance has no such depot");
        }

        if (!vehicles.TryGetValue(route.Vehicle, out var vehicle))
        {
            violations.Add("the instance has no such vehicle");
        }

        var trips = route.ByTrip();
        if (trips.Any(trip => trip.Count == 0))
        {
            violations.Add(route.Customers.Count == 0 ? "it has no stops" : "one of its trips has no stops");
        }

        if (!trips.SelectMany(trip => trip).SequenceEqual(route.Customers))
        {
            violations.Add("its trips, one after the other, are not its customers");
        }

        violations.AddRange(
            route
                .Customers.Where(id => !customers.ContainsKey(id))
                .Select(id => $"the instance has no customer {Quote(id)}")
        );
        return depot is null || vehicle is null || violations.Count > 0
            ? null
            : routeChecker.Price(
                depot,
                vehicle,
                [.. trips.Select(trip => trip.Select(id => customers[id]).ToArray())],
                violations
            );
    }

    private IEnumerable<string> VisitViolations(Dictionary<string, int> visits)
    {
        string[] missed =
        [
            .. instance
                .Customers.Where(c => c.OutsourceCost is null && !visits.ContainsKey(c.Id))
                .Select(c => Quote(c.Id)),
        ];
        if (missed.Length > 0)
        {
            yield return $"Not served: {List(missed, 20)}.";
        }

        foreach (var (id, count) in visits.Where(v => v.Value > 1))
        {
            yield return $"Customer {Quote(id)} is served {Number(count)} times.";
        }
    }
}
