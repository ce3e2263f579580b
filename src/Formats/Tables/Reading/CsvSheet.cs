using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using CsvHelper;
using CsvHelper.Configuration;
using Eelrp.Formats.Text;
using Eelrp.Model;

namespace Eelrp.Formats.Tables.Reading;

/// <summary>
/// Reads delimited text. Unless a "sep=" line settles the separator, it offers each, and the table takes the one that
/// shows its header.
/// </summary>
internal static partial class CsvSheet
{
    private static readonly char[] Separators = [',', ';', '\t', '|'];

    /// <param name="bytes">Asked for only if the sheet is used.</param>
    public static Sheet Of(string fileName, Func<ReadOnlyMemory<byte>> bytes, Encoding? codePage)
    {
        string label = Words.Printable(fileName);
        var splittings = new Lazy<IReadOnlyList<Splitting>>(Split);
        return new Sheet(Path.GetFileNameWithoutExtension(fileName), label, () => splittings.Value) { File = fileName };

        IReadOnlyList<Splitting> Split()
        {
            string text = Encoding.UTF8.GetString(TextDecoder.ToUtf8(bytes(), codePage, label).Span);
            var stated = SeparatorLine().Match(text);
            char[] separators = stated.Success ? [stated.Groups[1].Value[0]] : Separators;
            return
            [
                .. separators.Select(separator => new Splitting(
                    separator,
                    Rows(text, separator, stated.Success ? 1 : 0, label)
                )),
            ];
        }
    }

    /// <summary>
    /// Puts an apostrophe before text that a spreadsheet would take for a formula. Reading takes it off again.
    /// </summary>
    public static string Guarded(string text) => FormulaStart().IsMatch(text) ? "'" + text : text;

    private static IEnumerable<SheetRow> Rows(string text, char separator, int skipped, string label)
    {
        bool isBroken = false;
        using var csv = new CsvParser(
            new StringReader(text),
            new CsvConfiguration(CultureInfo.InvariantCulture)
            {
                Delimiter = separator.ToString(),
                IgnoreBlankLines = false,
                TrimOptions = TrimOptions.Trim,
                WhiteSpaceChars = [' '],

                // A stray quote within a line is only a character. One that swallows line ends would swallow rows.
                BadDataFound = bad => isBroken |= bad.Field.AsSpan().ContainsAny('\r', '\n'),
            }
        );
        int number = 0;
        while (csv.Read())
        {
            string[] record = csv.Record!;
            if (SwallowedLines(record, csv, separator) is { } lines)
            {
                isBroken = false;
                foreach (var row in Rows(lines, separator, 0, label))
                {
                    yield return row with
                    {
                        Number = ++number,
                    };
                }

                continue;
            }

            object?[] cells = Array.ConvertAll(record, Cell);
            if (isBroken)
            {
                throw new BadInputException(
                    "A quotation mark opens a cell and is not closed.",
                    Table.Join(label, Table.RowName(number + 1))
                );
            }

            if (++number > skipped && Array.Exists(cells, cell => cell is not null))
            {
                yield return new SheetRow(number, cells);
            }
        }
    }

    /// <summary>
    /// A lone quotation mark says "ditto" if each line that it would swallow is a whole row. Null for any other record.
    /// </summary>
    private static string? SwallowedLines(string[] record, CsvParser csv, char separator)
    {
        if (!Array.Exists(record, field => field.AsSpan().ContainsAny('\r', '\n')))
        {
            return null;
        }

        string[] lines = csv.RawRecord.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries);
        string[][] split = Array.ConvertAll(lines, line => line.Split(separator));
        return split[0].Contains("\"") && split.Length > 1 && split.All(row => row.Length >= Math.Max(2, record.Length))
            ? string.Join('\n', split.Select(row => string.Join(separator, row.Select(c => c == "\"" ? "〃" : c))))
            : null;
    }

    private static object? Cell(string field) =>
        field.Trim() switch
        {
            "" => null,
            ['#', ..] and var error when Error().IsMatch(error) => new OddCell($"the error {error}"),
            ['\'', .. var rest] when FormulaStart().IsMatch(rest) => rest,

            // ="007" is how exports keep leading zeros.
            ['=', '"', .. var inner, '"'] when !inner.Contains('"', StringComparison.Ordinal) => inner.Length > 0
                ? inner
                : null,
            var text => text,
        };

    [GeneratedRegex(@"\A""?sep=([^\r\n""])""?[,;\t]*(\r|\n|\z)", RegexOptions.IgnoreCase)]
    private static partial Regex SeparatorLine();

    // As spreadsheets save them, in English, German, Dutch, French and Spanish.
    [GeneratedRegex(@"\A#(N/?[ABDV]|[¡¿]?[\p{Lu}/0]+[!?])\z")]
    private static partial Regex Error();

    [GeneratedRegex(@"\A'*\s*[=+\-@\t\r]")]
    private static partial Regex FormulaStart();
}
