using System.Text.Json;
using Eelrp.Formats.Documents;
using Eelrp.Formats.Report;
using Eelrp.Grains.Jobs;
using Eelrp.Grains.Storage;
using Eelrp.Master.Solve;
using Eelrp.Master.Studies;
using Eelrp.Model;
using Eelrp.Model.Plans;
using Eelrp.Model.Studies;
using Microsoft.AspNetCore.Http;

namespace Eelrp.Silo.Api;

/// <summary>Writes what a job has stored, with its plans checked anew. Of a study, the plan is its base.</summary>
internal sealed class JobFiles(JobStore jobs, InstanceCache instances, JobReader reader)
{
    public async Task<IResult> InstanceAsync(string id, string contentType, Action<Stream, Instance> write)
    {
        var job = await reader.JobAsync(id);
        var instance = job.IsStudy
            ? (await AnswerAsync(job, (await jobs.ReadPlanAsync(id))?.Claim ?? new Claim())).Instance
            : await instances.InstanceAsync(id);
        return await FileAsync(contentType, null, stream => write(stream, instance));
    }

    public async Task<IResult> AnswerAsync(
        string id,
        string contentType,
        Action<Stream, Report> write,
        string? download = null
    )
    {
        var job = await reader.JobAsync(id);
        var answer = await AnswerAsync(job, await ClaimAsync(job));
        return await FileAsync(contentType, download, stream => write(stream, answer));
    }

    /// <summary>One JSON object about the answer.</summary>
    public Task<IResult> JsonAsync(string id, Action<Utf8JsonWriter, Report> writeFields) =>
        AnswerAsync(id, "application/json", (stream, answer) =>
            JsonWriting.Document(stream, isIndented: false, json => writeFields(json, answer))
        );

    public Task<IResult> StudyAsync(string id, string contentType, Action<Stream, Study> write) =>
        AnswerAsync(id, contentType, (stream, answer) => write(stream, answer.Study ?? throw NoStudy()));

    /// <summary>For a client that checks the plans itself.</summary>
    public async Task<IResult> StateAsync(string id) =>
        await reader.JobAsync(id) is { IsStudy: true } job
            ? Results.Json((await ClaimAsync(job)) with { Routes = [] }, Documents.Options)
            : throw NoStudy();

    private static ApiException NoStudy() => new(StatusCodes.Status404NotFound, "The job is not a study.");

    private static async Task<IResult> FileAsync(string contentType, string? download, Action<Stream> write)
    {
        var content = new MemoryStream();
        await WorkerThreads.Run(() => write(content));
        content.Position = 0;
        return Results.Stream(content, contentType, download);
    }

    private async Task<Claim> ClaimAsync(JobRecord job) =>
        await jobs.ReadPlanAsync(job.Id) is { Claim: var claim } && (claim.HasPlan || job.State == JobState.Done)
            ? claim
            : throw new ApiException(
                StatusCodes.Status404NotFound,
                job.IsFinished ? "The job failed before it had a plan." : "The job has no plan yet."
            );

    private async Task<Report> AnswerAsync(JobRecord job, Claim claim)
    {
        var stored = await instances.InstanceAsync(job.Id);
        var instance = stored with { Warnings = job.Warnings };
        var questions = await jobs.ReadQuestionsAsync(job);
        return await WorkerThreads.Run(() =>
        {
            if (questions is null)
            {
                return new Report(instance, claim.Verify(instance) with { WasStopped = job.WasStopped });
            }

            var study = StudyAnswers.Of(new Variants(instance, questions), claim.Study);
            return new Report(job.WasStopped ? study.AsStopped() : study);
        });
    }
}
