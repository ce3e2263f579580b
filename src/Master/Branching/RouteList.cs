using Eelrp.Routing.Networks;
using Eelrp.Routing.Pricing;

namespace Eelrp.Master.Branching;

/// <summary>Once every route that matters is listed, pricing is a pass over the list.</summary>
internal sealed class RouteList(IEnumerable<Tour> routes)
{
    private readonly Dictionary<(int Depot, int Vehicle), Tour[]> bySubproblem = routes
        .GroupBy(route => (route.Depot, route.Vehicle))
        .ToDictionary(group => group.Key, group => group.ToArray());

    public int Count => bySubproblem.Values.Sum(list => list.Length);

    public IEnumerable<Tour> All => bySubproblem.Values.SelectMany(list => list);

    public IReadOnlyList<PricingResult> Price(IReadOnlyList<PricingTask> tasks) =>
        [
            .. tasks.Select(task =>
            {
                var improving = Below(task);
                double[] shortfalls = [.. task.CustomerPrices.Select(_ => task.Threshold)];
                improving.ForEach(found =>
                    shortfalls[found.Route.Stops[^1]] = Math.Min(shortfalls[found.Route.Stops[^1]], found.Reduced)
                );
                var best = improving.OrderBy(found => found.Reduced).Take(3 * task.MostRoutes);
                return new PricingResult
                {
                    Routes = [.. best.Select(found => found.Route)],
                    Shortfalls = new Shortfalls(shortfalls),
                };
            }),
        ];

    /// <summary>The routes that are below their task's threshold.</summary>
    public RouteList Within(IEnumerable<PricingTask> tasks) =>
        new(tasks.SelectMany(Below).Select(found => found.Route));

    /// <summary>The routes of a task's subproblem that are below its threshold.</summary>
    public List<(Tour Route, double Reduced)> Below(PricingTask task)
    {
        var duals = new DualPrices(task);
        List<(Tour, double)> found = [];
        foreach (var route in bySubproblem.GetValueOrDefault((task.Depot, task.Vehicle), []))
        {
            if (duals.ReducedCost(route) is var reduced && reduced < task.Threshold)
            {
                found.Add((route, reduced));
            }
        }

        return found;
    }
}
