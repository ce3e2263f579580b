namespace Eelrp.Grains.Storage;

/// <summary>
/// Named records that outlive the process. Every method throws <see cref="StoreException"/> when the store is out of
/// reach. Reading, listing and deleting work however full it is.
/// </summary>
internal interface IRecordStore
{
    Task<byte[]?> ReadAsync(string key);

    /// <summary>Changes a record atomically and durably. Null stands for no record.</summary>
    /// <param name="change">May be called more than once. Returning the same array changes nothing.</param>
    Task UpdateAsync(string key, Func<byte[]?, byte[]?> change, Room room);

    Task DeleteAsync(string key);

    Task<IReadOnlyCollection<string>> KeysAsync();

    /// <summary>Fails as a small write into <see cref="Room.Free"/> would, but leaves no record.</summary>
    Task ProbeAsync();
}

/// <summary>The space that a write may take.</summary>
internal enum Room
{
    /// <summary>Only what is free: for new jobs, and for what can be worked out again.</summary>
    Free,

    /// <summary>Also what a full store holds back, so that the jobs that it has accepted can end.</summary>
    Reserve,
}

/// <summary>The store cannot be used just now. A write that ends this way may or may not have happened.</summary>
[GenerateSerializer, Alias("store-exception")]
internal class StoreException(string message) : Exception(message);

/// <summary>The store has no room for a write, which has not happened.</summary>
[GenerateSerializer, Alias("store-full-exception")]
internal sealed class StoreFullException(string message) : StoreException(message);
