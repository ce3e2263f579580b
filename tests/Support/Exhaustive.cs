using Eelrp.Model.Costing;

namespace Eelrp.Tests.Support;

/// <summary>
/// An exact method that shares only the plain checker with the solver: list every feasible route, then try every
/// partition.
/// </summary>
internal sealed class Exhaustive
{
    private readonly Instance instance;
    private readonly RouteChecker checker;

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
                Grow(h, k, []);
            }
        }
    }

    public List<Route> Routes { get; } = [];

    private int Everyone => (1 << instance.Customers.Count) - 1;

    /// <summary>The least objective among the plans whose used depots pass the test; +∞ if there is none.</summary>
    public double Optimum(Func<IReadOnlySet<int>, bool> allows = null)
    {
        // Among orders of the same stops that load the same, only the cheapest can matter.
        var useful = Routes
            .GroupBy(r => (r.Depot, r.Vehicle, r.Served, Math.Round(r.Load, 9)))
            .Select(same => same.MinBy(r => r.Cost))
            .ToList();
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
            plan => best = allows?.Invoke(plan.Select(r => r.Depot).ToHashSet()) == false ? best : Objective(plan)
        );
        return best;
    }

    public void ForEveryPlan(Action<IReadOnlyList<Route>> visit) =>
        Visit(Routes.ToLookup(r => r.Served & -r.Served), Everyone, [], (_, _) => true, visit);

    private double Objective(IReadOnlyList<Route> plan) =>
        plan.Sum(r => r.Cost)
        + instance
            .Depots.Index()
            .Where(d => d.Item.Status == DepotStatus.Open || plan.Any(r => r.Depot == d.Index))
            .Sum(d => d.Item.OpeningCost + d.Item.SupplyCost);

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

        if (left == 0)
        {
            visit(plan);
        }

        foreach (var route in byFirst[left & -left].Where(r => (r.Served & ~left) == 0))
        {
            plan.Add(route);
            if (
                plan.Where(r => r.Depot == route.Depot).Sum(r => r.Load) <= instance.Depots[route.Depot].Capacity + 1e-6
                && !(plan.Count(r => r.Vehicle == route.Vehicle) > instance.Vehicles[route.Vehicle].Count)
            )
            {
                Visit(byFirst, left ^ route.Served, plan, isPromising, visit);
            }

            plan.RemoveAt(plan.Count - 1);
        }
    }

    private void Grow(int depot, int vehicle, int[] start)
    {
        foreach (
            int[] stops in Enumerable
                .Range(0, instance.Customers.Count)
                .Except(start)
                .Select(next => (int[])[.. start, next])
        )
        {
            // Loads and missed windows only get worse along a route; any other rule may be kept again by going on.
            if (stops.Sum(c => LeastSize(instance.Customers[c])) > instance.Vehicles[vehicle].Capacity + 1e-6)
            {
                continue;
            }

            var broken = new List<string>();
            var priced = checker.Price(
                instance.Depots[depot],
                instance.Vehicles[vehicle],
                [.. stops.Select(c => instance.Customers[c])],
                broken
            );
            if (broken.Count == 0 && priced.Load <= instance.Depots[depot].Capacity + 1e-6)
            {
                Routes.Add(new Route(depot, vehicle, stops, stops.Sum(c => 1 << c), priced.Costs.Total, priced.Load));
            }

            if (
                !broken.Exists(rule =>
                    rule.Contains("is served at") || rule.StartsWith("the load", StringComparison.Ordinal)
                )
            )
            {
                Grow(depot, vehicle, stops);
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

    /// <param name="Served">A bit for each customer.</param>
    internal sealed record Route(int Depot, int Vehicle, int[] Stops, int Served, double Cost, double Load);
}
