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
        var plan = new PricedPlan([.. open], priced)
        {
            Warnings = placeholders.WarningsFor(priced, instance.Roads, map),
        };
        return new CheckResult(plan, [.. violations, .. VisitViolations(routes), .. SharedLimitViolations(plan)]);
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

        if (route.Customers.Count == 0)
        {
            violations.Add("it has no stops");
        }

        violations.AddRange(
            route
                .Customers.Where(id => !customers.ContainsKey(id))
                .Select(id => $"the instance has no customer {Quote(id)}")
        );
        return depot is null || vehicle is null || violations.Count > 0
            ? null
            : routeChecker.Price(depot, vehicle, [.. route.Customers.Select(id => customers[id])], violations);
    }

    private IEnumerable<string> VisitViolations(IReadOnlyList<PlannedRoute> routes)
    {
        var visits = routes.SelectMany(r => r.Customers).CountBy(id => id).ToDictionary();
        string[] missed = [.. instance.Customers.Where(c => !visits.ContainsKey(c.Id)).Select(c => Quote(c.Id))];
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
