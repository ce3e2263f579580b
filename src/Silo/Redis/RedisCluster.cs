using System.Net;
using Eelrp.Grains;
using Eelrp.Grains.Storage;
using Eelrp.Model;
using Eelrp.Silo.Hosting;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Orleans.Configuration;
using Orleans.Runtime.GrainDirectory;
using StackExchange.Redis;

namespace Eelrp.Silo.Redis;

/// <summary>Joins a silo to the others on the same Redis, which holds membership, jobs and reminders.</summary>
internal static class RedisCluster
{
    public const string Name = "eelrp";

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(10);

    /// <summary>
    /// Connects, and from then on reconnects by itself. No message here may quote the connection string, which can hold
    /// a password.
    /// </summary>
    public static async Task<ConnectionMultiplexer> ConnectAsync(
        string connection,
        string? authority,
        CancellationToken cancellation
    )
    {
        var options = Parse(connection);
        options.AbortOnConnectFail = false;
        options.ReconnectRetryPolicy = new LinearRetry(500);
        if (authority is not null)
        {
            options.TrustIssuer(Certificates.All(authority)[0]);
        }

        var redis = await ConnectionMultiplexer.ConnectAsync(options);
        try
        {
            await Retries
                .For(Patience, IsAway)
                .ExecuteAsync(async _ => await redis.GetDatabase().KeyExistsAsync(Name), cancellation);
            return redis;
        }
        catch (Exception e) when (IsAway(e))
        {
            await redis.DisposeAsync();
            string where = string.Join(
                ", ",
                options.EndPoints.Select(point =>
                    point is DnsEndPoint named ? $"{named.Host}:{named.Port}" : $"{point}"
                )
            );
            throw new StoreException($"Redis at {where} does not answer, or refuses the password or the TLS settings.");
        }

        static bool IsAway(Exception e) => e is RedisException or TimeoutException;
    }

    public static void JoinCluster(this ISiloBuilder silo, ConnectionMultiplexer redis, IPEndPoint endPoint)
    {
        // The providers insist on options of their own, which they log, but use only the shared connection.
        var shared = Task.FromResult((PastMemoryLimit.Connection(redis), true));
        var unused = new ConfigurationOptions();
        silo.UseRedisClustering(table => (table.ConfigurationOptions, table.CreateMultiplexer) = (unused, _ => shared))
            .UseRedisReminderService(table =>
                (table.ConfigurationOptions, table.CreateMultiplexer) = (unused, _ => shared)
            )
            .AddRedisGrainDirectory(Name, table =>
                (table.ConfigurationOptions, table.CreateMultiplexer) = (unused, _ => shared)
            )
            .ConfigureEndpoints(endPoint.Address, endPoint.Port, gatewayPort: 0)
            .Configure<ClusterOptions>(cluster => cluster.ClusterId = cluster.ServiceId = Name)
            .Configure<SiloMessagingOptions>(messaging => messaging.ResponseTimeout = TimeSpan.FromSeconds(10))
            .Configure<ClusterMembershipOptions>(membership =>
            {
                // A dead silo is voted out in about 6 s. The row of one that died with all its peers counts as stale
                // after as long.
                membership.ProbeTimeout = TimeSpan.FromSeconds(2);
                membership.IAmAliveTablePublishTimeout = TimeSpan.FromSeconds(2);
                membership.TableRefreshTimeout = TimeSpan.FromSeconds(3);
            });
        silo.Services.AddSingleton<IRecordStore>(new RedisStore(redis))
            .AddSingleton<IGrainDirectoryResolver, GrainDirectories>();
    }

    private static ConfigurationOptions Parse(string connection)
    {
        try
        {
            var options =
                Uri.TryCreate(connection, UriKind.Absolute, out var url) && url.Scheme is "redis" or "rediss"
                    ? FromUrl(url)
                    : ConfigurationOptions.Parse(connection);
            return
                options.EndPoints.Count > 0
                && options.EndPoints.All(point =>
                    point is not DnsEndPoint named || Uri.CheckHostName(named.Host) != default
                )
                ? options
                : throw new FormatException();
        }
        catch (Exception e) when (e is ArgumentException or FormatException or OverflowException)
        {
            throw new BadInputException(
                "--redis: expected HOST:PORT, a connection string such as \"HOST:PORT,password=…,ssl=true\", "
                    + "or a redis:// URL."
            );
        }
    }

    private static ConfigurationOptions FromUrl(Uri url)
    {
        string[] login = [.. url.UserInfo.Split(':', 2).Select(Uri.UnescapeDataString)];
        return new ConfigurationOptions
        {
            EndPoints = { { url.IdnHost, url.Port > 0 ? url.Port : 6379 } },
            Ssl = url.Scheme == "rediss",
            User = login is [{ Length: > 0 } user, _] ? user : null,
            Password = login[^1].Length > 0 ? login[^1] : null,
            DefaultDatabase =
                url.AbsolutePath.Length > 1
                    ? int.Parse(url.AbsolutePath[1..], System.Globalization.CultureInfo.InvariantCulture)
                    : null,
        };
    }
}
