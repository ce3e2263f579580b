using Eelrp.Contracts;
using Eelrp.Contracts.Days;
using Eelrp.Grains.Tracing;
using Eelrp.Routing.Pricing;
using Eelrp.Routing.Search;
using Orleans.Concurrency;

namespace Eelrp.Grains.Workers;

// The grains only hand their tasks to dedicated threads, so the scheduler is never held up. They serve any job.
[Pinned, Reentrant]
internal sealed class PricingGrain(WorkerRegistry workers) : Grain, IPricingGrain
{
    public async Task<Immutable<PricingResult>> PriceAsync(
        Caller caller,
        Immutable<PricingTask> task,
        CancellationToken cancellation
    ) =>
        new(
            await (await workers.ForAsync<ObservedWorkers>(caller.Job)).PriceAsync(
                caller.Trace,
                task.Value,
                cancellation
            )
        );
}

[Pinned, Reentrant]
internal sealed class SearchGrain(WorkerRegistry workers) : Grain, ISearchGrain
{
    public async Task<Immutable<SearchResult>> SearchAsync(
        Caller caller,
        Immutable<SearchTask> task,
        CancellationToken cancellation
    ) =>
        new(
            await (await workers.ForAsync<ObservedWorkers>(caller.Job)).SearchAsync(
                caller.Trace,
                task.Value,
                cancellation
            )
        );
}

[Pinned, Reentrant]
internal sealed class BranchGrain(WorkerRegistry workers) : Grain, IBranchGrain
{
    public async Task<Immutable<BranchResult>> BranchAsync(
        Caller caller,
        Immutable<BranchTask> task,
        CancellationToken cancellation
    ) =>
        new(
            await (await workers.ForAsync<ObservedWorkers>(caller.Job)).BranchAsync(
                caller.Trace,
                task.Value,
                cancellation
            )
        );
}

[Pinned, Reentrant]
internal sealed class DayGrain(WorkerRegistry workers) : Grain, IDayGrain
{
    public async Task<Immutable<DayRouting>> RouteAsync(
        Caller caller,
        Immutable<DayRoutingTask> task,
        DayOrders orders,
        CancellationToken cancellation
    ) =>
        new(
            await (await workers.ForAsync<ObservedDayWorkers>(caller.Job)).RouteAsync(
                caller.Trace,
                task.Value,
                orders,
                cancellation
            )
        );

    public async Task<Immutable<DayProof>> ProveAsync(
        Caller caller,
        Immutable<DayProofTask> task,
        DayOrders orders,
        CancellationToken cancellation
    ) =>
        new(
            await (await workers.ForAsync<ObservedDayWorkers>(caller.Job)).ProveAsync(
                caller.Trace,
                task.Value,
                orders,
                cancellation
            )
        );
}
