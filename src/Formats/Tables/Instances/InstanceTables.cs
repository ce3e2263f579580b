using System.Text.RegularExpressions;
using Eelrp.Model;

namespace Eelrp.Formats;

/// <summary>Reads tables as the document that the JSON format would give, and tells each problem in it by file, row and column.</summary>
internal sealed partial class InstanceTables
{
    private readonly Dictionary<string, RecordTable> records = [];
    private readonly SettingsTable? settings;
    private readonly RoadMatrices matrices;

    public InstanceTables(IReadOnlyList<Sheet> sheets, ProblemList problems)
    {
        var named = Name(sheets);
        settings = named.TryGetValue("settings", out var sheet) ? new SettingsTable(sheet, problems) : null;
        if (named.TryGetValue("products", out sheet) && new RecordTable("products", sheet, Layout.Products, problems) is { Ids.Count: > 0 } products)
        {
            records["products"] = products;
        }

        var customerColumns = Layout.Customers([.. records.GetValueOrDefault("products")?.Ids.Distinct() ?? [Product.Goods.Id]]);
        records["depots"] = new RecordTable("depots", named["depots"], Layout.Depots, problems);
        records["customers"] = new RecordTable("customers", named["customers"], customerColumns, problems, "demand");
        var vehicles = records["vehicles"] = new RecordTable("vehicles", named["vehicles"], Layout.Vehicles, problems, "capacity");

        // A vehicle's rolling resistance may be the name of a table.
        var cited = sheets.Except(named.Values).Where(other => vehicles.Texts("rollingResistance").Any(cell => Cites(cell, other))).ToList();
        var depots = records["depots"].Ids.ToHashSet();
        var sites = depots.Concat(records["customers"].Ids).ToHashSet();
        RoadTable[] roads =
        [
            .. named.Where(table => table.Key is "roads" or "distanceKm" or "durationMin" or "airDensity")
                .Select(table => (Sheet: table.Value, Matrix: table.Key == "roads" ? null : table.Key)).Concat(cited.Select(other => (other, (string?)other.Label)))
                .Select(table => new RoadTable(table.Item1, table.Item2, sites, [.. vehicles.Ids.Distinct()], problems)),
        ];
        if (sheets.Except(named.Values).Except(cited).ToList() is { Count: > 0 } unread)
        {
            string hint = Words.Suggestion(unread[0].Name, Layout.Tables.Select(table => table.Name).Except(named.Keys));
            problems.Warn(Place.Top, $"Not read: {Words.List(unread.Select(other => other.Label))}.{hint}");
        }

        ShareDecimalMark([.. records.Values.Select(table => table.Table), .. roads.Select(table => table.Table), .. settings is null ? [] : (Table[])[settings.Table]]);
        var top = settings?.Read() ?? [];
        matrices = new RoadMatrices(roads, sites, (top.Find(field => field.Key == Layout.Symmetric).Value as FlagNode)?.Value, problems);
        var lists = records.Select(table => KeyValuePair.Create(table.Key, (Node)table.Value.Read(depots, table.Value != vehicles ? null : (id, cell) =>
            matrices[RoadTable.RollingMatrix(id ?? "")] ?? (cited.Find(other => Cites(cell as string, other)) is { } own ? matrices[own.Label] : null))));
        Root = new ObjectNode([.. top.Where(field => field.Key != Layout.Symmetric && !SettingsTable.BelongsToRoads(field.Key)), .. lists, new("roads", Roads(top))], 0);
    }

    public ObjectNode Root { get; }

    public Problem Locate(Problem problem)
    {
        var (section, index, id, field) = problem.Place;
        string bare = field.Split('[')[0];
        string? location = problem.Location?.StartsWith("line ", StringComparison.Ordinal) is false ? problem.Location
            : records.TryGetValue(section, out var table) ? table.Locate(index, field)
            : records.TryGetValue(field, out table) ? table.Table.Label
            : settings?.Locate(bare) ?? matrices.SourceOf(bare);

        // The field is named only where no column does that.
        bool hasColumn = location?.Contains(", column ", StringComparison.Ordinal) is true && section.Length > 0 && section != "roads";
        string message = ListItem().Replace(problem.Message, item => records[item.Groups[1].Value].Locate(int.Parse(item.Groups[2].ValueSpan, null), ""));
        string where = location + (string.IsNullOrEmpty(id) ? "" : $" (id {Words.Quote(id)})");
        return location is null ? problem with { Location = null } : new Problem(Place.Top.At(hasColumn ? "" : field), message, problem.IsWarning) { Location = where };
    }

    private static bool Cites(string? cell, Sheet sheet) => Sheet.Key(cell) is { Length: > 0 } key && key.Any(char.IsLetter)
        && (key == Sheet.Key(sheet.Name) || key == Sheet.Key(sheet.Label));

    private static Dictionary<string, Sheet> Name(IReadOnlyList<Sheet> sheets)
    {
        Dictionary<string, Sheet> named = [];
        foreach (var sheet in sheets)
        {
            if (Layout.TableOf(sheet.Name) is { } name && !named.TryAdd(name, sheet))
            {
                throw new BadInputException($"Both {named[name].Label} and {sheet.Label} would be the {name} table. Remove or rename one.");
            }
        }

        string[] missing = [.. ((string[])["customers", "depots", "vehicles"]).Except(named.Keys)];
        return missing.Length == 0 ? named : throw new BadInputException(
            $"There is no table named {string.Join(" or ", missing.Select(Words.Quote))}. An instance needs customers, depots and vehicles, "
            + $"as CSV files in a folder or as sheets of a workbook. Found: {(sheets.Count == 0 ? "none" : Words.List(sheets.Select(sheet => sheet.Label)))}.");
    }

    /// <summary>Tables with the same separator were most likely saved alike. Where commas separate cells, the point is the decimal mark.</summary>
    private static void ShareDecimalMark(Table[] tables)
    {
        foreach (var alike in tables.GroupBy(table => table.Separator))
        {
            char? agreed = alike.Select(table => table.Numbers.Mark).OfType<char>().Distinct().ToList() is [var only] ? only : null;
            foreach (var table in alike)
            {
                table.Numbers.LikelyMark = agreed ?? (alike.Key == ',' ? '.' : null);
            }
        }
    }

    private ObjectNode Roads(List<KeyValuePair<string, Node>> top) => new(
        [
            .. top.Where(field => SettingsTable.BelongsToRoads(field.Key)),
            new("nodes", new ListNode([.. matrices.Nodes.Select(id => new TextNode(id, 0))], 0)),
            .. ((string[])["distanceKm", "durationMin", "airDensity"]).Where(name => matrices.SourceOf(name) is not null)
                .Select(name => KeyValuePair.Create(name, (Node)matrices[name]!)),
        ],
        0);

    [GeneratedRegex(@"(?<=the id of )(products|depots|customers|vehicles)\[([0-9]+)\](?=\.\z)")]
    private static partial Regex ListItem();
}
