using System.Text;
using System.Text.RegularExpressions;
using Eelrp.Model;

namespace Eelrp.Formats.Text;

/// <summary>
/// Text that is not Unicode. A file does not say which code page it is in, so a guess is always shown to the user.
/// </summary>
internal static partial class CodePages
{
    private const int Western = 1252;

    static CodePages() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public static Encoding Default => Encoding.GetEncoding(Western);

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

    public static byte[] ToUtf8(ReadOnlySpan<byte> bytes, Encoding? stated, Action<string>? warn)
    {
        string text = (stated ?? Default).GetString(bytes);
        if (stated is null)
        {
            int at = bytes.IndexOfAnyExceptInRange((byte)0, (byte)0x7f);
            string line = Words.LineName(1 + bytes[..at].Count((byte)'\n')),
                sample = Words.Quote(Around(text, at));
            if (!LooksWestern(text))
            {
                throw new BadInputException(
                    $"The text is neither UTF-8 nor, it seems, in the Western code page, where it would read {sample}. "
                        + "Save it as UTF-8, or name its code page, as in --encoding windows-1251.",
                    line
                );
            }

            warn?.Invoke(
                $"The text is not UTF-8, and was read in the Western code page (windows-1252): "
                    + $"{line} has {sample}. If that is wrong, give --encoding."
            );
        }

        return Encoding.UTF8.GetBytes(text);
    }

    // Western words have few accented letters in a row, and nothing like "Ã©", which is UTF-8 mixed in from another
    // file.
    private static bool LooksWestern(string text) => !Garble().IsMatch(text);

    [GeneratedRegex(@"[^\x00-\x7f]{4}|[\x80-\x9f]|[ÂÃ][\xa0-\xbf]")]
    private static partial Regex Garble();

    private static string Around(string text, int at)
    {
        char[] breaks = [',', ';', '\t', '"', '\r', '\n'];
        int end = text.IndexOfAny(breaks, at);
        return text[Math.Max(at - 30, text.LastIndexOfAny(breaks, at) + 1)..(end < 0 ? text.Length : end)];
    }
}
