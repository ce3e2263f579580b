using System.Runtime.InteropServices;
using Eelrp.Grains;
using Microsoft.Extensions.Hosting;

namespace Eelrp.Silo;

/// <summary>A server's chores: it wakes the queue, watches the store, gives memory back when idle, and hands its jobs over at shutdown.</summary>
internal sealed class Housekeeper(JobHost host, InstanceCache instances, IRecordStore store, IGrainFactory grains) : BackgroundService, IHostedLifecycleService
{
    private const long BytesWorthReturning = 32 << 20;

    private static readonly TimeSpan Beat = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan LongestDrain = TimeSpan.FromSeconds(10);

    private bool isQueueAwake;
    private bool storeAnswers;
    private long allocatedAtLastReturn;

    /// <summary>Why the silo should get no requests now, or null if it is ready.</summary>
    public string? Obstacle => host.IsDraining ? "It is shutting down."
        : !isQueueAwake ? "It is joining the cluster."
        : !storeAnswers ? "The store does not answer." : null;

    public Task StartingAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StartedAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    // If the store is away, the last checkpoint has to do.
    public async Task StoppingAsync(CancellationToken cancellationToken) =>
        await host.DrainAsync().WaitAsync(LongestDrain, cancellationToken).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);

    public Task StoppedAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        while (!stoppingToken.IsCancellationRequested)
        {
            storeAnswers = await SucceedsAsync(store.ReadAsync("probe"), stoppingToken);
            isQueueAwake = isQueueAwake || await SucceedsAsync(grains.GetGrain<IQueueGrain>(0).WakeAsync(), stoppingToken);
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

    private void ReturnMemory()
    {
        GC.Collect();
        GC.WaitForPendingFinalizers();
        GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        allocatedAtLastReturn = GC.GetTotalAllocatedBytes();

        // OR-Tools allocates natively, and glibc keeps what was freed until it is asked.
        if (OperatingSystem.IsLinux() && NativeLibrary.TryGetExport(NativeLibrary.GetMainProgramHandle(), "malloc_trim", out nint trim))
        {
            Marshal.GetDelegateForFunctionPointer<MallocTrim>(trim)(0);
        }
    }

    private delegate int MallocTrim(nuint padding);
}
