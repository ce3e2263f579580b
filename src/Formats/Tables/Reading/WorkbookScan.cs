using System.IO.Compression;
using System.Xml;
using DocumentFormat.OpenXml.Packaging;
using Eelrp.Model;
using Eelrp.Model.Validation;

namespace Eelrp.Formats.Tables.Reading;

/// <summary>
/// What ExcelDataReader does not tell of an .xlsx sheet: formulas that were never calculated, errors that it does not
/// know, and rows that LibreOffice hides. Rows count from 1, and columns from 0.
/// </summary>
internal sealed class WorkbookScan
{
    private static readonly OddCell Uncalculated = new(
        "a formula that was never calculated (open the workbook and save it)"
    );

    private readonly List<(int Row, int Column)> zeroResults = [];
    private bool hasOtherResults;

    /// <summary>The cells that would read as empty or 0 although they are not.</summary>
    public Dictionary<(int Row, int Column), OddCell> Flaws { get; } = [];

    public HashSet<int> HiddenRows { get; } = [];

    /// <summary>Up to the last with something in it.</summary>
    public int Rows { get; set; }

    public long Cells { get; private set; }

    public static Dictionary<string, WorkbookScan> Of(byte[] workbook)
    {
        using var zip = new ZipArchive(new MemoryStream(workbook));
        if (zip.Entries.Sum(entry => (double)entry.Length) > Limits.UnpackedBytes)
        {
            throw new BadInputException(
                $"The workbook unpacks to more than {Words.Number(Limits.UnpackedBytes >> 20)} MB, which is the limit."
            );
        }

        using var document = SpreadsheetDocument.Open(new MemoryStream(workbook), isEditable: false);
        var book = document.WorkbookPart!;
        var scans = book.Workbook!.Descendants<DocumentFormat.OpenXml.Spreadsheet.Sheet>()
            .ToDictionary(sheet => sheet.Name!.Value!, sheet => new WorkbookScan().Scan(book.GetPartById(sheet.Id!)));

        // Scripts that cannot calculate store 0 for each formula, and ask the spreadsheet to do it on opening.
        bool asksToCalculate = book.Workbook.CalculationProperties?.FullCalculationOnLoad?.Value == true;
        foreach (var scan in asksToCalculate && !scans.Values.Any(s => s.hasOtherResults) ? scans.Values.ToList() : [])
        {
            scan.zeroResults.ForEach(cell => scan.Flaws[cell] = Uncalculated);
        }

        return scans;
    }

    private static int ColumnOf(string cellName) =>
        cellName.TakeWhile(char.IsAsciiLetterUpper).Aggregate(0, (column, letter) => (26 * column) + letter - 'A' + 1)
        - 1;

    // A row or cell that does not give its place follows the one before it.
    private WorkbookScan Scan(OpenXmlPart sheet)
    {
        using var xml = XmlReader.Create(sheet.GetStream(), new XmlReaderSettings { CloseInput = true });
        var (row, column) = (0, -1);
        while (xml.Read())
        {
            if (xml is { NodeType: XmlNodeType.Element, LocalName: "row" })
            {
                (row, column) = (int.TryParse(xml["r"], out int number) ? number : row + 1, -1);
                HiddenRows.UnionWith(xml["hidden"] == "true" ? [row] : []);
            }
            else if (xml is { NodeType: XmlNodeType.Element, LocalName: "c" })
            {
                column = xml["r"] is { } name ? ColumnOf(name) : column + 1;
                if (!xml.IsEmptyElement)
                {
                    (Rows, Cells) = (row, Cells + 1);
                    ScanCell(xml, (row, column));
                }
            }
        }

        return this;
    }

    private void ScanCell(XmlReader xml, (int Row, int Column) cell)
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
            Flaws[cell] = type == "e" ? new OddCell($"the error {Words.Printable(value ?? "")}") : Uncalculated;
        }

        zeroResults.AddRange(hasFormula && value == "0" ? [cell] : []);
        hasOtherResults |= hasFormula && value is not (null or "0");
    }
}
