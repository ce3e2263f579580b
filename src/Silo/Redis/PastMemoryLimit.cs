using System.Reflection;
using StackExchange.Redis;

namespace Eelrp.Silo.Redis;

/// <summary>
/// Lets small, vital writes through when Redis is at its memory limit. Otherwise no silo could join or be voted out,
/// and none might be left to delete anything.
/// </summary>
internal static class PastMemoryLimit
{
    private const string SetIfAbsent = "return redis.call('HSETNX', KEYS[1], ARGV[1], ARGV[2])";

    /// <summary>
    /// Redis lets a script run to its end once it has made a write that takes no memory ("Execution under low memory
    /// conditions" in its manual). PERSIST is such a write, and changes nothing, since none of our keys expire.
    /// </summary>
    public static string Script(string script) => $"redis.call('PERSIST', KEYS[1])\n{script}";

    /// <summary>A connection for Orleans's providers, which write by scripts and one HSETNX.</summary>
    public static IConnectionMultiplexer Connection(IConnectionMultiplexer redis) =>
        Interceptor.Around(redis, (method, _) => method.Name == nameof(redis.GetDatabase) ? Database(redis) : null);

    private static IDatabase Database(IConnectionMultiplexer redis)
    {
        var database = redis.GetDatabase();
        return Interceptor.Around(database, (method, arguments) => (method.Name, arguments) switch
            {
                (
                    nameof(database.ScriptEvaluateAsync),
                    [string script, RedisKey[] keys, var values, CommandFlags flags]
                ) => database.ScriptEvaluateAsync(Script(script), keys, (RedisValue[]?)values, flags),
                (
                    nameof(database.HashSetAsync),
                    [RedisKey key, RedisValue field, RedisValue value, When.NotExists, _]
                ) => SetIfAbsentAsync(key, field, value),
                _ => null,
            });

        async Task<bool> SetIfAbsentAsync(RedisKey key, RedisValue field, RedisValue value) =>
            (bool)await database.ScriptEvaluateAsync(Script(SetIfAbsent), [key], [field, value]);
    }

    /// <summary>Answers some calls of an interface itself, and passes the others on.</summary>
    [System.Diagnostics.CodeAnalysis.SuppressMessage("Performance", "CA1852", Justification = "Derived at run time.")]
    private class Interceptor : DispatchProxy
    {
        private Func<MethodInfo, object?[]?, object?> call = null!;

        /// <param name="answer">Null to pass the call on.</param>
        public static T Around<T>(T inner, Func<MethodInfo, object?[]?, object?> answer)
            where T : class
        {
            var proxy = Create<T, Interceptor>();
            ((Interceptor)(object)proxy).call = (method, arguments) =>
                answer(method, arguments)
                ?? method.Invoke(inner, BindingFlags.DoNotWrapExceptions, binder: null, arguments, culture: null);
            return proxy;
        }

        protected override object? Invoke(MethodInfo? targetMethod, object?[]? args) => call(targetMethod!, args);
    }
}
