using Eelrp.Formats.Documents;
using Eelrp.Formats.Tables.Headings;
using Eelrp.Formats.Tables.Reading;
using Eelrp.Formats.Tables.Units;
using Eelrp.Model;
using Eelrp.Model.Validation;

namespace Eelrp.Formats.Tables.Instances.Habits;

/// <summary>Adds up the lines of one customer's order, in the table of customers or in one of their own.</summary>
internal static class OrderLines
{
    public const string BadQuantity =
        "Expected a quantity of at least 0, for a product if the customer's other lines name one.";

    private const string Demand = "demand";

    private static readonly string[] DayHeadings =
    [
        .. "date day weekday week period deliverydate deliveryday orderdate shipdate shippingdate".Split(' '),
    ];

    /// <summary>
    /// Where the customers are order lines of several days, with their addresses: those lines, while the customers keep
    /// one row each. Otherwise null.
    /// </summary>
    public static RecordTable? TakeDated(RecordTable customers)
    {
        int[] dates =
        [
            .. customers.Blocks.Select(block =>
                DayColumn(
                    block,
                    [
                        "day",
                        .. Layout.Day.Aliases.Split(' '),
                        .. Layout.Day.Synonyms.Plain.Split(','),
                        .. Layout.LastResortDays,
                    ]
                )
            ),
        ];
        var cells = customers.Blocks.Zip(dates).SelectMany(block => block.First.Rows.Select(row => row[block.Second]));
        if (
            dates.Contains(-1)
            || customers.Ids.Distinct().Count() == customers.Ids.Count
            || new DayStyle(cells.OfType<object>()).Count < 2
        )
        {
            return null;
        }

        HashSet<string> sites = [];
        return customers.Divide(
            (block, b) =>
                [
                    DayBinding(block, dates[b]),
                    .. block.Bindings.Where(binding => binding.Column.Field is "id" or Demand or Layout.OrderedProduct),
                ],
            (block, row) => sites.Add(string.Join('\n', block.Bindings.Select(binding => binding.Cell(row))))
        );
    }

    /// <summary>Gives order lines a day by a looser heading, if they have none.</summary>
    public static void FindDay(RecordTable orders)
    {
        foreach (var block in orders.Blocks.Where(block => block[Layout.Day.Field] is null))
        {
            block.Bindings.AddRange(
                DayColumn(block, Layout.LastResortDays) is >= 0 and var at ? [DayBinding(block, at)] : []
            );
        }
    }

    /// <summary>Rows with one id that differ in anything but the order stay apart, and are refused later.</summary>
    public static void Merge(RecordTable customers, ReadingContext context)
    {
        customers.Records.ForEach(FileUnderProduct);
        Dictionary<string, Record> first = [];
        List<Record> merged = [];
        foreach (var line in customers.Records.Where(line => line is { Id: not null, Faults.Count: 0 }))
        {
            if (!first.TryAdd(line.Id!, line) && first[line.Id!] is var own && Agree(own, line) && TryAdd(own, line))
            {
                merged.Add(line);
            }
        }

        if (merged.Count == 0)
        {
            return;
        }

        RefuseSeveralDays(customers, context);
        int copies = merged.Count(line => line.Row.Cells.SequenceEqual(first[line.Id!].Row.Cells));
        customers.Records.RemoveAll(merged.ToHashSet().Contains);
        context.Problems.Warn(
            Place.Top,
            "Rows for the same customer were added up: "
                + $"{Words.List(merged.Select(line => Words.Quote(line.Id!)).Distinct())}."
                + (copies > 0 ? $" {Words.Count(copies, "row")} of these may have been pasted twice." : ""),
            customers.Label
        );
    }

