using System.IO.Compression;
using System.Security.Cryptography;
using Eelrp.Formats;
using Eelrp.Formats.Documents;
using Eelrp.Formats.Native;
using Eelrp.Model;
using Eelrp.Model.Validation;

namespace Eelrp.Grains.Storage;

/// <summary>
/// An instance as it is stored: native JSON, compressed with Brotli, in parts that do not hold up a shared connection.
/// Its days are a document of their own, which only the master's silo has to read.
/// </summary>
internal static class PackedInstance
{
    private const int PartBytes = 2 << 20;

    /// <summary>Without its days.</summary>
    public static byte[][] Pack(Instance instance) => InParts(Compressed(InstanceTree.Of(instance with { Days = [] })));

    public static byte[] PackDays(Instance instance) => Compressed(InstanceTree.OfDays(instance));

    public static byte[][] InParts(byte[] packed) => [.. packed.Chunk(PartBytes)];

    public static string Hash(IEnumerable<byte[]> parts)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        foreach (byte[] part in parts)
        {
            hash.AppendData(part);
        }

        return Convert.ToHexStringLower(hash.GetHashAndReset()[..16]);
    }

    /// <summary>Null if the parts are damaged. Only a study's has orders that are still to be split.</summary>
    /// <param name="checksum">Their <see cref="Hash"/>, if it is known.</param>
    public static Instance? Unpack(List<byte[]> parts, string? checksum)
    {
        try
        {
            return checksum is null || checksum == Hash(parts) ? InstanceReader.ReadStored(Expanded(parts)) : null;
        }
        catch (Exception e)
            when (checksum is null && e is BadInputException or InvalidOperationException or InvalidDataException)
        {
            return null;
        }
    }

    /// <summary>They were validated before they were packed, and must be known to be undamaged.</summary>
    public static IReadOnlyList<Day> UnpackDays(List<byte[]> parts, Instance instance)
    {
        var problems = new ProblemList();
        var top = new ObjectReader(JsonTree.ReadObject(Expanded(parts).Span), Place.Top, problems);
        var days = new DayBinder(instance, problems).Bind(top);
        return problems.HasErrors ? throw new BadInputException(problems.All) : days;
    }

    private static byte[] Compressed(ObjectNode document)
    {
        using var packed = new MemoryStream();
        using (var brotli = new BrotliStream(packed, CompressionLevel.Fastest, leaveOpen: true))
        {
            InstanceWriter.Write(brotli, document);
        }

        return packed.ToArray();
    }

    private static ReadOnlyMemory<byte> Expanded(List<byte[]> parts)
    {
        using MemoryStream packed = new(),
            json = new();
        parts.ForEach(part => packed.Write(part));
        packed.Position = 0;
        using var brotli = new BrotliStream(packed, CompressionMode.Decompress);
        brotli.CopyTo(json);
        return json.GetBuffer().AsMemory(0, (int)json.Length);
    }
}
