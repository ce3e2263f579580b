using System.Buffers;
using System.Globalization;
using System.Text;
using CsvHelper;
using Eelrp.Formats.Tables.Reading;

namespace Eelrp.Formats.Tables.Writing;

/// <summary>
/// Writes comma-separated UTF-8, with numbers at full precision and no text that a spreadsheet would run as a formula.
/// </summary>
internal static class CsvOutput
{
    private static readonly SearchValues<char> Special = SearchValues.Create(",;\t\"\r\n");

    public static void Write(Stream stream, Grid grid)
    {
        // Excel needs the byte-order mark to read accents right. Scripts trip over it, so plain ASCII goes without.
        bool needsMark = grid
            .Rows.Prepend(grid.Headings)
            .Any(row => row.Any(cell => cell is string text && !Ascii.IsValid(text)));
        stream.Write(needsMark ? Encoding.UTF8.Preamble : []);
        using var csv = new CsvWriter(
            new StreamWriter(stream, new UTF8Encoding(false), 1 << 16, leaveOpen: true),
            CultureInfo.InvariantCulture
        );
        foreach (var row in grid.Rows.Prepend(grid.Headings))
        {
            foreach (object? cell in row)
            {
                // Where the list separator is a semicolon, a spreadsheet would split the text there unless it is
                // quoted.
                string field = cell is string text
                    ? CsvSheet.Guarded(text)
                    : Convert.ToString(cell, CultureInfo.InvariantCulture) ?? "";
                csv.WriteField(field, shouldQuote: field.AsSpan().ContainsAny(Special));
            }

            csv.NextRecord();
        }
    }
}
