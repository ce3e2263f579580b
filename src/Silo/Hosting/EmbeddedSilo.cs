using Eelrp.Contracts;
using Eelrp.Contracts.Settings;
using Eelrp.Grains.Storage;
using Eelrp.Grains.Tracing;
using Eelrp.Grains.Workers;
using Eelrp.Master.Studies;
using Eelrp.Model;
using Eelrp.Model.Studies;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace Eelrp.Silo.Hosting;

/// <summary>
/// An Orleans silo inside this process. It starts in the background, opens no port and reads no configuration.
/// </summary>
internal sealed class EmbeddedSilo : IStudySolver, IAsyncDisposable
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
    ) => (await RunAsync(instance, new ObservedWorkers(instance), options, report, stop)).Solution;

    public async Task<Study> StudyAsync(
        Variants variants,
        SolveOptions options,
        Action<Progress>? report = null,
        CancellationToken stop = default
    ) =>
        (
            (StudySolve)(await RunAsync(variants.Whole, new StudyWorkers(variants), options, report, stop)).Solve
        ).Result();

    public async ValueTask DisposeAsync()
    {
        using var started = await host;
        await started.StopAsync();
    }

    private async Task<(ISolve Solve, Solution Solution)> RunAsync(
        Instance instance,
        JobWorkers workers,
        SolveOptions options,
        Action<Progress>? report,
        CancellationToken stop
    )
    {
        long started = TimeProvider.System.GetTimestamp();
        string id = Guid.NewGuid().ToString("N");
        using var trace = new JobTrace(id, instance);
        log?.JobStarted(id, 1, options.Threads, 0);
        Telemetry.Threads.Value = options.Threads;

        registry.Add(id, workers);
        try
        {
            var cluster = new JobCluster(id, grains, new JobSilos(home: ""), trace);
            var solve = cluster.Solve(instance, options.Since(started), workers, report);
            trace.Follow(solve);
            var solution = await solve.RunAsync(stop);
            log?.JobEnded(
                id,
                JobState.Done,
                solution.Statistics.Seconds,
                solution.Plan?.Objective,
                solution.LowerBound
            );
            return (solve, solution);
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
