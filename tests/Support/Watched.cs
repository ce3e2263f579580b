using System.Collections.Concurrent;
using Eelrp.Master.Workers;
using Eelrp.Routing;

namespace Eelrp.Tests.Support;

/// <summary>Workers that note their tasks, and may never answer those of one day.</summary>
internal sealed class Watched(Instance instance) : IWorkers
{
    private readonly LocalWorkers workers = new(instance);

    public DayNetworks Networks => workers.Networks;

    public ConcurrentQueue<WorkerTask> Tasks { get; } = [];

    public int Hanging { get; init; } = -1;

    public async Task<TResult> RunAsync<TResult>(WorkerTask<TResult> task, CancellationToken cancellation)
    {
        Tasks.Enqueue(task);
        await Task.Delay(task.Day == Hanging ? Timeout.Infinite : 0, cancellation);
        return await workers.RunAsync(task, cancellation);
    }
}
