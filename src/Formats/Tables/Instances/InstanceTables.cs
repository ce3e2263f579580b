using Eelrp.Formats.Documents;
using Eelrp.Formats.Questions;
using Eelrp.Formats.Tables.Headings;
using Eelrp.Formats.Tables.Instances.Habits;
using Eelrp.Formats.Tables.Reading;
using Eelrp.Formats.Tables.Sources;
using Eelrp.Formats.Tables.Units;
using Eelrp.Model;
using Eelrp.Model.Validation;

namespace Eelrp.Formats.Tables.Instances;

/// <summary>
/// Reads tables as the document that the JSON format would give, and tells each problem in it by file, row and column.
/// </summary>
internal sealed class InstanceTables
{
    private static readonly string[] Matrices = ["distanceKm", "durationMin", "airDensity"];
    private static readonly string[] Sections = ["products", "depots", "customers", "vehicles"];

    private readonly Dictionary<string, RecordTable> records;
    private readonly Catalogue catalogue;
    private readonly ReadingContext context;
    private readonly Asker asker;
    private readonly List<RoadTable> roads = [];
    private readonly RoadMatrices matrices;
    private readonly OrderHistory? history;

    /// <summary>The sheets that vehicles name as their rolling resistance.</summary>
    private readonly List<Sheet> cited = [];

    /// <param name="hasRouterTable">Whether roads are given apart, perhaps by a file among the tables.</param>
    public InstanceTables(Catalogue catalogue, ReadingContext context, bool hasRouterTable)
    {
        (this.catalogue, this.context, records, asker) = (catalogue, context, context.Records, context.Asker);
        OpenRecords();
        OpenRoads();
        var contents = new ColumnContent(text => IsIn("depots", text), text => IsIn("vehicles", text));
        bool hasWeights = Lines?["weight"] is not null;
        Blocks.ForEach(block => new UnreadColumns(block, contents).Settle());
        Leftovers.Settle(catalogue, contents, asker, hasRouterTable);
        if (Blocks.Exists(block => block.Missing.Any()))
        {
            asker.Stop();
        }

        asker.StopIfRefused();
        var settings = ReadRecords();
        var (depots, customers, lines) = (records["depots"], records["customers"], Lines!);
        Places.Settle(depots, asker);
        Places.Settle(customers, asker);
        lines.Records.ForEach(line => GoodsUnit.FileUnderProducts(line, hasWeights));
        if (
            lines != customers
            || lines.Blocks[0].Scope[0] == "orders"
            || lines["day"] is not null
            || customers.Records.DistinctBy(c => c.Id).Count() < customers.Records.Count
        )
        {
            history = new OrderHistory(lines, customers, records.GetValueOrDefault("days"), HasPlace, context);
        }

        var sites = depots.Records.Concat(customers.Records).Select(site => site.Id ?? "").ToHashSet();
        matrices = new RoadMatrices(roads, sites, (settings[Layout.Symmetric] as FlagNode)?.Value, asker);
        records["vehicles"].Read(RollingMatrix);
        List<Record> served = [.. customers.Records, .. history?.Orders ?? []];
        foreach (
            var record in served
                .Concat(records["vehicles"].Records)
                .Where(record => depots.LeftOut.Count > 0 && record["depots"] is not null)
        )
        {
            record.Set("depots", [.. record.Ids("depots")!.Except(depots.LeftOut)]);
        }

        VehicleRows.Settle(records["vehicles"], served, asker);
        NightShift.Settle(depots, served, asker);
        ExistingDepots = DepotStatuses.Settle(depots, asker);
        var distances = RoadBinding(RoadHeadings.Distance);
        BareUnits.Settle(distances, distances is null && !hasRouterTable, context);
        context.Audit.RequireOneCurrency(asker);
        asker.StopIfRefused();
        Root = Document(
            settings,
            records.ContainsKey("products") ? null : GoodsUnit.Products(hasWeights, context.Converter, asker.Mapping)
        );

        bool IsIn(string table, string text) => records.GetValueOrDefault(table)?.Names.All(text).Count > 0;

        bool HasPlace(Record site) =>
            roads.TrueForAll(table => table.Listed.Contains(site.Id!))
            && (
                RoadBinding(RoadHeadings.Distance) is not null
                || (site["x"] is not null && site["y"] is not null)
                || (site.Number("lat"), site.Number("lon")) is (not null, not null) and not (0, 0)
            );
    }

