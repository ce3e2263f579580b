using System.IO.Compression;
using System.Xml;
using DocumentFormat.OpenXml.Packaging;
using Eelrp.Model;
using Eelrp.Model.Validation;

namespace Eelrp.Formats.Tables.Reading;

/// <summary>What the workbook reader does not tell of a sheet. Rows and columns count from 0.</summary>
internal sealed class SheetScan
{
    // The reader's time grows with rows × columns, and our memory with the widths of the rows, filled or not.
    private const double MostArea = 1e9;
    private const double MostGaps = 2e7;

    private long filled;
    private long widths;
    private (int Row, int Column) last = (-1, -1);
    private (int Row, int Column) farthest;

    /// <summary>The cells that would read as empty or 0 although they are not.</summary>
    public Dictionary<(int Row, int Column), OddCell> Flaws { get; } = [];

    public SortedSet<int> Columns { get; } = [];

    /// <summary>The name of a cell so far from the rest that the sheet is too large to read.</summary>
    public string? StrayCell =>
        (last.Row + 1.0) * (farthest.Column + 1) > MostArea || widths > MostGaps + (10.0 * filled)
            ? $"{Sheet.Letters(farthest.Column)}{farthest.Row + 1}"
            : null;

    public void Add(int row, int column)
    {
        widths += row == last.Row ? column - last.Column : column + 1;
        (filled, last) = (filled + 1, (row, column));
        farthest = column >= farthest.Column ? last : farthest;
        Columns.Add(column);
    }
}

/// <summary>Goes through the XML of an .xlsx workbook once, before its values are read.</summary>
internal sealed class WorkbookScan
{
    private static readonly OddCell Uncalculated = new(
        "a formula that was never calculated (open the workbook and save it)"
    );

    private readonly List<(SheetScan Sheet, int Row, int Column)> zeroResults = [];
    private bool hasOtherResults;

    public WorkbookScan(byte[] workbook)
    {
        RefuseIfTooLarge(workbook);
        using var document = SpreadsheetDocument.Open(new MemoryStream(workbook), isEditable: false);
        var book = document.WorkbookPart!;
        foreach (var sheet in book.Workbook!.Descendants<DocumentFormat.OpenXml.Spreadsheet.Sheet>())
        {
            using var xml = XmlReader.Create(
                book.GetPartById(sheet.Id!).GetStream(),
                new XmlReaderSettings { CloseInput = true }
            );
            Scan(xml, Sheets[sheet.Name!] = new SheetScan());
        }

        // Scripts that cannot calculate store 0 for each formula, and ask the spreadsheet to do it on opening.
        if (book.Workbook.CalculationProperties?.FullCalculationOnLoad?.Value == true && !hasOtherResults)
        {
            zeroResults.ForEach(cell => cell.Sheet.Flaws[(cell.Row, cell.Column)] = Uncalculated);
        }
    }

    public Dictionary<string, SheetScan> Sheets { get; } = [];

    private static void RefuseIfTooLarge(byte[] workbook)
    {
        using var zip = new ZipArchive(new MemoryStream(workbook));
        if (zip.Entries.Sum(entry => (double)entry.Length) > Limits.UnpackedBytes)
        {
            throw new BadInputException(
                $"The workbook unpacks to more than {Words.Number(Limits.UnpackedBytes >> 20)} MB, which is the limit."
            );
        }
    }

    private static int ColumnOf(string cellName) =>
        cellName.TakeWhile(char.IsAsciiLetterUpper).Aggregate(0, (column, letter) => (26 * column) + letter - 'A' + 1)
        - 1;

    // A row or cell that does not give its place follows the one before it.
    private void Scan(XmlReader xml, SheetScan sheet)
    {
        var (row, column) = (-1, -1);
        while (xml.Read())
        {
            if (xml is { NodeType: XmlNodeType.Element, LocalName: "row" })
            {
                (row, column) = (int.TryParse(xml["r"], out int number) ? number - 1 : row + 1, -1);
            }
            else if (xml is { NodeType: XmlNodeType.Element, LocalName: "c" })
            {
                column = xml["r"] is { } name ? ColumnOf(name) : column + 1;
                if (!xml.IsEmptyElement)
                {
                    sheet.Add(row, column);
                    ScanCell(xml, sheet, row, column);
                }
            }
        }
    }

    private void ScanCell(XmlReader xml, SheetScan sheet, int row, int column)
    {
        string? type = xml["t"],
            element = null,
            value = null;
        bool hasFormula = false;
        int depth = xml.Depth;
        while (xml.Read() && xml.Depth > depth)
        {
            element = xml.NodeType == XmlNodeType.Element ? xml.LocalName : element;
            hasFormula |= element == "f";
            value = element == "v" && xml.NodeType == XmlNodeType.Text ? xml.Value : value;
        }

        // A formula whose result is empty text has the type "str".
        if (type == "e" || (hasFormula && value is null && type != "str"))
        {
            sheet.Flaws[(row, column)] =
                type == "e" ? new OddCell($"the error {Words.Printable(value ?? "")}") : Uncalculated;
        }
        else if (hasFormula && value == "0")
        {
            zeroResults.Add((sheet, row, column));
        }
        else
        {
            hasOtherResults |= hasFormula && value is not null;
        }
    }
}
