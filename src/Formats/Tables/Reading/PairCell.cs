using System.Text.RegularExpressions;

namespace Eelrp.Formats.Tables.Reading;

/// <summary>A cell with two values: "(52.09, 5.12)" or "8:00-12:00".</summary>
internal static partial class PairCell
{
    public static object Half(object cell, int half) =>
        cell is string text
        && Gap().Split(text.Trim('(', ')', '[', ']', ' ')) is [{ Length: > 0 }, { Length: > 0 }] halves
            ? halves[half]
            : new OddCell($"{Sheet.Shown(cell)}, which is not two values such as \"52.09, 5.12\" or \"8:00-12:00\"");

    // A comma between digits parts them only after a decimal point, since it could be a decimal mark itself.
    [GeneratedRegex(
        @"\s*;\s*|,\s+|(?<=\.\d+)\s*,|\s+to\s+|(?<=[\dhmM])\s*[-–]\s+|(?<=[\dhmM])[-–]|(?<=\.\d+)\s+(?=-?\d)"
    )]
    private static partial Regex Gap();
}
