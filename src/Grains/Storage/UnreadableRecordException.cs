namespace Eelrp.Grains.Storage;

/// <summary>A record is damaged, or is of a later format. Trying again will not help.</summary>
internal sealed class UnreadableRecordException : Exception
{
    private UnreadableRecordException(string message, bool isDamaged)
        : base(message) => IsDamaged = isDamaged;

    /// <summary>False for a record of a later format, which must be left for a program that reads it.</summary>
    public bool IsDamaged { get; }

    public static UnreadableRecordException Damaged(string key, string cause) =>
        new($"The record {key} is damaged. {cause}", isDamaged: true);

    public static UnreadableRecordException Later(string key, int version) =>
        new(
            $"The record {key} has format version {version}; this program reads version {Documents.Version}.",
            isDamaged: false
        );
}
