using Eelrp.Formats.Documents;
using Eelrp.Formats.Tables.Reading;
using Eelrp.Model;
using Eelrp.Model.Validation;

namespace Eelrp.Formats.Tables.Instances;

/// <summary>
/// Reads tables as the document that the JSON format would give, and tells each problem in it by file, row and column.
/// </summary>
internal sealed class InstanceTables
{
    private static readonly string[] Matrices = ["distanceKm", "durationMin", "airDensity"];

    private readonly Dictionary<string, RecordTable> records = [];
    private readonly SettingsTable? settings;
    private readonly RoadMatrices matrices;

    /// <summary>The sheets that vehicles name as their rolling resistance.</summary>
    private readonly List<Sheet> cited;

    public InstanceTables(IReadOnlyList<Sheet> sheets, ProblemList problems)
    {
        var named = Name(sheets);
        settings = named.TryGetValue("settings", out var sheet) ? new SettingsTable(sheet, problems) : null;
        OpenRecords(named, problems);
        cited =
        [
            .. sheets
                .Except(named.Values)
                .Where(other => records["vehicles"].Texts("rollingResistance").Any(cell => Cites(cell, other))),
        ];
        WarnOfUnread([.. sheets.Except(named.Values).Except(cited)], named, problems);

        var depots = records["depots"].Ids.ToHashSet();
        var sites = depots.Concat(records["customers"].Ids).ToHashSet();
        var roads = OpenRoads(named, sites, problems);
        ShareDecimalMark([
            .. records.Values.Select(table => table.Table),
            .. roads.Select(table => table.Table),
            settings?.Table,
        ]);

        var given = settings?.Read() ?? [];
        matrices = new RoadMatrices(
            roads,
            sites,
            (given.Find(field => field.Key == Layout.Symmetric).Value as FlagNode)?.Value,
            problems
        );
        var top = given.Where(field => field.Key != Layout.Symmetric && !SettingsTable.BelongsToRoads(field.Key));
        var listable = depots.Concat(records["vehicles"].Ids).ToHashSet();
        var lists = records.Select(table =>
            KeyValuePair.Create(
                table.Key,
                (Node)table.Value.Read(listable, table.Key == "vehicles" ? RollingMatrix : null)
            )
        );
        Root = new ObjectNode([.. top, .. lists, new("roads", Roads(given))], 0);
    }

    public ObjectNode Root { get; }

    public Problem Locate(Problem problem)
    {
        var (section, index, id, field) = problem.Place;
        string bare = field.Split('[')[0];
        var own = records.GetValueOrDefault(section);
        string? location = problem.Location
            ?? own?.Locate(index, field)
            ?? records.GetValueOrDefault(field)?.Table.Label
            ?? settings?.Locate(bare)
            ?? matrices.SourceOf(bare);

        // The field is named only where no column does that.
        bool hasColumn = own is not null && (problem.Location is not null || own.PositionOf(field) >= 0);
        return location is null
            ? problem with
            {
                Line = null,
            }
            : problem with
            {
                Place = Place.Top.At(hasColumn ? "" : field),
                Location = location + (string.IsNullOrEmpty(id) ? "" : $" (id {Words.Quote(id)})"),
                Message = problem is { Kind: ProblemKind.RepeatedId, Earlier: { } earlier }
                    ? Problem.RepeatedIdMessage(id!, records[earlier.Section].Locate(earlier.Index, ""))
                    : problem.Message,
            };
    }

    private static bool Cites(string? cell, Sheet sheet) =>
        Sheet.Key(cell) is { Length: > 0 } key
        && key.Any(char.IsLetter)
        && (key == Sheet.Key(sheet.Name) || key == Sheet.Key(sheet.Label));

