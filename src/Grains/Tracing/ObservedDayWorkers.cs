using Eelrp.Contracts.Days;
using Eelrp.Grains.Storage;
using Eelrp.Master.Days.Workers;
using Eelrp.Model;

namespace Eelrp.Grains.Tracing;

/// <summary>The orders of the day that a task is about.</summary>
/// <param name="Packed">Null on the master's silo, which has them.</param>
[GenerateSerializer, Immutable, Alias("day-orders")]
internal sealed record DayOrders(string Id, byte[]? Packed);

/// <summary>The workers of a job of many days.</summary>
internal sealed class ObservedDayWorkers(Instance instance) : JobWorkers
{
    private readonly DayWorkers workers = new(instance);

    /// <summary>All of them, on the master's silo.</summary>
    public IReadOnlyList<Day> Days { get; set; } = instance.Days;

    public async Task<DayRouting> RouteAsync(
        string? trace,
        DayRoutingTask task,
        DayOrders orders,
        CancellationToken cancellation
    )
    {
        using var span = Start("day slice", trace);
        var result = await Measure(Search, () => workers.RouteAsync(task, () => Open(task.Day, orders), cancellation));
        Telemetry.SearchIterations.Add(result.Iterations);
        Telemetry.Routes.Add(result.Routes.Length);
        span?.SetTag("eelrp.day", orders.Id)
            .SetTag("eelrp.depots", Words.List(task.Search.Depots.Select(share => instance.Depots[share.Depot].Id)))
            .SetTag("eelrp.routes", result.Routes.Length)
            .SetTag("eelrp.search.iterations", result.Iterations)
            .SetTag("eelrp.best_route_cost", result.Plan?.Cost);
        return result;
    }

    public async Task<DayProof> ProveAsync(
        string? trace,
        DayProofTask task,
        DayOrders orders,
        CancellationToken cancellation
    )
    {
        using var span = Start("day subproblem", trace);
        var result = await Measure(Pricing, () => workers.ProveAsync(task, () => Open(task.Day, orders), cancellation));
        span?.SetTag("eelrp.day", orders.Id)
            .SetTag("eelrp.cuts", result.Cuts.Length)
            .SetTag("eelrp.routes", result.Enumeration?.Routes.Length);
        return result;
    }

    private Day Open(int day, DayOrders orders) =>
        orders.Packed is { } packed ? PackedInstance.UnpackDays([packed], instance)[0] : Days[day];
}
