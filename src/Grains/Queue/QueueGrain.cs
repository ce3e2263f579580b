using Eelrp.Grains.Jobs;
using Eelrp.Grains.Storage;
using Eelrp.Grains.Tracing;
using Microsoft.Extensions.Logging;
using Orleans.Concurrency;
using Orleans.Runtime.Placement;

namespace Eelrp.Grains.Queue;

/// <summary>
/// Every second it tells each job that should run which threads it has. The same call revives a job whose silo has
/// died.
/// </summary>
[Reentrant]
internal sealed class QueueGrain(
    IRecordStore store,
    JobStore jobs,
    JobSettings settings,
    IClusterMembershipService membership,
    IGrainFactory grains,
    ILogger<QueueGrain> log
) : Grain, IQueueGrain, IRemindable
{
    public static readonly TimeSpan ReminderPeriod = TimeSpan.FromSeconds(3);

    private static readonly TimeSpan Beat = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(2);
    private static readonly TimeSpan ReloadPeriod = TimeSpan.FromMinutes(1);
    private static readonly TimeSpan LogPause = TimeSpan.FromSeconds(10);
    private static readonly TimeSpan RereadPeriod = TimeSpan.FromSeconds(5);
    private static readonly TimeSpan LongestUpload = TimeSpan.FromMinutes(15);

    private readonly Catalog catalog = new(store, jobs, log);
    private readonly ActiveSilos activeSilos = new(membership, grains);
    private readonly Dictionary<string, string?> homes = [];
    private readonly HashSet<string> setAside = [];
    private DateTime quietUntil;
    private bool isDispatching;
    private bool needsDispatch;

    public override async Task OnActivateAsync(CancellationToken cancellationToken)
    {
        await catalog.LoadAsync();
        await activeSilos.PollAsync();
        Repeat(TimeSpan.Zero, Beat, async () =>
        {
            await activeSilos.PollAsync();
            await DispatchAsync();
        });
        Repeat(Beat, Beat, SweepAsync);

        // After a network split, a second queue may have written entries that this one has not seen.
        Repeat(ReloadPeriod, ReloadPeriod, catalog.LoadAsync);
        Repeat(RereadPeriod, RereadPeriod, RereadSetAsideAsync);
    }

    public override Task OnDeactivateAsync(DeactivationReason reason, CancellationToken cancellationToken)
    {
        Telemetry.QueueLength.Value = 0;
        return Task.CompletedTask;
    }

    public Task WakeAsync() => this.RegisterOrUpdateReminder("wake", ReminderPeriod, ReminderPeriod);

    public Task ReceiveReminder(string reminderName, TickStatus status) => Task.CompletedTask;

    public Task<QueueEntry?> ReserveAsync(QueueEntry entry) =>
        catalog.AddAsync(entry, settings.MaxQueued + setAside.Count);

    public async Task AdmitAsync(string id)
    {
        await (catalog[id] is null ? catalog.LoadAsync() : Task.CompletedTask);
        await catalog.MoveAsync(id, QueuePhase.Waiting, QueuePhase.Uploading);
        if (catalog[id]?.Phase is null or QueuePhase.Removing)
        {
            throw new StoreException("The job lost its place in the queue while it was being stored. Try again.");
        }

        DispatchAsync().Ignore();
    }

    public async Task AbandonAsync(string id)
    {
        if (await catalog.MoveAsync(id, QueuePhase.Removing, QueuePhase.Uploading))
        {
            await RemoveAsync(id);
        }
    }

    public async Task SetAsideAsync(string id)
    {
        setAside.Add(id);
        await catalog.MoveAsync(id, QueuePhase.Waiting, QueuePhase.Running);
        DispatchAsync().Ignore();
    }

    public async Task FinishedAsync(string id)
    {
        await catalog.MoveAsync(id, QueuePhase.Finished, QueuePhase.Waiting, QueuePhase.Running);
        DispatchAsync().Ignore();
    }

    public async Task<bool> RemoveAsync(string id)
    {
        if (catalog[id] is not { } entry)
        {
            return false;
        }

        // The mark comes first, so that the sweep completes a removal that is cut short.
        await catalog.MoveAsync(
            id,
            QueuePhase.Removing,
            QueuePhase.Uploading,
            QueuePhase.Waiting,
            QueuePhase.Running,
            QueuePhase.Finished
        );
        await jobs.DeleteAsync(id, entry.Parts);
        if (entry.Phase is QueuePhase.Running or QueuePhase.Removing)
        {
            // The run ends once it finds its records gone, with no need for room. It may have written some until then.
            await grains.GetGrain<IJobGrain>(id).SuspendAsync();
            await jobs.DeleteAsync(id, entry.Parts);
        }

        await catalog.RemoveAsync(entry);
        DispatchAsync().Ignore();
        return true;
    }

    public Task<QueueEntry[]> ListAsync(long before, int count) =>
        Task.FromResult(
            catalog
                .Entries.Where(entry =>
                    entry.Number < before && entry.Phase is not (QueuePhase.Uploading or QueuePhase.Removing)
                )
                .OrderByDescending(entry => entry.Number)
                .Take(count)
                .ToArray()
        );

    public Task<SiloReport[]> SilosAsync() => Task.FromResult(activeSilos.Reports);

    private void Repeat(TimeSpan first, TimeSpan period, Func<Task> work) =>
        this.RegisterGrainTimer(
            () => TryAsync(work),
            new GrainTimerCreationOptions(first, period) { Interleave = true, KeepAlive = true }
        );

    /// <summary>Whatever fails here is tried again at the next beat.</summary>
    private async Task TryAsync(Func<Task> work)
    {
        try
        {
            await work();
        }
        catch (Exception e)
        {
            if (DateTime.UtcNow > quietUntil)
            {
                log.QueueRetries(e.Message);
                quietUntil = DateTime.UtcNow + LogPause;
            }
        }
    }

    private async Task DispatchAsync()
    {
        needsDispatch = true;
        while (needsDispatch && !isDispatching)
        {
            (needsDispatch, isDispatching) = (false, true);
            await TryAsync(DispatchOnceAsync);
            isDispatching = false;
        }
    }

    private async Task DispatchOnceAsync()
    {
        var open = catalog
            .Entries.Where(entry =>
                entry.Phase is QueuePhase.Waiting or QueuePhase.Running && !setAside.Contains(entry.Id)
            )
            .OrderBy(entry => (entry.Phase != QueuePhase.Running, entry.Number))
            .ToList();
        var allotted = Sharing.Allot(
            activeSilos.Reports.Select(silo => new Allotment(silo.Address, silo.Threads)),
            open.Select(entry => new Claimant(entry.Id, homes.GetValueOrDefault(entry.Id), entry.MaxThreads)),
            settings.ThreadsPerJob
        );
        Telemetry.QueueLength.Value = open.Count - allotted.Count;
        foreach (string id in homes.Keys.Except(allotted.Keys).ToList())
        {
            homes.Remove(id);
        }

        // A job may have its threads on a silo that this queue has not heard from yet.
        await Task.WhenAll(
            open.Select(entry =>
                allotted.TryGetValue(entry.Id, out var threads) ? RunAsync(entry, threads)
                : entry.Phase == QueuePhase.Running && activeSilos.IsComplete ? SuspendAsync(entry.Id)
                : Task.CompletedTask
            )
        );
    }

    private async Task RunAsync(QueueEntry entry, Allotment[] threads)
    {
        await (
            entry.Phase == QueuePhase.Waiting
                ? catalog.MoveAsync(entry.Id, QueuePhase.Running, QueuePhase.Waiting)
                : Task.CompletedTask
        );
        if (catalog[entry.Id]?.Phase == QueuePhase.Running)
        {
            RequestContext.Set(IPlacementDirector.PlacementHintKey, SiloAddress.FromParsableString(threads[0].Silo));
            homes[entry.Id] = await grains.GetGrain<IJobGrain>(entry.Id).RunAsync(threads).WaitAsync(Patience);
        }
    }

    private async Task SuspendAsync(string id)
    {
        await grains.GetGrain<IJobGrain>(id).SuspendAsync().WaitAsync(Patience);
        await catalog.MoveAsync(id, QueuePhase.Waiting, QueuePhase.Running);
    }

    private async Task RereadSetAsideAsync()
    {
        foreach (string id in setAside.ToList())
        {
            if (await jobs.ShowAsync(id) is not { IsStandIn: true })
            {
                setAside.Remove(id);
            }
        }
    }

    private async Task SweepAsync()
    {
        var now = DateTimeOffset.UtcNow;
        foreach (var entry in catalog.Entries.Where(entry => now - entry.Since > Lifetime(entry.Phase)).ToList())
        {
            await TryAsync(() => RemoveAsync(entry.Id));
        }
    }

    private TimeSpan Lifetime(QueuePhase phase) =>
        phase switch
        {
            QueuePhase.Finished => settings.Keep,
            QueuePhase.Uploading => LongestUpload,
            QueuePhase.Removing => TimeSpan.FromSeconds(30),
            _ => TimeSpan.MaxValue,
        };
}
