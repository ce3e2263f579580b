using Eelrp.Formats.Text;
using Eelrp.Model;
using ExcelDataReader;

namespace Eelrp.Formats.Tables.Reading;

/// <summary>Reads the sheets of an Excel workbook, with the values that were last calculated.</summary>
internal static class Workbook
{
    /// <summary>An .xlsx file is a zip archive; an .xls or a password-protected one is a compound file.</summary>
    public static bool Recognises(ReadOnlySpan<byte> bytes) =>
        bytes is [(byte)'P', (byte)'K', 3, 4, ..] or [0xd0, 0xcf, 0x11, 0xe0, ..];

    /// <summary>The sheets that are not empty.</summary>
    /// <param name="file">How messages name it, if they need to.</param>
    public static List<Sheet> Read(ReadOnlyMemory<byte> bytes, string file = "")
    {
        try
        {
            byte[] content = bytes.ToArray();
            var scan = content is [(byte)'P', ..] ? new WorkbookScan(content) : null;

            // The reader's settings need the code pages that this registers.
            var western = CodePages.Default;
            using var excel = ExcelReaderFactory.CreateReader(
                new MemoryStream(content),
                new() { FallbackEncoding = western }
            );
            List<Sheet> sheets = [];
            do
            {
                sheets.AddRange(
                    SheetOf(excel, scan?.Sheets.GetValueOrDefault(excel.Name), file) is { } sheet ? [sheet] : []
                );
            } while (excel.NextResult());

            return sheets;
        }
        catch (ExcelDataReader.Exceptions.InvalidPasswordException)
        {
            throw new BadInputException("This workbook has a password. Save it without one.");
        }
        catch (Exception e) when (e is not (BadInputException or OutOfMemoryException))
        {
            throw new BadInputException(
                $"This is not an Excel workbook, or it is damaged. Save it as .xlsx. ({Words.Printable(e.Message)})"
            );
        }
    }

    private static Sheet? SheetOf(IExcelDataReader excel, SheetScan? scan, string file)
    {
        string label = Table.Join(file, $"sheet {Words.Quote(excel.Name)}");
        if (scan?.StrayCell is { } stray)
        {
            // It matters only if the sheet is used.
            return new Sheet(excel.Name, label, () =>
                throw new BadInputException(
                    $"Cell {stray} lies so far from the rest that the sheet is too large to read. Delete it.",
                    label
                )
            );
        }

        var rows = Rows(excel, scan);
        return rows.Count == 0
            ? null
            : new Sheet(excel.Name, label, () => [new Splitting(null, rows)])
            {
                IsHidden = excel.VisibleState is "hidden" or "veryhidden",
                HidesErrors = scan is null,
            };
    }

    private static List<SheetRow> Rows(IExcelDataReader excel, SheetScan? scan)
    {
        var merged = (excel.MergeCells ?? [])
            .Where(range => range.ToRow > range.FromRow && range.FromColumn < excel.FieldCount)
            .ToLookup(range => range.FromRow);
        int[] columns = [.. scan?.Columns ?? Enumerable.Range(0, excel.FieldCount)];
        object?[] cells = new object?[Math.Max(excel.FieldCount, columns.LastOrDefault() + 1)];
        Dictionary<int, (int ToRow, object? Cell)> spanning = [];
        List<SheetRow> rows = [];
        var values = new WorkbookValues(excel);
        for (int row = 0; excel.Read(); row++)
        {
            int width = 0;
            foreach (int column in columns)
            {
                cells[column] = scan?.Flaws.GetValueOrDefault((row, column)) ?? values.At(column);
                width = cells[column] is null ? width : column + 1;
            }

            // A cell that is merged down over several rows holds for each of them.
            foreach (var range in merged[row])
            {
                spanning[range.FromColumn] = (range.ToRow, cells[range.FromColumn]);
            }

            if (width > 0)
            {
                foreach (var (column, span) in spanning.Where(span => span.Value.ToRow >= row))
                {
                    (cells[column], width) = (span.Cell, Math.Max(width, column + 1));
                }

                rows.Add(new SheetRow(row + 1, cells[..width]) { IsHidden = excel.RowHeight == 0 });
            }
        }

        return rows;
    }
}
