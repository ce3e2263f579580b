using System.Text;
using Eelrp.Formats.Tables.Headings;
using Eelrp.Formats.Tables.Reading;
using Eelrp.Model;
using Eelrp.Model.Validation;

namespace Eelrp.Formats.Tables.Sources;

/// <summary>Sorts the files and sheets of an input into its tables, its mapping, and what is left over.</summary>
internal sealed class Catalogue
{
    private static readonly string[] Required = ["customers", "depots", "vehicles"];

    private readonly List<TableSource> sources = [];
    private readonly List<string> mappingFiles = [];
    private readonly Mapping mapping;
    private readonly ProblemList problems;

    /// <param name="mappings">Given apart from the data, and so they have the last word.</param>
    public Catalogue(
        IReadOnlyList<TableFile> files,
        IReadOnlyList<TableFile> mappings,
        Encoding? codePage,
        Mapping mapping,
        ProblemList problems
    )
    {
        (this.mapping, this.problems) = (mapping, problems);
        bool isAlone = files.Count(file => !Mapping.IsNamed(file.Stem)) == 1;
        List<(TableFile File, List<Sheet> Sheets)> opened = [];
        foreach (var file in files)
        {
            try
            {
                if (file.IsWorkbook || (file.IsText && (file.MayHoldTable || IsNamed(file))))
                {
                    opened.Add((file, file.Sheets(codePage, problems, isAlone)));
                }
                else
                {
                    OtherFiles.Add(file);
                }
            }
            catch (BadInputException) when (!isAlone && !IsNamed(file))
            {
                OtherFiles.Add(file);
            }
        }

        foreach (var (file, sheets) in opened.OrderBy(open => Mapping.IsNamed(open.File.Stem)))
        {
            bool isNamed = Mapping.IsNamed(file.Stem);
            if (sheets.RemoveAll(sheet => (isNamed || Mapping.IsNamed(sheet.Name)) && mapping.TryAdd(sheet)) > 0)
            {
                mappingFiles.Add(file.Name);
            }
        }

        foreach (var file in mappings)
        {
            if (!file.Sheets(codePage, problems).Exists(mapping.TryAdd))
            {
                throw new BadInputException(
                    $"A mapping needs the headings {Words.List(Mapping.Headings.Take(3).Select(Words.Quote))}.",
                    file.Label
                );
            }
        }

        Sort(opened);
        SortLocations();
    }

    /// <summary>The sheets that are no table, and that no mapping sets aside.</summary>
    public List<Sheet> Unread { get; } = [];

    public List<Sheet> Ignored { get; } = [];

    public List<TableFile> OtherFiles { get; } = [];

    /// <summary>The names of the files that hold a table or a mapping.</summary>
    public IEnumerable<string> Files => sources.Select(source => source.Sheet.File).Concat(mappingFiles);

    public IEnumerable<string> Missing => Required.Where(table => this[table].Count == 0);

    public IEnumerable<Sheet> Sheets => sources.Select(source => source.Sheet).Concat(Unread).DistinctBy(s => s.Label);

    public List<TableSource> this[string table] => sources.FindAll(source => source.Table == table);

    /// <summary>What a mapping calls it. Two workbooks may each have a "Sheet1".</summary>
    public static string NameOf(Sheet sheet) =>
        sheet.Label.StartsWith("sheet ", StringComparison.Ordinal)
        || sheet.Name == Path.GetFileNameWithoutExtension(sheet.File)
            ? sheet.Name
            : $"{sheet.File}/{sheet.Name}";

    /// <summary>For a sheet that turns out not to be what its name suggests, or not to be needed.</summary>
    public void Drop(TableSource source)
    {
        sources.Remove(source);
        Unread.Add(source.Sheet);
    }

    /// <summary>Takes a missing table of depots for an empty one.</summary>
    public void DoWithoutDepots() =>
        sources.AddRange(
            this["depots"].Count > 0
                ? []
                :
                [
                    new(
                        "depots",
                        new Sheet("depots", "no table", () => [new(null, [new SheetRow(1, ["id"])])]),
                        IsSure: true
                    ),
                ]
        );

    private static bool IsNamed(TableFile file) => TableNames.Of(file.Stem) is not null;

    private static TableSource? ByName(Sheet sheet) =>
        TableNames.Of(sheet.Name) is { } table ? new(table, sheet, TableNames.Exact(sheet.Name) is not null) : null;

