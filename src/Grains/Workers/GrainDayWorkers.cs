using Eelrp.Contracts.Days;
using Eelrp.Grains.Storage;
using Eelrp.Grains.Tracing;
using Eelrp.Model;
using Orleans.Concurrency;

namespace Eelrp.Grains.Workers;

/// <summary>The days of a job, on grains. A task for another silo brings its day's orders along.</summary>
internal sealed class GrainDayWorkers : IDayWorkers
{
    private readonly SliceSender sender;
    private readonly ObservedDayWorkers local;
    private readonly Lazy<Task<byte[]>>[] packed;

    public GrainDayWorkers(SliceSender sender, ObservedDayWorkers local, Instance instance)
    {
        (this.sender, this.local, local.Days) = (sender, local, instance.Days);
        packed =
        [
            .. instance.Days.Select(day => new Lazy<Task<byte[]>>(() =>
                Task.Run(() => PackedInstance.PackDays(instance with { Days = [day] }))
            )),
        ];
    }

    public Task<DayRouting> RouteAsync(DayRoutingTask task, CancellationToken cancellation) =>
        sender.SendAsync(
            JobWorkers.Search,
            async (to, token) =>
            {
                var result = await GrainAt(to).RouteAsync(to.Caller, new(task), await OrdersAsync(task.Day, to), token);
                return new Immutable<DayRouting>(result.Value with { Silo = to.Silo });
            },
            parent => local.RouteAsync(parent, task, AtHome(task.Day), cancellation),
            task.Silo,
            cancellation
        );

    public Task<DayProof> ProveAsync(DayProofTask task, CancellationToken cancellation) =>
        sender.SendAsync(
            JobWorkers.Pricing,
            async (to, token) =>
                await GrainAt(to).ProveAsync(to.Caller, new(task), await OrdersAsync(task.Day, to), token),
            parent => local.ProveAsync(parent, task, AtHome(task.Day), cancellation),
            favourite: null,
            cancellation
        );

    private static IDayGrain GrainAt(Address to) => to.Grains.GetGrain<IDayGrain>($"{to.Silo}/{to.Number}");

    private DayOrders AtHome(int day) => new(local.Days[day].Id, null);

    private async Task<DayOrders> OrdersAsync(int day, Address to) =>
        to.IsHome ? AtHome(day) : AtHome(day) with { Packed = await packed[day].Value };
}
