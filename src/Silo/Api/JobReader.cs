using System.Net.ServerSentEvents;
using System.Runtime.CompilerServices;
using Eelrp.Grains;
using Eelrp.Master;
using Eelrp.Model;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Hosting;

namespace Eelrp.Silo;

/// <summary>Reads jobs straight from the store. So whatever is reported is stored, and any silo can answer, even while another is dying.</summary>
internal sealed class JobReader(JobStore jobs, InstanceCache instances, Cluster cluster, IHostApplicationLifetime lifetime)
{
    private static readonly TimeSpan PollPeriod = TimeSpan.FromMilliseconds(200);

    // Proxies close a stream that stays silent.
    private static readonly TimeSpan LongestSilence = TimeSpan.FromSeconds(10);

    /// <summary>Only an id of our own making may become part of a key or a file name.</summary>
    public static string Checked(string id) => id.Length == 32 && id.All(char.IsAsciiHexDigitLower) ? id : throw ApiException.NoSuchJob();

    public async Task<JobRecord> JobAsync(string id) => await jobs.ReadAsync(Checked(id)) ?? throw ApiException.NoSuchJob();

    public async Task<JobList> ListAsync(long before, int count)
    {
        var entries = await cluster.AskAsync(queue => queue.ListAsync(before, count + 1));
        var records = await Task.WhenAll(entries.Take(count).Select(entry => ReadUnlessDamagedAsync(entry.Id)));
        return new JobList([.. records.OfType<JobRecord>().Select(JobView.Of)], entries.Length > count ? $"{entries[count - 1].Number}" : null);
    }

    public async Task<IResult> InstanceFileAsync(string id, string contentType, Action<Stream, Instance> write, string? download = null)
    {
        var instance = await instances.InstanceAsync((await JobAsync(id)).Id);
        var content = new MemoryStream();
        await WorkerThreads.Run(() => write(content, instance));
        content.Position = 0;
        return Results.Stream(content, contentType, download);
    }

    /// <summary>The best plan so far, checked anew and written in some form.</summary>
    public async Task<IResult> PlanFileAsync(string id, string contentType, Action<Stream, Instance, Solution> write, string? download = null)
    {
        var job = await JobAsync(id);
        return await jobs.ReadPlanAsync(id) is { Claim: var claim } && (claim.Routes.Count > 0 || job.State == JobState.Done)
            ? await InstanceFileAsync(id, contentType, (stream, instance) => write(stream, instance, claim.Verify(instance)), download)
            : throw new ApiException(StatusCodes.Status404NotFound, job.IsFinished ? "The job failed before it had a plan." : "The job has no plan yet.");
    }

    /// <summary>The job at each change, until it is finished or removed, or this silo shuts down.</summary>
    public async IAsyncEnumerable<SseItem<JobView>> WatchAsync(JobRecord? job, [EnumeratorCancellation] CancellationToken cancellation)
    {
        using var ending = CancellationTokenSource.CreateLinkedTokenSource(cancellation, lifetime.ApplicationStopping);
        (JobState, double, int)? sent = null;
        for (var sentAt = DateTime.UtcNow; job is not null && !ending.IsCancellationRequested; job = await RereadAsync(job))
        {
            if (sent != (job.State, job.Seconds, job.Attempt) || DateTime.UtcNow - sentAt > LongestSilence)
            {
                yield return new SseItem<JobView>(JobView.Of(job));
                (sent, sentAt) = ((job.State, job.Seconds, job.Attempt), DateTime.UtcNow);
            }

            if (job.IsFinished)
            {
                yield break;
            }

            await Task.Delay(job.State == JobState.Queued ? 2 * PollPeriod : PollPeriod, ending.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    private async Task<JobRecord?> RereadAsync(JobRecord job)
    {
        try
        {
            return await jobs.ReadAsync(job.Id);
        }
        catch (StoreException)
        {
            return job;
        }
    }

    // One bad record must not hide the others. Asking for it by its id says what is wrong.
    private async Task<JobRecord?> ReadUnlessDamagedAsync(string id)
    {
        try
        {
            return await jobs.ReadAsync(id);
        }
        catch (Exception e) when (e is InvalidDataException or NotSupportedException)
        {
            return null;
        }
    }
}
