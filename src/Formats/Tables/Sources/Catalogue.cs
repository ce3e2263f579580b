using Eelrp.Formats.Questions;
using Eelrp.Formats.Tables.Reading;
using Eelrp.Model;

namespace Eelrp.Formats.Tables.Sources;

/// <summary>Sorts the files and sheets of an input into its tables, its mapping, and what is left over.</summary>
internal sealed class Catalogue
{
    private static readonly string[] Required = ["customers", "depots", "vehicles"];

    private readonly List<TableSource> sources = [];
    private readonly List<(TableFile File, List<Sheet> Sheets)> opened = [];
    private readonly Asker asker;

    /// <summary>Opens the files, and adds the mappings among them to the asker's.</summary>
    public Catalogue(IReadOnlyList<TableFile> files, Asker asker)
    {
        this.asker = asker;
        bool isAlone = files.Count(file => !MappingFile.IsNamed(file.Stem)) == 1;
        foreach (var file in files.OrderBy(file => MappingFile.IsNamed(file.Stem)))
        {
            bool isMapping = MappingFile.IsNamed(file.Stem);
            try
            {
                if (file.IsWorkbook || (file.IsText && (file.MayHoldTable || IsNamed(file))))
                {
                    opened.Add((file, file.Sheets(asker.CodePage, isAlone)));
                }
                else
                {
                    OtherFiles.Add(file);
                    continue;
                }
            }
            catch (BadInputException) when (!isAlone && !IsNamed(file))
            {
                OtherFiles.Add(file);
                continue;
            }

            opened[^1]
                .Sheets.RemoveAll(sheet =>
                    (isMapping || MappingFile.IsNamed(sheet.Name)) && MappingFile.AddTo(asker.Mapping, sheet)
                );
        }
    }

    /// <summary>The sheets that are no table, and that no mapping sets aside.</summary>
    public List<Sheet> Unread { get; } = [];

    public List<Sheet> Ignored { get; } = [];

    public List<TableFile> OtherFiles { get; } = [];

    /// <summary>The plans and studies that lie among the tables.</summary>
    public List<TableFile> Results { get; } = [];

    public IEnumerable<string> Missing => Required.Where(table => this[table].Count == 0);

    public IEnumerable<Sheet> Sheets => sources.Select(source => source.Sheet).Concat(Unread).DistinctBy(s => s.Label);

    public List<TableSource> this[string table] => sources.FindAll(source => source.Table == table);

    public static Answer As(Sheet sheet, string table) =>
        new(table == Mapping.Ignore ? "Plan without it" : $"It holds {table}", new(sheet.Scope[0], "", table));

    /// <summary>The workbook that a sheet is in; null for a text file.</summary>
    public TableFile? WorkbookOf(Sheet sheet) =>
        opened.Select(open => open.File).FirstOrDefault(file => file.IsWorkbook && file.Name == sheet.File);

    /// <summary>For a sheet that turns out not to be what its name suggests, or not to be needed.</summary>
    public void Drop(TableSource source)
    {
        sources.Remove(source);
        Unread.Add(source.Sheet);
    }

    /// <summary>Takes a missing table of depots for an empty one.</summary>
    public void DoWithoutDepots()
    {
        var empty = new Sheet("depots", "no table", () => [new(null, [new SheetRow(1, ["id"])])]);
        sources.AddRange(this["depots"].Count > 0 ? [] : [new("depots", empty, IsSure: true)]);
    }

