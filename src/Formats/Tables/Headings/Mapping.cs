using System.Text.Json.Serialization;
using Eelrp.Formats.Tables.Reading;
using Eelrp.Model;

namespace Eelrp.Formats.Tables.Headings;

/// <summary>
/// With a heading, a line ties that column to a field. With a value, it gives the field to every row. With neither, it
/// says which table a sheet is. What is not given is empty.
/// </summary>
/// <param name="Table">The name of a sheet, of a file or of one of our tables.</param>
internal sealed record MappingLine(string Table, string Heading, string Field, string Unit = "", string Value = "")
{
    /// <summary>The user's own remark.</summary>
    public string Note { get; init; } = "";

    [JsonIgnore]
    public string Location { get; init; } = "";

    [JsonIgnore]
    public bool Ignores => Sheet.Key(Field) == Mapping.Ignore;
}

/// <summary>
/// The user's own words for our tables, fields and units. Of two lines for one thing, the later holds.
/// </summary>
internal sealed class Mapping
{
    public const string Name = "mapping";
    public const string Ignore = "ignore";

    public static readonly string[] Headings = ["table", "heading", "field", "unit", "value", "note"];

    private static readonly Column[] Known = Array.ConvertAll(Headings, name => new Column(name, CellKind.Text));

    private readonly List<MappingLine> lines = [];
    private readonly HashSet<MappingLine> used = [];

    public IReadOnlyList<MappingLine> Lines => lines;

    /// <summary>The lines that say something, about nothing that the input has.</summary>
    public IEnumerable<MappingLine> Unused => lines.Where(line => !used.Contains(line) && !line.Ignores);

    /// <summary>"mapping", or "orders.mapping" for a file beside orders.xlsx.</summary>
    public static bool IsNamed(string sheetName) => Sheet.Key(sheetName.Split('.')[^1].Split(" (")[0]) == Name;

    /// <summary>False if the sheet does not have a mapping's headings.</summary>
    public bool TryAdd(Sheet sheet)
    {
        if (Table.Find(sheet, row => Columns.Score(row, Known[..3]) / 3) is not { } table)
        {
            return false;
        }

        var positions = Columns.Match(table, Known);
        foreach (var row in table.Rows)
        {
            table.RequireWidth(row, table.Header.Cells.Length);
            string[] cells = Array.ConvertAll(Known, column => TextOf(row[positions.GetValueOrDefault(column, -1)]));
            var line = new MappingLine(cells[0], cells[1], cells[2], cells[3], cells[4])
            {
                Note = cells[5],
                Location = table.Locate(row.Number),
            };

            // A draft has lines that are still to be filled in.
            if (line is not { Field: "", Unit: "", Value: "" })
            {
                lines.Add(line);
            }
        }

        return true;
    }

    /// <summary>What the user says that a sheet is.</summary>
    /// <param name="isOnly">Whether its file has no other, so that the file's name stands for it.</param>
    public MappingLine? ForSheet(Sheet sheet, bool isOnly) =>
        Use(line =>
                line is { Heading: "", Value: "" }
                && (Names(line, sheet) || (isOnly && IsSame(line.Table, Path.GetFileNameWithoutExtension(sheet.File))))
            )
            .LastOrDefault();

    public MappingLine? ForColumn(string table, Sheet sheet, string heading) =>
        Use(line => IsSame(line.Heading, heading) && (IsSame(line.Table, table) || Names(line, sheet))).LastOrDefault();

    public IEnumerable<MappingLine> Values(string table, Sheet? sheet) =>
        Use(line =>
                line is { Heading: "", Value: not "" }
                && (IsSame(line.Table, table) || (sheet is not null && Names(line, sheet)))
            )
            .GroupBy(line => Sheet.Key(line.Field), (_, same) => same.Last());

    private static string TextOf(object? cell) =>
        cell switch
        {
            null => "",
            bool flag => flag ? "yes" : "no",
            TimeSpan time => Words.Clock(time.TotalMinutes),
            _ => Sheet.Text(cell) ?? Sheet.Shown(cell),
        };

    private static bool Names(MappingLine line, Sheet sheet) =>
        Array.Exists([sheet.Name, sheet.Tab, sheet.File, $"{sheet.File}/{sheet.Name}"], name =>
            IsSame(line.Table, name)
        );

    // Signs count: "Cost (€)" is not "Cost ($)".
    private static bool IsSame(string a, string b) =>
        a.Length > 0
        && a.Where(c => !char.IsWhiteSpace(c))
            .Select(char.ToUpperInvariant)
            .SequenceEqual(b.Where(c => !char.IsWhiteSpace(c)).Select(char.ToUpperInvariant));

    private List<MappingLine> Use(Predicate<MappingLine> applies)
    {
        var found = lines.FindAll(applies);
        used.UnionWith(found);
        return found;
    }
}
