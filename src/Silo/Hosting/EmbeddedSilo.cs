using Eelrp.Contracts;
using Eelrp.Contracts.Settings;
using Eelrp.Grains.Storage;
using Eelrp.Grains.Tracing;
using Eelrp.Grains.Workers;
using Eelrp.Model;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace Eelrp.Silo.Hosting;

/// <summary>
/// An Orleans silo inside this process. It starts in the background, opens no port and reads no configuration.
/// </summary>
internal sealed class EmbeddedSilo : ISolver, IAsyncDisposable
{
    private readonly WorkerRegistry registry = new();
    private readonly ILogger? log;
    private readonly Task<IHost> host;
    private readonly Task<IGrainFactory> grains;

    public EmbeddedSilo(ILogger? log = null)
    {
        this.log = log;
        host = Task.Run(StartAsync);
        grains = GrainsAsync();
    }

    public async Task<Solution> SolveAsync(
        Instance instance,
        SolveOptions options,
        Action<Progress>? report = null,
        CancellationToken stop = default
    )
    {
        long started = TimeProvider.System.GetTimestamp();
        string id = Guid.NewGuid().ToString("N");
        using var trace = new JobTrace(id, instance);
        log?.JobStarted(id, 1, options.Threads, 0);
        Telemetry.Threads.Value = options.Threads;
        var workers = JobWorkers.Of(instance, instance.Days.Count > 0);
        registry.Add(id, workers);
        try
        {
            var left = options with { TimeLimit = options.TimeLimit - TimeProvider.System.GetElapsedTime(started) };
            var sender = new SliceSender(id, grains, new JobSilos(home: ""), trace);
            var solve = GrainSolve.Of(instance, left, workers, sender, report);
            trace.Follow(solve);
            var solution = await solve.RunAsync(stop);
            log?.JobEnded(
                id,
                JobState.Done,
                solution.Statistics.Seconds,
                solution.Plan?.Objective,
                solution.LowerBound
            );
            return solution;
        }
        catch (Exception failure)
        {
            trace.Fail(failure);
            log?.JobFailed(failure, id);
            throw;
        }
        finally
        {
            registry.Remove(id);
        }
    }

    public async ValueTask DisposeAsync()
    {
        using var started = await host;
        await started.StopAsync();
    }

    private async Task<IGrainFactory> GrainsAsync() => (await host).Services.GetRequiredService<IGrainFactory>();

    private async Task<IHost> StartAsync()
    {
        var builder = Host.CreateEmptyApplicationBuilder(
            new HostApplicationBuilderSettings { ContentRootPath = AppContext.BaseDirectory }
        );
        builder.UseOrleans(silo => silo.StandAlone().AddWorkers(registry));
        builder.Services.AddSingleton<IHostLifetime, CallerLifetime>();
        var built = builder.Build();
        await built.StartAsync();
        return built;
    }
}
