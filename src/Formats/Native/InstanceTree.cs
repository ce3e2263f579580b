using System.Collections;
using Eelrp.Formats.Documents;
using Eelrp.Model;
using Eelrp.Model.Fields;
using Eelrp.Model.Validation;

namespace Eelrp.Formats.Native;

/// <summary>
/// An instance as a document, without what is at its default: the inverse of <see cref="InstanceBinder"/>.
/// </summary>
internal static class InstanceTree
{
    public static ObjectNode Of(Instance instance)
    {
        var products = instance.Products;
        return Object([
            ("version", Number(InstanceBinder.Version)),
            .. FieldsOf(instance, products),
            ("products", products.SequenceEqual([Product.Goods]) ? null : Items(products)),
            ("depots", Items(instance.Depots)),
            ("customers", List(instance.Customers.Select(customer => Object(Written(customer))))),
            ("vehicles", Items(instance.Vehicles)),
            ("roads", Object(FieldsOf(instance.Roads, products)) is { Fields.Count: > 0 } roads ? roads : null),
            ("days", instance.Days.Count > 0 ? DaysOf(instance) : null),
        ]);

        IEnumerable<(string, Node?)> Written(Customer customer) =>
            FieldsOf(customer, products)
                .Where(field => field.Name != "demand" || instance.Days.Count == 0 || customer.Demand.Count > 0);

        ListNode Items<T>(IReadOnlyList<T> items)
            where T : class => List(items.Select(item => Object(FieldsOf(item, products))));
    }

    /// <summary>A document with nothing but the days.</summary>
    public static ObjectNode OfDays(Instance instance) => Object([("days", DaysOf(instance))]);

    /// <summary>A day's orders become nodes only as they are read, since there may be millions.</summary>
    private static ListNode DaysOf(Instance instance)
    {
        var products = instance.Products;
        Dictionary<string, Customer>? customers = null;
        return List(
            instance.Days.Select(day =>
                Object([.. FieldsOf(day, products), ("orders", new ListNode(new Nodes<Order>(day.Orders, NodeOf), 0))])
            )
        );

        Node NodeOf(Order order) => Object([.. FieldsOf(order, products), .. order.Terms is null ? [] : Anew(order)]);

        IEnumerable<(string, Node?)> Anew(Order order)
        {
            customers ??= instance.Customers.ToDictionary(customer => customer.Id);
            var (usual, served) = (customers[order.Customer], order.At(customers[order.Customer]));
            return Order
                .TermFields.Where(field => !Equals(field.Get(served), field.Get(usual)))
                .Select(field => (field.Name, Of(field, field.Get(served), products)));
        }
    }

    private static IEnumerable<(string Name, Node?)> FieldsOf<T>(T owner, IReadOnlyList<Product> products)
        where T : class =>
        Field
            .Of<T>()
            .Select(field =>
                (
                    field.Name,
                    field.Get(owner) is var value && Equals(value, field.Default) ? null : Of(field, value, products)
                )
            );

    private static Node? Of(Field field, object? value, IReadOnlyList<Product> products) =>
        value switch
        {
            null => null,
            string text => Text(text),
            double number => field.IsClock ? Clock(number) : Number(number),
            int whole => Number(whole),
            bool flag => new FlagNode(flag, 0),
            Enum choice => Text(Names.Of(choice)),
            IReadOnlyList<string> ids => ids.Count == 0 && field.Default is not null ? null : List(ids.Select(Text)),
            RoadValue road => road.Matrix is { } rows ? Matrix(rows) : Number(road.Everywhere),
            double[][] rows => Matrix(rows),
            IReadOnlyDictionary<string, double> { Count: 0 } when !field.IsRequired => null,
            IReadOnlyDictionary<string, double> { Count: 0 } => PerProduct(
                new Dictionary<string, double> { [products[0].Id] = 0 },
                products,
                Number
            ),
            IReadOnlyDictionary<string, double> orders => PerProduct(orders, products, Number),
            IReadOnlyDictionary<string, DemandCurve> curves => curves.Count == 0
                ? null
                : PerProduct(curves, products, Curve),
            _ => throw new NotSupportedException($"{field.Name} is of a kind that cannot be written."),
        };

    private static ListNode Curve(DemandCurve curve) =>
        List(curve.Points.Select(point => new NumbersNode([point.Time, point.Quantity], 0)));

    private static ListNode Matrix(double[][] rows) => List(rows.Select(row => new NumbersNode(row, 0)));

    private static Node? PerProduct<T>(
        IReadOnlyDictionary<string, T> values,
        IReadOnlyList<Product> products,
        Func<T, Node?> node
    ) =>
        products.Count == 1 && values.Count == 1
            ? node(values.Values.First())
            : Object([
                .. products
                    .Where(product => values.ContainsKey(product.Id))
                    .Select(product => (product.Id, node(values[product.Id]))),
            ]);

    // Whole minutes within the day read better as a time.
    private static Node Clock(double minutes) =>
        double.IsInteger(minutes) && minutes is >= 0 and <= Words.MinutesPerDay
            ? Text(Words.Clock(minutes))
            : Number(minutes);

    private static NumberNode Number(double value) => new(Math.Min(value, Limits.Magnitude), 0);

    private static TextNode Text(string text) => new(text, 0);

    private static ListNode List(IEnumerable<Node> items) => new([.. items], 0);

    private static ObjectNode Object(IEnumerable<(string Name, Node? Value)> fields) =>
        new(
            [
                .. fields
                    .Where(field => field.Value is not null)
                    .Select(field => KeyValuePair.Create(field.Name, field.Value!)),
            ],
            0
        );

    private sealed class Nodes<T>(IReadOnlyList<T> items, Func<T, Node> nodeOf) : IReadOnlyList<Node>
    {
        public int Count => items.Count;

        public Node this[int index] => nodeOf(items[index]);

        public IEnumerator<Node> GetEnumerator() => items.Select(nodeOf).GetEnumerator();

        IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
    }
}
