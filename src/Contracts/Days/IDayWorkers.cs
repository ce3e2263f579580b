namespace Eelrp.Contracts.Days;

/// <summary>How the master of many days reaches its subproblems. Every task is safe to repeat.</summary>
internal interface IDayWorkers
{
    Task<DayRouting> RouteAsync(DayRoutingTask task, CancellationToken cancellation);

    Task<DayProof> ProveAsync(DayProofTask task, CancellationToken cancellation);
}
