using Eelrp.Routing.Networks;
using Eelrp.Routing.Pricing;

namespace Eelrp.Master.Benders.Branching;

/// <summary>Once every route that matters is enumerated, pricing is a pass over the list.</summary>
internal sealed class EnumeratedRoutes(IEnumerable<Tour> routes)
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
                double[] reducedCosts = [.. task.CustomerDuals.Select(_ => task.Threshold)];
                improving.ForEach(found =>
                    reducedCosts[found.Route.Stops[^1]] = Math.Min(reducedCosts[found.Route.Stops[^1]], found.Reduced)
                );
                var best = improving.OrderBy(found => found.Reduced).Take(3 * task.MaxRoutes);
                return new PricingResult
                {
                    Routes = [.. best.Select(found => found.Route)],
                    ReducedCostBounds = new ReducedCostBounds(reducedCosts),
                };
            }),
        ];

    /// <summary>The routes that are below their task's threshold.</summary>
    public EnumeratedRoutes Within(IEnumerable<PricingTask> tasks) =>
        new(tasks.SelectMany(Below).Select(found => found.Route));

    /// <summary>The routes of a task's subproblem that are below its threshold.</summary>
    public List<(Tour Route, double Reduced)> Below(PricingTask task)
    {
        var duals = new TaskDuals(task);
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
