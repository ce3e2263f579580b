using Eelrp.Formats.Tables.Headings;
using Eelrp.Formats.Tables.Sources;
using Eelrp.Formats.Tables.Writing;
using Eelrp.Model;

namespace Eelrp.Formats.Inspecting;

/// <summary>The mapping so far, with a line to fill in for each sheet and column that is not read.</summary>
internal static class MappingDraft
{
    public static bool MayReplace(TableFile file) => !file.IsWorkbook && file.HoldsMapping();

    public static Grid Of(Inspection inspection)
    {
        List<IReadOnlyList<object?>> rows =
        [
            .. inspection.Mapping.Select(line =>
                (object?[])[line.Table, line.Heading, line.Field, line.Unit, line.Value, line.Note]
            ),
        ];
        HashSet<(string, string?)> asked = [];
        foreach (var sheet in inspection.LeftOut.Where(sheet => sheet is { Sheet: not null, IsIgnored: false }))
        {
            Add(sheet.Sheet!, null, $"Which table is it? It has {Words.List(sheet.Headings)}.");
        }

        foreach (var table in inspection.Tables)
        {
            string needed = table.Missing.Count > 0 ? $" Still needed: {Words.List(table.Missing)}." : "";
            foreach (var column in table.Columns.Where(column => column is { Field: null, IsIgnored: false }))
            {
                string example = column.Example.Length > 0 ? $" It holds {column.Example}." : "";
                Add(table.Sheet, column.Heading, $"Which field is it?{example}{needed}");
            }
        }

        return new Grid(Mapping.Name, Mapping.Headings, rows);

        void Add(string table, string? heading, string note)
        {
            if (asked.Add((table, heading)))
            {
                rows.Add([table, heading, null, null, null, note]);
            }
        }
    }
}
