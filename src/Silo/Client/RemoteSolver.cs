using System.Globalization;
using System.Net.Http.Json;
using System.Net.ServerSentEvents;
using System.Text.Json;
using Eelrp.Contracts;
using Eelrp.Contracts.Settings;
using Eelrp.Formats.Documents;
using Eelrp.Formats.Native;
using Eelrp.Formats.Plans;
using Eelrp.Grains.Storage;
using Eelrp.Master.Studies;
using Eelrp.Model;
using Eelrp.Model.Plans;
using Eelrp.Model.Studies;
using Eelrp.Silo.Api;

namespace Eelrp.Silo.Client;

/// <summary>Solves on a server. Its plan is checked again here, against the instance as it was read here.</summary>
internal sealed class RemoteSolver(ServerConnection server) : IStudySolver
{
    // A running job reports every second, and a waiting one every ten.
    private static readonly TimeSpan LongestSilence = TimeSpan.FromSeconds(30);

    /// <summary>Told each job's address once it is stored.</summary>
    public Action<Uri>? Submitted { get; init; }

    /// <summary>
    /// Whether to hold the job to <see cref="SolveOptions.Threads"/>, and not use all that the cluster has free.
    /// </summary>
    public bool LimitsThreads { get; init; }

    /// <summary>Whether to send the time limit. Without it the server sets its own.</summary>
    public bool LimitsTime { get; init; } = true;

    public async Task<Solution> SolveAsync(
        Instance instance,
        SolveOptions options,
        Action<Progress>? report = null,
        CancellationToken stop = default
    ) =>
        await RunAsync(instance, null, options, (id, token) => FollowAsync(id, instance, report, token), stop)
        ?? new Solution
        {
            Status = SolutionStatus.Unknown,
            Reasons = ["The solve was stopped before the server had taken the job."],
        };

    public async Task<Study> StudyAsync(
        Variants variants,
        SolveOptions options,
        Action<Progress>? report = null,
        CancellationToken stop = default
    )
    {
        var claim = await RunAsync(variants.Whole, variants.Questions, options, StateAsync, stop);
        return StudyAnswers.Of(variants, claim?.Study);

        async Task<Claim> StateAsync(string id, CancellationToken cancellation) =>
            JsonSerializer.Deserialize<Claim>(
                await AwaitAsync(id, "study/state", report, cancellation),
                Documents.Options
            )!;
    }

    /// <param name="key">Submitting again with the same key and options gives the same job.</param>
    public Task<string> SubmitAsync(
        Instance instance,
        SolveOptions options,
        string key,
        CancellationToken cancellation
    ) => SubmitAsync(instance, null, options, key, cancellation);

    /// <summary>Waits for a job's answer. Cancelling leaves the job running.</summary>
    public async Task<Solution> FollowAsync(
        string id,
        Instance instance,
        Action<Progress>? report,
        CancellationToken cancellation
    ) => PlanReader.ReadWhole(await AwaitAsync(id, "plan", report, cancellation)).Verify(instance);

    /// <summary>Null if it is stopped before the server has taken the job.</summary>
    private async Task<T?> RunAsync<T>(
        Instance instance,
        StudyQuestions? questions,
        SolveOptions options,
        Func<string, CancellationToken, Task<T>> follow,
        CancellationToken stop
    )
        where T : class
    {
        string? id = null;
        try
        {
            id = await SubmitAsync(instance, questions, options, Guid.NewGuid().ToString("N"), stop);
            return await follow(id, stop);
        }
        catch (OperationCanceledException) when (stop.IsCancellationRequested)
        {
            if (id is null)
            {
                return null;
            }

            using var stopped = await server.SendAsync(
                () => new HttpRequestMessage(HttpMethod.Post, $"v1/jobs/{id}/stop"),
                CancellationToken.None
            );
            return await follow(id, CancellationToken.None);
        }
    }

