using Eelrp.Formats.Documents;
using Eelrp.Formats.Questions;
using Eelrp.Formats.Tables.Reading;
using Eelrp.Formats.Tables.Sources;
using Eelrp.Model;
using Eelrp.Model.Validation;

namespace Eelrp.Formats.Tables.Instances.Habits;

/// <summary>A day's orders. Each is the first of its lines, with the sum of all.</summary>
/// <param name="Listed">Its row in the table of days.</param>
internal sealed record DayOrders(string Id, Record? Listed = null)
{
    public OrderedDictionary<string, Record> ByCustomer { get; } = [];
}

/// <summary>
/// Adds up order lines to one order for each customer and day. They are a table of their own, or the customers' rows.
/// </summary>
internal sealed class OrderLines(RecordTable lines, RecordTable customers, Asker asker)
{
    private const string Demand = "demand";
    private const string Pickup = "pickup";

    private readonly string[] scope = lines.Blocks[0].Scope;
    private readonly string? repeatsAre = asker.Mapping.Answer(Topic.RepeatedRows, lines.Blocks[0].Scope);
    private readonly Dictionary<Record, HashSet<string>> rowsOfOrder = [];
    private readonly List<Record> repeated = [];

    /// <summary>What a line delivers and picks up.</summary>
    public static IEnumerable<double> Quantities(Record line) => Numbers(line[Demand]).Concat(Numbers(line[Pickup]));

    /// <param name="listed">The table of days, with their weights and those that have no orders.</param>
    public List<DayOrders> ByDay(RecordTable? listed)
    {
        OrderedDictionary<string, DayOrders> days = [];
        foreach (var day in listed?.Records.FindAll(IsSound) ?? [])
        {
            if (DayOf(day) is var id && !days.TryAdd(id, new(id, day)))
            {
                Refuse(
                    day,
                    "day",
                    $"Day {Words.Quote(id)} is already in {Table.RowName(days[id].Listed!.Row.Number)}."
                );
            }
        }

        // A customer's own row of 0 is a visit, as in JSON.
        bool skipsZeros =
            (scope[0] == "orders" || lines["day"] is not null)
            && asker.Mapping.Answer(Topic.ZeroLines, scope) != "visit";
        List<Record> all = [.. lines.Records];
        if (all.Select(DayOf).Distinct().Count() > Limits.Days)
        {
            throw new BadInputException(Limits.TooMany("days", Limits.Days), lines["day"]!.Location);
        }

        if (lines == customers)
        {
            TakeCustomers(all);
        }

        AskAboutOverlap(all);
        int orders = 0;
        foreach (var line in all.TakeWhile(_ => !asker.IsFull).Where(IsSound))
        {
            string? customer = lines == customers ? line.Id : customers.Names.Only(line.Id ?? "") ?? line.Id;
            if (!days.TryGetValue(DayOf(line), out var day) && listed is not null)
            {
                Refuse(line, "day", $"{listed.Label} has no day {Words.Quote(DayOf(line))}.");
                continue;
            }

            day ??= days[DayOf(line)] = new(DayOf(line));
            if (
                (skipsZeros && Quantities(line).Any() && Quantities(line).All(quantity => quantity == 0))
                || customers.LeftOut.Contains(customer ?? "")
            )
            {
                continue;
            }

            if (customer is null || (lines != customers && !customers.Names.Ids.Contains(customer)))
            {
                string lack = $"{customers.Label} has no customer {Words.Quote(customer ?? "")}.";
                Refuse(line, line.Block.Id?.Column.Field ?? "", customer is null ? "It names no customer." : lack);
            }
            else if (!Quantities(line).Any() || Quantities(line).Any(quantity => quantity < 0))
            {
                Refuse(
                    line,
                    Numbers(line[Pickup]).Any(quantity => quantity < 0) ? Pickup : Demand,
                    "Expected a quantity of at least 0."
                );
            }
            else if (!day.ByCustomer.TryAdd(customer, line))
            {
                Add(day.ByCustomer[customer], line, mayBeCopy: true);
            }
            else if (++orders > Limits.Orders)
            {
                throw new BadInputException(Limits.TooMany("orders", Limits.Orders), line.Locate("day"));
            }

            line["day"] = line["id"] = line[Layout.Orderer.Field] = null;
        }

        if (repeated is [var first, ..])
        {
            string ids = Words.List(repeated.Select(line => Sheet.Shown(line.Block.Id!.Cell(line.Row))).Distinct());
            string text = $"It repeats an earlier row. In all, {Words.Number(repeated.Count)} do: {ids}.";
            asker.Choose(Topic.RepeatedRows, scope, first.Locate(""), text);
        }

        return [.. days.Values];
    }

    /// <summary>Makes one order of two, if they differ in nothing else.</summary>
    public void Add(Record order, Record line, bool mayBeCopy = false)
    {
        if (
            mayBeCopy
            && !(rowsOfOrder.GetValueOrDefault(order) ?? (rowsOfOrder[order] = [Content(order)])).Add(Content(line))
        )
        {
            repeated.Add(line);
            if (repeatsAre != "add")
            {
                return;
            }
        }

        // A curve or a carrier's price is for one line, and so cannot stand for the sum.
        string? differing = line
            .Fields.Select(field => field.Key)
            .Except([Demand, Pickup, "day", "id", Layout.Orderer.Field])
            .FirstOrDefault(field => field is "demandCurve" or "outsourceCost" || !order.Agrees(line, field));
        differing ??= Array.Find([Demand, Pickup], field =>
            (order[field], line[field]) is (NumberNode, ObjectNode) or (ObjectNode, NumberNode)
        );
        if (differing is not null)
        {
            string id = Sheet.Shown(line.Block.Id!.Cell(line.Row));
            Refuse(
                line,
                differing,
                $"{id} has one order a day, but this line and {Table.RowName(order.Row.Number)} cannot share this cell."
            );
            return;
        }

        order[Demand] = Sum(order[Demand], line[Demand]);
        order[Pickup] = Sum(order[Pickup], line[Pickup]);
    }

