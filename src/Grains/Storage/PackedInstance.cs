using System.IO.Compression;
using Eelrp.Formats;
using Eelrp.Model;

namespace Eelrp.Grains;

/// <summary>An instance as it is stored: native JSON, compressed with Brotli, in parts that do not hold up a shared connection.</summary>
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

    public static Instance Unpack(IEnumerable<byte[]> parts)
    {
        using MemoryStream packed = new(), json = new();
        foreach (byte[] part in parts)
        {
            packed.Write(part);
        }

        packed.Position = 0;
        using var brotli = new BrotliStream(packed, CompressionMode.Decompress);
        brotli.CopyTo(json);
        return InstanceReader.Read(json.GetBuffer().AsMemory(0, (int)json.Length)).Instance;
    }
}
