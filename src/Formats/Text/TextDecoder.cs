using System.Text;
using System.Text.Unicode;
using Eelrp.Model;

namespace Eelrp.Formats.Text;

/// <summary>The one place where a file's encoding is settled. Everything after it sees UTF-8 without a mark.</summary>
internal static class TextDecoder
{
    // UTF-32 comes first because its little-endian mark starts with that of UTF-16.
    private static readonly Encoding[] Marked =
    [
        new UTF32Encoding(bigEndian: false, byteOrderMark: true, throwOnInvalidCharacters: true),
        new UTF32Encoding(bigEndian: true, byteOrderMark: true, throwOnInvalidCharacters: true),
        new UnicodeEncoding(bigEndian: false, byteOrderMark: true, throwOnInvalidBytes: true),
        new UnicodeEncoding(bigEndian: true, byteOrderMark: true, throwOnInvalidBytes: true),
    ];

    /// <param name="codePage">
    /// For text that is not Unicode. Without it, the Western one is tried, and <paramref name="warn"/> is told.
    /// </param>
    public static ReadOnlyMemory<byte> ToUtf8(
        ReadOnlyMemory<byte> bytes,
        Encoding? codePage = null,
        Action<string>? warn = null
    )
    {
        if (WideEncoding(bytes.Span) is { } wide)
        {
            try
            {
                bytes = Encoding.UTF8.GetBytes(wide.GetString(bytes.Span));
            }
            catch (DecoderFallbackException)
            {
                throw new BadInputException("This is not a text file, or it is damaged.");
            }
        }

        while (bytes.Span.StartsWith(Encoding.UTF8.Preamble))
        {
            bytes = bytes[Encoding.UTF8.Preamble.Length..];
        }

        // DOS tools end a file with Ctrl-Z, and some exports pad it with zeros.
        bytes = bytes.TrimEnd("\0\u001a"u8);
        if (bytes.Span.Contains((byte)0))
        {
            throw new BadInputException("This is not a text file.");
        }

        return Utf8.IsValid(bytes.Span) ? bytes : CodePages.ToUtf8(bytes.Span, codePage, warn);
    }

    private static Encoding? WideEncoding(ReadOnlySpan<byte> bytes)
    {
        foreach (var encoding in Marked)
        {
            if (bytes.StartsWith(encoding.Preamble))
            {
                return encoding;
            }
        }

        // Every format starts with ASCII, so UTF-16 without a mark shows in its zero bytes.
        return bytes switch
        {
            [not 0, 0, not 0, 0, ..] => Marked[2],
            [0, not 0, 0, not 0, ..] => Marked[3],
            _ => null,
        };
    }
}
