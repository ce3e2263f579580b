using Eelrp.Contracts.Days;
using Eelrp.Grains.Storage;
using Eelrp.Grains.Tracing;
using Eelrp.Master.Workers;
using Eelrp.Model;
using Eelrp.Routing;
using Eelrp.Routing.Pricing;

namespace Eelrp.Grains.Workers;

/// <summary>
/// Sends a solve's tasks to grains. A task that a silo fails to answer is repeated on another, and in the end on this
/// silo's own workers, so that only a true fault of the solver reaches the master.
/// </summary>
internal sealed class GrainWorkers : IWorkers
{
    private readonly JobCluster cluster;
    private readonly ObservedWorkers local;

    /// <summary>A task for another silo brings its day's orders along.</summary>
    private readonly Lazy<Task<byte[]>>[] packedDays;
    private int searchesSent;

    public GrainWorkers(JobCluster cluster, ObservedWorkers local, Instance instance)
    {
        this.cluster = cluster;
        this.local = local;
        local.Days = instance.Days;
        packedDays =
        [
            .. instance.Days.Select(day => new Lazy<Task<byte[]>>(() =>
                Task.Run(() => PackedInstance.PackDays(instance with { Days = [day] }))
            )),
        ];
    }

    public DayNetworks Networks => local.Networks;

    public async Task<TResult> RunAsync<TResult>(WorkerTask<TResult> task, CancellationToken cancellation) =>
        (TResult)await SendAsync(task, cancellation);

    private async Task<object> SendAsync(WorkerTask task, CancellationToken cancellation)
    {
        string kind = JobWorkers.KindOf(task);
        var orders = packedDays.Length > 0 ? new DayOrders(local.Days[task.Day ?? 0].Id, null) : null;

        // A silo takes a second or two to start. The first plan does not wait for it, and is built on the grains' own
        // workers.
        if (kind == JobWorkers.Search && !cluster.Grains.IsCompleted)
        {
            return await local.RunAsync(cluster.Trace.ParentOf(kind, ""), task, orders, cancellation);
        }

        var grains = await cluster.Grains.WaitAsync(cancellation);
        while (true)
        {
            // The first plan is built at home, so that a short job has one even if another silo hangs. Later slices go
            // away first, because the master's own work needs a thread at home.
            bool prefersHome = kind != JobWorkers.Search || Interlocked.Increment(ref searchesSent) == 1;
            var (member, number) = cluster.Silos.Take(prefersHome, (task as DayRoutingTask)?.Silo);
            var caller = new Caller(cluster.Job, cluster.Trace.ParentOf(kind, member.Silo));
            using var patience = CancellationTokenSource.CreateLinkedTokenSource(cancellation, member.Lost.Token);
            try
            {
                string key = task is PricingTask pricing ? $"{pricing.Depot}/{pricing.Vehicle}" : $"{number}";
                var sent =
                    orders is null || member.IsHome
                        ? orders
                        : orders with
                        {
                            Packed = await packedDays[task.Day ?? 0].Value,
                        };
                var result = await grains
                    .GetGrain<IWorkerGrain>($"{member.Silo}/{key}")
                    .RunAsync(caller, new(task), sent, patience.Token)
                    .WaitAsync(patience.Token);
                return result.Value is DayRouting routing ? routing with { Silo = member.Silo } : result.Value;
            }
            catch (Exception)
            {
                cancellation.ThrowIfCancellationRequested();
                Telemetry.Retries.Add(1);
                if (member.IsHome)
                {
                    return await local.RunAsync(caller.Trace, task, orders, cancellation);
                }

                cluster.Silos.Drop(member.Silo);
            }
            finally
            {
                cluster.Silos.Release(member);
            }
        }
    }
}
