using Eelrp.Contracts;
using Eelrp.Routing.Pricing;
using Eelrp.Routing.Search;
using Orleans.Concurrency;

namespace Eelrp.Grains;

// The grains only hand their tasks to dedicated threads, so the scheduler is never held up.
internal sealed class PricingGrain(WorkerRegistry workers) : Grain, IPricingGrain
{
    public async Task<Immutable<PricingResult>> PriceAsync(Immutable<PricingTask> task, CancellationToken cancellation) =>
        new(await workers.For(this.GetPrimaryKeyString()).PriceAsync(task.Value, cancellation));
}

internal sealed class SearchGrain(WorkerRegistry workers) : Grain, ISearchGrain
{
    public async Task<Immutable<SearchResult>> SearchAsync(Immutable<SearchTask> task, CancellationToken cancellation) =>
        new(await workers.For(this.GetPrimaryKeyString()).SearchAsync(task.Value, cancellation));
}

internal sealed class BranchGrain(WorkerRegistry workers) : Grain, IBranchGrain
{
    public async Task<Immutable<BranchResult>> BranchAsync(Immutable<BranchTask> task, CancellationToken cancellation) =>
        new(await workers.For(this.GetPrimaryKeyString()).BranchAsync(task.Value, cancellation));
}
