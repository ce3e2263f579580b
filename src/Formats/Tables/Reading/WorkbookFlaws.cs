using System.IO.Compression;
using System.Xml;
using DocumentFormat.OpenXml.Packaging;
using Eelrp.Model;
using Eelrp.Model.Validation;

namespace Eelrp.Formats.Tables.Reading;

/// <summary>
/// Finds the cells that the workbook reader would give as empty although they are not: errors, and formulas without a
/// value.
/// </summary>
internal static class WorkbookFlaws
{
    /// <summary>By sheet name and cell name, such as "B7".</summary>
    public static Dictionary<(string Sheet, string Cell), OddCell> Find(byte[] workbook)
    {
        using (var zip = new ZipArchive(new MemoryStream(workbook)))
        {
            if (zip.Entries.Sum(entry => (double)entry.Length) > 2.0 * Limits.FileBytes)
            {
                throw new BadInputException(
                    $"The workbook unpacks to more than {Words.Number(Limits.FileBytes >> 19)} MB, which is the limit."
                );
            }
        }

        Dictionary<(string, string), OddCell> flaws = [];
        using var document = SpreadsheetDocument.Open(new MemoryStream(workbook), isEditable: false);
        foreach (var sheet in document.WorkbookPart!.Workbook!.Descendants<DocumentFormat.OpenXml.Spreadsheet.Sheet>())
        {
            using var xml = XmlReader.Create(
                document.WorkbookPart.GetPartById(sheet.Id!).GetStream(),
                new XmlReaderSettings { CloseInput = true }
            );
            while (xml.Read())
            {
                if (
                    xml is { NodeType: XmlNodeType.Element, LocalName: "c", IsEmptyElement: false }
                    && (xml["r"], Flaw(xml)) is ({ } cell, { } flaw)
                )
                {
                    flaws[(sheet.Name!, cell)] = flaw;
                }
            }
        }

        return flaws;
    }

    private static OddCell? Flaw(XmlReader xml)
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
        return type == "e" ? new OddCell($"the error {Words.Printable(value ?? "")}")
            : hasFormula && value is null && type != "str"
                ? new OddCell("a formula that was never calculated (open the workbook and save it)")
            : null;
    }
}
