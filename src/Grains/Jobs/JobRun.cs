using System.Diagnostics;
using Eelrp.Contracts;
using Eelrp.Contracts.Settings;
using Eelrp.Grains.Storage;
using Eelrp.Grains.Tracing;
using Eelrp.Grains.Workers;
using Eelrp.Model;
using Microsoft.Extensions.Logging;

namespace Eelrp.Grains.Jobs;

internal enum Ending
{
    /// <summary>Checkpoint, and go on later.</summary>
    Suspend,

    /// <summary>Finish with the best plan so far.</summary>
    Stop,
}

internal enum RunOutcome
{
    /// <summary>The job is done, has failed, or no longer exists.</summary>
    Finished,

    /// <summary>It goes on later, or elsewhere.</summary>
    Unfinished,

    /// <summary>Its own record cannot be read, and so cannot be changed.</summary>
    Unreadable,
}

/// <summary>
/// One attempt at a job on this silo: it takes the job over, solves from its checkpoint, and stores what it finds.
/// </summary>
[System.Diagnostics.CodeAnalysis.SuppressMessage(
    "Design",
    "CA1001",
    Justification = "The token has no timer, and may be cancelled after the run."
)]
internal sealed class JobRun(
    string id,
    string home,
    JobLedger ledger,
    WorkKeeper work,
    InstanceCache instances,
    IGrainFactory grains,
    ILogger log
)
{
    // A job that brings down its silo, say by running out of memory, must not do so for ever.
    private const int MaxCrashes = 10;

    // A plan for more orders than this may be stored less often than every beat.
    private const int OrdersPerBeat = 50_000;

    private static readonly TimeSpan Beat = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan ShortestSavePeriod = TimeSpan.FromMilliseconds(250);

    private readonly CancellationTokenSource interrupt = new();
    private readonly JobSilos silos = new(home);
    private readonly StoreRetries store = new(id, log);
    private Ending? ending;

    public Allotment[] Threads { get; set; } = [];

    public void End(Ending how)
    {
        ending = ending == Ending.Stop ? ending : how;
        _ = interrupt.CancelAsync();
    }

    public async Task<RunOutcome> RunAsync()
    {
        try
        {
            if (!await store.PersistAsync(ledger.BeginAsync))
            {
                return RunOutcome.Finished;
            }

            if (await TryToAdvanceAsync() is { } error)
            {
                await store.PersistAsync(() => ledger.FailAsync(error));
                Telemetry.Failures.Add(1);
            }

            var job = ledger.Job;
            log.JobEnded(id, job.State, job.Seconds, job.Progress.Objective, job.Progress.LowerBound);
            return job.IsFinished ? RunOutcome.Finished : RunOutcome.Unfinished;
        }
        catch (JobGoneException gone)
        {
            log.JobInterrupted(id, gone.Message);
            return RunOutcome.Unfinished;
        }
        catch (UnreadableRecordException unreadable)
        {
            log.JobUnreadable(id, unreadable.Message);
            Telemetry.Failures.Add(1);
            return RunOutcome.Unreadable;
        }
    }

    /// <summary>Solves until the job is done or suspended, and stores that. Returns why not, or null.</summary>
    private async Task<string?> TryToAdvanceAsync()
    {
        try
        {
            await store.PersistAsync(ledger.TakePlanAsync);
            if (ledger.Job.Crashes >= MaxCrashes)
            {
                return $"The job's silo died {MaxCrashes} times while running it. It may need more memory.";
            }

            var solution = ending is null ? await SolveAsync() : null;
            var state = ending == Ending.Suspend ? JobState.Queued : JobState.Done;
            solution = state == JobState.Queued && solution is not null ? solution with { Reasons = [] } : solution;
            await store.PersistAsync(() => ledger.SaveAsync(state, solution, wasStopped: ending == Ending.Stop));
            return null;
        }
        catch (UnreadableRecordException unreadable)
        {
            log.JobUnreadable(id, unreadable.Message);
            return unreadable.Message;
        }
        catch (Exception failure) when (failure is not JobGoneException)
        {
            log.JobFailed(failure, id);
            return failure.GetBaseException().Message;
        }
    }

    // The other silos load the instance while this one does, and before the clock starts.
    private async Task<(Instance, JobWorkers, SolveOptions)> PrepareAsync()
    {
        var (reading, loading) = (instances.InstanceAsync(id), instances.WorkersAsync(id));
        await Task.WhenAll(reading, loading, PollSilosAsync());
        var instance = await reading;
        var options = await ledger.OptionsAsync(instance, silos.Threads);
        return (
            instance,
            await loading,
            options.Resume is { } checkpoint
                ? options with
                {
                    Resume = await work.RestoreAsync(checkpoint, instance),
                }
                : options
        );
    }

    private async Task<Solution> SolveAsync()
    {
        var (instance, workers, options) = await store.PersistAsync(PrepareAsync);
        using var trace = new JobTrace(id, instance, ledger.Job.Trace);
        log.JobStarted(id, ledger.Job.Attempt, options.Threads, ledger.Claim.Statistics.Seconds);
        Telemetry.Resumes.Add(options.Resume is null ? 0 : 1);

        var solve = new JobCluster(id, Task.FromResult(grains), silos, trace).Solve(instance, options, workers);
        silos.Changed += solve.Resize;
        trace.Follow(solve);
        var solving = solve.RunAsync(interrupt.Token);
        try
        {
            KeepPollingAsync(solving).Ignore();
            long plans = (workers as StudyWorkers)?.Variants.Questions.ScenarioCount(instance) ?? 1;
            await KeepSavingAsync(solve, solving, Beat * Math.Max(1, plans * instance.OrderCount / OrdersPerBeat));
            if (ending == Ending.Suspend)
            {
                await store.TryAsync(() => work.SaveAsync(solve.ToCheckpoint(), atOnce: true));
            }

            return await solving;
        }
        catch (Exception e)
        {
            trace.Fail(e);
            await interrupt.CancelAsync();
            throw;
        }
    }

    private async Task KeepSavingAsync(ISolve solve, Task solving, TimeSpan longestPause)
    {
        var sinceSave = Stopwatch.StartNew();
        var pause = ShortestSavePeriod;
        while (!await solving.EndsWithinAsync(pause))
        {
            var now = solve.Progress;
            if (
                sinceSave.Elapsed >= Beat
                || now.Objective != ledger.Claim.Objective
                || now.LowerBound != ledger.Claim.LowerBound
            )
            {
                sinceSave.Restart();

                // The solve goes on while the store is away; only its reports wait.
                await store.TryAsync(async () =>
                {
                    var checkpoint = solve.ToCheckpoint();
                    await ledger.SaveAsync(JobState.Running, checkpoint.Claim, now, silos.Threads);
                    await work.SaveAsync(checkpoint, atOnce: false);
                });

                // Large plans are stored less often, so that storing stays a small share of the work.
                pause = TimeSpan.FromTicks(
                    Math.Clamp(30 * sinceSave.Elapsed.Ticks, ShortestSavePeriod.Ticks, longestPause.Ticks)
                );
            }
        }
    }

    private async Task KeepPollingAsync(Task solving)
    {
        while (!await solving.EndsWithinAsync(Beat))
        {
            instances.WorkersAsync(id).Ignore();
            await PollSilosAsync();
        }
    }

    /// <summary>
    /// Asks each silo whether it holds the instance. That is also the heartbeat by which a dead silo is noticed.
    /// </summary>
    private Task PollSilosAsync()
    {
        var allotted = Threads.ToDictionary(allotment => allotment.Silo, allotment => allotment.Threads);
        return Task.WhenAll(
            allotted
                .Keys.Union(silos.Addresses)
                .Select(async silo =>
                {
                    var ready =
                        silo == home ? Task.FromResult(true) : grains.GetGrain<IAgentGrain>(silo).PrepareAsync(id);
                    if (
                        await ready.EndsWithinAsync(3 * Beat)
                        && ready is { IsCompletedSuccessfully: true, Result: true }
                    )
                    {
                        silos.Set(silo, allotted.GetValueOrDefault(silo));
                    }
                    else
                    {
                        ready.Ignore();
                        silos.Drop(silo);
                    }
                })
        );
    }
}
