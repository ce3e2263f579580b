using System.Diagnostics;
using Eelrp.Contracts;
using Eelrp.Contracts.Days;
using Eelrp.Formats.Documents;
using Eelrp.Grains.Storage;
using Eelrp.Grains.Workers;
using Eelrp.Master.Workers;
using Eelrp.Model;
using Eelrp.Routing;
using Eelrp.Routing.Pricing;
using Eelrp.Routing.Search;

namespace Eelrp.Grains.Tracing;

/// <summary>An instance's workers, with a measurement of every task and a span for those that are traced.</summary>
/// <param name="instance">It may lack its days, since tasks bring their day's orders.</param>
internal sealed class ObservedWorkers(Instance instance) : JobWorkers
{
    private readonly LocalWorkers workers = new(instance);

    /// <summary>All of them, on the master's silo.</summary>
    public IReadOnlyList<Day> Days { get; set; } = instance.Days;

    public DayNetworks Networks => workers.Networks;

    public async Task<object> RunAsync(
        string? trace,
        WorkerTask task,
        DayOrders? orders,
        CancellationToken cancellation
    )
    {
        using var span = trace is null ? null : Telemetry.StartSpan(SpanName(task), trace);
        span?.SetTag("eelrp.day", orders?.Id);
        long started = Stopwatch.GetTimestamp();
        Telemetry.BusyWorkers.Add(1);
        try
        {
            object result = await workers
                .RunAsync(task, orders is null ? null : Open, cancellation)
                .ConfigureAwait(false);
            Record(span, task, result);
            return result;
        }
        finally
        {
            Telemetry.BusyWorkers.Add(-1);
            Telemetry.SliceSeconds.Record(
                Stopwatch.GetElapsedTime(started).TotalSeconds,
                KeyValuePair.Create("eelrp.subproblem.type", (object?)KindOf(task))
            );
        }

        Day Open() =>
            orders.Packed is { } packed ? PackedInstance.UnpackDays([packed], instance)[0] : Days[task.Day ?? 0];
    }

    private static string SpanName(WorkerTask task) =>
        task switch
        {
            SearchTask => "search slice",
            PricingTask => "pricing subproblem",
            BranchTask => "branching subproblem",
            DayRoutingTask => "day slice",
            _ => "day subproblem",
        };

    private void Record(Activity? span, WorkerTask task, object result)
    {
        switch (task, result)
        {
            case (SearchTask search, SearchResult found):
                Telemetry.Routes.Add(found.Collected.Length);
                RecordSlice(search, found.Iterations, found.Routes.Length, found.Best?.Sum(route => route.Cost));
                break;
            case (DayRoutingTask day, DayRouting found):
                RecordSlice(day.Search, found.Iterations, found.Routes.Length, found.Plan?.Cost);
                break;
            case (PricingTask pricing, PricingResult found):
                Telemetry.Routes.Add(found.Routes.Length);
                span?.SetTag("eelrp.depot", instance.Depots[pricing.Depot].Id)
                    .SetTag("eelrp.vehicle_type", instance.Vehicles[pricing.Vehicle].Id)
                    .SetTag("eelrp.routes", found.Routes.Length)
                    .SetTag("eelrp.pricing.method", Names.Of(pricing.Method))
                    .SetTag("eelrp.pricing.labels", found.Labels);
                break;
            case (BranchTask branch, BranchResult found):
                span?.SetTag("eelrp.depots", Named(branch.Node.Depots))
                    .SetTag("eelrp.branch.nodes", found.NodesSolved)
                    .SetTag("eelrp.lower_bound", branch.Node.Bound - Networks.For(null, null).Network.Revenue);
                break;
            case (_, DayProof found):
                span?.SetTag("eelrp.cuts", found.Cuts.Length).SetTag("eelrp.routes", found.Enumeration?.Routes.Length);
                break;
        }

        void RecordSlice(SearchTask search, long iterations, int routes, double? cost)
        {
            Telemetry.SearchIterations.Add(iterations);
            Telemetry.Routes.Add(routes);
            span?.SetTag("eelrp.depots", Named(search.Depots.Select(share => share.Depot)))
                .SetTag("eelrp.routes", routes)
                .SetTag("eelrp.search.iterations", iterations)
                .SetTag("eelrp.best_route_cost", cost);
        }
    }

    private string Named(IEnumerable<int> depots) => Words.List(depots.Select(depot => instance.Depots[depot].Id));
}
