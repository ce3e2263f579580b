using Eelrp.Formats.Questions;
using Eelrp.Formats.Tables.Headings;
using Eelrp.Formats.Tables.Instances.Habits;
using Eelrp.Formats.Tables.Reading;
using Eelrp.Formats.Tables.Sources;
using Eelrp.Model;
using Eelrp.Model.Validation;

namespace Eelrp.Formats.Tables.Instances;

/// <summary>An instance's tables with their columns tied to fields, before any record is read.</summary>
internal sealed class FoundTables
{
    public static readonly string[] Matrices = ["distanceKm", "durationMin", "airDensity"];

    private readonly Dictionary<string, RecordTable> records;
    private readonly Catalogue catalogue;
    private readonly ReadingContext context;
    private readonly Asker asker;

    /// <summary>The sheets that vehicles name as their rolling resistance.</summary>
    private readonly List<Sheet> cited = [];

    public FoundTables(Catalogue catalogue, ReadingContext context)
    {
        (this.catalogue, this.context, records, asker) = (catalogue, context, context.Records, context.Asker);
        OpenRecords();
        OpenRoads();
    }

    public List<RoadTable> Roads { get; } = [];

    public List<HeadedTable> Blocks => [.. records.Values.SelectMany(table => table.Blocks)];

    /// <summary>The table with the demand.</summary>
    public RecordTable? Lines => records.GetValueOrDefault("orders") ?? records.GetValueOrDefault("customers");

    public Binding? RoadBinding(string matrix) =>
        Roads.Select(table => table[matrix]).FirstOrDefault(own => own is not null);

    public Sheet? CitedBy(string? cell) => cited.Find(sheet => Cites(cell, sheet));

    private static bool Cites(string? cell, Sheet sheet) =>
        Sheet.Key(cell) is { Length: > 0 } key
        && key.Any(char.IsLetter)
        && (key == Sheet.Key(sheet.Name) || key == Sheet.Key(sheet.Label));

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
        var source = catalogue["settings"].FirstOrDefault();
        Attempt(() => records["settings"] = new("settings", [SettingsTable.Open(source, asker)], context));

        // Goods that are only listed, as in a catalogue of articles, are not the model's products.
        catalogue["products"].FindAll(listed => !listed.IsSure).ForEach(catalogue.Drop);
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

    /// <summary>
    /// Beside orders, the customers' own demand and days could be meant too, unless a table of days is there.
    /// </summary>
    private void ChooseDemand(RecordTable customers, RecordTable orders)
    {
        foreach (var block in customers.Blocks)
        {
            block.Excused.Add("demand");
            block
                .Bindings.FindAll(b => b.Column.Field is "day" or "weight")
                .ForEach(b => block.Doubt(b, $"The orders are in {orders.Label}."));
        }

        if ((customers["demand"] ?? customers["pickup"]) is { } own && !records.ContainsKey("days"))
        {
            asker.Ask(
                own.Location,
                $"The customers have a {own.Column.Field}, and {orders.Label} has orders too.",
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
        var named = Matrices.Prepend("roads").SelectMany(name => catalogue[name]);
        foreach (var source in named.Concat(cited.Select(sheet => new TableSource(sheet.Label, sheet, IsSure: true))))
        {
            Attempt(() =>
            {
                if (RoadTable.Open(source, sites, vehicles?.Names.Ids ?? (IEnumerable<string>)[], context) is { } table)
                {
                    Roads.Add(table);
                }
                else
                {
                    catalogue.Drop(source);
                }
            });
        }
    }
}
