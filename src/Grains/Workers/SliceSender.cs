using Eelrp.Grains.Tracing;
using Orleans.Concurrency;

namespace Eelrp.Grains.Workers;

/// <summary>Where a slice goes.</summary>
/// <param name="Number">One that no other slice of the job is likely to have on that silo.</param>
internal readonly record struct Address(IGrainFactory Grains, string Silo, bool IsHome, int Number, Caller Caller);

/// <summary>
/// Sends one job's slices to grains on its silos. A slice that a silo fails to answer is repeated on another, and in
/// the end on this silo's own workers, so that only a true fault of the solver reaches the master.
/// </summary>
/// <param name="grains">Completes when the silo is up.</param>
internal sealed class SliceSender(string job, Task<IGrainFactory> grains, JobSilos silos, JobTrace trace)
{
    private int searchesSent;

    public SliceSender For(string variantKey) => new(WorkerRegistry.NameOf(job, variantKey), grains, silos, trace);

    /// <param name="runHere">Is given the trace context.</param>
    /// <param name="favourite">A silo to use if it has a thread to spare.</param>
    public async Task<T> SendAsync<T>(
        string kind,
        Func<Address, CancellationToken, Task<Immutable<T>>> call,
        Func<string?, Task<T>> runHere,
        string? favourite,
        CancellationToken cancellation
    )
    {
        // A silo takes a second or two to start. The first plan does not wait for it, and is built on the grains' own
        // workers.
        if (kind == JobWorkers.Search && !grains.IsCompleted)
        {
            return await runHere(trace.ParentOf(kind, ""));
        }

        var factory = await grains.WaitAsync(cancellation);
        while (true)
        {
            // The first plan is built at home, so that a short job has one even if another silo hangs. Later slices go
            // away first, because the master's own work needs a thread at home.
            bool prefersHome = kind != JobWorkers.Search || Interlocked.Increment(ref searchesSent) == 1;
            var (member, number) = silos.Take(prefersHome, favourite);
            var caller = new Caller(job, trace.ParentOf(kind, member.Silo));
            using var patience = CancellationTokenSource.CreateLinkedTokenSource(cancellation, member.Lost.Token);
            try
            {
                var address = new Address(factory, member.Silo, member.IsHome, number, caller);
                return (await call(address, patience.Token).WaitAsync(patience.Token)).Value;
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
