using System.Net;
using System.Net.Sockets;
using Eelrp.Grains.Jobs;
using Eelrp.Grains.Queue;
using Eelrp.Grains.Storage;
using Eelrp.Grains.Tracing;
using Eelrp.Grains.Workers;
using Eelrp.Silo.Api;
using Eelrp.Silo.Observing;
using Eelrp.Silo.Redis;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Orleans.Configuration;

namespace Eelrp.Silo.Hosting;

/// <summary>A silo with the HTTP API and the web page: alone on a data folder, or one of a cluster on Redis.</summary>
internal static class Server
{
    /// <summary>Serves until it is told to stop. The process has to end afterwards.</summary>
    /// <param name="listening">Told the addresses once requests are answered.</param>
    /// <exception cref="OperationCanceledException">It has stopped as it was told.</exception>
    public static async Task RunAsync(
        ServerOptions options,
        bool isVerbose,
        Action<IEnumerable<string>> listening,
        CancellationToken stop
    )
    {
        string[] urls = Listeners.Check(options);
        var identity = options.Redis is null ? null : SiloIdentity.Of(options);
        Telemetry.Threads.Value = options.Jobs.Threads;

        // With every core solving, the pool is slow to see that it needs more threads.
        ThreadPool.SetMinThreads(Environment.ProcessorCount + 8, 8);

        // The empty builder reads no settings files or variables, and watches no folder.
        var builder = WebApplication.CreateEmptyBuilder(
            new WebApplicationOptions { ContentRootPath = AppContext.BaseDirectory }
        );
        AddHttp(builder, options, urls);
        AddLogging(builder.Logging, isVerbose);
        using var folder = options.Redis is null ? new FolderStore(options.DataFolder) : null;
        var redis = options.Redis is null
            ? null
            : await RedisCluster.ConnectAsync(options.Redis, options.RedisAuthority, stop);
        var endPoint = redis is null ? null : FreeEndPoint(options);
        string name = endPoint is null ? Environment.MachineName : $"{Environment.MachineName}:{endPoint.Port}";
        builder.UseOrleans(silo =>
        {
            AddJobs(silo, options.Jobs, name);
            if (redis is null)
            {
                silo.StandAlone().UseInMemoryReminderService().Services.AddSingleton<IRecordStore>(folder!);
                return;
            }

            silo.JoinCluster(redis, endPoint!);
            identity?.Require(silo);
        });
        builder
            .Services.AddSingleton<Housekeeper>()
            .AddHostedService(services => services.GetRequiredService<Housekeeper>());
        builder.AddTelemetry(name);

        var app = builder.Build();
        app.MapApi();
        await ServeAsync(app, redis is null ? null : new MembershipWatch(redis, app.Services), listening, stop);
    }

    private static async Task ServeAsync(
        WebApplication app,
        MembershipWatch? watch,
        Action<IEnumerable<string>> listening,
        CancellationToken stop
    )
    {
        using var ending = CancellationTokenSource.CreateLinkedTokenSource(stop, app.Lifetime.ApplicationStopping);
        var forgotten = watch?.UntilForgottenAsync(ending.Token) ?? Task.Delay(Timeout.Infinite, ending.Token);
        try
        {
            var starting = app.StartAsync(ending.Token);
            if (await Task.WhenAny(starting, forgotten) == starting)
            {
                await starting;
                listening(app.Urls);
            }

            await forgotten;
            throw new StoreException("Redis has lost data, and no longer knows this silo. Start it again to rejoin.");
        }
        finally
        {
            await Departure.LeaveAsync(app, isMember: !forgotten.IsCompletedSuccessfully);
        }
    }

    private static void AddHttp(WebApplicationBuilder builder, ServerOptions options, string[] urls)
    {
        var certificate = options.Https is null ? null : Certificates.Own(options.Https);
        var chain = options.Https is null ? null : Certificates.All(Path.Combine(options.Https, "tls.crt"));
        builder
            .WebHost.UseKestrelCore()
            .UseKestrelHttpsConfiguration()
            .UseUrls(urls)
            .ConfigureKestrel(kestrel =>
            {
                kestrel.AddServerHeader = false;
                kestrel.Limits.MaxRequestBodySize = options.MaxBodyBytes;
                kestrel.ConfigureHttpsDefaults(https =>
                    (https.ServerCertificate, https.ServerCertificateChain) = (certificate, chain)
                );
            });
        builder.Services.AddSingleton(options).AddApi().AddSingleton<IHostLifetime, CallerLifetime>();
        builder.Services.Configure<HostOptions>(host => host.ShutdownTimeout = Departure.Longest);
    }

    private static void AddJobs(ISiloBuilder silo, JobSettings settings, string name) =>
        silo.AddWorkers(new WorkerRegistry())
            .Configure<SiloOptions>(identity => identity.SiloName = name)
            .Configure<GrainCollectionOptions>(idle =>
                (idle.CollectionAge, idle.CollectionQuantum) = (TimeSpan.FromMinutes(2), TimeSpan.FromSeconds(20))
            )
            .Configure<ReminderOptions>(reminders =>
            {
                reminders.MinimumReminderPeriod = QueueGrain.ReminderPeriod;
                reminders.RefreshReminderListPeriod = QueueGrain.ReminderPeriod;
            })
            .Services.AddSingleton(settings)
            .AddSingleton<JobStore>()
            .AddSingleton<InstanceCache>()
            .AddSingleton<JobHost>();

    // Orleans reports each retry around a dead silo with a stack trace. The jobs' own lines say what an operator needs.
    private static void AddLogging(ILoggingBuilder logging, bool isVerbose) =>
        logging
            .SetMinimumLevel(isVerbose ? LogLevel.Information : LogLevel.Error)
            .AddFilter("Eelrp", LogLevel.Information)
            .AddFilter("Orleans", isVerbose ? LogLevel.Information : LogLevel.Critical)
            .AddFilter("Polly", isVerbose ? LogLevel.Information : LogLevel.Critical)
            .AddFilter("Orleans.Runtime.FatalErrorHandler", LogLevel.Error)
            .AddFilter("Microsoft.Extensions.Hosting", isVerbose ? LogLevel.Information : LogLevel.Critical)
            .AddSimpleConsole(console =>
                (console.SingleLine, console.TimestampFormat, console.UseUtcTimestamp) = (
                    true,
                    "yyyy-MM-ddTHH:mm:ssZ ",
                    true
                )
            )
            .AddConsole(console => console.LogToStandardErrorThreshold = LogLevel.Trace);

    /// <summary>Orleans has to know its port before it binds, and is slow to say that one is taken.</summary>
    private static IPEndPoint FreeEndPoint(ServerOptions options)
    {
        try
        {
            using var probe = new TcpListener(options.SiloAddress, options.SiloPort);
            probe.Start();
            return (IPEndPoint)probe.LocalEndpoint;
        }
        catch (SocketException e)
        {
            throw new IOException(
                $"The silo cannot listen on {new IPEndPoint(options.SiloAddress, options.SiloPort)}: {e.Message}."
            );
        }
    }
}
