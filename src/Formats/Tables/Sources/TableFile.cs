using System.Text;
using Eelrp.Formats.Tables.Reading;
using Eelrp.Formats.Text;
using Eelrp.Model;

namespace Eelrp.Formats.Tables.Sources;

/// <param name="Name">Without its folder. Empty for a workbook that is the whole input.</param>
/// <param name="Bytes">Asked for only if the file is used.</param>
internal sealed record TableFile(string Name, Func<ReadOnlyMemory<byte>> Bytes)
{
    private static readonly string[] TextExtensions = [".csv", ".tsv", ".txt", ""];
    private static readonly string[] WorkbookExtensions = [".xlsx", ".xlsm", ".xls"];

    // Files that may well hold a table, in a form that is not read.
    private static readonly string[] OtherExtensions = [".ods", ".xlsb", ".numbers", ".parquet", ".accdb", ".dat"];

    /// <summary>Its path, if it is on disk.</summary>
    public string? From { get; init; }

    public string Stem => Path.GetFileNameWithoutExtension(Name);

    public string Label => Words.Printable(Name);

    public bool IsWorkbook => Name.Length == 0 || WorkbookExtensions.Contains(Extension);

    public bool IsText => Name.Length > 0 && TextExtensions.Contains(Extension);

    /// <summary>Whether leaving it out is worth a question, as it is not for a report or a picture.</summary>
    public bool MayHoldTable =>
        Sheet.Key(Stem) is not ("readme" or "license" or "licence")
        && (IsWorkbook || (IsText && Extension.Length > 0) || OtherExtensions.Contains(Extension));

    private string Extension => Path.GetExtension(Name).ToLowerInvariant();

    public static TableFile At(string path) => new(Path.GetFileName(path), () => InputFile.Bytes(path)) { From = path };

    /// <param name="isAlone">Whether it is the only file with data, so that messages need not name it.</param>
    public List<Sheet> Sheets(Encoding? codePage, bool isAlone = false)
    {
        if (!IsWorkbook)
        {
            return [CsvSheet.Of(Name, Bytes, codePage)];
        }

        try
        {
            return Workbook.Read(Bytes(), isAlone ? "" : Label).ConvertAll(sheet => sheet with { File = Name });
        }
        catch (BadInputException bad) when (!isAlone)
        {
            throw new BadInputException([
                .. bad.Problems.Select(problem => problem with { Location = problem.Location ?? Label }),
            ]);
        }
    }
}