    /// <summary>In customers.xlsx, the first sheet is the customers, unless one has that name.</summary>
    private static IEnumerable<Sheet> NamedByFile(TableFile file, List<Sheet> sheets)
    {
        string? table = file.IsWorkbook ? TableNames.Of(file.Stem) : null;
        var first =
            table is null || sheets.Exists(sheet => TableNames.Of(sheet.Name) == table)
                ? null
                : sheets.Find(sheet => !sheet.IsHidden && (sheets.Count == 1 || TableNames.Of(sheet.Name) is null));
        return sheets.Select(sheet =>
            ReferenceEquals(sheet, first) ? sheet with { Name = file.Stem, Tab = sheet.Name } : sheet
        );
    }

    private void Sort(List<(TableFile File, List<Sheet> Sheets)> opened)
    {
        bool areSeveral = opened.Count(open => open.Sheets.Count > 0) > 1;

        // A workbook that repeats a table of the CSV files, or of the workbooks named for one, is a copy or a plan.
        List<Sheet> kept = [];
        foreach (
            var rank in opened
                .GroupBy(open =>
                    open.File.IsText ? 0
                    : IsNamed(open.File) ? 1
                    : 2
                )
                .OrderBy(r => r.Key)
        )
        {
            var taken = kept.Select(sheet => TableNames.Exact(sheet.Name)).OfType<string>().ToHashSet();
            foreach (var (file, sheets) in rank)
            {
                List<Sheet> own = [.. areSeveral ? NamedByFile(file, sheets) : sheets];
                own.RemoveAll(sheet => SortByMapping(sheet, isOnly: sheets.Count == 1));
                bool repeats = own.Exists(sheet => TableNames.Exact(sheet.Name) is { } table && taken.Contains(table));
                (repeats ? Unread : kept).AddRange(own);
            }
        }

        var named = kept.Select(sheet => TableNames.Of(sheet.Name)).Concat(sources.Select(s => s.Table)).ToHashSet();
        var worksheets = opened.Where(open => open.File.IsWorkbook).Select(open => open.File.Name).ToHashSet();
        kept = Array.TrueForAll(Required, named.Contains)
            ? kept
            :
            [
                .. kept.SelectMany(s =>
                    worksheets.Contains(s.File) ? SheetParts.ByTitles(s, t => !named.Contains(t)) : [s]
                ),
            ];
        Unread.AddRange(kept.Where(sheet => ByName(sheet) is null));
        foreach (var rivals in kept.Select(ByName).OfType<TableSource>().GroupBy(source => source.Table))
        {
            Choose(rivals.Key, [.. rivals]);
        }
    }

    private void Choose(string table, List<TableSource> rivals)
    {
        var best = this[table].Count > 0 ? [] : rivals.FindAll(source => source.IsSure == rivals.Exists(r => r.IsSure));
        if (best is [var first, var second, ..] && (first.IsSure || Required.Contains(table)))
        {
            throw new BadInputException(
                $"Both {first.Sheet.Label} and {second.Sheet.Label} would be the {table} table. Remove or rename one, "
                    + "or say in a mapping which of them count."
            );
        }

        sources.AddRange(best.Count == 1 ? best : []);
        Unread.AddRange(rivals.Except(sources).Select(source => source.Sheet));
    }

    private bool SortByMapping(Sheet sheet, bool isOnly)
    {
        if (mapping.ForSheet(sheet, isOnly) is not { } line)
        {
            return false;
        }

        if (line.Ignores)
        {
            Ignored.Add(sheet);
            return true;
        }

        string table = TableNames.Of(line.Field.Length > 0 ? line.Field : sheet.Name)
            ?? throw new BadInputException(
                $"There is no table {Words.Quote(line.Field)}. The tables are {Words.List(TableNames.All, 20)}.",
                line.Location
            );
        sources.Add(new TableSource(table, sheet, IsSure: true) { Unit = line.Unit });
        return true;
    }

    private void SortLocations()
    {
        foreach (var source in this[TableNames.Locations])
        {
            string[] missing = [.. Missing.Where(table => table != "vehicles")];
            var parts = missing.Length > 0 ? SheetParts.ByKind(source.Sheet, problems) : [];
            parts = parts.Length == 0 && missing is [var only] ? [source with { Table = only }] : parts;
            sources.Remove(source);
            if (parts.Length > 0 && parts.Length == missing.Length)
            {
                sources.AddRange(parts);
            }
            else
            {
                Unread.Add(source.Sheet);
            }
        }

        // Order lines with addresses are the customers.
        if (this["customers"].Count == 0)
        {
            var orders = this["orders"];
            sources.RemoveAll(orders.Contains);
            sources.AddRange(orders.Select(source => source with { Table = "customers" }));
        }
    }
}
