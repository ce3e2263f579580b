using System.Runtime.InteropServices;
using Eelrp.Grains;
using Eelrp.Grains.Jobs;
using Eelrp.Grains.Storage;
using Eelrp.Grains.Tracing;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace Eelrp.Silo.Hosting;

/// <summary>A server's chores: it wakes the queue, watches the store, and gives memory back when idle.</summary>
internal sealed class Housekeeper(
    JobHost host,
    InstanceCache instances,
    IRecordStore store,
    IGrainFactory grains,
    ILogger<Housekeeper> log
) : BackgroundService
{
    private const long BytesWorthReturning = 32 << 20;

    private static readonly TimeSpan Beat = TimeSpan.FromSeconds(1);

    private bool isQueueAwake;
    private StoreException? storeFault;
    private long allocatedAtLastReturn;

    public bool IsStoreAway => storeFault is not (null or StoreFullException);

    /// <summary>Why the silo should get no requests now, or null if it is ready.</summary>
    /// <param name="needsSpace">Off, a full store will do, since it still serves plans and deletes jobs.</param>
    public string? Obstacle(bool needsSpace) =>
        host.IsDraining ? "It is shutting down."
        : !isQueueAwake ? "It is joining the cluster."
        : needsSpace || IsStoreAway ? storeFault?.Message
        : null;

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        while (!stoppingToken.IsCancellationRequested)
        {
            await ProbeStoreAsync(stoppingToken);
            isQueueAwake =
                isQueueAwake || await SucceedsAsync(grains.GetGrain<IQueueGrain>(0).WakeAsync(), stoppingToken);
            instances.DropIdle();
            if (instances.IsEmpty && GC.GetTotalAllocatedBytes() - allocatedAtLastReturn > BytesWorthReturning)
            {
                ReturnMemory();
            }

            await Task.Delay(Beat, stoppingToken).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    private static async Task<bool> SucceedsAsync(Task task, CancellationToken cancellation)
    {
        await task.WaitAsync(3 * Beat, cancellation).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return task.IsCompletedSuccessfully;
    }

    private async Task ProbeStoreAsync(CancellationToken cancellation)
    {
        var (before, probe) = (storeFault, store.ProbeAsync());
        bool works = await SucceedsAsync(probe, cancellation);
        cancellation.ThrowIfCancellationRequested();
        storeFault = works
            ? null
            : probe.Exception?.InnerException as StoreException ?? new("The store does not answer.");
        if (storeFault is not null && storeFault.GetType() != before?.GetType())
        {
            log.StoreFails(storeFault.Message);
        }
        else if (storeFault is null && before is not null)
        {
            log.StoreWorks();
        }
    }

    private void ReturnMemory()
    {
        GC.Collect();
        GC.WaitForPendingFinalizers();
        GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        allocatedAtLastReturn = GC.GetTotalAllocatedBytes();

        // OR-Tools allocates natively, and glibc keeps what was freed until it is asked.
        if (
            OperatingSystem.IsLinux()
            && NativeLibrary.TryGetExport(NativeLibrary.GetMainProgramHandle(), "malloc_trim", out nint trim)
        )
        {
            Marshal.GetDelegateForFunctionPointer<MallocTrim>(trim)(0);
        }
    }

    private delegate int MallocTrim(nuint padding);
}