    private async Task<string> SubmitAsync(
        Instance instance,
        StudyQuestions? questions,
        SolveOptions options,
        string key,
        CancellationToken cancellation
    )
    {
        using var written = new MemoryStream();
        InstanceWriter.Write(written, instance);
        string query = QueryOf(options);
        using var response = await server.SendAsync(
            () =>
            {
                var form = new MultipartFormDataContent
                {
                    { new ByteArrayContent(written.GetBuffer(), 0, (int)written.Length), "instance" },
                };
                if (options.Start is not null)
                {
                    form.Add(JsonContent.Create(new { routes = options.Start }), "start");
                }

                if (questions is not null)
                {
                    form.Add(JsonContent.Create(questions, options: Documents.Options), "questions");
                }

                // Asking first lets the server refuse a large body with a message rather than by hanging up.
                var request = new HttpRequestMessage(
                    HttpMethod.Post,
                    $"v1/{(questions is null ? "jobs" : "studies")}?{query}"
                )
                {
                    Content = form,
                    Headers = { ExpectContinue = true },
                };
                request.Headers.Add("Idempotency-Key", $"{key}?{query}");
                return request;
            },
            cancellation
        );
        string id = (await response.Content.ReadFromJsonAsync<JobView>(Routes.JsonOptions, CancellationToken.None))!.Id;
        Submitted?.Invoke(new Uri(server.Address, $"#{id}"));
        return id;
    }

    /// <summary>One of a job's files, once the job is done.</summary>
    private async Task<byte[]> AwaitAsync(
        string id,
        string file,
        Action<Progress>? report,
        CancellationToken cancellation
    )
    {
        for (; ; await Task.Delay(TimeSpan.FromMilliseconds(500), cancellation))
        {
            try
            {
                switch (await WatchAsync(id, report, cancellation))
                {
                    case { State: JobState.Failed } failed:
                        throw new InvalidOperationException(
                            $"Job {id} failed on the server: {Words.Printable(failed.Error ?? "")}"
                        );
                    case { State: JobState.Done }:
                        using (var answer = await GetAsync($"v1/jobs/{id}/{file}", cancellation))
                        {
                            return await answer.Content.ReadAsByteArrayAsync(cancellation);
                        }
                }
            }
            catch (Exception e) when (IsCutOff(e) && !cancellation.IsCancellationRequested)
            {
                // The silo went away in mid-answer. The job goes on, so ask again.
            }
        }
    }

    private static bool IsCutOff(Exception e) =>
        e
            is HttpIOException
                or HttpRequestException
                or OperationCanceledException
                or IOException { InnerException: System.Net.Sockets.SocketException };

    private string QueryOf(SolveOptions options)
    {
        var request = (SolveSettings)options with
        {
            TimeLimit = LimitsTime ? options.TimeLimit.TotalSeconds : null,
            Threads = LimitsThreads ? options.Threads : null,
        };
        return string.Join('&', SolveSetting.All.Select(setting => $"{setting.Name}={Text(setting.ValueIn(request))}"));

        static string Text(object? value) =>
            value is Enum choice
                ? Names.Of(choice)
                : Uri.EscapeDataString(Convert.ToString(value, CultureInfo.InvariantCulture) ?? "");
    }

    private Task<HttpResponseMessage> GetAsync(string path, CancellationToken cancellation) =>
        server.SendAsync(() => new HttpRequestMessage(HttpMethod.Get, path), cancellation);

    private async Task<JobView?> WatchAsync(string id, Action<Progress>? report, CancellationToken cancellation)
    {
        using var response = await GetAsync($"v1/jobs/{id}/events", cancellation);
        using var silence = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        silence.CancelAfter(LongestSilence);
        JobView? job = null;
        await foreach (
            var item in SseParser
                .Create(await response.Content.ReadAsStreamAsync(cancellation))
                .EnumerateAsync(silence.Token)
        )
        {
            silence.CancelAfter(LongestSilence);
            job = JsonSerializer.Deserialize<JobView>(item.Data, Routes.JsonOptions)!;
            report?.Invoke(
                new Progress(job.Objective, job.LowerBound, job.Gap, job.OpenDepots)
                {
                    Days = job.Days,
                    Scenarios = job.Scenarios,
                }
            );
        }

        return job;
    }
}
