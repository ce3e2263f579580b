using Eelrp.Contracts;
using Eelrp.Model;

namespace Eelrp.Grains;

/// <summary>
/// One attempt's writes to a job. The plan is stored before the record that reports it, and both are refused once a later
/// attempt has begun, so nothing that was reported is ever lost or replaced by something worse.
/// </summary>
internal sealed class JobLedger(string id, string silo, JobStore jobs)
{
    // Cuts only speed up a resumed proof, so they are stored seldom, and only the latest that fit in a few megabytes.
    private const long CutPeriodMilliseconds = 5000;
    private const int MostCutTerms = 150_000;

    private IReadOnlyList<BendersCut> storedCuts = [];
    private long cutsStoredAt;

    public JobRecord Job { get; private set; } = null!;

    /// <summary>The stored plan and bound.</summary>
    public Claim Claim { get; private set; } = new();

    /// <summary>Takes the job over. False if it is finished or gone.</summary>
    public async Task<bool> BeginAsync()
    {
        var taken = await jobs.ChangeAsync(id, job => job is not { IsFinished: false } ? job : job with
        {
            State = JobState.Running,
            Attempt = job.Attempt + 1,
            Crashes = job.Crashes + (job.State == JobState.Running ? 1 : 0),
            Silo = silo,
        });
        if (taken is not { IsFinished: false })
        {
            return false;
        }

        Job = taken;
        var plan = await jobs.ChangePlanAsync(id, stored =>
            stored?.Attempt > Job.Attempt ? throw new JobGoneException() : new StoredPlan(Job.Attempt, stored?.Claim ?? new Claim()));
        var statistics = plan!.Claim.Statistics;
        Claim = plan.Claim with
        {
            Statistics = statistics with
            {
                Seconds = Math.Max(statistics.Seconds, Job.Seconds),
                SearchIterations = Math.Max(statistics.SearchIterations, Job.SearchIterations),
            },
        };
        return true;
    }

    public async Task<SolveOptions> OptionsAsync(int threads) => new()
    {
        TimeLimit = TimeSpan.FromSeconds(Job.Request.TimeLimit),
        Gap = Job.Request.Gap,
        Seed = Job.Request.Seed,
        Iterations = Job.Request.Iterations,
        Focus = Job.Request.Focus,
        Threads = Job.Request is { Iterations: not null, Threads: { } asked } ? asked : threads,
        Start = await jobs.ReadStartAsync(id),
        Resume = Job.Attempt > 1 ? new Checkpoint(Claim, storedCuts = await jobs.ReadCutsAsync(id)) : null,
    };

    /// <param name="solution">Null to keep the stored plan.</param>
    public async Task SaveAsync(JobState state, Solution? solution, int threads = 0, string? error = null)
    {
        var claim = solution is null ? Claim : Claim.Of(solution);
        if (state is JobState.Done && claim is { Routes: [], Reasons: [] })
        {
            claim = claim with { Reasons = ["The job was stopped before it had a plan."] };
        }

        if (state != JobState.Running || claim.Objective != Claim.Objective || claim.LowerBound != Claim.LowerBound)
        {
            await jobs.ChangePlanAsync(id, stored => stored?.Attempt == Job.Attempt ? stored with { Claim = claim } : throw new JobGoneException());
            Claim = claim;
        }

        var depots = solution?.Plan?.OpenDepots.Select(depot => depot.Id) ?? claim.Routes.Select(route => route.Depot).Distinct();
        var next = Job with
        {
            State = state,
            FinishedAt = state is JobState.Done or JobState.Failed ? DateTimeOffset.UtcNow : null,
            Silo = state == JobState.Running ? silo : null,
            Threads = threads,
            Status = claim.Status,
            Progress = new Progress(claim.Objective, claim.LowerBound, claim.Gap, [.. depots]),
            Seconds = claim.Statistics.Seconds,
            SearchIterations = claim.Statistics.SearchIterations,
            Reasons = claim.Reasons,
            Error = error,
        };
        await (next.IsFinished ? jobs.WriteCutsAsync(id, []) : Task.CompletedTask);
        await jobs.ChangeAsync(id, stored => stored?.Attempt == Job.Attempt ? next : throw new JobGoneException());
        Job = next;
    }

    public async Task SaveCutsAsync(IReadOnlyList<BendersCut> cuts, bool atOnce)
    {
        if (cuts.Count > 0 && !ReferenceEquals(cuts, storedCuts) && (atOnce || Environment.TickCount64 - cutsStoredAt > CutPeriodMilliseconds))
        {
            await jobs.WriteCutsAsync(id, [.. cuts.TakeLast(MostCutTerms / (cuts[0].PerDepot.Length + cuts[0].PerRoute.Length))]);
            (storedCuts, cutsStoredAt) = (cuts, Environment.TickCount64);
        }
    }
}
