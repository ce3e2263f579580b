using Eelrp.Formats.Documents;
using Eelrp.Model;
using Eelrp.Model.Validation;
using static Eelrp.Model.Words;

namespace Eelrp.Formats.Native;

/// <summary>Reads the days of an instance whose customers and products have been read.</summary>
internal sealed class DayBinder(Instance instance, ProblemList problems)
{
    private readonly Dictionary<string, Customer> customers = instance
        .Customers.Where(customer => customer.Id is not null)
        .DistinctBy(customer => customer.Id)
        .ToDictionary(customer => customer.Id);
    private readonly DemandPool demands = new(instance.Products);

    /// <param name="top">An object with the field "days".</param>
    public IReadOnlyList<Day> Bind(ObjectReader top)
    {
        int index = 0;
        return top.Objects("days", fields => BindDay(fields, $"days[{Number(index++)}].orders")) ?? [];
    }

    private Day BindDay(ObjectReader fields, string section) =>
        fields.Finish(
            new Day
            {
                Id = fields.Require("id", "orders").Text("id") ?? "",
                Weight = fields.Number("weight") ?? 1,
                Orders = [.. (fields.List("orders") ?? []).Select((node, i) => BindOrder(node, new Place(section, i)))],
            }
        );

    private Order BindOrder(Node node, Place place)
    {
        // There may be millions, and nearly all are this plain.
        if (
            node is ObjectNode { Fields.Count: 2 } plain
            && instance.Products.Count == 1
            && (plain["customer"], plain["demand"]) is (TextNode name, NumberNode demand)
        )
        {
            return new Order
            {
                Customer = customers.GetValueOrDefault(name.Value)?.Id ?? name.Value,
                Demand = demands.Of([demand.Value]),
            };
        }

        var given = node as ObjectNode ?? new ObjectNode([], node.Line);
        var fields = new ObjectReader(given, place, problems);
        if (node is not ObjectNode)
        {
            fields.Mismatch<object>("", node, "an object");
        }

        var order = InstanceBinder.Bind<Order>(fields, instance.Products);
        Customer? terms = null;
        foreach (var field in Order.TermFields)
        {
            if (InstanceBinder.Read(fields, field, instance.Products) is { } value && fields.Has(field.Name))
            {
                terms ??= customers.GetValueOrDefault(order.Customer) is { } usual ? usual with { } : null;
                field.Set(terms ?? Model.Fields.Field.Blank<Customer>(), value);
            }
        }

        return fields.Finish(order with { Terms = terms });
    }
}
