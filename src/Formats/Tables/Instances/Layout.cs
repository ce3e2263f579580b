using Eelrp.Formats.Tables.Headings;
using Eelrp.Formats.Tables.Sources;
using Eelrp.Formats.Tables.Units;
using Eelrp.Model;
using Eelrp.Model.Fields;

namespace Eelrp.Formats.Tables.Instances;

/// <summary>The columns of an instance's tables. They follow from the declared fields.</summary>
internal static class Layout
{
    public const string Symmetric = "symmetric";
    public const string KwhPerLitre = "kwhPerLitre";

    /// <summary>The column of order lines that says what each is for.</summary>
    public const string OrderedProduct = "product";

    private const string CustomerNouns = $"{TableNames.CustomerNouns} site location node";

    /// <summary>In a table of orders, a bare "id" is the order's own, unless nothing else names the customer.</summary>
    public static readonly Column Orderer = new("customer", CellKind.Text, "customerid")
    {
        IsRequired = true,
        Synonyms = OrdinaryWords.For("order", "customer"),
    };

    /// <summary>Of an order line. The day of delivery goes before that of the order.</summary>
    public static readonly Column Day = new("day", CellKind.Day, "deliverydate deliveryday")
    {
        Synonyms = new("date,due date,ship date,shipping date,shipment date,dispatch date,service date,delivered on"),
    };

    /// <summary>Headings that name an order line's day only where no other does.</summary>
    public static readonly string[] LastResortDays = ["orderdate", "invoicedate", "weekday", "dayofweek", "timestamp"];

    /// <summary>Columns that hold two fields.</summary>
    public static readonly (Column Column, string First, string Second)[] Pairs =
    [
        (Pair("coordinates", "coordinate,coords,gps,lat lon,lat long,lat lng,latitude longitude"), "lat", "lon"),
        (Pair("window", "time window,delivery window,opening hours,operating hours"), "earliest", "latest"),
    ];

    /// <summary>The settings that belong to the roads.</summary>
    public static IReadOnlyList<Column> RoadSettings { get; } =
    [.. Field.Of<Roads>().Where(road => road.Kind is not (FieldKind.Ids or FieldKind.Matrix)).Select(SettingOf)];

    public static Column[] Settings { get; } =
    [
        new("version"),
        .. Field.Of<Instance>().Select(SettingOf),
        .. RoadSettings,
        new(Symmetric, CellKind.Flag),
        new(KwhPerLitre, CellKind.Small, "kwhperliter"),
    ];

    public static IReadOnlyList<Column> Products { get; } = ColumnsOf<Product>("product");

    public static IReadOnlyList<Column> Depots { get; } = ColumnsOf<Depot>("depot");

    public static IReadOnlyList<Column> Vehicles { get; } = ColumnsOf<Vehicle>("vehicle");

    public static IReadOnlyList<Column> Customers(IReadOnlyList<string> products)
    {
        // The window stands before the columns that soften it.
        var columns = ColumnsOf<Customer>("customer", products);
        var window = columns.FindAll(column => column.Kind == CellKind.Clock);
        columns.RemoveAll(window.Contains);
        columns.InsertRange(columns.FindIndex(column => column.Field == "lateAllowedMin"), window);
        return columns;
    }

    /// <summary>
    /// Of order lines over many days. A customer's fields count only under their own names, since a history also says
    /// which depot and vehicle an order did go by.
    /// </summary>
    public static IReadOnlyList<Column> Orders(IReadOnlyList<string> products) =>
        [
            Day,
            Orderer,
            .. Customers(products)
                .Where(c =>
                    c.Field is "demand" or "demandCurve"
                    || (c.Field != "name" && Order.TermFields.Any(term => term.Name == c.Field))
                )
                .Select(c => c.Field is "demand" or "earliest" or "latest" ? c : c with { Synonyms = new() }),
        ];

    /// <summary>Whether order lines have it even if they are all for one day.</summary>
    public static bool IsOfOneDaysOrder(Column column) =>
        column == Orderer || column.Field is "demand" or OrderedProduct;

