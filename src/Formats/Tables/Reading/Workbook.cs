using Eelrp.Formats.Text;
using Eelrp.Model;
using ExcelDataReader;

namespace Eelrp.Formats.Tables.Reading;

/// <summary>Reads the sheets of an Excel workbook, with the values that were last calculated.</summary>
internal static class Workbook
{
    // Time and memory grow with rows × columns, filled or not.
    private const double MaxGaps = 2e7;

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
            var scans = content is [(byte)'P', ..] ? WorkbookScan.Of(content) : [];

            // The reader's settings need the code pages that this registers.
            var western = TextDecoder.Western;
            using var excel = ExcelReaderFactory.CreateReader(
                new MemoryStream(content),
                new() { FallbackEncoding = western }
            );
            List<Sheet> sheets = [];
            do
            {
                var scan = scans.GetValueOrDefault(excel.Name) ?? new WorkbookScan { Rows = excel.RowCount };
                sheets.AddRange(SheetOf(excel, scan, file) is { } sheet ? [sheet] : []);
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

    private static Sheet? SheetOf(IExcelDataReader excel, WorkbookScan scan, string file)
    {
        string label = Table.Join(file, $"sheet {Words.Quote(excel.Name)}");
        if ((double)scan.Rows * excel.FieldCount > MaxGaps + (10.0 * scan.Cells))
        {
            // It matters only if the sheet is used.
            string corner = $"column {Sheet.Letters(excel.FieldCount - 1)} and {Table.RowName(scan.Rows)}";
            return new Sheet(excel.Name, label, () =>
                throw new BadInputException($"It reaches to {corner}, too far to read. Delete the stray cells.", label)
            );
        }

        var rows = Rows(excel, scan);
        return rows.Count == 0
            ? null
            : new Sheet(excel.Name, label, () => [new Splitting(null, rows)])
            {
                IsHidden = excel.VisibleState is "hidden" or "veryhidden",
            };
    }

    private static List<SheetRow> Rows(IExcelDataReader excel, WorkbookScan scan)
    {
        object?[] cells = new object?[
            Math.Max(excel.FieldCount, scan.Flaws.Keys.DefaultIfEmpty().Max(at => at.Column) + 1)
        ];
        var starting = (excel.MergeCells ?? [])
            .Where(range => range.FromColumn < cells.Length)
            .Select(r => new Merge(r.FromRow + 1, r.FromColumn, r.ToRow - r.FromRow + 1, r.ToColumn - r.FromColumn + 1))
            .ToLookup(merge => merge.Row);
        List<(Merge Merge, object? Cell)> spanning = [];
        List<SheetRow> rows = [];
        var values = new WorkbookValues(excel);
        for (int row = 1; row <= scan.Rows && excel.Read(); row++)
        {
            for (int column = 0; column < cells.Length; column++)
            {
                cells[column] = scan.Flaws.GetValueOrDefault((row, column)) ?? values.At(column);
            }

            spanning.RemoveAll(span => span.Merge.Row + span.Merge.Rows <= row);
            spanning.AddRange(starting[row].Select(merge => (merge, cells[merge.Column])));
            if (Array.Exists(cells, cell => cell is not null))
            {
                spanning.ForEach(span => cells[span.Merge.Column] = span.Cell);
                rows.Add(
                    new SheetRow(row, cells[..(Array.FindLastIndex(cells, cell => cell is not null) + 1)])
                    {
                        IsHidden = excel.RowHeight == 0 || scan.HiddenRows.Contains(row),
                        Merges = spanning.Count == 0 ? [] : spanning.ConvertAll(span => span.Merge),
                    }
                );
            }
        }

        return rows;
    }
}
