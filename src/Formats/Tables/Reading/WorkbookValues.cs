using System.Globalization;
using System.Text.RegularExpressions;
using ExcelDataReader;

namespace Eelrp.Formats.Tables.Reading;

/// <summary>The cells of a workbook's current row, with what their number formats add to them.</summary>
internal sealed partial class WorkbookValues(IExcelDataReader excel)
{
    // Excel counts days from one of these, and shows a time of day as a moment in day 0.
    private static readonly DateTime[] DayZeros = [new(1899, 12, 31), new(1904, 1, 1)];

    private readonly Dictionary<string, string> unitsByFormat = [];

    public object? At(int column) =>
        (column < excel.FieldCount ? excel.GetCellError(column) ?? excel.GetValue(column) : null) switch
        {
            CellError error => new OddCell($"the error #{(error == CellError.NA ? "N/A" : $"{error}!")}"),
            DateTimeOffset moment => TimeOrDate(moment.DateTime),
            string text => text.Trim() is { Length: > 0 } trimmed ? trimmed : null,
            DateTime moment => TimeOrDate(moment),
            int whole => Number(whole, excel.GetNumberFormatString(column) ?? ""),
            double number => Number(number, excel.GetNumberFormatString(column) ?? ""),
            var other => other,
        };

    private static object TimeOrDate(DateTime moment) =>
        moment < DayZeros[0] ? moment.TimeOfDay
        : Array.FindIndex(DayZeros, zero => moment >= zero && moment < zero.AddDays(32)) is >= 0 and var system
            ? moment - DayZeros[system]
        : moment;

    /// <summary>
    /// The text around the digits of a positive number, unless a comma after them scales what is shown.
    /// </summary>
    private static string UnitIn(string format) =>
        format.Split(';')[0] is var positive && !Scaled().IsMatch(positive)
            ? string.Concat(Literal().Matches(positive).Select(literal => literal.Groups["text"].Value)).Trim()
            : "";

    private object Number(double value, string format)
    {
        if (format.Length > 1 && !format.AsSpan().ContainsAnyExcept('0') && double.IsInteger(value))
        {
            return new PaddedNumber(value, value.ToString(format, CultureInfo.InvariantCulture));
        }

        if (!unitsByFormat.TryGetValue(format, out string? unit))
        {
            unitsByFormat[format] = unit = UnitIn(format);
        }

        // A format such as 00":"00 shows 900 as 09:00.
        return unit.Length == 0 ? value
            : ShownAsTime().IsMatch(format) ? value.ToString("00:00", CultureInfo.InvariantCulture)
            : new MeasuredNumber(value, unit);
    }

    [GeneratedRegex(@"[0#],+(?![0#,])")]
    private static partial Regex Scaled();

    [GeneratedRegex(@"[0#](""[:.h]""|\\[:.h])[0#]0(?![0#])")]
    private static partial Regex ShownAsTime();

    // Text in quotes, an escaped character, a currency in brackets, or a bare sign. _x and *x only pad.
    [GeneratedRegex(
        @"""(?<text>[^""]*)""|\\(?<text>.)|\[\$(?<text>[^\]-]*)[^\]]*\]|\[[^\]]*\]|[_*].|(?<text>[$€£¥₹%])"
    )]
    private static partial Regex Literal();
}