    /// <summary>Gives each customer the sum of its orders, and leaves out those that have none.</summary>
    public static void Join(RecordTable orders, RecordTable customers, SiteIds sites, ReadingContext context)
    {
        RefuseSeveralDays(orders, context);
        var byId = customers.Records.Where(c => c.Id is not null).DistinctBy(c => c.Id).ToDictionary(c => c.Id!);
        List<Problem> faults = [];
        foreach (var line in orders.Records)
        {
            FileUnderProduct(line);
            var (field, fault) =
                line.Faults is [var (binding, message), ..] ? (binding.Column.Field, message)
                : line.Id is null ? (Layout.Orderer.Field, "It names no customer.")
                : !byId.TryGetValue(sites.Resolve(line.Id, orders.Label), out var customer)
                    ? (Layout.Orderer.Field, $"{customers.Label} has no customer {Words.Quote(line.Id)}.")
                : TryAdd(customer, line) ? ("", null)
                : (Demand, BadQuantity);
            if (fault is not null)
            {
                faults.Add(Problem.ErrorAt(line.Locate(field), fault));
            }
        }

        context.Refuse(faults.Take(100));
        if (
            customers.Records.FindAll(c => c[Demand] is null && c.Id is not null && byId[c.Id] == c) is
            { Count: > 0 } idle
        )
        {
            customers.Records.RemoveAll(idle.ToHashSet().Contains);
            context.Problems.Add(
                Problem.NotRead(
                    $"{Words.Count(idle.Count, "customer")} without an order in {orders.Label}: "
                        + $"{Words.List(idle.Select(customer => Words.Quote(customer.Id!)))}.",
                    customers.Label
                )
            );
        }
    }

    public static void FileUnderProduct(Record line)
    {
        if (line[Layout.OrderedProduct] is TextNode product && line[Demand] is NumberNode quantity)
        {
            line[Demand] = new ObjectNode([new(product.Value, quantity)], quantity.Line);
        }

        line[Layout.OrderedProduct] = null;
    }

    /// <summary>A curve or a carrier's price is for one line, and so cannot stand for the sum.</summary>
    public static bool Agree(Record own, Record line) =>
        own.Faults.Count == 0
        && (own["demandCurve"] ?? own["outsourceCost"]) is null
        && line.Fields.TrueForAll(field =>
            field.Key == Demand
            || (own[field.Key] is { } given && Record.Signature(given) == Record.Signature(field.Value))
        );

    public static bool HasQuantity(Record line) =>
        line[Demand] switch
        {
            null or NumberNode { Value: < 0 } => false,
            ObjectNode byProduct => !byProduct.Fields.Any(field => field.Value is NumberNode { Value: < 0 }),
            _ => true,
        };

    public static bool TryAdd(Record customer, Record line)
    {
        Node? sum = (customer[Demand], line[Demand]) switch
        {
            _ when !HasQuantity(line) => null,
            (null, var only) => only,
            (NumberNode so, NumberNode more) => so with { Value = so.Value + more.Value },
            (ObjectNode so, ObjectNode more) => so with
            {
                Fields =
                [
                    .. so
                        .Fields.Concat(more.Fields)
                        .GroupBy(field => field.Key, field => ((NumberNode)field.Value).Value)
                        .Select(product =>
                            KeyValuePair.Create(product.Key, (Node)new NumberNode(product.Sum(), so.Line))
                        ),
                ],
            },
            _ => null,
        };
        customer[Demand] = sum ?? customer[Demand];
        return sum is not null;
    }

    /// <summary>The unread column with the first of these headings that any has, or -1.</summary>
    private static int DayColumn(HeadedTable block, string[] headings) =>
        headings
            .Select(heading => Array.FindIndex(block.Table.Header.Cells, cell => Sheet.Key(cell) == Sheet.Key(heading)))
            .FirstOrDefault(position => position >= 0 && block.IsLeftOver(position), -1);

    private static Binding DayBinding(HeadedTable block, int position) =>
        new(
            new Meaning(Layout.Day, Closeness.Synonym, StatedUnit.None),
            position,
            block.Table.Locate(block.Table.Header.Number, position)
        );

    private static void RefuseSeveralDays(RecordTable lines, ReadingContext context) =>
        context.Refuse(
            from block in lines.Blocks
            from position in Enumerable.Range(0, block.Table.Header.Cells.Length)
            where IsUnreadDay(block, position)
            let days = new DayStyle(block.Rows.Select(row => row[position]).OfType<object>()).Count
            where days > 1
            select Problem.ErrorAt(
                block.Table.Locate(null, position),
                $"The lines are for {Words.Number(days)} different days. To plan for each, head this column \"day\". "
                    + "To add them all up, ignore it in a mapping."
            )
        );

    private static bool IsUnreadDay(HeadedTable block, int position) =>
        block.IsLeftOver(position)
        && (
            DayHeadings.Contains(Sheet.Key(block.Table.Header[position]))
            || block.Rows is [var row, ..] && row[position] is DateTime
        );
}
