using Eelrp.Routing.Pricing;
using Eelrp.Routing.Search;
using Orleans.Concurrency;

namespace Eelrp.Contracts;

/// <summary>The routing subproblem of one depot and vehicle type. Its key is "network/depot/vehicle".</summary>
internal interface IPricingGrain : IGrainWithStringKey
{
    Task<Immutable<PricingResult>> PriceAsync(Immutable<PricingTask> task, CancellationToken cancellation);
}

/// <summary>Improves a plan or a region of one, a slice at a time. Its key is "network/number".</summary>
internal interface ISearchGrain : IGrainWithStringKey
{
    Task<Immutable<SearchResult>> SearchAsync(Immutable<SearchTask> task, CancellationToken cancellation);
}

/// <summary>Works on one depot set or branch of the proof, a slice at a time. Its key is "network/number".</summary>
internal interface IBranchGrain : IGrainWithStringKey
{
    Task<Immutable<BranchResult>> BranchAsync(Immutable<BranchTask> task, CancellationToken cancellation);
}
