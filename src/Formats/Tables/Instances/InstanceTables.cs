using Eelrp.Formats.Documents;
using Eelrp.Formats.Tables.Instances.Habits;
using Eelrp.Formats.Tables.Reading;
using Eelrp.Formats.Tables.Sources;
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
    private readonly Catalogue catalogue;
    private readonly ReadingContext context;
    private readonly SettingsTable settings;
    private readonly RoadMatrices matrices;

    /// <summary>The sheets that vehicles name as their rolling resistance.</summary>
    private readonly List<Sheet> cited = [];

    private RecordTable? days;
    private OrderHistory? history;

    /// <param name="hasRouterTable">Whether roads are given apart, perhaps by a file among the tables.</param>
    public InstanceTables(Catalogue catalogue, ReadingContext context, bool hasRouterTable)
    {
        (this.catalogue, this.context, context.Catalogue) = (catalogue, context, catalogue);
        context.Settings = settings = OpenSettings();
        var orders = OpenRecords();
        var sites =
            records.TryGetValue("depots", out var depots) && records.TryGetValue("customers", out var customers)
                ? new SiteIds(depots, customers, context.Problems)
                : null;
        var roads = sites is null ? [] : OpenRoads(sites);
        Leftovers.Name(catalogue, context, hasRouterTable);
        context.StopIfRefused();

        var blocks = ((RecordTable?[])[orders, records["customers"], records["vehicles"], records["depots"]])
            .SelectMany(table => table?.Blocks ?? [])
            .ToList();
        NumberStyle.Share(
            (
                (Table?[])
                    [
                        .. context.Tables.Select(block => block.Table),
                        .. roads.Select(road => road.Table),
                        settings.Table,
                    ]
            ).OfType<Table>()
        );
        var given = settings.Read();
        AssumesRoadUnit = roads.Exists(road => road.AssumesUnit);
        bool? isSymmetric = (given.Find(field => field.Key == Layout.Symmetric).Value as FlagNode)?.Value;
        matrices = new RoadMatrices(roads, sites!.All, isSymmetric, context.Problems);

        var listable = sites.Depots.Concat(records["vehicles"].Ids).ToHashSet();
        records.GetValueOrDefault("products")?.Read(listable);
        GoodsUnit.Settle(blocks, records.GetValueOrDefault("products"), context);
        Array.ForEach([days, orders, records["depots"], records["customers"]], table => table?.Read(listable));
        records["vehicles"].Read(listable, RollingMatrix);
        context.StopIfRefused();

        if (matrices.SourceOf(RoadHeadings.Distance) is null && !hasRouterTable)
        {
            context.Audit.BareLength = blocks
                .Select(block => block["x"])
                .FirstOrDefault(x => x is { Meaning.Unit.Of: null })
                ?.Location;
        }

        SettleHabits(orders, sites);
        Root = Document(given);
        context.StopIfRefused();
    }

    public ObjectNode Root { get; }

    /// <inheritdoc cref="Instance.ExistingDepots"/>
    public IReadOnlyList<string> ExistingDepots { get; private set; } = [];

    /// <summary>Whether a road table states no unit, and was taken to be in km or minutes.</summary>
    public bool AssumesRoadUnit { get; }

    public Problem Locate(Problem problem)
    {
        if (history?.Locate(problem.Place) is { } ofDay)
        {
            return problem with { Place = Place.Top, Location = ofDay };
        }

        var (section, index, id, field) = problem.Place;
        string bare = field.Split('[')[0];
        var own = records.GetValueOrDefault(section);
        string? location = problem.Location
            ?? own?.Locate(index, field)
            ?? records.GetValueOrDefault(field)?.Label
            ?? settings.Locate(bare)
            ?? matrices.SourceOf(bare);

        // The field is named only where no column does that.
        bool hasColumn = own is not null && (problem.Location is not null || own.HasColumn(index, field));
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

    /// <summary>Null if a table cannot be opened. The refusal is kept for later.</summary>
    /// <param name="optional">Its source, if it may be left unread where its name is only a likeness.</param>
    private T? Attempt<T>(TableSource? optional, Func<T> open)
        where T : class
    {
        try
        {
            return open();
        }
        catch (BadInputException bad)
            when (optional is { IsSure: false } && bad.Problems is [{ Kind: ProblemKind.NoHeader }])
        {
            catalogue.Drop(optional);
        }
        catch (BadInputException bad)
        {
            context.Refuse(bad.Problems);
        }

        return null;
    }

    private SettingsTable OpenSettings()
    {
        var sources = catalogue["settings"];
        sources.Skip(1).ToList().ForEach(catalogue.Drop);
        return (sources is [var source, ..] ? Attempt(source, () => new SettingsTable(source.Sheet, context)) : null)
            ?? new SettingsTable(null, context);
    }

    /// <summary>Returns the table of orders, if the customers take theirs from it.</summary>
    private RecordTable? OpenRecords()
    {
        // Goods that are only listed, as in a catalogue of articles, are not the model's products.
        catalogue["products"].FindAll(source => !source.IsSure).ForEach(catalogue.Drop);
        string[] products = [];
        foreach (string name in (string[])["products", "depots", "customers", "vehicles"])
        {
            if (Open(name, products) is { } table && (name != "products" || table.Ids.Count > 0))
            {
                records[name] = table;
                products = name == "products" ? [.. table.Ids.Distinct()] : products;
            }
        }

        var orders = OpenOrders(products);
        orders?.Prepare();
        days?.Prepare();
        foreach (var (name, table) in records)
        {
            foreach (var setting in settings.Given.Where(setting => setting.Table == name))
            {
                table.Blocks.ForEach(block => block.Give(setting.Binding));
            }

            table.Prepare(name == "customers" && orders is not null ? ["demand"] : []);
        }

        return orders;
    }

    /// <summary>
    /// Orders are read if the customers have no demand, or if a table of days says that there are many.
    /// </summary>
    private RecordTable? OpenOrders(string[] products)
    {
        var customers = records.GetValueOrDefault("customers");
        bool needsOrders = customers?.Blocks.TrueForAll(block => block["demand"] is null) == true;
        if (!needsOrders && catalogue["days"].Count == 0)
        {
            catalogue["orders"].ForEach(catalogue.Drop);
        }

        var orders = Open("orders", products);
        if (orders is not null)
        {
            OrderLines.FindDay(orders);
        }

        orders ??= customers is null || needsOrders ? null : OrderLines.TakeDated(customers);
        if (orders?.Blocks.Exists(block => block[Layout.Day.Field] is not null) != true)
        {
            catalogue["days"].ForEach(catalogue.Drop);
        }

        days = Open("days", products);
        history = orders is null ? null : OrderHistory.Open(orders, days, context);
        if (history is null && !needsOrders && orders is not null)
        {
            context.Tables.RemoveAll(orders.Blocks.Contains);
            catalogue["orders"].ForEach(catalogue.Drop);
            return null;
        }

        return orders;
    }

    private RecordTable? Open(string name, string[] products) =>
        catalogue[name] is { Count: > 0 } sources
            ? Attempt(null, () => new RecordTable(name, sources, products, context))
            : null;

    private List<RoadTable> OpenRoads(SiteIds sites)
    {
        var vehicles = records.GetValueOrDefault("vehicles");
        string[] citations = [.. vehicles?.Cells("rollingResistance").OfType<string>() ?? []];
        cited.AddRange(catalogue.Unread.Where(sheet => Array.Exists(citations, cell => Cites(cell, sheet))));
        catalogue.Unread.RemoveAll(cited.Contains);
        TableSource[] sources =
        [
            .. Matrices.Prepend("roads").SelectMany(name => catalogue[name]),
            .. cited.Select(sheet => new TableSource(sheet.Label, sheet, IsSure: true)),
        ];
        return
        [
            .. sources
                .Select(source =>
                    Attempt(source, () =>
                        new RoadTable(
                            source,
                            source.Table == "roads" ? null : source.Table,
                            sites,
                            vehicles?.Ids.Distinct() ?? [],
                            context
                        )
                    )
                )
                .OfType<RoadTable>(),
        ];
    }

    private void SettleHabits(RecordTable? orders, SiteIds sites)
    {
        var (depots, customers) = (records["depots"], records["customers"]);
        if (history is not null)
        {
            history.Settle(customers, sites);
        }
        else if (orders is null)
        {
            OrderLines.Merge(customers, context);
        }
        else
        {
            OrderLines.Join(orders, customers, sites, context);
        }

        VehicleRows.Settle(records["vehicles"], customers, context.Problems);
        NightShift.Settle(depots, customers.Records.Concat(history is null ? [] : orders!.Records), context.Problems);
        ExistingDepots = DepotStatuses.Settle(depots, context.Problems);
        if (context.Clocks.HasUnixTimes)
        {
            context.Problems.Warn(Place.Top, "Seconds since 1970 were read as times of day in UTC.");
        }
    }

    private ObjectNode Document(List<KeyValuePair<string, Node>> given)
    {
        string? currency = (given.Find(field => field.Key == "currency").Value as TextNode)?.Value;
        var verdicts = context.Audit.Problems(currency ?? "").ToList();
        context.Refuse(verdicts.Where(problem => !problem.IsWarning));
        verdicts.FindAll(problem => problem.IsWarning).ForEach(context.Problems.Add);
        List<KeyValuePair<string, Node>> fields =
        [
            .. given.Where(field => field.Key != Layout.Symmetric && !SettingsTable.BelongsToRoads(field.Key)),
            .. records.Select(table => KeyValuePair.Create(table.Key, (Node)table.Value.ToList())),
            new("roads", Roads(given)),
            .. history is null ? [] : (KeyValuePair<string, Node>[])[new("days", history.ToList())],
        ];
        if (GoodsUnit.Products(context.Converter) is { } weighed)
        {
            fields.Add(new("products", weighed));
        }

        if (currency is null)
        {
            fields.Add(new("currency", new TextNode(context.Audit.Currency, 0)));
        }

        return new ObjectNode(fields, 0);
    }

    private ListNode? RollingMatrix(string? vehicle, object? cell) =>
        matrices[RoadHeadings.RollingMatrix(vehicle ?? "")]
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
