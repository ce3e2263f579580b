using System.Diagnostics;
using Eelrp.Contracts.Days;
using Eelrp.Master.Runtime;
using Eelrp.Model;

namespace Eelrp.Master.Days.Workers;

/// <summary>
/// The workers of one instance's days, on this process's threads. Grains hand their tasks to it with the day's orders,
/// so that their silo needs the instance only without its days.
/// </summary>
internal sealed class DayWorkers : IDayWorkers
{
    private readonly Instance instance;
    private readonly DayJudge judge;
    private readonly DayNetworks networks;

    public DayWorkers(Instance instance)
    {
        (this.instance, judge) = (instance, new DayJudge(instance));
        networks = new DayNetworks(instance, judge);
    }

    public Task<DayRouting> RouteAsync(DayRoutingTask task, CancellationToken cancellation) =>
        RouteAsync(task, () => instance.Days[task.Day], cancellation);

    public Task<DayProof> ProveAsync(DayProofTask task, CancellationToken cancellation) =>
        ProveAsync(task, () => instance.Days[task.Day], cancellation);

    public Task<DayRouting> RouteAsync(DayRoutingTask task, Func<Day> orders, CancellationToken cancellation) =>
        WorkerThreads.Run(() =>
        {
            long started = Stopwatch.GetTimestamp();
            return new DayRouter(networks.For(task.Day, orders), judge, task).Run(started, cancellation);
        });

    public Task<DayProof> ProveAsync(DayProofTask task, Func<Day> orders, CancellationToken cancellation) =>
        WorkerThreads.Run(() =>
        {
            long started = Stopwatch.GetTimestamp();
            var day = networks.For(task.Day, orders).Network;
            return new DayProver(day, instance, networks.Survey, task).Run(started, cancellation);
        });
}
