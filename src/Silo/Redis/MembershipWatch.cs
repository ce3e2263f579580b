using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Options;
using Orleans.Clustering.Redis;
using Orleans.Configuration;
using StackExchange.Redis;

namespace Eelrp.Silo.Redis;

/// <summary>
/// Notices when Redis has come back empty, or with older data. Orleans would go on by its last view of the cluster,
/// unseen by the silos that join later, and the two clusters would take jobs from each other.
/// </summary>
internal sealed class MembershipWatch(IConnectionMultiplexer redis, IServiceProvider services)
{
    private static readonly TimeSpan Beat = TimeSpan.FromSeconds(1);

    private readonly IClusterMembershipService membership = services.GetRequiredService<IClusterMembershipService>();
    private readonly SiloAddress own = services.GetRequiredService<ILocalSiloDetails>().SiloAddress;
    private readonly RedisKey table = services
        .GetRequiredService<IOptions<RedisClusteringOptions>>()
        .Value.CreateRedisKey(services.GetRequiredService<IOptions<ClusterOptions>>().Value);

    public async Task UntilForgottenAsync(CancellationToken cancellation)
    {
        do
        {
            await Task.Delay(Beat, cancellation);
        } while (!await IsForgottenAsync().WaitAsync(cancellation));
    }

    private async Task<bool> IsForgottenAsync()
    {
        // The view is taken first, so a sound table is never behind it.
        var view = membership.CurrentSnapshot;
        try
        {
            var row = await redis.GetDatabase().HashGetAsync(table, ["Version", $"{own}"], CommandFlags.DemandMaster);
            return ((long?)row[0] ?? -1) < view.Version.Value
                || (row[1].IsNull && view.Members.GetValueOrDefault(own)?.Status == SiloStatus.Active);
        }
        catch (Exception e) when (e is RedisException or TimeoutException)
        {
            return false;
        }
    }
}
