using Eelrp.Routing.Pricing;
using Eelrp.Routing.Search;

namespace Eelrp.Contracts;

/// <summary>
/// How the master reaches its subproblems: on grains, or on plain threads. Every task is safe to repeat.
/// </summary>
internal interface ISubproblems
{
    Task<SearchResult> SearchAsync(SearchTask task, CancellationToken cancellation);

    Task<PricingResult> PriceAsync(PricingTask task, CancellationToken cancellation);

    Task<BranchResult> BranchAsync(BranchTask task, CancellationToken cancellation);
}
