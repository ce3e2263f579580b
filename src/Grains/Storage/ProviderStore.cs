using Orleans.Storage;

namespace Eelrp.Grains;

/// <summary>
/// Keeps records in an Orleans storage provider. Any silo reads them directly, so an instance is never a message and a job's
/// state can be reported while its grain is moving.
/// </summary>
internal sealed class ProviderStore(IGrainStorage provider) : IRecordStore
{
    private const string Kind = "record";

    /// <summary>The provider has to store a record's bytes as they are.</summary>
    public static IGrainStorageSerializer Serializer { get; } = new PlainBytes();

    public async Task<byte[]?> ReadAsync(string key) => (await LoadAsync(key)).State?.Bytes;

    public async Task UpdateAsync(string key, Func<byte[]?, byte[]?> change)
    {
        while (true)
        {
            var stored = await LoadAsync(key);
            byte[]? before = stored.State?.Bytes, after = change(before);
            stored.State = new Record { Bytes = after };
            try
            {
                await Guarded(() => after == before ? Task.CompletedTask
                    : after is null ? provider.ClearStateAsync(Kind, IdOf(key), stored) : provider.WriteStateAsync(Kind, IdOf(key), stored));
                return;
            }
            catch (InconsistentStateException)
            {
                // Another writer came first, so the change is made again on top of theirs.
            }
        }
    }

    private static GrainId IdOf(string key) => GrainId.Create(Kind, key);

    private static async Task Guarded(Func<Task> work)
    {
        try
        {
            await work();
        }
        catch (Exception e) when (e is not InconsistentStateException)
        {
            throw new StoreException("Redis does not answer, or refuses the request.");
        }
    }

    private async Task<GrainState<Record>> LoadAsync(string key)
    {
        var stored = new GrainState<Record>();
        await Guarded(() => provider.ReadStateAsync(Kind, IdOf(key), stored));
        return stored;
    }

    private sealed class Record
    {
        public byte[]? Bytes { get; init; }
    }

    private sealed class PlainBytes : IGrainStorageSerializer
    {
        public BinaryData Serialize<T>(T? input) => new((input as Record)?.Bytes ?? []);

        public T Deserialize<T>(BinaryData input) => (T)(object)new Record { Bytes = input.ToArray() };
    }
}
