using System.Text;
using Eelrp.Model;
using Eelrp.Model.Validation;

namespace Eelrp.Formats.Tables.Reading;

/// <summary>A file with one table: CSV, a workbook's only sheet, or the sheet that has the table's name.</summary>
internal static class LoneTable
{
    /// <param name="names">As keys, the likeliest first.</param>
    public static Sheet In(ReadOnlyMemory<byte> bytes, Encoding? codePage, params string[] names)
    {
        if (!Workbook.Recognises(bytes.Span))
        {
            return CsvSheet.Of("", () => bytes, codePage, new ProblemList());
        }

        var sheets = Workbook.Read(bytes);
        return (sheets is [var only] ? only : null)
            ?? names.SelectMany(name => sheets.Where(sheet => Sheet.Key(sheet.Name) == name)).FirstOrDefault()
            ?? throw new BadInputException($"The workbook has no sheet named {Words.Quote(names[0])}.");
    }
}
