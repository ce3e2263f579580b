using System.ComponentModel;
using Eelrp.Contracts;
using Eelrp.Grains;
using Eelrp.Grains.Storage;
using Eelrp.Model;
using Eelrp.Model.Studies;

namespace Eelrp.Silo.Api;

/// <summary>A job as the API shows it.</summary>
internal sealed record JobView(
    string Id,
    [property: Description("Its label, or else the instance's name.")] string Name,
    JobState State,
    [property: Description("What is known of the best plan so far.")] SolutionStatus Status,
    [property: Description("The cost of the best plan, which is stored.")] double? Objective,
    [property: Description("No plan costs less.")] double? LowerBound,
    double? Gap,
    IReadOnlyList<string> OpenDepots,
    [property: Description("How much of the time limit is used.")] double Seconds,
    double TimeLimit,
    long SearchIterations,
    [property: Description("The threads at work on it now.")] int Threads,
    [property: Description("The silo that runs its master now.")] string? Silo,
    [property: Description("How often it has been started or resumed.")] int Attempts,
    DateTimeOffset SubmittedAt,
    DateTimeOffset? FinishedAt,
    [property: Description("Why a finished job has no plan.")] IReadOnlyList<string> Reasons,
    [property: Description("What looked like a slip in the instance.")] IReadOnlyList<string> Warnings,
    [property: Description("Why it failed.")] string? Error,
    [property: Description("How many days have routes, if the instance has days.")] DayCount? Days = null,
    [property: Description("How many scenarios have had their turn, if the job is a study.")]
        ScenarioCount? Scenarios = null,
    [property: Description("Of its costs, which are for one period. Empty if the instance has none.")]
        string Currency = "",
    [property: Description("Whether it was stopped before its time limit.")] bool WasStopped = false
)
{
    public static JobView Of(JobRecord job) =>
        new(
            job.Id,
            job.Name,
            job.State,
            job.Status,
            job.Progress.Objective,
            job.Progress.LowerBound,
            job.Progress.Gap,
            job.Progress.OpenDepots,
            Math.Round(job.Seconds, 3),
            job.Request.Seconds(),
            job.SearchIterations,
            job.Threads,
            job.Silo,
            job.Attempt,
            job.SubmittedAt,
            job.FinishedAt,
            job.Reasons,
            job.Warnings,
            job.Error,
            job.Progress.Days,
            job.IsStudy ? job.Progress.Scenarios ?? new ScenarioCount(0, 1) : null,
            job.Currency ?? "",
            job.WasStopped
        );
}

internal sealed record JobList(
    [property: Description("Newest first.")] IReadOnlyList<JobView> Jobs,
    [property: Description("The cursor of the next page, if there is one.")] string? Next
);

internal sealed record SiloList(IReadOnlyList<SiloReport> Silos);
