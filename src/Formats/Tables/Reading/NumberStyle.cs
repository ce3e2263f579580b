using System.Buffers;
using System.Text.RegularExpressions;
using Eelrp.Formats.Text;
using Eelrp.Model;

namespace Eelrp.Formats.Tables.Reading;

/// <summary>
/// How one table writes numbers. Most show their decimal mark themselves (12,5 or 1,234.5). Those that do not (1,234)
/// follow the others, or else the tables that were saved with it, and are asked about if those are silent or disagree.
/// </summary>
/// <param name="stated">The mark that the user has given.</param>
/// <param name="ask">Told the first cell that could be two numbers, and why.</param>
internal sealed partial class NumberStyle(char? stated, Action<string, string> ask)
{
    private const char NoMark = ' ';
    private const char Unclear = '?';

    private static readonly SearchValues<char> Signs = SearchValues.Create("$€£¥₹−");

    private readonly HashSet<char> shown = [];
    private readonly HashSet<char> inCoordinates = [];
    private char? sharedMark;
    private bool isCommaSeparated;

    /// <summary>The decimal mark that this table's numbers show, if they agree on one.</summary>
    private char? Mark => stated ?? (shown.Count == 1 ? shown.First() : null);

    /// <summary>Tables with the same separator were most likely saved alike. Call it once all are observed.</summary>
    public static void Share(IEnumerable<Table> tables)
    {
        foreach (var alike in tables.GroupBy(table => table.Separator, table => table.Numbers))
        {
            // Coordinates are pasted with their points, whatever the spreadsheet's own mark is. So those count last,
            // and not at all between semicolons, which go with decimal commas.
            foreach (var style in alike.Where(style => alike.Key == ',' || style.inCoordinates.Contains(',')))
            {
                style.shown.UnionWith(style.inCoordinates);
            }

            char[] marks = [.. alike.Select(style => style.Mark).OfType<char>().Distinct()];
            marks =
                marks is [] && alike.Key != ';' && alike.Any(style => style.inCoordinates.Count > 0) ? ['.'] : marks;
            foreach (var style in alike)
            {
                (style.sharedMark, style.isCommaSeparated) = (marks is [var only] ? only : null, alike.Key == ',');
            }
        }
    }

    /// <summary>The currency sign before or after a number, if it has one.</summary>
    public static string? SignOf(string text) =>
        text.AsSpan().ContainsAny(Signs) && Currency().Match(text.Replace('−', '-')) is { Success: true } sign
            ? sign.Value.Trim()
            : null;

    /// <summary>A cell's number before the style is known: 1,234 is taken for a thousand. NaN if it has none.</summary>
    public static double Roughly(object? cell) =>
        cell switch
        {
            double number => number,
            PaddedNumber padded => padded.Value,
            MeasuredNumber measured => measured.Value,
            string text when Bare(text) is var bare && MarkOf(bare) is var mark => Parse(
                bare,
                mark != Unclear ? mark
                    : bare[^4] == ',' ? '.'
                    : ','
            ) ?? double.NaN,
            _ => double.NaN,
        };

    public void Observe(object? cell, bool isCoordinate = false)
    {
        var marks = isCoordinate ? inCoordinates : shown;
        if (
            cell is string text
            && MarkOf(Bare(text)) is ('.' or ',') and var mark
            && !marks.Contains(mark)
            && Parse(Bare(text), mark) is not null
        )
        {
            marks.Add(mark);
        }
    }

    /// <param name="isSmall">Whether the quantity is always below 1,000, as a latitude is.</param>
    /// <exception cref="FormatException">With the cause.</exception>
    public double Read(object cell, bool isSmall = false)
    {
        if (cell is not string text)
        {
            return cell as double?
                ?? (cell as PaddedNumber)?.Value
                ?? (cell as MeasuredNumber)?.Value
                ?? throw new FormatException($"Expected a number, but found {Sheet.Shown(cell)}.");
        }

        string bare = Bare(text);
        char mark = MarkOf(bare);
        if (mark == Unclear)
        {
            char own = bare[^4];
            mark = isSmall
                ? own
                : Mark
                    ?? (shown.Count > 0 ? null : sharedMark ?? (isCommaSeparated && own == '.' ? own : null))
                    ?? Ask(text, bare);
        }

        return Parse(bare, mark) ?? throw new FormatException($"Expected a number, but found {Words.Quote(text)}.");
    }

    private char Ask(string text, string bare)
    {
        ask(text, $"{Words.Quote(text)} could be {bare.Remove(bare.Length - 4, 1)} or {bare.Replace(',', '.')}.");
        return (stated = bare[^4] == ',' ? '.' : ',').Value;
    }

    /// <summary>Without a currency sign, and with a plain minus.</summary>
    private static string Bare(string text) =>
        text.AsSpan().ContainsAny(Signs) ? Currency().Replace(text.Replace('−', '-'), "") : text;

    private static char MarkOf(string text)
    {
        int last = text.AsSpan().LastIndexOfAny('.', ',');
        return last < 0 ? NoMark
            : text.IndexOf(text[last], StringComparison.Ordinal) < last ? (text[last] == '.' ? ',' : '.')
            : last == text.Length - 4 && OneGroup().IsMatch(text) ? Unclear
            : text[last];
    }

    private static double? Parse(string text, char mark)
    {
        char other = mark == ',' ? '.' : ',';
        if (text.AsSpan().ContainsAny([other, ' ', '\u00a0', '\u202f', '\'', '’']))
        {
            if (Grouped().Match(text) is not { Success: true } groups || groups.Groups["gap"].Value[0] == mark)
            {
                return null;
            }

            text = text.Replace(groups.Groups["gap"].Value, "", StringComparison.Ordinal);
        }

        return Line.TryNumber(text.Replace(',', '.'), out double value) ? value : null;
    }

    [GeneratedRegex(@"\A[+-]?[1-9][0-9]{0,2}[.,][0-9]{3}\z")]
    private static partial Regex OneGroup();

    [GeneratedRegex(@"\A[+-]?[1-9][0-9]{0,2}(?<gap>[., \u00a0\u202f'’])[0-9]{3}(\k<gap>[0-9]{3})*([.,][0-9]*)?\z")]
    private static partial Regex Grouped();

    [GeneratedRegex(@"(?<=\A-?)(R?\$|[€£¥₹])\s*|\s*[$€£¥₹]\z")]
    private static partial Regex Currency();
}
