using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Unicode;
using Eelrp.Model;

namespace Eelrp.Formats.Documents;

/// <summary>What the JSON writers share.</summary>
internal static class JsonWriting
{
    /// <summary>Letters of every script stay readable. What HTML would act on is escaped.</summary>
    public static readonly JavaScriptEncoder Encoder = JavaScriptEncoder.Create(UnicodeRanges.All);

    public static void Document(Stream stream, bool isIndented, Action<Utf8JsonWriter> writeFields)
    {
        using (
            var json = new Utf8JsonWriter(
                stream,
                new JsonWriterOptions
                {
                    Indented = isIndented,
                    NewLine = "\n",
                    Encoder = Encoder,
                }
            )
        )
        {
            json.WriteStartObject();
            writeFields(json);
            json.WriteEndObject();
        }

        stream.WriteByte((byte)'\n');
    }

    public static void Number(this Utf8JsonWriter json, string name, double? value)
    {
        if (value is { } number && double.IsFinite(number))
        {
            // Adding 0 turns -0 into 0.
            json.WriteNumber(name, number + 0.0);
        }
        else
        {
            json.WriteNull(name);
        }
    }

    /// <summary>Writes nothing for a site without a name.</summary>
    public static void NameOf(this Utf8JsonWriter json, Site site)
    {
        if (site.Name.Length > 0)
        {
            json.WriteString("name", site.Name);
        }
    }

    /// <summary>Writes nothing for null.</summary>
    public static void TextIfAny(this Utf8JsonWriter json, string name, string? text)
    {
        if (text is not null)
        {
            json.WriteString(name, text);
        }
    }

    public static void Texts(this Utf8JsonWriter json, string name, IEnumerable<string> texts)
    {
        json.WriteStartArray(name);
        foreach (string text in texts)
        {
            json.WriteStringValue(text);
        }

        json.WriteEndArray();
    }

    public static void Numbers(this Utf8JsonWriter json, string name, IEnumerable<double> numbers)
    {
        json.WriteStartArray(name);
        foreach (double number in numbers)
        {
            json.WriteNumberValue(number);
        }

        json.WriteEndArray();
    }

    public static void Objects<T>(this Utf8JsonWriter json, string name, IEnumerable<T> items, Action<T> writeFields)
    {
        json.WriteStartArray(name);
        foreach (var item in items)
        {
            json.WriteStartObject();
            writeFields(item);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }
}
