using System.Collections.Concurrent;
using System.Diagnostics;
using System.Globalization;
using System.Net.Http.Json;
using System.Text.Json.Nodes;

namespace Eelrp.Bench.Cluster;

/// <summary>A real <c>eelrp serve</c> on loopback, and a client for it.</summary>
internal sealed class ServerProcess : IDisposable
{
    private const string Greeting = "Eelrp is serving at ";

    private readonly ConcurrentQueue<string> log = [];
    private readonly TaskCompletionSource<string> address = new(TaskCreationOptions.RunContinuationsAsynchronously);

    private ServerProcess(ProcessStartInfo start, HttpMessageHandler? handler)
    {
        Http = new HttpClient(handler ?? new SocketsHttpHandler()) { Timeout = TimeSpan.FromMinutes(3) };
        (start.RedirectStandardOutput, start.RedirectStandardError) = (true, true);
        Process = Process.Start(start)!;
        Process.ErrorDataReceived += (_, line) => log.Enqueue(line.Data ?? "");
        Process.OutputDataReceived += (_, line) =>
            _ = line.Data is null
                ? address.TrySetException(new IOException($"The server ended. {Log}"))
                : line.Data.StartsWith(Greeting, StringComparison.Ordinal)
                    && address.TrySetResult(line.Data[Greeting.Length..]);
        Process.BeginErrorReadLine();
        Process.BeginOutputReadLine();
    }

    public Process Process { get; }

    public HttpClient Http { get; }

    public string Url => address.Task.Result;

    public string Log => string.Join('\n', log);

    /// <summary>Starts this build's server on a free port, and waits until it is ready.</summary>
    public static Task<ServerProcess> StartAsync(
        string folder,
        IEnumerable<string> options,
        params (string Name, string Value)[] variables
    ) =>
        StartAsync(
            new ProcessStartInfo("dotnet", [Path.Combine(AppContext.BaseDirectory, "eelrp.dll"), "serve", .. options])
            {
                WorkingDirectory = folder,
            },
            variables
        );

    public static Task<ServerProcess> StartAsync(ProcessStartInfo start, params (string Name, string Value)[] variables)
    {
        Array.ForEach(variables, variable => start.Environment[variable.Name] = variable.Value);
        return StartAsync(start, handler: null);
    }

    /// <param name="handler">For a client with trust of its own.</param>
    public static async Task<ServerProcess> StartAsync(ProcessStartInfo start, HttpMessageHandler? handler)
    {
        start.Environment["EELRP_URLS"] = "http://127.0.0.1:0";
        var server = new ServerProcess(start, handler);
        try
        {
            server.Http.BaseAddress = new Uri(await server.address.Task.WaitAsync(TimeSpan.FromMinutes(2)));
            server.Http.DefaultRequestHeaders.Authorization = start.Environment.TryGetValue(
                "EELRP_API_KEY",
                out string? key
            )
                ? new("Bearer", key)
                : null;
            await server.UntilAsync("it is ready", async () =>
                (await server.Http.GetAsync("readyz?exclude=space")).IsSuccessStatusCode
            );
            return server;
        }
        catch
        {
            server.Dispose();
            throw;
        }
    }

    public async Task<string> SubmitAsync(byte[] instance, string query)
    {
        using var response = await Http.PostAsync($"v1/jobs?{query}", new ByteArrayContent(instance));
        string answer = await response.Content.ReadAsStringAsync();
        return response.IsSuccessStatusCode ? (string)JsonNode.Parse(answer)!["id"]! : throw new IOException(answer);
    }

    public async Task<JsonNode> GetAsync(string path) => (await Http.GetFromJsonAsync<JsonNode>(path))!;

    /// <summary>Waits until a job meets a condition, by default that it is finished.</summary>
    public async Task<JsonNode> JobAsync(string id, Func<JsonNode, bool>? condition = null)
    {
        JsonNode? job = null;
        await UntilAsync($"job {id} is as wanted", async () =>
        {
            using var response = await Http.GetAsync($"v1/jobs/{id}");
            job = await response.Content.ReadFromJsonAsync<JsonNode>();
            return response.IsSuccessStatusCode
                && (condition?.Invoke(job!) ?? (string?)job!["state"] is "done" or "failed");
        });
        return job!;
    }

    /// <summary>The sum of a metric's series on this silo.</summary>
    public async Task<double> MetricAsync(string name) =>
        (await Http.GetStringAsync("metrics"))
            .Split('\n')
            .Where(line => line.Split('{', ' ')[0] == name)
            .Sum(line =>
                double.Parse(
                    line[(Math.Max(line.LastIndexOf('}'), name.Length - 1) + 2)..].Split(' ')[0],
                    CultureInfo.InvariantCulture
                )
            );

    public async Task UntilAsync(string what, Func<Task<bool>> condition, double maxSeconds = 180)
    {
        for (
            var clock = Stopwatch.StartNew();
            !await condition();
            await Task.Delay(Math.Clamp((int)clock.ElapsedMilliseconds / 10, 50, 500))
        )
        {
            if (clock.Elapsed.TotalSeconds > maxSeconds)
            {
                throw new TimeoutException($"Gave up waiting until {what}. The server's log:\n{Log}");
            }
        }
    }

    /// <summary>As kill -9 does.</summary>
    public void Kill()
    {
        Process.Kill();
        Process.WaitForExit();
    }

    public void Dispose()
    {
        Kill();
        Http.Dispose();
    }
}
