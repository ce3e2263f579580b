using System.Text.RegularExpressions;
using Eelrp.Model;
using Eelrp.Model.Validation;

namespace Eelrp.Formats.Tables.Reading;

internal enum CellKind
{
    Text,
    Number,

    /// <summary>A number that is never in the thousands.</summary>
    Small,

    /// <summary>A small number, or a percentage.</summary>
    Share,

    /// <summary>Minutes, or hours and minutes.</summary>
    Duration,
    Clock,
    Flag,
    Choice,
    Ids,
    Curve,

    /// <summary>A small number, or the name of a table with a matrix.</summary>
    RoadValue,
}

/// <summary>A field that a table may have.</summary>
/// <param name="Aliases">Other names in common use, as keys with spaces between them.</param>
internal sealed partial record Column(string Field, CellKind Kind = CellKind.Number, string Aliases = "")
{
    /// <summary>The product or vehicle that it is about, in a heading such as "demand: crate".</summary>
    public string? Subject { get; init; }

    public bool IsRequired { get; init; }

    public string Heading => Subject is null ? Field : $"{Field}:{Subject}";

    /// <summary>3 for the very heading, 2 for the same key, 1 for an alias, 0 for another column's heading.</summary>
    public int Fit(object? heading)
    {
        string key = heading is string text ? Sheet.Key(HarmlessUnit().Replace(text, "")) : "",
            subject = Sheet.Key(Subject);
        return key.Length == 0 || (Subject is not null && subject.Length == 0 && !Heading.Equals(heading)) ? 0
            : Heading.Equals(heading) ? 3
            : key == Sheet.Key(Field) + subject ? 2
            : Aliases.Split(' ').Any(alias => alias + subject == key) ? 1
            : 0;
    }

    // A unit that could differ from ours, such as (h) or (miles), stays in the key, so that the column is not taken.
    [GeneratedRegex(
        @"[(\[]\s*(eur|usd|gbp|brl|chf|r\$|units?|pcs|hh:mm|deg|degrees|optional|required)\s*[)\]]",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex HarmlessUnit();
}

/// <summary>Which of a table's columns holds which field.</summary>
internal static class Columns
{
    public static int Score(SheetRow row, IReadOnlyList<Column> known) =>
        row.Cells.Length > 1000 ? 0 : known.Count(column => Array.Exists(row.Cells, cell => column.Fit(cell) > 0));

    /// <summary>
    /// The position of each field that the table has. Columns that are left over are named in a warning.
    /// </summary>
    public static Dictionary<Column, int> Match(Table table, IReadOnlyList<Column> known, ProblemList? warnings)
    {
        Dictionary<Column, int> found = [];
        var claims = table
            .Header.Cells.Index()
            .Select(cell => (Position: cell.Index, Column: known.MaxBy(column => column.Fit(cell.Item))!))
            .Select(claim =>
                (claim.Position, claim.Column, Fit: Math.Min(2, claim.Column.Fit(table.Header[claim.Position])))
            )
            .Where(claim => claim.Fit > 0);
        foreach (var rivals in claims.GroupBy(claim => claim.Column))
        {
            // An id may stand beside a name.
            var best = rivals.OrderByDescending(claim => (claim.Fit, IsId(table.Header[claim.Position]))).ToList();
            if (
                best is [var first, var second, ..]
                && first.Fit == second.Fit
                && IsId(table.Header[first.Position]) == IsId(table.Header[second.Position])
            )
            {
                throw new BadInputException(
                    $"Column {Sheet.Letters(first.Position)} already gives {rivals.Key.Heading}. "
                        + "Rename or remove one of the two.",
                    table.Locate(table.Header.Number, second.Position)
                );
            }

            found[rivals.Key] = best[0].Position;
        }

        string[] unused = warnings is null ? [] : [.. Unused(table, found, known)];
        if (unused.Length > 0)
        {
            warnings!.Add(Problem.NotRead(Words.List(unused, 30), table.Label));
        }

        return found;
    }

    private static bool IsId(object? heading) => Sheet.Key(heading).EndsWith("id", StringComparison.Ordinal);

    private static IEnumerable<string> Unused(
        Table table,
        Dictionary<Column, int> found,
        IReadOnlyList<Column> known
    ) =>
        table
            .Rows.Prepend(table.Header)
            .SelectMany(row => row.Cells.Index().Where(cell => cell.Item is not null).Select(cell => cell.Index))
            .Except(found.Values)
            .Order()
            .Select(position =>
                Sheet.Text(table.Header[position]) is { } heading
                    ? "column "
                        + Words.Quote(heading)
                        + Hint(Words.Suggestion(heading, known.Except(found.Keys).Select(column => column.Heading)))
                    : $"column {Sheet.Letters(position)}, which has no heading"
            );

    private static string Hint(string suggestion) => suggestion.Length == 0 ? "" : $" ({suggestion.Trim()})";
}
