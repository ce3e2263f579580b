using Eelrp.Formats.Text;
using Eelrp.Model;
using ExcelDataReader;

namespace Eelrp.Formats.Tables.Reading;

/// <summary>Reads the sheets of an Excel workbook, with the values that were last calculated.</summary>
internal static class Workbook
{
    // Excel counts days from here, and shows a time of day as a moment in day 0.
    private static readonly DateTime DayZero = new(1899, 12, 31);

    /// <summary>An .xlsx file is a zip archive; an .xls or a password-protected one is a compound file.</summary>
    public static bool Recognises(ReadOnlySpan<byte> bytes) =>
        bytes is [(byte)'P', (byte)'K', 3, 4, ..] or [0xd0, 0xcf, 0x11, 0xe0, ..];

    public static List<Sheet> Read(ReadOnlyMemory<byte> bytes)
    {
        try
        {
            byte[] content = bytes.ToArray();
            var flaws =
                content[0] == 'P'
                    ? WorkbookFlaws.Find(content)
                    : throw new BadInputException(
                        "This is an old .xls workbook, or one with a password. Save it as .xlsx, without a password."
                    );

            // The reader's settings need the code pages that this registers.
            var western = CodePages.Default;
            using var excel = ExcelReaderFactory.CreateReader(
                new MemoryStream(content),
                new() { FallbackEncoding = western }
            );
            List<Sheet> sheets = [];
            do
            {
                var rows = Rows(excel, flaws);
                sheets.AddRange(
                    rows.Count == 0
                        ? []
                        : [new Sheet(excel.Name, $"sheet {Words.Quote(excel.Name)}", () => [new Splitting(null, rows)])]
                );
            } while (excel.NextResult());

            return sheets;
        }
        catch (Exception e) when (e is not (BadInputException or OutOfMemoryException))
        {
            throw new BadInputException(
                $"This is not an Excel workbook, or it is damaged. Save it as .xlsx. ({Words.Printable(e.Message)})"
            );
        }
    }

    private static List<SheetRow> Rows(IExcelDataReader excel, Dictionary<(string Sheet, string Cell), OddCell> flaws)
    {
        var merged = (excel.MergeCells ?? [])
            .Where(range => range.ToRow > range.FromRow)
            .ToLookup(range => range.FromRow);
        Dictionary<int, (int ToRow, object? Cell)> spanning = [];
        List<SheetRow> rows = [];
        for (int row = 0; excel.Read(); row++)
        {
            object?[] cells =
            [
                .. Enumerable
                    .Range(0, excel.FieldCount)
                    .Select(column =>
                        (
                            flaws.Count > 0
                                ? flaws.GetValueOrDefault((excel.Name, $"{Sheet.Letters(column)}{row + 1}"))
                                : null
                        ) ?? Cell(excel, column)
                    ),
            ];
            int width = Array.FindLastIndex(cells, cell => cell is not null) + 1;

            // A cell that is merged down over several rows holds for each of them.
            foreach (var range in merged[row].Where(range => range.FromColumn < cells.Length))
            {
                spanning[range.FromColumn] = (range.ToRow, cells[range.FromColumn]);
            }

            foreach (var (column, span) in spanning.Where(span => width > 0 && span.Value.ToRow >= row))
            {
                (cells[column], width) = (span.Cell, Math.Max(width, column + 1));
            }

            rows.AddRange(width == 0 ? [] : [new SheetRow(row + 1, cells[..width])]);
        }

        return rows;
    }

    private static object? Cell(IExcelDataReader excel, int column) =>
        excel.GetValue(column) switch
        {
            string text => text.Trim() is { Length: > 0 } trimmed ? trimmed : null,
            DateTime moment when moment.Year <= 1900 && moment < DayZero.AddDays(32) => moment < DayZero
                ? moment.TimeOfDay
                : moment - DayZero,
            DateTime moment => new OddCell($"the date {moment:yyyy-MM-dd}"),
            int whole => Number(whole, excel.GetNumberFormatString(column)),
            double number => Number(number, excel.GetNumberFormatString(column)),
            var other => other,
        };

    private static object Number(double value, string? format) =>
        format is { Length: > 1 } && format.All(c => c == '0') && double.IsInteger(value)
            ? new PaddedNumber(value, value.ToString(format, System.Globalization.CultureInfo.InvariantCulture))
            : value;
}
