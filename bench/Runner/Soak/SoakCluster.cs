using System.Net;
using System.Text.Json.Nodes;
using Eelrp.Bench.Cluster;

namespace Eelrp.Bench.Soak;

/// <summary>A Redis and silos that are started again whenever they end, as under a supervisor.</summary>
internal sealed class SoakCluster : IAsyncDisposable
{
    private static readonly TimeSpan RequestPatience = TimeSpan.FromSeconds(30);

    private readonly CancellationTokenSource closing = new();
    private readonly ServerProcess?[] silos;
    private readonly Findings findings;
    private Task supervising = Task.CompletedTask;

    private SoakCluster(int size, Findings findings)
    {
        (silos, this.findings) = (new ServerProcess?[size], findings);
        Redis = new RedisProcess(
            "redis-server",
            Folder,
            RedisProcess.FreePort(),
            [.. RedisProcess.Durable, "--maxmemory", "64mb", "--maxmemory-policy", "noeviction"]
        );
    }

    public string Folder { get; } = Directory.CreateTempSubdirectory("eelrp-soak-").FullName;

    public RedisProcess Redis { get; }

    /// <summary>Null where a silo is starting.</summary>
    public IReadOnlyList<ServerProcess?> Silos => silos;

    public static async Task<SoakCluster> StartAsync(int size, Findings findings)
    {
        var cluster = new SoakCluster(size, findings);
        await cluster.Redis.StartAsync();
        cluster.supervising = Task.WhenAll(Enumerable.Range(0, size).Select(cluster.SuperviseAsync));
        return cluster;
    }

    /// <summary>Asks any one silo, as a load balancer would. Null if it gives no answer.</summary>
    public async Task<(HttpStatusCode Status, byte[] Body)?> SendAsync(HttpRequestMessage request)
    {
        using var patience = new CancellationTokenSource(RequestPatience);
        try
        {
            using var response = Random.Shared.GetItems(silos, 1)[0] is { } silo
                ? await silo.Http.SendAsync(request, patience.Token)
                : null;
            return response is null ? null : (response.StatusCode, await response.Content.ReadAsByteArrayAsync());
        }
        catch (Exception e) when (e is HttpRequestException or OperationCanceledException or ObjectDisposedException)
        {
            return null;
        }
    }

    /// <summary>Every silo has to be in the one cluster, which lists each job once.</summary>
    public async Task CheckWholeAsync(int jobs)
    {
        bool isWhole = false;
        for (var until = DateTime.UtcNow.AddMinutes(1); !isWhole && DateTime.UtcNow < until; await Task.Delay(500))
        {
            isWhole =
                (await GetAsync("v1/silos"))?["silos"]!.AsArray().Count == silos.Length
                && (await GetAsync("v1/jobs?limit=500"))?["jobs"]!.AsArray().Count == Math.Min(jobs, 500);
        }

        findings.Require(isWhole, "The silos did not end as one cluster that lists each job once.");

        async Task<JsonNode?> GetAsync(string path) =>
            await SendAsync(new(HttpMethod.Get, path)) is (HttpStatusCode.OK, var body) ? JsonNode.Parse(body) : null;
    }

    public async ValueTask DisposeAsync()
    {
        await closing.CancelAsync();
        await supervising;
        await Redis.KillAsync();
        closing.Dispose();
        if (findings.IsClean)
        {
            Directory.Delete(Folder, recursive: true);
        }
    }

    private async Task SuperviseAsync(int slot)
    {
        string[] options = ["--redis", Redis.Address, "--threads", "1", "--threads-per-job", "1"];
        string log = Path.Combine(Folder, $"silo-{slot}.log");
        while (!closing.IsCancellationRequested)
        {
            try
            {
                using var silo = silos[slot] = await ServerProcess.StartAsync(Folder, options);
                await silo
                    .Process.WaitForExitAsync(closing.Token)
                    .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
                silos[slot] = null;
                await File.AppendAllTextAsync(log, silo.Log);
            }
            catch (Exception e) when (e is IOException or HttpRequestException or TimeoutException)
            {
                findings.Count("silo starts that had to be repeated");
                await File.AppendAllTextAsync(log, e.Message);
            }
        }
    }
}
