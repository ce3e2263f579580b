using Eelrp.Contracts;
using Eelrp.Grains.Tracing;
using Eelrp.Routing.Pricing;
using Eelrp.Routing.Search;

namespace Eelrp.Grains.Workers;

/// <summary>The subproblems of a job of one day, on grains.</summary>
internal sealed class GrainSubproblems(SliceSender sender, ObservedWorkers local) : ISubproblems
{
    public Task<SearchResult> SearchAsync(SearchTask task, CancellationToken cancellation) =>
        sender.SendAsync(
            JobWorkers.Search,
            (to, token) =>
                to.Grains.GetGrain<ISearchGrain>($"{to.Silo}/{to.Number}").SearchAsync(to.Caller, new(task), token),
            parent => local.SearchAsync(parent, task, cancellation),
            favourite: null,
            cancellation
        );

    public Task<PricingResult> PriceAsync(PricingTask task, CancellationToken cancellation) =>
        sender.SendAsync(
            JobWorkers.Pricing,
            (to, token) =>
                to
                    .Grains.GetGrain<IPricingGrain>($"{to.Silo}/{task.Depot}/{task.Vehicle}")
                    .PriceAsync(to.Caller, new(task), token),
            parent => local.PriceAsync(parent, task, cancellation),
            favourite: null,
            cancellation
        );

    public Task<BranchResult> BranchAsync(BranchTask task, CancellationToken cancellation) =>
        sender.SendAsync(
            JobWorkers.Branching,
            (to, token) =>
                to.Grains.GetGrain<IBranchGrain>($"{to.Silo}/{to.Number}").BranchAsync(to.Caller, new(task), token),
            parent => local.BranchAsync(parent, task, cancellation),
            favourite: null,
            cancellation
        );
}
