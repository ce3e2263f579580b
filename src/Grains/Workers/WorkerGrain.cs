using Eelrp.Routing;
using Orleans.Concurrency;

namespace Eelrp.Grains.Workers;

/// <summary>Whom a task is for.</summary>
/// <param name="Job">The id under which the silo finds the instance, so that no task has to carry it.</param>
/// <param name="Trace">The W3C trace context of the task's parent span, if the task is to be traced.</param>
[GenerateSerializer, Immutable, Alias("caller")]
internal sealed record Caller(string Job, string? Trace);

/// <summary>The orders of the day that a task is about.</summary>
/// <param name="Packed">Null on the master's silo, which has them.</param>
[GenerateSerializer, Immutable, Alias("day-orders")]
internal sealed record DayOrders(string Id, byte[]? Packed);

/// <summary>
/// Runs a <see cref="WorkerTask"/> of any job. Its key is "silo/depot/vehicle" for the pricing subproblem of that depot
/// and vehicle type, and else "silo/number".
/// </summary>
internal interface IWorkerGrain : IGrainWithStringKey
{
    // A dead silo is noticed within seconds by its heartbeat. This only catches an answer that was lost on the way.
    [ResponseTimeout("00:05:00")]
    Task<Immutable<object>> RunAsync(
        Caller caller,
        Immutable<object> task,
        DayOrders? orders,
        CancellationToken cancellation
    );
}

/// <summary>It only hands its tasks to dedicated threads, so the scheduler is never held up.</summary>
[Pinned, Reentrant]
internal sealed class WorkerGrain(WorkerRegistry registry) : Grain, IWorkerGrain
{
    public async Task<Immutable<object>> RunAsync(
        Caller caller,
        Immutable<object> task,
        DayOrders? orders,
        CancellationToken cancellation
    )
    {
        var workers = await registry.ForAsync(caller.Job);
        return new(await workers.RunAsync(caller.Trace, (WorkerTask)task.Value, orders, cancellation));
    }
}
