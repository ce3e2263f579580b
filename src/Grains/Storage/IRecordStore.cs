namespace Eelrp.Grains;

/// <summary>Named records that outlive the process. Every method throws <see cref="StoreException"/> when the store is out of reach.</summary>
internal interface IRecordStore
{
    Task<byte[]?> ReadAsync(string key);

    /// <summary>Changes a record atomically and durably. Null stands for no record; returning the same array changes nothing.</summary>
    /// <param name="change">May be called more than once.</param>
    Task UpdateAsync(string key, Func<byte[]?, byte[]?> change);
}

/// <summary>The store cannot be used just now. A write that ends this way may or may not have happened.</summary>
[GenerateSerializer, Alias("store-exception")]
internal sealed class StoreException(string message) : Exception(message);
