using Eelrp.Formats.Questions;
using Eelrp.Formats.Tables.Headings;
using Eelrp.Formats.Tables.Reading;
using Eelrp.Model;

namespace Eelrp.Formats.Tables.Sources;

/// <summary>A file with one table: CSV, a workbook's only sheet, or the sheet that has the table's name.</summary>
internal static class LoneTable
{
    /// <param name="names">As keys. The first is the one that a mapping uses.</param>
    public static HeadedTable Open(
        ReadOnlyMemory<byte> bytes,
        Vocabulary vocabulary,
        Asker asker,
        params string[] names
    )
    {
        var sheets = Workbook.Recognises(bytes.Span)
            ? Workbook.Read(bytes)
            : [CsvSheet.Of("", () => bytes, asker.CodePage)];
        var sheet = (sheets is [var only] ? only : null)
            ?? names.SelectMany(name => sheets.Where(each => Sheet.Key(each.Name) == name)).FirstOrDefault()
            ?? throw new BadInputException($"The workbook has no sheet named {Words.Quote(names[0])}.");
        var blocks = new Blocks(names[0], names[..1], sheet, vocabulary, asker) { IsOneTable = true }.Find();
        blocks[0].Rows.AddRange(blocks.Skip(1).SelectMany(block => block.Rows));
        return blocks[0];
    }
}
