using Eelrp.Formats.Questions;
using Eelrp.Formats.Tables.Reading;
using Eelrp.Model;

namespace Eelrp.Formats.Tables.Sources;

/// <summary>A sheet with the lines of a mapping.</summary>
internal static class MappingFile
{
    public const string Name = "mapping";

    public static readonly string[] Headings = ["table", "heading", "field", "unit", "value", "note"];

    /// <summary>"mapping", or "orders.mapping" for a file beside orders.xlsx.</summary>
    public static bool IsNamed(string sheetName) => Sheet.Key(sheetName.Split('.')[^1].Split(" (")[0]) == Name;

    /// <summary>Null if the sheet does not have a mapping's headings.</summary>
    public static Table? Find(Sheet sheet) =>
        Table.Find(sheet, [], new Asker(), row => row.Cells.Select(Sheet.Key).Intersect(Headings[..3]).Count() / 3);

    public static IEnumerable<MappingLine> Lines(Table table)
    {
        int[] positions = Array.ConvertAll(Headings, name =>
            Array.FindIndex(table.Header.Cells, cell => Sheet.Key(cell) == name)
        );
        foreach (var row in table.Rows)
        {
            table.RequireWidth(row, table.Header.Cells.Length);
            string[] cells = Array.ConvertAll(positions, at =>
                row[at] is OddCell odd
                    ? throw new BadInputException($"It holds {odd.Description}.", table.Locate(row.Number, at))
                    : Sheet.Typed(row[at])
            );
            yield return new(cells[0], cells[1], cells[2], cells[3], cells[4])
            {
                Note = cells[5],
                Location = table.Locate(row.Number),
            };
        }
    }

    /// <summary>False if the sheet is no mapping.</summary>
    public static bool AddTo(Mapping mapping, Sheet sheet)
    {
        var table = Find(sheet);
        (table is null ? [] : Lines(table).ToList()).ForEach(mapping.Add);
        return table is not null;
    }
}
