using Eelrp.Model.Plans;
using static Eelrp.Model.Words;

namespace Eelrp.Model.Costing;

/// <summary>
/// The definition of the rules that hold within a day: for each route, for the visits, and for what a depot ships.
/// </summary>
internal sealed class DayChecker(Instance instance)
{
    private readonly RouteChecker routeChecker = new(instance);
    private readonly Dictionary<string, Depot> depots = instance.Depots.ToDictionary(d => d.Id);
    private readonly Dictionary<string, Vehicle> vehicles = instance.Vehicles.ToDictionary(v => v.Id);
    private readonly Dictionary<string, Customer> known = instance.Customers.ToDictionary(c => c.Id);

    /// <param name="day">Null in an instance without days.</param>
    /// <param name="orders">The customers with their orders of that day.</param>
    /// <param name="routes">With their indices in the whole plan.</param>
    public (PricedDay Day, List<string> Violations) Check(
        string? day,
        double share,
        IReadOnlyList<Customer> orders,
        IEnumerable<(int Index, PlannedRoute Item)> routes
    )
    {
        var customers = orders.ToDictionary(c => c.Id);
        List<string> violations = [];
        List<PricedRoute> priced = [];
        foreach (var (i, route) in routes)
        {
            List<string> broken = [];
            var pricedRoute = Price(route, customers, broken);
            string[] rules =
            [
                .. broken.Select(rule =>
                    OnThatDay($"Route {Number(i + 1)} ({Quote(route.Vehicle)} from {DepotName(route.Depot)}): {rule}.")
                ),
            ];
            violations.AddRange(rules);
            if (pricedRoute is not null)
            {
                priced.Add(pricedRoute with { Number = i + 1, Day = day, Share = share, BrokenRules = rules });
            }
        }

        var visits = routes.SelectMany(route => route.Item.Customers).CountBy(id => id).ToDictionary();
        violations.AddRange(VisitViolations(orders, visits).Concat(DepotViolations(priced)).Select(OnThatDay));
        var outsourced = orders
            .Where(c => c.OutsourceCost is not null && !visits.ContainsKey(c.Id))
            .Select(c => new OutsourcedOrder(c, c.OutsourceCost!.Value, c.Revenue(instance.Products)) { Day = day });
        return (new PricedDay(day ?? "", share, priced, [.. outsourced]), violations);

        string OnThatDay(string rule) => day is null ? rule : OnDay(day, rule);
    }

    private static IEnumerable<string> DepotViolations(List<PricedRoute> priced)
    {
        foreach (var routes in priced.GroupBy(r => r.Depot.Id))
        {
            double shipped = routes.Sum(r => r.Load),
                capacity = routes.First().Depot.Capacity;
            if (shipped > capacity + Tolerance.Limit)
            {
                yield return $"Depot {Quote(routes.First().Depot)} ships {Amount(shipped)}, "
                    + $"{Amount(shipped - capacity)} over its capacity of {Number(capacity)}.";
            }
        }
    }

    private IEnumerable<string> VisitViolations(IReadOnlyList<Customer> orders, Dictionary<string, int> visits) =>
        [
            .. Lists(orders.Where(c => c.OutsourceCost is null && !visits.ContainsKey(c.Id)).Select(Quote))
                .Select(missed => $"{Culprits.NotServed} {missed}."),
            .. visits
                .Where(visit => visit.Value > 1)
                .Select(visit => $"Customer {CustomerName(visit.Key)} is served {Number(visit.Value)} times."),
        ];

    private string DepotName(string id) => depots.TryGetValue(id, out var depot) ? Quote(depot) : Quote(id);

    private string CustomerName(string id) => known.TryGetValue(id, out var customer) ? Quote(customer) : Quote(id);

    private PricedRoute? Price(PlannedRoute route, Dictionary<string, Customer> customers, List<string> violations)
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
                .Select(id =>
                    known.ContainsKey(id)
                        ? $"{CustomerName(id)} has no order on that day"
                        : $"the instance has no customer {Quote(id)}"
                )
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
}
