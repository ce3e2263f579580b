using Eelrp.Contracts;
using Eelrp.Formats.Documents;
using Eelrp.Master.Runtime;
using Eelrp.Routing.Networks;
using Eelrp.Routing.Pricing;
using Eelrp.Routing.Search;

namespace Eelrp.Grains.Tracing;

/// <summary>The workers of a job of one day.</summary>
internal sealed class ObservedWorkers(Network network) : JobWorkers
{
    private readonly LocalSubproblems workers = new(network);

    public Network Network => network;

    public async Task<SearchResult> SearchAsync(string? trace, SearchTask task, CancellationToken cancellation)
    {
        using var span = Start("search slice", trace);
        var result = await Measure(Search, () => workers.SearchAsync(task, cancellation));
        Telemetry.SearchIterations.Add(result.Iterations);
        Telemetry.Routes.Add(result.Routes.Length + result.Collected.Length);
        span?.SetTag("eelrp.depots", Named(task.Depots.Select(share => share.Depot)))
            .SetTag("eelrp.routes", result.Routes.Length)
            .SetTag("eelrp.search.iterations", result.Iterations)
            .SetTag("eelrp.best_route_cost", result.Best?.Sum(route => route.Cost));
        return result;
    }

    public async Task<PricingResult> PriceAsync(string? trace, PricingTask task, CancellationToken cancellation)
    {
        using var span = Start("pricing subproblem", trace);
        var result = await Measure(Pricing, () => workers.PriceAsync(task, cancellation));
        Telemetry.Routes.Add(result.Routes.Length);
        span?.SetTag("eelrp.depot", network.Depots[task.Depot].Id)
            .SetTag("eelrp.vehicle_type", network.Vehicles[task.Vehicle].Source.Id)
            .SetTag("eelrp.routes", result.Routes.Length)
            .SetTag("eelrp.pricing.method", Names.Of(task.Method))
            .SetTag("eelrp.pricing.labels", result.Labels);
        return result;
    }

    public async Task<BranchResult> BranchAsync(string? trace, BranchTask task, CancellationToken cancellation)
    {
        using var span = Start("branching subproblem", trace);
        var result = await Measure(Branching, () => workers.BranchAsync(task, cancellation));
        span?.SetTag("eelrp.depots", Named(task.Node.Depots))
            .SetTag("eelrp.branch.nodes", result.NodesSolved)
            .SetTag("eelrp.lower_bound", task.Node.Bound - network.Revenue);
        return result;
    }

    private string Named(IEnumerable<int> depots) => Model.Words.List(depots.Select(depot => network.Depots[depot].Id));
}
