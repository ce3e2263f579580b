using System.Runtime.InteropServices;
using System.Text;
using System.Text.Unicode;
using Eelrp.Model;
using UtfUnknown;

namespace Eelrp.Formats.Text;

/// <summary>The one place where bytes become text.</summary>
internal static class TextDecoder
{
    static TextDecoder() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    /// <summary>What Excel saves CSV files in, in western Europe and the Americas.</summary>
    public static Encoding Western => Encoding.GetEncoding(1252);

    /// <summary>By a name such as "windows-1250", "cp1250" or "1250". Null if there is none such.</summary>
    public static Encoding? Named(string name)
    {
        try
        {
            string bare = name.StartsWith("cp", StringComparison.OrdinalIgnoreCase) ? name[2..] : name;
            return int.TryParse(bare, out int number) ? Encoding.GetEncoding(number) : Encoding.GetEncoding(name);
        }
        catch (Exception e) when (e is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }

    /// <summary>Without a byte-order mark.</summary>
    /// <param name="stated">The code page of text that is not Unicode.</param>
    public static ReadOnlyMemory<byte> ToUtf8(
        ReadOnlyMemory<byte> bytes,
        Encoding? stated = null,
        string? location = null
    )
    {
        var content = MemoryMarshal.TryGetArray(bytes, out var shared) ? shared : bytes.ToArray();
        var encoding = EncodingOf(content, stated);

        // A large file that would come out the same is not copied.
        bool isSame = encoding is UTF8Encoding || (encoding.IsSingleByte && Ascii.IsValid(bytes.Span));
        bytes = isSame
            ? bytes
            : Encoding.Convert(encoding, Encoding.UTF8, content.Array!, content.Offset, content.Count);
        while (bytes.Span.StartsWith(Encoding.UTF8.Preamble))
        {
            bytes = bytes[Encoding.UTF8.Preamble.Length..];
        }

        // DOS tools end a file with Ctrl-Z, and some exports pad it with zeros.
        bytes = bytes.TrimEnd("\0\u001a"u8);
        return bytes.Span.Contains((byte)0) || !Utf8.IsValid(bytes.Span)
            ? throw new BadInputException("This is not a text file, or it is damaged. Save it as UTF-8.", location)
            : bytes;
    }

    // A few names are too little for the detector to rank its candidates: its first is wrong for one short table in
    // five. So Unicode goes first among them, then the user's word, and then what Excel saves.
    private static Encoding EncodingOf(ArraySegment<byte> content, Encoding? stated)
    {
        var found = CharsetDetector
            .DetectFromBytes(content.Array!, content.Offset, content.Count)
            .Details?.Select(each => each.Encoding)
            .ToList()
            ?? [];
        return found.Find(encoding => encoding is UTF8Encoding or UnicodeEncoding or UTF32Encoding)
            ?? stated
            ?? (found.Contains(Western) || found.FirstOrDefault() is null or ASCIIEncoding ? Western : found[0]);
    }
}
