using System.Globalization;
using System.Text;
using System.Text.Json;
using Eelrp.Formats.Documents;
using Eelrp.Model;

namespace Eelrp.Formats.Native;

/// <summary>
/// Writes the native instance format at full precision, with a line for each site, vehicle, order and matrix row.
/// </summary>
internal static class InstanceWriter
{
    public static void Write(Stream stream, Instance instance) => Write(stream, InstanceTree.Of(instance));

    public static void Write(Stream stream, ObjectNode document)
    {
        using var text = new StreamWriter(
            stream,
            new UTF8Encoding(encoderShouldEmitUTF8Identifier: false),
            1 << 16,
            leaveOpen: true
        );
        Write(text, document, "");
        text.Write('\n');
    }

    /// <param name="indent">Null to keep the value on one line.</param>
    private static void Write(StreamWriter text, Node node, string? indent)
    {
        switch (node)
        {
            case ObjectNode members:
                WriteAll(text, "{}", members.Fields, indent, (field, inner) =>
                {
                    text.Write($"{Quoted(field.Key)}: ");
                    Write(text, field.Value, inner);
                });
                break;
            case ListNode list:
                WriteAll(text, "[]", list.Items, list.Items is [TextNode, ..] ? null : indent, (item, inner) =>
                    Write(text, item, (item as ObjectNode)?["orders"] is ListNode { Items.Count: > 0 } ? inner : null)
                );
                break;
            case NumbersNode numbers:
                WriteAll(text, "[]", numbers.Values, null, (number, _) => Write(text, number));
                break;
            case NumberNode number:
                Write(text, number.Value);
                break;
            default:
                text.Write(node is TextNode words ? Quoted(words.Value) : node.Shown);
                break;
        }
    }

    private static void WriteAll<T>(
        StreamWriter text,
        string brackets,
        IReadOnlyList<T> items,
        string? indent,
        Action<T, string?> write
    )
    {
        string? inner = indent is null ? null : indent + "  ";
        string separator =
            inner is not null ? $",\n{inner}"
            : typeof(T) == typeof(double) ? ","
            : ", ";
        text.Write(inner is null ? brackets[..1] : $"{brackets[0]}\n{inner}");
        for (int i = 0; i < items.Count; i++)
        {
            text.Write(i > 0 ? separator : "");
            write(items[i], inner);
        }

        text.Write(inner is null ? brackets[1..] : $"\n{indent}{brackets[1]}");
    }

    private static void Write(StreamWriter text, double number)
    {
        Span<char> digits = stackalloc char[32];
        text.Write(
            !double.IsNaN(number) && number.TryFormat(digits, out int length, default, CultureInfo.InvariantCulture)
                ? digits[..length]
                : "null"
        );
    }

    private static string Quoted(string text) => $"\"{JsonEncodedText.Encode(text, JsonWriting.Encoder)}\"";
}