    /// <summary>Call it once the mapping is whole.</summary>
    /// <param name="isResult">Whether a file is a plan or a study.</param>
    public void Sort(Func<TableFile, List<Sheet>, bool> isResult)
    {
        bool areSeveral = opened.Count(open => open.Sheets.Count > 0) > 1;

        // A workbook that repeats a table of the CSV files, or of the workbooks named for one, may be a copy.
        List<Sheet> kept = [];
        var ranks = opened.GroupBy(open => (open.File.IsText, open.File.IsText || IsNamed(open.File)));
        foreach (var rank in ranks.OrderByDescending(rank => rank.Key))
        {
            var taken = kept.Select(sheet => TableNames.Exact(sheet.Name)).OfType<string>().ToHashSet();
            foreach (var (file, sheets) in rank)
            {
                List<Sheet> own = [.. areSeveral ? NamedByFile(file, sheets) : sheets];
                own.RemoveAll(SortByMapping);
                if (areSeveral && own.Count == sheets.Count && own.Count > 0 && isResult(file, sheets))
                {
                    Results.Add(file);
                    continue;
                }

                bool repeats = own.Exists(sheet => TableNames.Exact(sheet.Name) is { } table && taken.Contains(table));
                (repeats ? Unread : kept).AddRange(own);
            }
        }

        var named = kept.Select(sheet => TableNames.Of(sheet.Name)).Concat(sources.Select(s => s.Table)).ToHashSet();
        if (!Array.TrueForAll(Required, named.Contains))
        {
            var worksheets = opened.Where(open => open.File.IsWorkbook).Select(open => open.File.Name).ToHashSet();
            kept =
            [
                .. kept.SelectMany(s =>
                    worksheets.Contains(s.File) ? SheetParts.ByTitles(s, t => !named.Contains(t)) : [s]
                ),
            ];
        }

        Unread.AddRange(kept.Where(sheet => ByName(sheet) is null));
        kept.Select(ByName).OfType<TableSource>().GroupBy(source => source.Table).ToList().ForEach(Choose);
        SortLocations();
    }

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
            ReferenceEquals(sheet, first) ? sheet with { Name = file.Stem, Alias = sheet.Name }
            : sheets.Count == 1 ? sheet with { Alias = file.Stem }
            : sheet
        );
    }

    /// <summary>Our own name wins over another. Several exports of orders make one history.</summary>
    private void Choose(IGrouping<string, TableSource> rivals)
    {
        var best = rivals.Where(source => source.IsSure == rivals.Any(other => other.IsSure)).ToList();
        best = this[rivals.Key].Count > 0 && rivals.Key != "orders" ? [] : best;
        foreach (var source in best)
        {
            string? doubt =
                best.Count > 1 && rivals.Key != "orders"
                    ? $"Each of {Words.List(best.Select(s => s.Sheet.Label))} could be the {rivals.Key}."
                : source.Sheet.IsHidden && !Required.Contains(rivals.Key) ? "It is hidden."
                : null;
            if (doubt is not null)
            {
                asker.Ask(source.Sheet.Label, doubt, As(source.Sheet, rivals.Key), As(source.Sheet, Mapping.Ignore));
            }
        }

        sources.AddRange(rivals.Key == "orders" ? best : best.Take(1));
        Unread.AddRange(rivals.Except(best).Select(source => source.Sheet));
    }

    private bool SortByMapping(Sheet sheet)
    {
        var line = asker.Mapping.ForSheet(sheet.Scope);
        if (Mapping.Ignores(line))
        {
            Ignored.Add(sheet);
        }
        else if (line is not null)
        {
            string table = TableNames.Of(line.Field.Length > 0 ? line.Field : sheet.Name)
                ?? throw new BadInputException(
                    $"There is no table {Words.Quote(line.Field)}. The tables are {Words.List(TableNames.All, 20)}.",
                    line.Location
                );
            sources.Add(new TableSource(table, sheet, IsSure: true) { Line = line });
        }

        return line is not null;
    }

    private void SortLocations()
    {
        foreach (var source in this[TableNames.Locations])
        {
            string[] missing = [.. Missing.Where(table => table != "vehicles")];
            var parts = missing.Length > 0 ? SheetParts.ByKind(source.Sheet, asker) : [];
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
            sources.AddRange(orders.Select(source => source with { Table = "customers", IsOfOrders = true }));
        }
    }
}