    private static Dictionary<string, Sheet> Name(IReadOnlyList<Sheet> sheets)
    {
        Dictionary<string, Sheet> named = [];
        foreach (var sheet in sheets)
        {
            if (Layout.TableOf(sheet.Name) is { } name && !named.TryAdd(name, sheet))
            {
                throw new BadInputException(
                    $"Both {named[name].Label} and {sheet.Label} would be the {name} table. Remove or rename one."
                );
            }
        }

        string[] missing = [.. ((string[])["customers", "depots", "vehicles"]).Except(named.Keys)];
        return missing.Length == 0
            ? named
            : throw new BadInputException(
                $"There is no table named {string.Join(" or ", missing.Select(Words.Quote))}. "
                    + "An instance needs customers, depots and vehicles, "
                    + "as CSV files in a folder or as sheets of a workbook. Found: "
                    + $"{(sheets.Count == 0 ? "none" : Words.List(sheets.Select(sheet => sheet.Label)))}."
            );
    }

    private static void WarnOfUnread(List<Sheet> unread, Dictionary<string, Sheet> named, ProblemList problems)
    {
        if (unread.Count > 0)
        {
            string hint = Words.Suggestion(
                unread[0].Name,
                Layout.Tables.Select(table => table.Name).Except(named.Keys)
            );
            problems.Add(Problem.NotRead($"{Words.List(unread.Select(sheet => sheet.Label))}.{hint}"));
        }
    }

    /// <summary>
    /// Tables with the same separator were most likely saved alike. Where commas separate cells, the point is the
    /// decimal mark.
    /// </summary>
    private static void ShareDecimalMark(Table?[] tables)
    {
        foreach (var alike in tables.OfType<Table>().GroupBy(table => table.Separator))
        {
            char? agreed = alike.Select(table => table.Numbers.Mark).OfType<char>().Distinct().ToList() is [var only]
                ? only
                : null;
            foreach (var table in alike)
            {
                table.Numbers.LikelyMark = agreed ?? (alike.Key == ',' ? '.' : null);
            }
        }
    }

    private void OpenRecords(Dictionary<string, Sheet> named, ProblemList problems)
    {
        if (
            named.TryGetValue("products", out var sheet)
            && new RecordTable("products", sheet, Layout.Products, problems) is { Ids.Count: > 0 } products
        )
        {
            records["products"] = products;
        }

        var customerColumns = Layout.Customers([
            .. records.GetValueOrDefault("products")?.Ids.Distinct() ?? [Product.Goods.Id],
        ]);
        records["depots"] = new RecordTable("depots", named["depots"], Layout.Depots, problems);
        records["customers"] = new RecordTable("customers", named["customers"], customerColumns, problems);
        records["vehicles"] = new RecordTable("vehicles", named["vehicles"], Layout.Vehicles, problems);
    }

    private RoadTable[] OpenRoads(Dictionary<string, Sheet> named, HashSet<string> sites, ProblemList problems)
    {
        return
        [
            .. named
                .Where(table => table.Key == "roads" || Matrices.Contains(table.Key))
                .Select(t => Open(t.Value, t.Key == "roads" ? null : t.Key)),
            .. cited.Select(sheet => Open(sheet, sheet.Label)),
        ];

        RoadTable Open(Sheet sheet, string? matrix) =>
            new(sheet, matrix, sites, [.. records["vehicles"].Ids.Distinct()], problems);
    }

    private ListNode? RollingMatrix(string? vehicle, object? cell) =>
        matrices[RoadTable.RollingMatrix(vehicle ?? "")]
        ?? (cited.Find(sheet => Cites(cell as string, sheet)) is { } own ? matrices[own.Label] : null);

    private ObjectNode Roads(List<KeyValuePair<string, Node>> top) =>
        new(
            [
                .. top.Where(field => SettingsTable.BelongsToRoads(field.Key)),
                new("nodes", new ListNode([.. matrices.Nodes.Select(id => new TextNode(id, 0))], 0)),
                .. Matrices
                    .Where(name => matrices.SourceOf(name) is not null)
                    .Select(name => KeyValuePair.Create(name, (Node)matrices[name]!)),
            ],
            0
        );
}
