using Eelrp.Model;

namespace Eelrp.Cli.Display;

/// <summary>
/// Plain columns: the first to the left, figures to the right, and any after <paramref name="figures"/> to the left
/// again.
/// </summary>
internal sealed class TextTable(int figures, params string[] header)
{
    private readonly List<string[]> rows = [header];

    public void Add(params string[] cells) => rows.Add(Array.ConvertAll(cells, Words.Printable));

    public void Print(bool isSetApart = true)
    {
        int[] widths = [.. rows[0].Select((_, column) => rows.Max(row => row[column].Length))];
        Console.Write(isSetApart ? Environment.NewLine : "");
        Console.WriteLine(
            string.Join(Environment.NewLine, rows.Select(row => string.Join("  ", row.Select(Padded)).TrimEnd()))
        );

        string Padded(string cell, int column) =>
            column > 0 && column <= figures ? cell.PadLeft(widths[column]) : cell.PadRight(widths[column]);
    }
}
