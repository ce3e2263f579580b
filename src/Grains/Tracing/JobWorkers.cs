using Eelrp.Contracts;
using Eelrp.Contracts.Days;
using Eelrp.Routing;
using Eelrp.Routing.Search;

namespace Eelrp.Grains.Tracing;

/// <summary>One job's workers on this silo: those of an instance, or of a study.</summary>
internal abstract class JobWorkers
{
    public const string Search = "search";
    public const string Pricing = "pricing";
    public const string Branching = "branching";

    public static string KindOf(WorkerTask task) =>
        task switch
        {
            SearchTask or DayRoutingTask => Search,
            BranchTask => Branching,
            _ => Pricing,
        };
}
