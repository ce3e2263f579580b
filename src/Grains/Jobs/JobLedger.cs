using Eelrp.Contracts;
using Eelrp.Contracts.Settings;
using Eelrp.Grains.Storage;
using Eelrp.Model;
using Eelrp.Model.Plans;

namespace Eelrp.Grains.Jobs;

/// <summary>
/// One attempt's writes to a job. The plan is stored before the record that reports it, and both are refused once a
/// later attempt has begun, so nothing that was reported is ever lost or replaced by something worse. A record that is
/// damaged during the attempt is written anew from memory.
/// </summary>
internal sealed class JobLedger(string id, string silo, string siloAddress, JobStore jobs)
{
    public JobRecord Job { get; private set; } = null!;

    /// <summary>The stored plan and bound.</summary>
    public Claim Claim { get; private set; } = new();

    /// <summary>Takes the job's record over. False if the job is finished or gone.</summary>
    public async Task<bool> BeginAsync()
    {
        var taken = await jobs.ChangeAsync(id, job =>
            job is not { IsFinished: false }
                ? job
                : job with
                {
                    State = JobState.Running,
                    Attempt = job.Attempt + 1,
                    Crashes = job.Crashes + (job.State == JobState.Running && job.SiloAddress != siloAddress ? 1 : 0),
                    Silo = silo,
                    SiloAddress = siloAddress,
                }
        );
        Job = taken!;
        return taken is { IsFinished: false };
    }

    /// <summary>Takes the stored plan over, which has to come before anything is saved.</summary>
    public async Task TakePlanAsync()
    {
        var plan = await jobs.ChangePlanAsync(id, stored => stored switch
            {
                null when Job.Progress.Objective is not null => throw PlanDamage("It is missing."),
                not null when stored.Attempt > Job.Attempt => throw new JobGoneException(),
                _ => new StoredPlan(Job.Attempt, stored?.Claim ?? new Claim()),
            });
        var statistics = plan!.Claim.Statistics;
        Claim = plan.Claim with
        {
            Statistics = statistics with
            {
                Seconds = Math.Max(statistics.Seconds, Job.Seconds),
                SearchIterations = Math.Max(statistics.SearchIterations, Job.SearchIterations),
            },
        };
    }

    /// <summary>The options that go on from the stored plan and bound, once those have passed their check.</summary>
    public async Task<SolveOptions> OptionsAsync(Instance instance, int threads)
    {
        try
        {
            // A study checks its plans as it shares them out.
            _ = Job.IsStudy ? null : Claim.Verify(instance);
        }
        catch (InvalidDataException wrong)
        {
            throw PlanDamage(wrong.Message);
        }

        return new SolveOptions(Job.Request)
        {
            Threads = Job.Request is { Iterations: not null, Threads: { } asked } ? asked : threads,
            Start = Claim.HasPlan ? null : await jobs.ReadStartAsync(id),
            Resume = Job.Attempt > 1 ? new Checkpoint(Claim, []) : null,
        };
    }

    /// <param name="solution">Null to keep the stored plan.</param>
    public Task SaveAsync(JobState state, Solution? solution, bool wasStopped = false)
    {
        Job = Job with { WasStopped = wasStopped };
        return SaveAsync(
            state,
            solution is null ? Claim : Claim.Of(solution),
            solution is null ? null : Progress.Of(solution),
            0
        );
    }

    /// <param name="progress">For the open depots and the days done.</param>
    public async Task SaveAsync(JobState state, Claim claim, Progress? progress, int threads)
    {
        if (state is JobState.Done && claim is { Routes: [], Reasons: [] })
        {
            claim = claim with { Reasons = ["The job was stopped before it had a plan."] };
        }

        if (
            state != JobState.Running
            || (claim.Objective, claim.LowerBound, claim.Study) != (Claim.Objective, Claim.LowerBound, Claim.Study)
        )
        {
            await jobs.ChangePlanAsync(
                id,
                stored => stored?.Attempt == Job.Attempt ? stored with { Claim = claim } : throw new JobGoneException(),
                ifDamaged: new StoredPlan(Job.Attempt, claim)
            );
            Claim = claim;
        }

        var depots = progress?.OpenDepots ?? claim.Routes.Select(route => route.Depot).Distinct();
        await WriteAsync(
            state,
            Job with
            {
                Threads = threads,
                Status = claim.Status,
                Progress = new Progress(claim.Objective, claim.LowerBound, claim.Gap, [.. depots])
                {
                    Days = progress?.Days ?? Job.Progress.Days,
                    Scenarios = claim.Study?.Count ?? Job.Progress.Scenarios,
                },
                Seconds = claim.Statistics.Seconds,
                SearchIterations = claim.Statistics.SearchIterations,
                Reasons = claim.Reasons,
            }
        );
    }

    /// <summary>Ends the job with what it last reported. Its other records stay as they are.</summary>
    public Task FailAsync(string error) => WriteAsync(JobState.Failed, Job with { Threads = 0, Error = error });

    private UnreadableRecordException PlanDamage(string cause) =>
        UnreadableRecordException.Damaged($"{id}.plan", cause);

    private async Task WriteAsync(JobState state, JobRecord next)
    {
        next = next with
        {
            State = state,
            FinishedAt = state is JobState.Done or JobState.Failed ? DateTimeOffset.UtcNow : null,
            Silo = state == JobState.Running ? silo : null,
        };
        await (state == JobState.Done ? jobs.DeleteWorkAsync(id) : Task.CompletedTask);
        await jobs.ChangeAsync(
            id,
            // A user may rename the job at any time.
            stored => stored?.Attempt == Job.Attempt ? next with { Name = stored.Name } : throw new JobGoneException(),
            ifDamaged: Job
        );
        Job = next;
    }
}