    /// <summary>The headings that a table with a row for each thing can have.</summary>
    /// <param name="products">Those of the table of products, if there is one.</param>
    public static Vocabulary VocabularyOf(string table, IReadOnlyList<string> products)
    {
        var pairs = Pairs.Select(pair => pair.Column);
        Column[] product = products.Count > 1 ? [new(OrderedProduct, CellKind.Text, "productid sku item")] : [];
        products = products.Count > 0 ? products : [Product.Goods.Id];
        return table switch
        {
            "products" => new(Products, "product sku unit"),
            "depots" => new([.. Depots, .. pairs], $"{TableNames.DepotNouns} site location node"),
            "vehicles" => new(Vehicles, TableNames.VehicleNouns),
            "orders" => new(
                [.. Orders(products), .. pairs.Where(pair => pair.Field == "window"), .. product],
                CustomerNouns
            ),
            "days" => new([Day with { Aliases = "id date", IsRequired = true }, new("weight")]),
            _ => new([.. Customers(products), .. pairs, .. product], CustomerNouns),
        };
    }

    private static Column Pair(string field, string synonyms) => new(field, CellKind.Pair) { Synonyms = new(synonyms) };

    private static List<Column> ColumnsOf<T>(string thing, IReadOnlyList<string>? products = null)
        where T : class =>
        [
            .. Field
                .Of<T>()
                .SelectMany(field =>
                    (field, ColumnOf(thing, field)) switch
                    {
                        ({ Name: "id" }, var id) =>
                        [
                            id with
                            {
                                Aliases =
                                    $"code {thing} {thing}id {id.Aliases}"
                                    + (typeof(T).IsAssignableTo(typeof(Site)) ? "" : $" name {thing}name"),
                            },
                        ],
                        ({ Name: "name" }, var name) => [name with { Aliases = $"{thing}name" }],
                        ({ Kind: FieldKind.Orders or FieldKind.Curves }, var bare) =>
                        [
                            bare,
                            .. (products ?? []).Select(product => bare with { Subject = product }),
                        ],
                        (_, var column) => (Column[])[column],
                    }
                ),
        ];

    private static Column SettingOf(Field field) => ColumnOf("setting", field);

    private static Column ColumnOf(string thing, Field field) =>
        new(field.Name, KindOf(field), field.Declared.Spellings)
        {
            IsRequired = field.IsRequired,
            Synonyms = OrdinaryWords.For(thing, field.Name),
            Quantity = new(field.Declared.Unit, field.Declared.Per)
            {
                IsSpread =
                    (thing, field.Name)
                        is
                            (
                                _,
                                "openingCost"
                                    or "supplyCost"
                                    or "fixedCost"
                                    or "ownershipCost"
                                    or "demand"
                                    or "maxCo2Kg"
                            )
                            or
                            ("depot", "capacity"),
                Occasion = (thing, field.Name) switch
                {
                    ("vehicle", _) or (_, "departureCost") => Dimension.Route,
                    ("customer", _) => Dimension.Stop,
                    _ => null,
                },
            },
        };

    private static CellKind KindOf(Field field) =>
        (field.Kind, field.Declared) switch
        {
            (FieldKind.Text, _) => CellKind.Text,
            (FieldKind.Flag, _) => CellKind.Flag,
            (FieldKind.Choice, _) => CellKind.Choice,
            (FieldKind.Ids, _) => CellKind.Ids,
            (FieldKind.Curves, _) => CellKind.Curve,
            (FieldKind.RoadValue, _) => CellKind.RoadValue,
            (_, { Unit: Unit.Clock }) => CellKind.Clock,
            (_, { Unit: Unit.Minutes, Per: Unit.None }) => CellKind.Duration,
            (_, { Unit: Unit.Share }) => CellKind.Share,
            (_, var declared) => declared.IsSmall ? CellKind.Small : CellKind.Number,
        };
}