    public ObjectNode Root { get; }

    /// <inheritdoc cref="Instance.ExistingDepots"/>
    public IReadOnlyList<string> ExistingDepots { get; }

    private List<HeadedTable> Blocks => [.. records.Values.SelectMany(table => table.Blocks)];

    /// <summary>The table with the demand.</summary>
    private RecordTable? Lines => records.GetValueOrDefault("orders") ?? records.GetValueOrDefault("customers");

    /// <summary>A road table is often named for km whatever it holds, so only a mapping makes its unit sure.</summary>
    public Tie? TieOf(string table, string field) =>
        (
            table == "roads"
                ? RoadBinding(field)
                : records.GetValueOrDefault(table)?[field] ?? (table == "customers" ? Lines![field] : null)
        )
            is { } binding
            ? new(
                binding.Line,
                binding.Meaning.Unit.Of is null ? binding.Column.Quantity.OwnUnit : $"{binding.Meaning.Unit}",
                binding.Line.Unit.Length > 0 || (table != "roads" && binding.Meaning.Unit.Of is not null)
            )
            : null;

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
            ?? records["settings"][bare]?.Location
            ?? RoadBinding(bare)?.Location;

        // The field is named only where no column does that.
        bool hasColumn =
            problem.Location is not null || (own?.HasColumn(index, field) ?? records["settings"][bare] is not null);
        return location is null
            ? problem with
            {
                Line = null,
            }
            : problem with
            {
                Place = Place.Top.At(hasColumn ? "" : field),
                Location = location + (string.IsNullOrEmpty(id) ? "" : $" (id {Words.Quote(id)})"),
                Message = problem.Earlier is { } earlier
                    ? Problem.RepeatedIdMessage(id!, records[earlier.Section].Locate(earlier.Index, ""))
                    : problem.Message,
            };
    }

    private static bool Cites(string? cell, Sheet sheet) =>
        Sheet.Key(cell) is { Length: > 0 } key
        && key.Any(char.IsLetter)
        && (key == Sheet.Key(sheet.Name) || key == Sheet.Key(sheet.Label));

    private Binding? RoadBinding(string matrix) =>
        roads.Select(table => table[matrix]).FirstOrDefault(own => own is not null);

    /// <summary>Keeps a table's refusal for later, so that the others are still looked at.</summary>
    private void Attempt(Action open)
    {
        try
        {
            open();
        }
        catch (BadInputException bad)
        {
            asker.Refuse(bad.Problems);
        }
    }

    private void OpenRecords()
    {
        catalogue["settings"].Skip(1).ToList().ForEach(catalogue.Drop);
        Attempt(() =>
            records["settings"] = new(
                "settings",
                [SettingsTable.Open(catalogue["settings"].FirstOrDefault(), asker)],
                context
            )
        );

        // Goods that are only listed, as in a catalogue of articles, are not the model's products.
        catalogue["products"].FindAll(source => !source.IsSure).ForEach(catalogue.Drop);
        Open("products");
        if (records.GetValueOrDefault("products")?.Blocks.TrueForAll(block => block.Rows.Count == 0) == true)
        {
            records.Remove("products");
        }

        Array.ForEach(["depots", "customers", "vehicles", "orders"], Open);
        if (records.TryGetValue("vehicles", out var vehicles) && !records.ContainsKey("products"))
        {
            GoodsUnit.SettleColumns(Blocks.Where(block => block.Name is "customers" or "orders"), vehicles);
        }

        if (Lines?["day"] is null)
        {
            catalogue["days"].ForEach(catalogue.Drop);
        }

        Open("days");
        if (records.TryGetValue("orders", out var orders) && records.TryGetValue("customers", out var customers))
        {
            ChooseDemand(customers, orders);
        }

        if (records.TryGetValue("settings", out var settings))
        {
            Attempt(() => SettingsTable.Share(settings.Blocks[0], records));
        }
    }

    private void Open(string name)
    {
        string[] products = [.. records.GetValueOrDefault("products")?.Names.Ids ?? (IEnumerable<string>)[]];
        var vocabulary = Layout.VocabularyOf(name, products);
        List<HeadedTable> blocks = [];
        foreach (var source in catalogue[name])
        {
            Attempt(() =>
            {
                var found = new Blocks(name, source.Scope, source.Sheet, vocabulary, asker).Find();
                found.ForEach(block => RecordHeadings.Settle(block, source, products));
                blocks.AddRange(found);
            });
        }

        if (blocks.Count > 0)
        {
            records[name] = new RecordTable(name, blocks, context);
        }
    }

    /// <summary>Beside orders, the customers' own demand and days could be meant too, unless a table of days is there.</summary>
    private void ChooseDemand(RecordTable customers, RecordTable orders)
    {
        foreach (var block in customers.Blocks)
        {
            block.Excused.Add("demand");
            block
                .Bindings.FindAll(b => b.Column.Field is "day" or "weight")
                .ForEach(b => block.Doubt(b, $"The orders are in {orders.Label}."));
        }

        if (customers["demand"] is { } own && !records.ContainsKey("days"))
        {
            asker.Ask(
                own.Location,
                $"The customers have a demand, and {orders.Label} has orders too.",
                new("Plan for the orders", new(own.Line.Table, own.Line.Heading, Mapping.Ignore)),
                new("Plan for this column", new(orders.Blocks[0].Table.Sheet.Scope[0], "", Mapping.Ignore))
            );

            // The answer decides whether anything else in the orders matters.
            records.Remove("orders");
        }
    }

    private void OpenRoads()
    {
        if (!records.TryGetValue("depots", out var depots) || !records.TryGetValue("customers", out var customers))
        {
            return;
        }

        // Each may be numbered from 1. A depot that is listed among the customers, at its own place, is a mistake.
        static IEnumerable<string> Listing(RecordTable table) =>
            table.Blocks.SelectMany(block =>
                block.Rows.Select(row =>
                    string.Join('\n', Places.Fields.Prepend("id").Select(field => block[field]?.Cell(row)))
                )
            );
        var twice = Listing(depots)
            .Intersect(Listing(customers))
            .Where(site => !site.EndsWith("\n\n\n\n", StringComparison.Ordinal))
            .Select(site => site.Split('\n')[0])
            .ToHashSet();
        var sites = new IdIndex();
        customers.Index(_ => false, sites);
        depots.Index(id => customers.Names.Ids.Contains(id) && !twice.Contains(id), sites);

        var vehicles = records.GetValueOrDefault("vehicles");
        string[] citations = [.. vehicles?.Cells("rollingResistance").OfType<string>() ?? []];
        cited.AddRange(catalogue.Unread.Where(sheet => Array.Exists(citations, cell => Cites(cell, sheet))));
        catalogue.Unread.RemoveAll(cited.Contains);
        foreach (
            var source in Matrices
                .Prepend("roads")
                .SelectMany(name => catalogue[name])
                .Concat(cited.Select(sheet => new TableSource(sheet.Label, sheet, IsSure: true)))
        )
        {
            Attempt(() =>
            {
                if (RoadTable.Open(source, sites, vehicles?.Names.Ids ?? (IEnumerable<string>)[], context) is { } table)
                {
                    roads.Add(table);
                }
                else
                {
                    catalogue.Drop(source);
                }
            });
        }
    }

    /// <summary>All but the vehicles, which may need the roads. Returns the settings.</summary>
    private Record ReadRecords()
    {
        records.Values.ToList().ForEach(table => table.Observe());
        NumberStyle.Share(Blocks.Select(block => block.Table).Concat(roads.Select(road => road.Table)));

        // Days that are listed by id are taken at their word.
        var listed = records.GetValueOrDefault("days");
        context.Days = new DayStyle(
            Lines!
                .Blocks.Concat(listed?.Blocks ?? [])
                .SelectMany(block =>
                    block.Bindings.Where(b => b.Column.Field == "day").SelectMany(b => block.Rows.Select(b.Cell))
                )
                .OfType<object>(),
            Blocks
                .SelectMany(ClockReader.Cells)
                .Select(time => time.Cell)
                .Where(cell =>
                    cell is string text
                    && TimeCell.Minutes(text) is null
                    && text.Contains(':', StringComparison.Ordinal)
                ),
            listed?["day"]?.Line.Heading == "id" ? listed.Cells("day").Select(Sheet.Typed) : [],
            asker,
            Lines.Blocks[0].Scope,
            Lines["day"]?.Location ?? Lines.Label
        );
        context.Clocks = new ClockReader(Blocks, context.Days, asker);
        Blocks
            .SelectMany(block => block.Bindings)
            .ToList()
            .ForEach(binding => context.Audit.See(binding.Meaning.Unit, binding.Location));

        var table = records["settings"];
        var block = table.Blocks[0];
        context.Audit.SeeCurrency(Sheet.Typed(table.Cells("currency").FirstOrDefault()), "the setting currency");
        context.Converter.IsAmerican = context.Audit.IsIn("USD");

        // Other settings may need these two for their units.
        context.Converter.PeriodsPerYear = Figure("periodsPerYear");
        context.Converter.KwhPerLitre = Figure(Layout.KwhPerLitre) ?? context.Converter.KwhPerLitre;
        if (context.Converter.KwhPerLitre is not (> 0 and < 100))
        {
            asker.Refuse(table[Layout.KwhPerLitre]!.Location, "It must be between 0 and 100.");
        }

        records.GetValueOrDefault("products")?.Read();
        GoodsUnit.Settle(
            ((string[])["orders", "customers", "vehicles", "depots"]).SelectMany(name =>
                records.GetValueOrDefault(name)?.Blocks ?? []
            ),
            records.GetValueOrDefault("products"),
            context
        );
        Array.ForEach(["settings", "days", "orders", "depots", "customers"], name =>
            records.GetValueOrDefault(name)?.Read()
        );
        table.Records[0].Faults.ForEach(fault => asker.Refuse(fault.Binding.Location, fault.Message));
        asker.StopIfRefused();
        return table.Records[0];

        double? Figure(string field) =>
            table.Cells(field).FirstOrDefault() is { } cell && double.IsFinite(NumberStyle.Roughly(cell))
                ? block.Table.Numbers.Read(cell)
                : null;
    }

    private ObjectNode Document(Record settings, ListNode? products)
    {
        var given = settings.Fields.ToLookup(field => Layout.RoadSettings.Any(column => column.Field == field.Key));
        settings["currency"] ??= new TextNode(context.Audit.Currency, 0);
        List<KeyValuePair<string, Node>> roadFields =
        [
            .. given[true],
            new("nodes", new ListNode([.. matrices.Nodes.Select(id => new TextNode(id, 0))], 0)),
            .. Matrices
                .Where(name => RoadBinding(name) is not null)
                .Select(name => KeyValuePair.Create(name, (Node)matrices[name]!)),
        ];
        return new ObjectNode(
            [
                .. settings
                    .Fields.Except(given[true])
                    .Where(field =>
                        field.Key is not (Layout.Symmetric or Layout.KwhPerLitre)
                        && !field.Key.Contains('.', StringComparison.Ordinal)
                    ),
                .. Sections
                    .Where(records.ContainsKey)
                    .Select(name => KeyValuePair.Create(name, (Node)records[name].ToList())),
                .. products is null ? [] : (KeyValuePair<string, Node>[])[new("products", products)],
                new("roads", new ObjectNode(roadFields, 0)),
                new("days", history?.ToList() ?? new ListNode([], 0)),
            ],
            0
        );
    }

    private ListNode? RollingMatrix(string? vehicle, object? cell) =>
        matrices[RoadHeadings.RollingMatrix(vehicle ?? "")]
        ?? (cited.Find(sheet => Cites(cell as string, sheet)) is { } own ? matrices[own.Label] : null);
}
