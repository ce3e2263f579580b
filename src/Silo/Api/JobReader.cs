using System.Net.ServerSentEvents;
using System.Runtime.CompilerServices;
using Eelrp.Grains.Storage;
using Microsoft.Extensions.Hosting;

namespace Eelrp.Silo.Api;

/// <summary>
/// Reads jobs straight from the store. So whatever is reported is stored, and any silo can answer, even while another
/// is dying.
/// </summary>
internal sealed class JobReader(JobStore jobs, Cluster cluster, IHostApplicationLifetime lifetime)
{
    private static readonly TimeSpan PollPeriod = TimeSpan.FromMilliseconds(200);
    private static readonly TimeSpan MendingTime = TimeSpan.FromSeconds(3);

    // Proxies close a stream that stays silent.
    private static readonly TimeSpan LongestSilence = TimeSpan.FromSeconds(10);

    /// <summary>Only an id of our own making may become part of a key or a file name.</summary>
    public static string Checked(string id) =>
        id.Length == 32 && id.All(char.IsAsciiHexDigitLower) ? id : throw ApiException.NoSuchJob();

    public async Task<JobRecord> JobAsync(string id) =>
        await jobs.ShowAsync(Checked(id)) ?? throw ApiException.NoSuchJob();

    public async Task<JobList> ListAsync(long before, int count)
    {
        var entries = await cluster.AskAsync(queue => queue.ListAsync(before, count + 1));
        var records = await Task.WhenAll(entries.Take(count).Select(entry => jobs.ShowAsync(entry.Id)));
        return new JobList(
            [.. records.OfType<JobRecord>().Select(JobView.Of)],
            entries.Length > count ? $"{entries[count - 1].Number}" : null
        );
    }

    /// <summary>The job at each change, until it is finished or removed, or this silo shuts down.</summary>
    public async IAsyncEnumerable<SseItem<JobView>> WatchAsync(
        JobRecord? job,
        [EnumeratorCancellation] CancellationToken cancellation
    )
    {
        using var ending = CancellationTokenSource.CreateLinkedTokenSource(cancellation, lifetime.ApplicationStopping);
        (JobState, double, int)? sent = null;
        for (
            var sentAt = DateTime.UtcNow;
            job is not null && !ending.IsCancellationRequested;
            job = await RereadAsync(job)
        )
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

            await Task.Delay(job.State == JobState.Queued ? 2 * PollPeriod : PollPeriod, ending.Token)
                .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    // The silo that runs a job mends its damaged record at once, so a stream gives it a moment to do so.
    private async Task<JobRecord?> RereadAsync(JobRecord job)
    {
        try
        {
            var now = await jobs.ShowAsync(job.Id);
            await (now is { IsStandIn: true } ? Task.Delay(MendingTime) : Task.CompletedTask);
            return now is { IsStandIn: true } ? await jobs.ShowAsync(job.Id) : now;
        }
        catch (StoreException)
        {
            return job;
        }
    }
}