    private static string DayOf(Record line) => (line["day"] as TextNode)?.Value ?? "";

    private static IEnumerable<double> Numbers(Node? quantity) =>
        (
            quantity is ObjectNode byProduct
                ? byProduct.Fields.Select(field => field.Value)
                : (IEnumerable<Node?>)[quantity]
        )
            .OfType<NumberNode>()
            .Select(number => number.Value);

    private static Node? Sum(Node? so, Node? more) =>
        (so, more) switch
        {
            (ObjectNode a, ObjectNode b) => a with
            {
                Fields =
                [
                    .. a
                        .Fields.Concat(b.Fields)
                        .GroupBy(
                            f => f.Key,
                            f => ((NumberNode)f.Value).Value,
                            (product, parts) => KeyValuePair.Create(product, (Node)new NumberNode(parts.Sum(), a.Line))
                        ),
                ],
            },
            (NumberNode a, NumberNode b) => new NumberNode(a.Value + b.Value, a.Line),
            _ => so ?? more,
        };

    // In any order, since two exports may have their columns in another.
    private static string Content(Record line) =>
        string.Join('\n', line.Row.Filled.Select(cell => Sheet.Text(cell) ?? $"{cell}").Order(StringComparer.Ordinal));

    /// <summary>Leaves one row for each customer in its table, and takes the places off the lines.</summary>
    private void TakeCustomers(List<Record> all)
    {
        customers.Records.Clear();
        foreach (var own in all.Where(line => line is { Id: not null, Faults.Count: 0 }).GroupBy(line => line.Id!))
        {
            var places = own.Where(line => Places.Fields.Any(field => line[field] is not null))
                .GroupBy(Places.Of)
                .ToList();
            if (places is [var first, var second, ..])
            {
                string text =
                    $"{Words.Quote(own.Key)} is at {second.Key} here, "
                    + $"and at {first.Key} in {Table.RowName(first.First().Row.Number)}.";
                string field = Array.Find(Places.Fields, each => !first.First().Agrees(second.First(), each))!;
                places =
                    asker.Choose(Topic.TwoPlaces, scope, second.First().Locate(field), text) == "first"
                        ? [first]
                        : places;
            }

            foreach (var (i, place) in places.Select(same => same.AsEnumerable()).DefaultIfEmpty(own).Index())
            {
                var customer = place.First().Copy();
                customer["id"] = new TextNode(i == 0 ? own.Key : $"{own.Key} ({Words.Number(i + 1)})", 0);
                customer.Fields.RemoveAll(field => !IsOfCustomer(field.Key));
                customers.Records.Add(customer);
                place.ToList().ForEach(line => line["id"] = customer["id"]);
            }
        }

        all.ForEach(line => line.Fields.RemoveAll(field => field.Key != "id" && IsOfCustomer(field.Key)));

        static bool IsOfCustomer(string field) => field is "id" or "name" || Places.Fields.Contains(field);
    }

    /// <summary>Exports of other days make one history. Two of the same day may be parts of it, or versions.</summary>
    private void AskAboutOverlap(List<Record> all)
    {
        if (scope[0] != "orders" || lines.Blocks.DistinctBy(block => block.Table.Label).Count() == 1)
        {
            return;
        }

        var days = all.GroupBy(
            DayOf,
            line => line.Block.Table.Sheet,
            (day, sheets) => (Day: day, Sheets: sheets.Distinct().ToList())
        );
        foreach (var (day, sheets) in days.Where(day => day.Sheets.Count > 1))
        {
            foreach (var sheet in sheets.Where(sheet => asker.Mapping.ForSheet(sheet.Scope) is null))
            {
                string text =
                    $"{Words.List(sheets.Select(each => each.Label))} each have orders for "
                    + $"{(day.Length > 0 ? day : "the day")}.";
                Answer ownDay = new("It is a day of its own", new(sheet.Scope[0], "", "day", "", sheet.Name));
                Answer[] readings = [Catalogue.As(sheet, "orders"), Catalogue.As(sheet, Mapping.Ignore)];
                asker.Ask(
                    sheet.Label,
                    text,
                    day.Length > 0 || sheet.Scope[0] == "orders" ? readings : [.. readings, ownDay]
                );
            }
        }
    }

    private bool IsSound(Record line)
    {
        bool lacksDay = line["day"] is null && (lines["day"] is not null);
        if (line.Faults is [var (binding, message), ..])
        {
            asker.Refuse(line.Locate(binding), message);
        }
        else if (lacksDay)
        {
            Refuse(line, "day", "It names no day.");
        }

        return line.Faults.Count == 0 && !lacksDay;
    }

    private void Refuse(Record line, string field, string message) => asker.Refuse(line.Locate(field), message);
}
