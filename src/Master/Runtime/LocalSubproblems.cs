using Eelrp.Contracts;
using Eelrp.Master.Branching;
using Eelrp.Routing.Networks;
using Eelrp.Routing.Pricing;
using Eelrp.Routing.Search;

namespace Eelrp.Master.Runtime;

/// <summary>
/// One network's workers, on this process's threads. Grains hand their tasks to it, and it also serves without a silo.
/// </summary>
internal sealed class LocalSubproblems(Network network) : ISubproblems
{
    private readonly SearchWorker search = new(network);
    private readonly PricingWorker pricing = new(network);

    public Task<SearchResult> SearchAsync(SearchTask task, CancellationToken cancellation) =>
        WorkerThreads.Run(() => search.Run(task, cancellation));

    public Task<PricingResult> PriceAsync(PricingTask task, CancellationToken cancellation) =>
        WorkerThreads.Run(() => pricing.Run(task, cancellation));

    public Task<BranchResult> BranchAsync(BranchTask task, CancellationToken cancellation) =>
        WorkerThreads.Run(() => new BranchWorker(network, pricing, task, cancellation).Run());
}
