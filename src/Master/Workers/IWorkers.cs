using Eelrp.Routing;

namespace Eelrp.Master.Workers;

/// <summary>How the master hands out its tasks: to grains, or to plain threads.</summary>
internal interface IWorkers
{
    /// <summary>Those of this process, which the master shares with its workers.</summary>
    DayNetworks Networks { get; }

    Task<TResult> RunAsync<TResult>(WorkerTask<TResult> task, CancellationToken cancellation);
}
