using Eelrp.Contracts;
using Eelrp.Grains.Tracing;
using Eelrp.Routing.Pricing;
using Eelrp.Routing.Search;
using Orleans.Concurrency;

namespace Eelrp.Grains.Workers;

/// <summary>
/// Sends one job's subproblems to grains on its silos. A slice that a silo fails to answer is repeated on another, and
/// in the end on this silo's own workers, so that only a true fault of the solver reaches the master.
/// </summary>
/// <param name="grains">Completes when the silo is up.</param>
internal sealed class GrainSubproblems(
    string job,
    ObservedWorkers local,
    Task<IGrainFactory> grains,
    JobSilos silos,
    JobTrace trace
) : ISubproblems
{
    private delegate Task<Immutable<T>> GrainCall<T>(
        IGrainFactory factory,
        string silo,
        int number,
        Caller caller,
        CancellationToken cancellation
    );

    private int searchesSent;

    // A silo takes a second or two to start. The first plan does not wait for it, and is built on the grains' own
    // workers. Later slices go away first, because the master's own work needs a thread at home.
    public Task<SearchResult> SearchAsync(SearchTask task, CancellationToken cancellation) =>
        !grains.IsCompleted
            ? local.SearchAsync(trace.ParentOf(ObservedWorkers.Search, ""), task, cancellation)
            : SendAsync(
                ObservedWorkers.Search,
                (factory, silo, number, caller, token) =>
                    factory.GetGrain<ISearchGrain>($"{silo}/{number}").SearchAsync(caller, new(task), token),
                parent => local.SearchAsync(parent, task, cancellation),
                cancellation
            );

    public Task<PricingResult> PriceAsync(PricingTask task, CancellationToken cancellation) =>
        SendAsync(
            ObservedWorkers.Pricing,
            (factory, silo, _, caller, token) =>
                factory
                    .GetGrain<IPricingGrain>($"{silo}/{task.Depot}/{task.Vehicle}")
                    .PriceAsync(caller, new(task), token),
            parent => local.PriceAsync(parent, task, cancellation),
            cancellation
        );

    public Task<BranchResult> BranchAsync(BranchTask task, CancellationToken cancellation) =>
        SendAsync(
            ObservedWorkers.Branching,
            (factory, silo, number, caller, token) =>
                factory.GetGrain<IBranchGrain>($"{silo}/{number}").BranchAsync(caller, new(task), token),
            parent => local.BranchAsync(parent, task, cancellation),
            cancellation
        );

    private async Task<T> SendAsync<T>(
        string kind,
        GrainCall<T> call,
        Func<string?, Task<T>> runHere,
        CancellationToken cancellation
    )
    {
        var factory = await grains.WaitAsync(cancellation);
        while (true)
        {
            // The first plan is built at home, so that a short job has one even if another silo hangs.
            var (member, number) = silos.Take(
                prefersHome: kind != ObservedWorkers.Search || Interlocked.Increment(ref searchesSent) == 1
            );
            var caller = new Caller(job, trace.ParentOf(kind, member.Silo));
            using var patience = CancellationTokenSource.CreateLinkedTokenSource(cancellation, member.Lost.Token);
            try
            {
                return (
                    await call(factory, member.Silo, number, caller, patience.Token).WaitAsync(patience.Token)
                ).Value;
            }
            catch (Exception)
            {
                cancellation.ThrowIfCancellationRequested();
                Telemetry.Retries.Add(1);
                if (member.IsHome)
                {
                    return await runHere(caller.Trace);
                }

                silos.Drop(member.Silo);
            }
            finally
            {
                silos.Release(member);
            }
        }
    }
}
