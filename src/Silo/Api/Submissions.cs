using System.Text;
using System.Text.Json;
using Eelrp.Contracts.Settings;
using Eelrp.Formats.Plans;
using Eelrp.Grains;
using Eelrp.Grains.Storage;
using Eelrp.Grains.Tracing;
using Eelrp.Model;
using Eelrp.Silo.Hosting;
using Microsoft.AspNetCore.Http;

namespace Eelrp.Silo.Api;

/// <summary>Takes a job in: checks it, reserves its place, stores it, and only then lets it run and answers.</summary>
internal sealed class Submissions(ServerOptions options, JobStore jobs, Cluster cluster)
{
    private const int LongestName = 200;

    public static string Shortened(string name) => name[..Math.Min(name.Length, LongestName)];

    public async Task<JobRecord> SubmitAsync(HttpRequest http, bool isStudy, CancellationToken cancellation)
    {
        var query = new Query(http.Query);
        var (request, inputs, label) = (ReadRequest(query), new Inputs(query, isStudy), query.Text("label"));
        query.Finish();

        var (input, shared, days) = await Upload.ParseAsync(http, upload => Packed(inputs.Read(upload)), cancellation);
        var (instance, start, questions) = input;
        byte[][] parts = [.. shared, .. days];
        string? key = http.Headers["Idempotency-Key"].ToString() is { Length: > 0 } given
            ? PackedInstance.Hash([Encoding.UTF8.GetBytes(given)])
            : null;
        string fingerprint = PackedInstance.Hash([
            .. parts,
            JsonSerializer.SerializeToUtf8Bytes(new { request, start }),
            questions is null ? [] : JsonSerializer.SerializeToUtf8Bytes(questions, Documents.Options),
        ]);
        var wanted = new QueueEntry(Guid.NewGuid().ToString("N"), key, fingerprint, parts.Length, request.Threads);
        var entry = await cluster.AskAsync(queue => queue.ReserveAsync(wanted))
            ?? throw new ApiException(
                StatusCodes.Status429TooManyRequests,
                $"The queue is full: {Words.Number(options.Jobs.MaxQueued)} jobs are unfinished. Try again later."
            );
        if (entry.Fingerprint != fingerprint)
        {
            throw new ApiException(
                StatusCodes.Status422UnprocessableEntity,
                "This Idempotency-Key was used for another instance or other settings."
            );
        }

        if (entry.Phase == QueuePhase.Uploading)
        {
            // A short span opens the trace, so that it can be found while the job waits and runs.
            using var span = Telemetry
                .StartSpan("submit job", http.Headers.TraceParent)
                ?.SetTag("eelrp.job.id", entry.Id);
            var job = new JobRecord
            {
                Id = entry.Id,
                Name = Shortened(label ?? instance.Name),
                IsStudy = isStudy,
                Currency = instance.Currency.Length > 0 ? Shortened(instance.Currency) : null,
                Request = request,
                Parts = parts.Length,
                Checksum = PackedInstance.Hash(shared),
                Days = days.Length > 0 ? new DayParts(days.Length, PackedInstance.Hash(days)) : null,
                Key = key,
                Fingerprint = fingerprint,
                SubmittedAt = DateTimeOffset.UtcNow,
                Trace = span?.Id,
                Warnings = PlanGrids.TooLong(instance) is { } why ? [why, .. instance.Warnings] : instance.Warnings,
            };
            await StoreAsync(job, parts, input);

            // The job is accepted now, whatever becomes of the store.
            return job;
        }

        return await jobs.ShowAsync(entry.Id) ?? throw ApiException.NoSuchJob();
    }

    private async Task StoreAsync(JobRecord job, byte[][] parts, Input input)
    {
        try
        {
            await Cluster.PersistAsync(() => jobs.CreateAsync(job, parts, input.Start, input.Questions));
            await Cluster.PersistAsync(() => cluster.Queue.AdmitAsync(job.Id));
        }
        catch (StoreFullException)
        {
            // The parts that did fit would keep smaller jobs out until the upload expires.
            await cluster.Queue.AbandonAsync(job.Id).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            throw;
        }
    }

    private static (Input Input, byte[][] Shared, byte[][] Days) Packed(Input input) =>
        (
            input,
            PackedInstance.Pack(input.Instance),
            input.Instance.Days.Count > 0 ? PackedInstance.InParts(PackedInstance.PackDays(input.Instance)) : []
        );

    private SolveSettings ReadRequest(Query query)
    {
        string expected = $"seconds above 0, up to this server's limit of {Words.Number(options.MaxSeconds)}";
        var request = query.Request(
            SolveSetting.WithTimeLimit(limit => limit with { Expected = expected, Max = options.MaxSeconds })
        );
        return request with { TimeLimit = request.Seconds(options.MaxSeconds) };
    }
}
