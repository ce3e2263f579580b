using System.Text.Json;
using System.Text.Json.Serialization;

namespace Eelrp.Grains;

/// <summary>Records as JSON documents that carry their format version.</summary>
internal static class Documents
{
    public const int Version = 1;

    private static readonly JsonSerializerOptions Options = new(JsonSerializerDefaults.Web)
    {
        NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
        IgnoreReadOnlyProperties = true,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.CamelCase) },
    };

    public static async Task<T?> ReadAsync<T>(this IRecordStore store, string key)
        where T : class => Decode<T>(key, await store.ReadAsync(key));

    public static Task WriteAsync<T>(this IRecordStore store, string key, T document) => store.UpdateAsync(key, _ => Encode(document));

    public static Task DeleteAsync(this IRecordStore store, string key) => store.UpdateAsync(key, _ => null);

    /// <summary>Changes a document atomically, and returns what is then stored.</summary>
    public static async Task<T?> ChangeAsync<T>(this IRecordStore store, string key, Func<T?, T?> change)
        where T : class
    {
        T? after = null;
        await store.UpdateAsync(key, bytes =>
        {
            var before = Decode<T>(key, bytes);
            after = change(before);
            return ReferenceEquals(after, before) ? bytes : after is null ? null : Encode(after);
        });
        return after;
    }

    private static byte[] Encode<T>(T document) => JsonSerializer.SerializeToUtf8Bytes(new Envelope<T>(Version, document), Options);

    private static T? Decode<T>(string key, byte[]? bytes)
        where T : class
    {
        try
        {
            return bytes is null ? null : JsonSerializer.Deserialize<Envelope<JsonElement>>(bytes, Options) switch
            {
                { Version: Version } known => known.Data.Deserialize<T>(Options),
                var other => throw new NotSupportedException($"The record {key} has format version {other?.Version}; this program reads version {Version}."),
            };
        }
        catch (JsonException e)
        {
            throw new InvalidDataException($"The record {key} is damaged. {e.Message}");
        }
    }

    private sealed record Envelope<T>(int Version, T Data);
}
