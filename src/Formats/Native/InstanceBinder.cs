using Eelrp.Formats.Documents;
using Eelrp.Model;
using Eelrp.Model.Fields;
using Eelrp.Model.Validation;
using static Eelrp.Model.Words;

namespace Eelrp.Formats.Native;

/// <summary>
/// Reads the native instance format. It checks the kinds of values; <see cref="InstanceValidator"/> checks their
/// meaning.
/// </summary>
internal static class InstanceBinder
{
    public const int Version = 1;

    public static Instance Bind(ObjectNode root, ProblemList problems, bool mayLackDepots = false)
    {
        var top = new ObjectReader(root, Place.Top, problems)
            .Require(mayLackDepots ? [] : ["depots"])
            .Require("customers", "vehicles");
        if (top.Number("version") is { } version and not Version)
        {
            throw new BadInputException(
                $"version: {Number(version)} is not known; this program reads version {Number(Version)}."
            );
        }

        // Editors find the schema by this field.
        top.Text("$schema");
        var products = top.Objects("products", Item<Product>([])) ?? [Product.Goods];
        bool hasDays = root["days"]?.AsList() is [_, ..];
        var instance = Bind<Instance>(top, products) with
        {
            Products = products,
            Depots = top.Objects("depots", Item<Depot>(products)) ?? [],
            Customers = top.Objects("customers", Item<Customer>(products, excused: hasDays ? "demand" : null)) ?? [],
            Vehicles = top.Objects("vehicles", Item<Vehicle>(products)) ?? [],
            Roads = top.Object("roads") is { } roads ? Item<Roads>(products)(roads) : new Roads(),
        };
        return top.Finish(instance with { Days = new DayBinder(instance, problems).Bind(top) });
    }

    /// <param name="excused">A required field that may be left out here.</param>
    public static T Bind<T>(ObjectReader fields, IReadOnlyList<Product> products, string? excused = null)
        where T : class
    {
        var owner = Field.Blank<T>();
        foreach (var field in Field.Of<T>())
        {
            bool isRequired =
                field.IsRequired && field.Name != excused && !(field.Name == "demand" && fields.Has("pickup"));
            if (Read(isRequired ? fields.Require(field.Name) : fields, field, products) is { } value)
            {
                field.Set(owner, value);
            }
        }

        return owner;
    }

    /// <summary>Null leaves the field at its default.</summary>
    public static object? Read(ObjectReader fields, Field field, IReadOnlyList<Product> products)
    {
        string name = field.Name;
        return field.Kind switch
        {
            FieldKind.Text => fields.Text(name) ?? "",
            FieldKind.Number => field.IsClock ? fields.Clock(name) : fields.Number(name),
            FieldKind.Whole => fields.Whole(name),
            FieldKind.Flag => fields.Flag(name),
            FieldKind.Choice => fields.Choice(name, field.Property.PropertyType),
            FieldKind.Ids => fields.Texts(name),
            FieldKind.RoadValue => BindRoadValue(fields, name),
            FieldKind.Matrix => BindMatrix(fields, name),
            FieldKind.Orders when !field.IsRequired && fields.Get(name) is null => null,
            FieldKind.Orders => PerProduct(fields, name, products, value =>
                value is NumberNode number ? number.Value : fields.Mismatch<double>(name, value, "a number")
            ),
            _ => PerProduct(fields, name, products, value => BindCurve(fields, name, value)),
        };
    }

    private static Func<ObjectReader, T> Item<T>(IReadOnlyList<Product> products, string? excused = null)
        where T : class => fields => fields.Finish(Bind<T>(fields, products, excused));

    private static Dictionary<string, T> PerProduct<T>(
        ObjectReader fields,
        string name,
        IReadOnlyList<Product> products,
        Func<Node, T> read
    )
    {
        Dictionary<string, T> values = [];
        switch (fields.Get(name))
        {
            case ObjectNode byProduct:
                foreach (
                    var (product, value) in byProduct.Fields.Where(field =>
                        !values.TryAdd(field.Key, read(field.Value))
                    )
                )
                {
                    fields.Error(name, value, $"Product {Quote(product)} is given twice.");
                }

                break;
            case { } bare when products.Count > 1:
                fields.Error(
                    name,
                    bare,
                    $"With several products, say which one {bare.Shown} is for: {{{Quote(products[0].Id)}: …}}."
                );
                break;
            case { } bare when products.Count == 1:
                values.Add(products[0].Id, read(bare));
                break;
        }

        return values;
    }

    private static DemandCurve BindCurve(ObjectReader fields, string name, Node curve)
    {
        var points = curve.AsList()
            ?? fields.Mismatch<IReadOnlyList<Node>>(name, curve, "a list of [time, quantity] points")
            ?? [];
        return new DemandCurve(
            points.Select(point =>
                point.AsList() is [var time, NumberNode quantity]
                    ? new CurvePoint(fields.Clock(name, time) ?? 0, quantity.Value)
                    : fields.Mismatch<CurvePoint>(name, point, "a point [time, quantity]")
            )
        );
    }

    private static RoadValue? BindRoadValue(ObjectReader fields, string name) =>
        fields.Get(name) switch
        {
            null => null,
            NumberNode number => new RoadValue(number.Value),
            ListNode or NumbersNode => new RoadValue(0, BindMatrix(fields, name)),
            var other => fields.Mismatch<RoadValue?>(name, other, "a number or a matrix"),
        };

    private static double[][]? BindMatrix(ObjectReader fields, string name) =>
        fields
            .List(name)
            ?.Select(
                (row, from) =>
                {
                    if (row is NumbersNode numbers)
                    {
                        return numbers.Values;
                    }

                    string rowName = $"{name}[{Number(from)}]";
                    return row.AsList()
                        ?.Select(
                            (cell, to) =>
                                cell switch
                                {
                                    NumberNode number => number.Value,
                                    NullNode => double.NaN,
                                    _ => fields.Mismatch<double>($"{rowName}[{Number(to)}]", cell, "a number or null"),
                                }
                        )
                        .ToArray()
                        ?? fields.Mismatch<double[]>(rowName, row, "a row of numbers")
                        ?? [];
                }
            )
            .ToArray();
}
