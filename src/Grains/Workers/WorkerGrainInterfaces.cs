using Eelrp.Contracts;
using Eelrp.Contracts.Days;
using Eelrp.Grains.Tracing;
using Eelrp.Routing.Pricing;
using Eelrp.Routing.Search;
using Orleans.Concurrency;

namespace Eelrp.Grains.Workers;

/// <summary>Whom a slice is for.</summary>
/// <param name="Job">The id under which the silo finds the instance, so that no slice has to carry it.</param>
/// <param name="Trace">The W3C trace context of the slice's parent span, if the slice is to be traced.</param>
[GenerateSerializer, Immutable, Alias("caller")]
internal sealed record Caller(string Job, string? Trace);

/// <summary>The routing subproblem of one depot and vehicle type. Its key is "silo/depot/vehicle".</summary>
internal interface IPricingGrain : IGrainWithStringKey
{
    [ResponseTimeout(SliceLimits.Longest)]
    Task<Immutable<PricingResult>> PriceAsync(
        Caller caller,
        Immutable<PricingTask> task,
        CancellationToken cancellation
    );
}

/// <summary>Improves a plan or a region of one, a slice at a time. Its key is "silo/number".</summary>
internal interface ISearchGrain : IGrainWithStringKey
{
    [ResponseTimeout(SliceLimits.Longest)]
    Task<Immutable<SearchResult>> SearchAsync(
        Caller caller,
        Immutable<SearchTask> task,
        CancellationToken cancellation
    );
}

/// <summary>Works on one depot set or branch of the proof, a slice at a time. Its key is "silo/number".</summary>
internal interface IBranchGrain : IGrainWithStringKey
{
    [ResponseTimeout(SliceLimits.Longest)]
    Task<Immutable<BranchResult>> BranchAsync(
        Caller caller,
        Immutable<BranchTask> task,
        CancellationToken cancellation
    );
}

/// <summary>Routes or prices one of many days, a slice at a time. Its key is "silo/number".</summary>
internal interface IDayGrain : IGrainWithStringKey
{
    [ResponseTimeout(SliceLimits.Longest)]
    Task<Immutable<DayRouting>> RouteAsync(
        Caller caller,
        Immutable<DayRoutingTask> task,
        DayOrders orders,
        CancellationToken cancellation
    );

    [ResponseTimeout(SliceLimits.Longest)]
    Task<Immutable<DayProof>> ProveAsync(
        Caller caller,
        Immutable<DayProofTask> task,
        DayOrders orders,
        CancellationToken cancellation
    );
}

internal static class SliceLimits
{
    /// <summary>
    /// A dead silo is noticed within seconds by its heartbeat. This only catches an answer that was lost on the way.
    /// </summary>
    public const string Longest = "00:05:00";
}
