using System.IO.Compression;
using System.Security.Cryptography;
using Eelrp.Formats;
using Eelrp.Formats.Native;
using Eelrp.Model;

namespace Eelrp.Grains.Storage;

/// <summary>
/// An instance as it is stored: native JSON, compressed with Brotli, in parts that do not hold up a shared connection.
/// </summary>
internal static class PackedInstance
{
    private const int PartBytes = 2 << 20;

    public static byte[][] Pack(Instance instance)
    {
        using var packed = new MemoryStream();
        using (var brotli = new BrotliStream(packed, CompressionLevel.Fastest, leaveOpen: true))
        {
            InstanceWriter.Write(brotli, instance);
        }

        return [.. packed.ToArray().Chunk(PartBytes)];
    }

    public static string Hash(IEnumerable<byte[]> parts)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        foreach (byte[] part in parts)
        {
            hash.AppendData(part);
        }

        return Convert.ToHexStringLower(hash.GetHashAndReset()[..16]);
    }

    /// <summary>Null if the parts are damaged.</summary>
    /// <param name="checksum">Their <see cref="Hash"/>, if it is known.</param>
    public static Instance? Unpack(List<byte[]> parts, string? checksum)
    {
        if (checksum is not null && checksum != Hash(parts))
        {
            return null;
        }

        using MemoryStream packed = new(),
            json = new();
        parts.ForEach(part => packed.Write(part));
        packed.Position = 0;
        try
        {
            using var brotli = new BrotliStream(packed, CompressionMode.Decompress);
            brotli.CopyTo(json);
            return InstanceReader.Read(json.GetBuffer().AsMemory(0, (int)json.Length)).Instance;
        }
        catch (Exception e)
            when (checksum is null && e is BadInputException or InvalidOperationException or InvalidDataException)
        {
            return null;
        }
    }
}
