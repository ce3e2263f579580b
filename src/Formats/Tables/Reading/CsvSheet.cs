using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using CsvHelper;
using CsvHelper.Configuration;
using Eelrp.Formats.Text;
using Eelrp.Model;
using Eelrp.Model.Validation;

namespace Eelrp.Formats.Tables.Reading;

/// <summary>
/// Reads delimited text. Unless a "sep=" line settles the separator, it offers each, and the table takes the one that
/// shows its header.
/// </summary>
internal static partial class CsvSheet
{
    private static readonly char[] Separators = [',', ';', '\t', '|'];

    /// <param name="bytes">Asked for only if the sheet is used.</param>
    public static Sheet Of(string fileName, Func<ReadOnlyMemory<byte>> bytes, Encoding? codePage, ProblemList problems)
    {
        var splittings = new Lazy<IReadOnlyList<Splitting>>(Split);
        return new Sheet(Path.GetFileNameWithoutExtension(fileName), Words.Printable(fileName), () => splittings.Value)
        {
            File = fileName,
        };

        IReadOnlyList<Splitting> Split()
        {
            string label = Words.Printable(fileName),
                text;
            try
            {
                text = Encoding.UTF8.GetString(
                    TextDecoder.ToUtf8(bytes(), codePage, warning => problems.Warn(Place.Top, warning, label)).Span
                );
            }
            catch (BadInputException bad)
            {
                throw new BadInputException([
                    .. bad.Problems.Select(problem => problem with { Location = Table.Join(label, problem.Location) }),
                ]);
            }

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
        while (csv.Read())
        {
            object?[] cells = Array.ConvertAll(csv.Record!, Cell);
            if (isBroken)
            {
                throw new BadInputException(
                    "A quotation mark opens a cell and is not closed.",
                    Table.Join(label, Table.RowName(csv.Row))
                );
            }

            if (csv.Row > skipped && Array.Exists(cells, cell => cell is not null))
            {
                yield return new SheetRow(csv.Row, cells);
            }
        }
    }

    private static object? Cell(string field) =>
        field.Trim() switch
        {
            "" => null,
            ['\'', .. var rest] when FormulaStart().IsMatch(rest) => rest,

            // ="007" is how exports keep leading zeros.
            ['=', '"', .. var inner, '"'] when !inner.Contains('"', StringComparison.Ordinal) => inner.Length > 0
                ? inner
                : null,
            var text => text,
        };

    [GeneratedRegex(@"\A""?sep=([^\r\n""])""?[,;\t]*(\r|\n|\z)", RegexOptions.IgnoreCase)]
    private static partial Regex SeparatorLine();

    [GeneratedRegex(@"\A'*\s*[=+\-@\t\r]")]
    private static partial Regex FormulaStart();
}
