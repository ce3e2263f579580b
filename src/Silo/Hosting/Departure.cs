using System.Diagnostics;
using Eelrp.Grains;
using Eelrp.Grains.Jobs;
using Eelrp.Grains.Tracing;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace Eelrp.Silo.Hosting;

/// <summary>
/// Ends a server in bounded time. Orleans would wait minutes for a store that is away, so a host that does not stop in
/// time is left for the process's end to take down.
/// </summary>
internal static class Departure
{
    /// <summary>The grace period in deploy/k8s/silo.yaml allows for this.</summary>
    public static readonly TimeSpan Longest = TimeSpan.FromSeconds(25);

    private static readonly TimeSpan LongestDrain = TimeSpan.FromSeconds(10);
    private static readonly TimeSpan LongestWithoutStore = TimeSpan.FromSeconds(2);

    /// <summary>Checkpoints the jobs, and leaves the cluster.</summary>
    /// <param name="isMember">False if the store no longer knows this silo, so that there is nothing to leave.</param>
    public static async Task LeaveAsync(WebApplication app, bool isMember)
    {
        var clock = Stopwatch.StartNew();
        var (housekeeper, log) = (app.Services.GetRequiredService<Housekeeper>(), Log(app));
        await app.Services.GetRequiredService<JobHost>().DrainAsync().EndsWithinAsync(LongestDrain);
        var patience = !isMember || housekeeper.IsStoreAway ? LongestWithoutStore : Longest - clock.Elapsed;
        if (!await Task.Run(StopAsync).EndsWithinAsync(patience) && isMember)
        {
            log.SiloCannotLeave();

            // The console's log is written by a thread of its own, and disposing waits for it.
            await Task.Run(CloseLogs).EndsWithinAsync(LongestWithoutStore);
        }

        async Task StopAsync()
        {
            await app.StopAsync();
            await app.DisposeAsync();
        }

        void CloseLogs() => app.Services.GetServices<ILoggerProvider>().ToList().ForEach(sink => sink.Dispose());
    }

    private static ILogger Log(WebApplication app) =>
        app.Services.GetRequiredService<ILoggerFactory>().CreateLogger(typeof(Departure));
}
