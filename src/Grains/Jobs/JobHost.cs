using Eelrp.Grains.Storage;
using Eelrp.Grains.Tracing;
using Microsoft.Extensions.Logging;

namespace Eelrp.Grains.Jobs;

/// <summary>The jobs whose master is on this silo. They run apart from the grain scheduler.</summary>
internal sealed class JobHost(
    JobStore jobs,
    InstanceCache instances,
    JobSettings settings,
    ILocalSiloDetails silo,
    IGrainFactory grains,
    ILogger<JobHost> log
)
{
    private readonly Lock gate = new();
    private readonly Dictionary<string, (JobRun Run, Task<RunOutcome> Outcome)> runs = [];

    public string Address { get; } = silo.SiloAddress.ToParsableString();

    public string Name => silo.Name;

    public bool IsDraining { get; private set; }

    public SiloReport Report() =>
        new(Address, Name, IsDraining ? 0 : settings.Threads, (int)Telemetry.BusyWorkers.Value, runs.Count);

    public void Run(string id, Allotment[] threads) => Direct(id, run => run.Threads = threads).Ignore();

    /// <summary>Ends a job, whether or not it has been running here.</summary>
    public async Task EndAsync(string id, Ending ending)
    {
        while (await Direct(id, run => run.End(ending)) == RunOutcome.Unfinished && ending == Ending.Stop)
        {
            // The run was already being suspended, so a new one has to finish the job.
        }
    }

    /// <summary>Suspends the job if it is running here.</summary>
    public Task ReleaseAsync(string id)
    {
        lock (gate)
        {
            return runs.ContainsKey(id) ? Direct(id, run => run.End(Ending.Suspend)) : Task.CompletedTask;
        }
    }

    /// <summary>Takes no more work, and checkpoints every job so that another silo can go on with it.</summary>
    public Task DrainAsync()
    {
        lock (gate)
        {
            IsDraining = true;
            return Task.WhenAll([.. runs.Keys.Select(ReleaseAsync)]);
        }
    }

    private Task<RunOutcome> Direct(string id, Action<JobRun> order)
    {
        lock (gate)
        {
            if (runs.TryGetValue(id, out var running))
            {
                order(running.Run);
                return running.Outcome;
            }

            var ledger = new JobLedger(id, Name, Address, jobs);
            var run = new JobRun(id, Address, ledger, new WorkKeeper(id, jobs, log), instances, grains, log);
            order(run);

            // The run must not inherit the request's placement hint or its span.
            using var apart = ExecutionContext.SuppressFlow();
            return (runs[id] = (run, Task.Run(() => SeeThroughAsync(id, run)))).Item2;
        }
    }

    private async Task<RunOutcome> SeeThroughAsync(string id, JobRun run)
    {
        try
        {
            // If the queue misses the news, it starts the job again, and that run tells it once more.
            var (outcome, queue) = (await run.RunAsync(), grains.GetGrain<IQueueGrain>(0));
            (
                outcome switch
                {
                    RunOutcome.Finished => queue.FinishedAsync(id),
                    RunOutcome.Unreadable => queue.SetAsideAsync(id),
                    _ => Task.CompletedTask,
                }
            ).Ignore();
            return outcome;
        }
        catch (Exception e)
        {
            log.JobInterrupted(id, e.Message);
            throw;
        }
        finally
        {
            lock (gate)
            {
                runs.Remove(id);
            }
        }
    }
}
