using Eelrp.Model.Costing;
using Eelrp.Routing.Networks;

namespace Eelrp.Tests.Support;

/// <summary>
/// An exact method that shares only the plain checker with the solver: list every feasible route, then try every
/// partition.
/// </summary>
internal sealed class Exhaustive
{
    /// <summary>The depot and the vehicle of an outsourced order.</summary>
    private const int Carrier = -1;

    private readonly Instance instance;
    private readonly RouteChecker checker;
    private readonly Route[] outsourcing;

    public Exhaustive(Instance instance)
    {
        this.instance = instance;
        checker = new RouteChecker(instance);
        foreach (var (h, depot) in instance.Depots.Index())
        {
            foreach (
                int k in Enumerable.Range(0, instance.Vehicles.Count).Where(k => instance.Vehicles[k].MayUse(depot))
            )
            {
                Grow(
                    h,
                    k,
                    [
                        [],
                    ]
                );
            }
        }

        outsourcing =
        [
            .. from c in instance.Customers.Index()
            where c.Item.OutsourceCost is not null
            select new Route(
                Carrier,
                Carrier,
                [
                    [c.Index],
                ],
                c.Item.OutsourceCost.Value - c.Item.Revenue(instance.Products),
                0,
                0
            ),
        ];
    }

    public List<Route> Routes { get; } = [];

    private int Everyone => (1 << instance.Customers.Count) - 1;

    /// <summary>The least objective among the plans whose used depots pass the test; +∞ if there is none.</summary>
    public double Optimum(Func<IReadOnlySet<int>, bool> allows = null)
    {
        // Among orders of the same stops that load the same, only the cheapest can matter, or a cleaner one.
        var useful = Routes
            .GroupBy(r => (r.Depot, r.Vehicle, r.Served, Math.Round(r.Load, 9)))
            .SelectMany(same => Undominated(same).Take(double.IsFinite(instance.MaxCo2Kg) ? int.MaxValue : 1))
            .Concat(outsourcing);
        var byFirst = useful.OrderBy(r => r.Cost / r.Stops.Length).ToLookup(r => r.Served & -r.Served);
        double[] rest = new double[Everyone + 1];
        for (int left = 1; left <= Everyone; left++)
        {
            rest[left] = byFirst[left & -left]
                .Where(r => (r.Served & ~left) == 0)
                .Select(r => r.Cost + rest[left ^ r.Served])
                .DefaultIfEmpty(double.PositiveInfinity)
                .Min();
        }

        double best = double.PositiveInfinity;
        Visit(
            byFirst,
            Everyone,
            [],
            (plan, left) => Objective(plan) + rest[left] < best,
            plan =>
                best = allows?.Invoke(Driven(plan).Select(r => r.Depot).ToHashSet()) == false ? best : Objective(plan)
        );
        return best;
    }

    /// <param name="visit">Gets the routes, and what those and the outsourced orders cost.</param>
    public void ForEveryPlan(Action<IReadOnlyList<Route>, double> visit) =>
        Visit(
            Routes.Concat(outsourcing).ToLookup(r => r.Served & -r.Served),
            Everyone,
            [],
            (_, _) => true,
            plan => visit(Driven(plan), plan.Sum(r => r.Cost))
        );

    private static Route[] Driven(IEnumerable<Route> plan) => [.. plan.Where(r => r.Depot != Carrier)];

    private static IEnumerable<Route> Undominated(IEnumerable<Route> routes)
    {
        double cleanest = double.PositiveInfinity;
        return routes.OrderBy(r => r.Cost).Where(r => r.Co2Kg < cleanest && (cleanest = r.Co2Kg) >= 0);
    }

    private IEnumerable<Depot> Open(IReadOnlyList<Route> plan) =>
        instance.Depots.Where((depot, h) => depot.Status == DepotStatus.Open || plan.Any(r => r.Depot == h));

    private double Objective(IReadOnlyList<Route> plan) =>
        plan.Sum(r => r.Cost) + Open(plan).Sum(d => d.OpeningCost + d.SupplyCost);

    private void Visit(
        ILookup<int, Route> byFirst,
        int left,
        List<Route> plan,
        Func<List<Route>, int, bool> isPromising,
        Action<IReadOnlyList<Route>> visit
    )
    {
        if (!isPromising(plan, left))
        {
            return;
        }

        if (
            left == 0
            && Open(plan).Count() is var open
            && open >= instance.MinOpenDepots
            && !(open > instance.MaxOpenDepots)
        )
        {
            visit(plan);
        }

        foreach (var route in byFirst[left & -left].Where(r => (r.Served & ~left) == 0))
        {
            plan.Add(route);
            if (route.Depot == Carrier || KeepsLimits(plan, route))
            {
                Visit(byFirst, left ^ route.Served, plan, isPromising, visit);
            }

            plan.RemoveAt(plan.Count - 1);
        }
    }

    private bool KeepsLimits(List<Route> plan, Route newest) =>
        plan.Where(r => r.Depot == newest.Depot).Sum(r => r.Load) <= instance.Depots[newest.Depot].Capacity + 1e-6
        && !(plan.Count(r => r.Vehicle == newest.Vehicle) > instance.Vehicles[newest.Vehicle].Count)
        && plan.Sum(r => r.Co2Kg) <= instance.MaxCo2Kg + 1e-6;

    /// <summary>Adds each other customer to the last trip, and then tries a further trip.</summary>
    private void Grow(int depot, int vehicle, int[][] start)
    {
        foreach (int next in Enumerable.Range(0, instance.Customers.Count).Except(start.SelectMany(trip => trip)))
        {
            int[][] trips = [.. start[..^1], [.. start[^1], next]];
            if (trips[^1].Sum(c => LeastSize(instance.Customers[c])) > instance.Vehicles[vehicle].Capacity + 1e-6)
            {
                continue;
            }

            var broken = new List<string>();
            var priced = checker.Price(
                instance.Depots[depot],
                instance.Vehicles[vehicle],
                [.. trips.Select(trip => trip.Select(c => instance.Customers[c]).ToArray())],
                broken
            );
            if (broken.Count == 0 && priced.Load <= instance.Depots[depot].Capacity + 1e-6)
            {
                Routes.Add(new Route(depot, vehicle, trips, priced.Costs.Total, priced.Load, priced.Co2Kg));
            }

            // Loads and missed windows only get worse along a trip, unless a later order holds it back. Any other rule
            // may be kept again by going on.
            if (
                instance.Customers.Any(customer => customer.ReadyAt > 0)
                || !broken.Exists(rule =>
                    rule.Contains("is served at") || rule.StartsWith("the load", StringComparison.Ordinal)
                )
            )
            {
                Grow(depot, vehicle, trips);
            }

            if (broken.Count == 0 && trips.Length < instance.Vehicles[vehicle].MaxTrips)
            {
                Grow(depot, vehicle, [.. trips, []]);
            }
        }
    }

    private double LeastSize(Customer customer) =>
        instance.Products.Sum(p =>
            p.Size
            * (
                customer.DemandCurves.TryGetValue(p.Id, out var curve)
                    ? curve.Points.Min(point => point.Quantity)
                    : customer.Order(p)
            )
        );

    internal sealed record Route(int Depot, int Vehicle, int[][] Trips, double Cost, double Load, double Co2Kg)
    {
        public int[] Stops { get; } = [.. Trips.SelectMany(trip => trip)];

        /// <summary>A bit for each customer.</summary>
        public int Served { get; } = Trips.Sum(trip => trip.Sum(c => 1 << c));

        public Tour Unpriced() => Tour.Of(Depot, Vehicle, Trips);
    }
}
