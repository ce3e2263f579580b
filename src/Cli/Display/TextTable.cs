using Eelrp.Model;

namespace Eelrp.Cli;

/// <summary>Plain columns: the first to the left, figures to the right, and any after <paramref name="figures"/> to the left again.</summary>
internal sealed class TextTable(int figures, params string[] header)
{
    private readonly List<string[]> rows = [header];

    public void Add(params string[] cells) => rows.Add(Array.ConvertAll(cells, Words.Printable));

    public void Print()
    {
        int[] widths = [.. rows[0].Select((_, column) => rows.Max(row => row[column].Length))];
        Console.WriteLine();
        Console.Write(string.Concat(rows.Select(row =>
            string.Join("  ", row.Select((cell, i) => i > 0 && i <= figures ? cell.PadLeft(widths[i]) : cell.PadRight(widths[i]))).TrimEnd() + Environment.NewLine)));
    }
}
