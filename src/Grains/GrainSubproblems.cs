using System.Collections.Concurrent;
using Eelrp.Contracts;
using Eelrp.Master;
using Eelrp.Routing;
using Eelrp.Routing.Pricing;
using Eelrp.Routing.Search;

namespace Eelrp.Grains;

/// <summary>Sends one network's subproblems to grains.</summary>
internal sealed class GrainSubproblems : ISubproblems, IDisposable
{
    private readonly string key = Guid.NewGuid().ToString("N");
    private readonly ConcurrentBag<int> idleGrains = [];
    private readonly WorkerRegistry registry;
    private readonly Task<IGrainFactory> grains;
    private readonly LocalSubproblems local;
    private int grainCount;

    /// <param name="grains">Completes when the silo is up.</param>
    public GrainSubproblems(Network network, WorkerRegistry registry, Task<IGrainFactory> grains)
    {
        (this.registry, this.grains) = (registry, grains);
        registry.Add(key, local = new LocalSubproblems(network));
    }

    // A silo takes a second or two to start. The first plan does not wait for it, and is built on the grains' own workers.
    public Task<SearchResult> SearchAsync(SearchTask task, CancellationToken cancellation) => grains.IsCompleted
        ? OnIdleGrain<ISearchGrain, SearchResult>(async grain => (await grain.SearchAsync(new(task), cancellation)).Value, cancellation)
        : local.SearchAsync(task, cancellation);

    public async Task<PricingResult> PriceAsync(PricingTask task, CancellationToken cancellation)
    {
        var grain = (await grains.WaitAsync(cancellation)).GetGrain<IPricingGrain>($"{key}/{task.Depot}/{task.Vehicle}");
        return (await grain.PriceAsync(new(task), cancellation)).Value;
    }

    public Task<BranchResult> BranchAsync(BranchTask task, CancellationToken cancellation) =>
        OnIdleGrain<IBranchGrain, BranchResult>(async grain => (await grain.BranchAsync(new(task), cancellation)).Value, cancellation);

    public void Dispose() => registry.Remove(key);

    private async Task<TResult> OnIdleGrain<TGrain, TResult>(Func<TGrain, Task<TResult>> call, CancellationToken cancellation)
        where TGrain : IGrainWithStringKey
    {
        var factory = await grains.WaitAsync(cancellation);
        int number = idleGrains.TryTake(out int idle) ? idle : Interlocked.Increment(ref grainCount);
        try
        {
            return await call(factory.GetGrain<TGrain>($"{key}/{number}"));
        }
        finally
        {
            idleGrains.Add(number);
        }
    }
}
