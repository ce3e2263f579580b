using Eelrp.Formats.Documents;
using Eelrp.Formats.Questions;
using Eelrp.Formats.Tables.Instances.Habits;
using Eelrp.Formats.Tables.Reading;
using Eelrp.Model;

namespace Eelrp.Formats.Tables.Instances;

/// <summary>Reads tables as the document that the JSON format would give.</summary>
internal sealed class InstanceTables
{
    private static readonly string[] Sections = ["products", "depots", "customers", "vehicles"];

    private readonly Dictionary<string, RecordTable> records;
    private readonly ReadingContext context;
    private readonly Asker asker;
    private readonly FoundTables found;
    private readonly RoadMatrices matrices;

    public InstanceTables(FoundTables found, ReadingContext context)
    {
        (this.found, this.context, records, asker) = (found, context, context.Records, context.Asker);
        if (found.Blocks.Exists(block => block.Missing.Any()))
        {
            asker.Stop();
        }

        asker.StopIfRefused();
        bool hasWeights = found.Lines?["weight"] is not null;
        var settings = ReadRecords();
        var (depots, customers, lines) = (records["depots"], records["customers"], found.Lines!);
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
            History = new OrderHistory(lines, customers, records.GetValueOrDefault("days"), HasPlace, context);
        }

        var sites = depots.Records.Concat(customers.Records).Select(site => site.Id ?? "").ToHashSet();
        matrices = new RoadMatrices(found.Roads, sites, (settings[Layout.Symmetric] as FlagNode)?.Value, asker);
        records["vehicles"].Read(RollingMatrix);
        List<Record> served = [.. customers.Records, .. History?.Orders ?? []];
        var naming = served.Concat(records["vehicles"].Records).Where(record => record["depots"] is not null);
        foreach (var record in depots.LeftOut.Count > 0 ? naming : [])
        {
            record.Set("depots", [.. record.Ids("depots")!.Except(depots.LeftOut)]);
        }

        VehicleRows.Settle(records["vehicles"], served, asker);
        NightShift.Settle(depots, served, asker);
        ExistingDepots = DepotStatuses.Settle(depots, asker);
        context.Audit.RequireOneCurrency(asker);
        asker.StopIfRefused();
        Root = Document(
            settings,
            records.ContainsKey("products") ? null : GoodsUnit.Products(hasWeights, context.Converter, asker.Mapping)
        );

        bool HasPlace(Record site) =>
            found.Roads.TrueForAll(table => table.Listed.Contains(site.Id!))
            && (
                found.RoadBinding(RoadHeadings.Distance) is not null
                || (site["x"] is not null && site["y"] is not null)
                || (site.Number("lat"), site.Number("lon")) is (not null, not null) and not (0, 0)
            );
    }

    public ObjectNode Root { get; }

    public OrderHistory? History { get; }

    /// <inheritdoc cref="Instance.ExistingDepots"/>
    public IReadOnlyList<string> ExistingDepots { get; }

    /// <summary>All but the vehicles, which may need the found.Roads. Returns the settings.</summary>
    private Record ReadRecords()
    {
        records.Values.ToList().ForEach(table => table.Observe());
        NumberStyle.Share(found.Blocks.Select(block => block.Table).Concat(found.Roads.Select(road => road.Table)));

        // Days that are listed by id are taken at their word.
        var listed = records.GetValueOrDefault("days");
        context.Days = new DayStyle(
            found
                .Lines!.Blocks.Concat(listed?.Blocks ?? [])
                .SelectMany(block =>
                    block.Bindings.Where(b => b.Column.Field == "day").SelectMany(b => block.Rows.Select(b.Cell))
                )
                .OfType<object>(),
            found
                .Blocks.SelectMany(ClockReader.Cells)
                .Select(time => time.Cell)
                .Where(cell =>
                    cell is string text
                    && TimeCell.Minutes(text) is null
                    && text.Contains(':', StringComparison.Ordinal)
                ),
            listed?["day"]?.Line.Heading == "id" ? listed.Cells("day").Select(Sheet.Typed) : [],
            asker,
            found.Lines.Blocks[0].Scope,
            found.Lines["day"]?.Location ?? found.Lines.Label
        );
        context.Clocks = new ClockReader(found.Blocks, context.Days, asker);
        found
            .Blocks.SelectMany(block => block.Bindings)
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
            .. FoundTables
                .Matrices.Where(name => found.RoadBinding(name) is not null)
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
                new("days", History?.ToList() ?? new ListNode([], 0)),
            ],
            0
        );
    }

    private ListNode? RollingMatrix(string? vehicle, object? cell) =>
        matrices[RoadHeadings.RollingMatrix(vehicle ?? "")]
        ?? (found.CitedBy(cell as string) is { } own ? matrices[own.Label] : null);
}
