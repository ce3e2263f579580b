using System.Text.Json;
using System.Text.Json.Serialization;

namespace Eelrp.Grains.Storage;

/// <summary>
/// Records as JSON documents that carry their format version. Reading one may throw
/// <see cref="UnreadableRecordException"/>.
/// </summary>
internal static class Documents
{
    public const int Version = 1;

    public static readonly JsonSerializerOptions Options = new(JsonSerializerDefaults.Web)
    {
        NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
        IgnoreReadOnlyProperties = true,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.CamelCase) },
    };

    /// <summary>For a document from a client, where a field that is not known is a slip.</summary>
    public static readonly JsonSerializerOptions StrictOptions = new(Options)
    {
        UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow,
    };

    public static async Task<T?> ReadAsync<T>(this IRecordStore store, string key)
        where T : class => Decode<T>(key, await store.ReadAsync(key));

    public static Task WriteAsync<T>(this IRecordStore store, string key, T document, Room room) =>
        store.UpdateAsync(key, _ => Encode(document), room);

    /// <summary>Changes a document atomically, and returns what is then stored.</summary>
    /// <param name="ifDamaged">What the record should hold, if the caller knows. It then replaces damage.</param>
    public static async Task<T?> ChangeAsync<T>(
        this IRecordStore store,
        string key,
        Func<T?, T?> change,
        Room room,
        T? ifDamaged = null
    )
        where T : class
    {
        T? after = null;
        await store.UpdateAsync(key, Change, room);
        return after;

        byte[]? Change(byte[]? bytes)
        {
            T? before;
            try
            {
                before = Decode<T>(key, bytes);
            }
            catch (UnreadableRecordException unreadable) when (unreadable.IsDamaged && ifDamaged is not null)
            {
                (before, bytes) = (ifDamaged, Encode(ifDamaged));
            }

            after = change(before);
            return ReferenceEquals(after, before) ? bytes
                : after is null ? null
                : Encode(after);
        }
    }

    private static byte[] Encode<T>(T document) =>
        JsonSerializer.SerializeToUtf8Bytes(new Envelope<T>(Version, document), Options);

    private static T? Decode<T>(string key, byte[]? bytes)
        where T : class
    {
        try
        {
            return bytes is null
                ? null
                : JsonSerializer.Deserialize<Envelope<JsonElement?>>(bytes, Options) switch
                {
                    { Version: > Version } later => throw UnreadableRecordException.Later(key, later.Version),
                    { Version: Version, Data: { } data }
                        when data.Deserialize<T>(Options) is { } document
                            && (document as IEnumerable<object?>)?.Contains(null) != true => document,
                    _ => throw new JsonException("It lacks its version or its data."),
                };
        }
        catch (JsonException e)
        {
            throw UnreadableRecordException.Damaged(key, e.Message);
        }
    }

    private sealed record Envelope<T>(int Version, T? Data = default);
}
