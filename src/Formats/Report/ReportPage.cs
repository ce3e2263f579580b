using System.IO.Compression;
using System.Net;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using Eelrp.Formats.Documents;

namespace Eelrp.Formats.Report;

/// <summary>
/// One HTML file with its data, styles and script. Its policy lets it load nothing else, but for a base map's tiles.
/// </summary>
/// <param name="Kind">What it reports, such as "Network plan".</param>
/// <param name="Script">The module that draws it.</param>
/// <param name="Summary">For mail previews, which run no script.</param>
internal sealed partial record ReportPage(string Kind, string Script, string Title, string Summary, BaseMap? BaseMap)
{
    /// <summary>Gzipped JSON in base 64, for what is too much to parse before it is shown.</summary>
    public static string Packed(Action<Utf8JsonWriter> writeFields)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Optimal, leaveOpen: true))
        using (var buffered = new BufferedStream(gzip, 1 << 16))
        {
            JsonWriting.Document(buffered, isIndented: false, writeFields);
        }

        return Convert.ToBase64String(packed.ToArray());
    }

    public void Write(Stream stream, Action<Utf8JsonWriter> writeData)
    {
        var assets = new Assets(typeof(ReportPage).Assembly);
        string script = assets.Script(Script),
            style = assets.Text("view.css");
        string page = Slot()
            .Replace(assets.Text("report.html"), slot => slot.Groups[1].Value switch
                {
                    "kind" => Kind,
                    "title" => WebUtility.HtmlEncode(Title),
                    "summary" => WebUtility.HtmlEncode(Summary),
                    "policy" => $"default-src 'none'; img-src {$"data: {BaseMap?.Origins}".Trim()}; "
                        + $"script-src {Hash(script)}; style-src {Hash(style)}",
                    "style" => style,
                    "script" => script,
                    _ => Data(writeData),
                });
        stream.Write(Encoding.UTF8.GetBytes(page));
    }

    private static string Hash(string text) =>
        $"'sha256-{Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(text)))}'";

    [GeneratedRegex(@"\{\{(\w+)\}\}")]
    private static partial Regex Slot();

    // The JSON encoder escapes "<", so no id can end the script element.
    private string Data(Action<Utf8JsonWriter> writeData)
    {
        using var data = new MemoryStream();
        JsonWriting.Document(data, isIndented: false, json =>
        {
            BaseMap?.Write(json);
            writeData(json);
        });
        return Encoding.UTF8.GetString(data.GetBuffer(), 0, (int)data.Length);
    }
}
