using System.Diagnostics;
using Eelrp.Master;
using Eelrp.Model;
using Microsoft.Extensions.Logging;

namespace Eelrp.Grains;

internal enum Ending
{
    /// <summary>Checkpoint, and go on later.</summary>
    Suspend,

    /// <summary>Finish with the best plan so far.</summary>
    Stop,
}

/// <summary>One attempt at a job on this silo: it takes the job over, solves from its checkpoint, and stores what it finds.</summary>
[System.Diagnostics.CodeAnalysis.SuppressMessage("Design", "CA1001", Justification = "The token has no timer, and may be cancelled after the run.")]
internal sealed class JobRun(string id, string home, JobLedger ledger, InstanceCache instances, IGrainFactory grains, ILogger log)
{
    // A job that brings down its silo, say by running out of memory, must not do so for ever.
    private const int MostCrashes = 10;

    private static readonly TimeSpan Beat = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan ShortestSavePeriod = TimeSpan.FromMilliseconds(250);

    private readonly CancellationTokenSource interrupt = new();
    private readonly Crew crew = new(home);
    private Ending? ending;

    public Allotment[] Threads { get; set; } = [];

    public void End(Ending how)
    {
        ending = ending == Ending.Stop ? ending : how;
        _ = interrupt.CancelAsync();
    }

    /// <summary>True if the job is now finished.</summary>
    public async Task<bool> RunAsync()
    {
        try
        {
            if (!await ledger.BeginAsync())
            {
                return true;
            }
        }
        catch (InvalidDataException damage)
        {
            // Trying again would not help, and would keep its threads from the jobs behind it.
            log.JobFailed(damage, id);
            return true;
        }

        Solution? solution = null;
        string? error = ledger.Job.Crashes < MostCrashes ? null : $"The job's silo died {MostCrashes} times while running it. It may need more memory.";
        try
        {
            solution = error is null && ending is null ? await SolveAsync() : null;
        }
        catch (Exception e) when (e is not (StoreException or JobGoneException))
        {
            error = e.GetBaseException().Message;
            log.JobFailed(e, id);
        }

        var state = error is not null ? JobState.Failed : ending == Ending.Suspend ? JobState.Queued : JobState.Done;
        Telemetry.Failures.Add(error is null ? 0 : 1);
        solution = state == JobState.Queued && solution is not null ? solution with { Reasons = [] } : solution;
        while (!await TrySaveAsync(() => ledger.SaveAsync(state, solution, error: error)))
        {
            await Task.Delay(Beat);
        }

        log.JobEnded(id, state, ledger.Job.Seconds, ledger.Claim.Objective, ledger.Claim.LowerBound);
        return ledger.Job.IsFinished;
    }

    private async Task<Solution> SolveAsync()
    {
        // The other silos load the instance while this one does, and before the clock starts.
        var loading = instances.WorkersAsync(id);
        await Task.WhenAll(loading, MusterAsync());
        var workers = await loading;
        var options = await ledger.OptionsAsync(crew.Threads);
        using var trace = new JobTrace(id, workers.Network.Instance, ledger.Job.Trace);
        log.JobStarted(id, ledger.Job.Attempt, options.Threads, ledger.Claim.Statistics.Seconds);
        Telemetry.Resumes.Add(options.Resume is null ? 0 : 1);

        var solve = new Decomposition(workers.Network, options, new GrainSubproblems(id, workers, Task.FromResult(grains), crew, trace));
        crew.Changed += solve.Resize;
        trace.Follow(solve);
        var solving = solve.RunAsync(interrupt.Token);
        try
        {
            KeepCrewAsync(solving).Ignore();
            await KeepSavingAsync(solve, solving);
            await TrySaveAsync(() => ending == Ending.Suspend ? ledger.SaveCutsAsync(solve.Cuts, atOnce: true) : Task.CompletedTask);
            return await solving;
        }
        catch (Exception e)
        {
            trace.Fail(e);
            await interrupt.CancelAsync();
            throw;
        }
    }

    private async Task KeepSavingAsync(Decomposition solve, Task solving)
    {
        var sinceSave = Stopwatch.StartNew();
        for (var pause = ShortestSavePeriod; !await EndsWithinAsync(solving, pause);)
        {
            var now = solve.Current;
            if (sinceSave.Elapsed >= Beat || now.Plan?.Objective != ledger.Claim.Objective || now.LowerBound != ledger.Claim.LowerBound)
            {
                sinceSave.Restart();
                await TrySaveAsync(async () =>
                {
                    await ledger.SaveAsync(JobState.Running, now, crew.Threads);
                    await ledger.SaveCutsAsync(solve.Cuts, atOnce: false);
                });

                // Large plans are stored less often, so that storing stays a small share of the work.
                pause = TimeSpan.FromTicks(Math.Clamp(30 * sinceSave.Elapsed.Ticks, ShortestSavePeriod.Ticks, Beat.Ticks));
            }
        }
    }

    /// <summary>The solve goes on while the store is away; only its reports wait.</summary>
    private async Task<bool> TrySaveAsync(Func<Task> save)
    {
        try
        {
            await save();
            return true;
        }
        catch (StoreException e)
        {
            log.JobNotSaved(id, e.Message);
            return false;
        }
    }

    private async Task KeepCrewAsync(Task solving)
    {
        while (!await EndsWithinAsync(solving, Beat))
        {
            instances.WorkersAsync(id).Ignore();
            await MusterAsync();
        }
    }

    /// <summary>Asks each silo whether it holds the instance. That is also the heartbeat by which a dead silo is noticed.</summary>
    private Task MusterAsync()
    {
        var allotted = Threads.ToDictionary(allotment => allotment.Silo, allotment => allotment.Threads);
        return Task.WhenAll(allotted.Keys.Union(crew.Silos).Select(async silo =>
        {
            var ready = silo == home ? Task.FromResult(true) : grains.GetGrain<IAgentGrain>(silo).PrepareAsync(id);
            if (await EndsWithinAsync(ready, 3 * Beat) && ready is { IsCompletedSuccessfully: true, Result: true })
            {
                crew.Set(silo, allotted.GetValueOrDefault(silo));
            }
            else
            {
                ready.Ignore();
                crew.Drop(silo);
            }
        }));
    }

    private static async Task<bool> EndsWithinAsync(Task task, TimeSpan time)
    {
        await task.WaitAsync(time).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return task.IsCompleted;
    }
}
