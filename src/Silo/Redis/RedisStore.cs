using Eelrp.Grains.Storage;
using StackExchange.Redis;

namespace Eelrp.Silo.Redis;

/// <summary>
/// Keeps each record as a hash of its data and a tag that changes with it. Any silo reads them directly, so an instance
/// is never a message and a job's state can be reported while its grain is moving.
/// </summary>
internal sealed class RedisStore(IConnectionMultiplexer redis) : IRecordStore
{
    // The keys and fields of format 1, which are those of Orleans's storage provider.
    private const string Prefix = "eelrp/state/record/";
    private const string Suffix = "/record";
    private const int KeysPerScan = 2000;

    // A key of another type counts as a damaged record with no tag.
    private const string Swap = """
        local tag = redis.pcall('HGET', KEYS[1], 'etag')
        if (type(tag) == 'string' and tag or '') ~= ARGV[1] then return 0 end
        if ARGV[2] == '' then redis.call('DEL', KEYS[1]) return 1 end
        if type(tag) == 'table' then redis.call('DEL', KEYS[1]) end
        redis.call('HSET', KEYS[1], 'etag', ARGV[2], 'data', ARGV[3])
        return 1
        """;

    private readonly IDatabase database = redis.GetDatabase();

    public async Task<byte[]?> ReadAsync(string key) => (await GuardedAsync(() => LoadAsync(key))).Bytes;

    public async Task UpdateAsync(string key, Func<byte[]?, byte[]?> change, Room room)
    {
        string script = room == Room.Reserve ? PastMemoryLimit.Script(Swap) : Swap;

        // If another writer comes first, the change is made again on top of theirs.
        bool isDone = false;
        while (!isDone)
        {
            var (tag, before) = await GuardedAsync(() => LoadAsync(key));
            byte[]? after = change(before);
            RedisValue[] values = [tag, after is null ? "" : Guid.NewGuid().ToString("N"), after ?? []];
            isDone =
                after == before
                || (bool)await GuardedAsync(() => database.ScriptEvaluateAsync(script, [KeyOf(key)], values));
        }
    }

    public Task DeleteAsync(string key) => GuardedAsync(() => database.KeyDeleteAsync(KeyOf(key)));

    public Task<IReadOnlyCollection<string>> KeysAsync() =>
        GuardedAsync<IReadOnlyCollection<string>>(async () =>
        {
            // A scan may give a key twice.
            HashSet<string> keys = [];
            var primaries = Array.FindAll(redis.GetServers(), server =>
                server is { IsConnected: true, IsReplica: false }
            );
            foreach (
                var server in primaries.Length > 0 ? primaries : throw new RedisException("No primary is in reach.")
            )
            {
                await foreach (string? key in server.KeysAsync(database.Database, $"{Prefix}*{Suffix}", KeysPerScan))
                {
                    keys.Add(key![Prefix.Length..^Suffix.Length]);
                }
            }

            return keys;
        });

    // Redis vets this like any write that takes memory, but an empty range creates no key.
    public Task ProbeAsync() => GuardedAsync(() => database.StringSetRangeAsync("eelrp/probe", 0, ""));

    private static RedisKey KeyOf(string key) => Prefix + key + Suffix;

    private static async Task<T> GuardedAsync<T>(Func<Task<T>> request)
    {
        try
        {
            return await request();
        }
        catch (RedisServerException refusal) when (refusal.Message.Contains("OOM ", StringComparison.Ordinal))
        {
            throw new StoreFullException("Redis has reached its memory limit. Delete some jobs, or raise maxmemory.");
        }
        catch (RedisServerException refusal)
        {
            throw new StoreException($"Redis refuses the request: {refusal.Message.Split(" script: ")[0]}");
        }
        catch (Exception e) when (e is RedisException or RedisCommandException or TimeoutException)
        {
            // The client's own messages describe the connection, which is not for the users of the API.
            throw new StoreException("Redis does not answer.");
        }
    }

    private async Task<(string Tag, byte[]? Bytes)> LoadAsync(string key)
    {
        try
        {
            var fields = await database.HashGetAsync(KeyOf(key), ["etag", "data"], CommandFlags.DemandMaster);
            return ((string?)fields[0] ?? "", (byte[]?)fields[1] ?? (fields[0].IsNull ? null : []));
        }
        catch (RedisServerException refusal) when (refusal.Message.StartsWith("WRONGTYPE", StringComparison.Ordinal))
        {
            return ("", []);
        }
    }
}
