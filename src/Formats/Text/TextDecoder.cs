using System.Text;
using System.Text.Unicode;
using Eelrp.Model;

namespace Eelrp.Formats;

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

    public static ReadOnlyMemory<byte> ToUtf8(ReadOnlyMemory<byte> bytes)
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

        if (!Utf8.IsValid(bytes.Span))
        {
            throw new BadInputException(
                "The text is in a legacy code page, and the file does not say which. Save it as UTF-8.",
                Lines.Name(FirstInvalidLine(bytes.Span)));
        }

        return bytes;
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

    private static int FirstInvalidLine(ReadOnlySpan<byte> bytes)
    {
        int line = 1;
        foreach (var range in bytes.Split((byte)'\n'))
        {
            if (!Utf8.IsValid(bytes[range]))
            {
                break;
            }

            line++;
        }

        return line;
    }
}
