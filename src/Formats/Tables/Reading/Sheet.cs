using System.Globalization;
using Eelrp.Model;

namespace Eelrp.Formats.Tables.Reading;

/// <summary>
/// A row that is not empty. A cell is null, trimmed text, a double, a bool, a <see cref="TimeSpan"/>, a
/// <see cref="DateTime"/> or one of the kinds below.
/// </summary>
internal sealed record SheetRow(int Number, object?[] Cells)
{
    public object? this[int column] => column >= 0 && column < Cells.Length ? Cells[column] : null;

    public bool IsHidden { get; init; }

    /// <summary>The merged cells that reach into it.</summary>
    public IReadOnlyList<Merge> Merges { get; init; } = [];

    public IEnumerable<object> Filled => Cells.OfType<object>();

    /// <summary>Its text, if it has just one cell, as a title or a footnote does.</summary>
    public string? Note => Cells.AsSpan().Count((object?)null) == Cells.Length - 1 ? Filled.First() as string : null;
}

/// <summary>A merged cell, by its first row's number and first column.</summary>
internal sealed record Merge(int Row, int Column, int Rows, int Columns);

/// <summary>A number that the workbook shows with leading zeros.</summary>
internal sealed record PaddedNumber(double Value, string Text);

/// <summary>
/// A number that the workbook shows with a unit. With "%", it is the share and not a hundred times that.
/// </summary>
internal sealed record MeasuredNumber(double Value, string Unit);

/// <summary>A cell that holds nothing usable, such as an error.</summary>
internal sealed record OddCell(string Description);

/// <summary>One way to split a sheet into cells. Its rows can be gone through more than once.</summary>
/// <param name="Separator">Null in a workbook.</param>
internal sealed record Splitting(char? Separator, IEnumerable<SheetRow> Rows);

/// <summary>A CSV file or a worksheet.</summary>
/// <param name="Name">Without an extension.</param>
/// <param name="Label">How messages name it.</param>
internal sealed record Sheet(string Name, string Label, Func<IReadOnlyList<Splitting>> Splittings)
{
    /// <summary>The name of its file, where the input has several.</summary>
    public string File { get; init; } = "";

    /// <summary>What else a mapping may call it, such as the worksheet's own name if it goes by its file's.</summary>
    public string Alias { get; init; } = "";

    public bool IsHidden { get; init; }

    /// <summary>
    /// What a mapping may call it. The first is its alone, though two workbooks each have a "Sheet1".
    /// </summary>
    public string[] Scope =>
        [
            Label.StartsWith("sheet ", StringComparison.Ordinal) || Name == Path.GetFileNameWithoutExtension(File)
                ? Name
                : $"{File}/{Name}",
            Name,
            Alias,
            File,
        ];

    /// <summary>Whether a cell holds a number or a time, or text that starts as one.</summary>
    public static bool IsFigure(object? cell) =>
        cell is string text
            ? text.AsSpan().TrimStart("+-−.,$€£¥₹ ") is [>= '0' and <= '9', ..]
            : cell is not (null or bool or OddCell);

    /// <summary>A name without regard to case, spacing or punctuation: "OPENING COST" is "openingcost".</summary>
    public static string Key(object? name) =>
        name is string text
            ? string.Concat(text.Replace('²', '2').Replace('₂', '2').Where(char.IsLetterOrDigit)).ToLowerInvariant()
            : "";

    /// <summary>A cell as an id or a heading. Null if it is empty, or of a kind that cannot be one.</summary>
    public static string? Text(object? cell) =>
        cell switch
        {
            string text => text,
            PaddedNumber padded => padded.Text,
            MeasuredNumber measured => Text(measured.Value),
            double number => number.ToString(
                double.IsInteger(number) && Math.Abs(number) < 1e21 ? "F0" : "R",
                CultureInfo.InvariantCulture
            ),
            _ => null,
        };

    /// <summary>Any cell as a user would type it.</summary>
    public static string Typed(object? cell) =>
        cell switch
        {
            null => "",
            bool flag => flag ? "yes" : "no",
            TimeSpan time => Words.Clock(time.TotalMinutes),
            DateTime moment => moment.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture),
            _ => Text(cell) ?? Shown(cell),
        };

    public static string Shown(object? cell) =>
        cell switch
        {
            null => "nothing",
            OddCell odd => odd.Description,
            TimeSpan time => $"the time {Words.Clock(time.TotalMinutes)}",
            DateTime moment => $"the date {moment:yyyy-MM-dd}",
            bool flag => flag ? "TRUE" : "FALSE",
            _ => Words.Quote(Text(cell)!),
        };

    /// <summary>A, B, … Z, AA, …</summary>
    public static string Letters(int column) =>
        (column >= 26 ? Letters((column / 26) - 1) : "") + (char)('A' + (column % 26));

    /// <summary>
    /// A look at a sheet that may never be used: its rows if they can be read, split in the likeliest way.
    /// </summary>
    public List<SheetRow> RowsIfReadable(int most = int.MaxValue)
    {
        try
        {
            return [.. Splittings().MaxBy(way => way.Rows.Take(5).Sum(row => row.Cells.Length))!.Rows.Take(most)];
        }
        catch (BadInputException)
        {
            return [];
        }
    }

    /// <summary>Some of its rows, as a sheet of their own.</summary>
    public Sheet Part(string name, Func<SheetRow, bool> keeps) =>
        this with
        {
            Name = name,
            Splittings = () => [.. Splittings().Select(way => way with { Rows = way.Rows.Where(keeps) })],
        };
}
