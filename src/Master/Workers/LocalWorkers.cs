using System.Diagnostics;
using Eelrp.Contracts;
using Eelrp.Contracts.Days;
using Eelrp.Master.Benders.Branching;
using Eelrp.Master.Solve;
using Eelrp.Model;
using Eelrp.Routing;
using Eelrp.Routing.Networks;
using Eelrp.Routing.Pricing;
using Eelrp.Routing.Search;

namespace Eelrp.Master.Workers;

/// <summary>
/// One instance's workers, on this process's threads. Grains hand their tasks to it, and it also serves without a silo.
/// </summary>
/// <param name="network">That of an instance of one day, if it has been built.</param>
internal sealed class LocalWorkers(Instance instance, Network? network = null) : IWorkers
{
    public DayNetworks Networks { get; } = new(instance, network);

    public async Task<TResult> RunAsync<TResult>(WorkerTask<TResult> task, CancellationToken cancellation) =>
        (TResult)
            await RunAsync(task, instance.Days.Count > 0 ? () => instance.Days[task.Day ?? 0] : null, cancellation);

    /// <inheritdoc cref="DayNetworks.For"/>
    public Task<object> RunAsync(WorkerTask task, Func<Day>? orders, CancellationToken cancellation) =>
        WorkerThreads.Run<object>(() =>
        {
            long started = Stopwatch.GetTimestamp();
            var day = Networks.For(task.Day, orders);
            return task switch
            {
                SearchTask search => day.Search.Run(search, started, cancellation),
                PricingTask pricing => day.Pricing.Run(pricing, cancellation),
                BranchTask branch => new BranchWorker(day.Network, day.Pricing, branch, cancellation).Run(),
                DayRoutingTask routing => new DayRouter(day, Networks.Judge, routing).Run(started, cancellation),
                _ => new DayProver(day.Network, instance, Networks.Survey, (DayProofTask)task).Run(
                    started,
                    cancellation
                ),
            };
        });
}
