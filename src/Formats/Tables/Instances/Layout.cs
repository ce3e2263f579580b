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

    public static readonly Column Orderer = OrdinaryWords.Naming(
        "order",
        new("customer", CellKind.Text) { IsRequired = true }
    );

    public static readonly Column Day = OrdinaryWords.Naming("order", new("day", CellKind.Day));

    /// <summary>The mass of an order, beside its size or in place of it.</summary>
    public static readonly Column Weight = OrdinaryWords.Naming(
        "order",
        new("weight")
        {
            Quantity = new(Unit.Kg) { IsSpread = true, Occasion = Dimension.Stop },
        }
    );

    /// <summary>Columns that hold two fields.</summary>
    public static readonly (Column Column, string First, string Second)[] Pairs =
    [
        (
            new("coordinates", CellKind.Pair, "coordinate,coords,gps,lat lon,lat long,lat lng,latitude longitude"),
            "lat",
            "lon"
        ),
        (
            new("window", CellKind.Pair, "time window,delivery window,opening hours,operating hours"),
            "earliest",
            "latest"
        ),
    ];

    /// <summary>Columns that list what is not allowed, each with the field that lists what is.</summary>
    public static readonly (Column Column, string Allowed)[] Barred =
    [
        (new("barredDepots", CellKind.Ids), "depots"),
        (new("barredVehicles", CellKind.Ids), "vehicles"),
    ];

    /// <summary>The settings that belong to the roads.</summary>
    public static IReadOnlyList<Column> RoadSettings { get; } =
    [.. Field.Of<Roads>().Where(road => road.Kind is not (FieldKind.Ids or FieldKind.Matrix)).Select(SettingOf)];

    public static Column[] Settings { get; } =
    [
        .. Field.Of<Instance>().Select(SettingOf),
        .. RoadSettings,
        new(Symmetric, CellKind.Flag),
        new(KwhPerLitre, CellKind.Small, "kwh per liter"),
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

    public static IReadOnlyList<Column> Orders(IReadOnlyList<string> products) =>
        [
            Day,
            Orderer,
            .. Customers(products)
                .Where(c =>
                    c.Field is "demand" or "demandCurve" or "pickup"
                    || (c.Field != "name" && Order.TermFields.Any(term => term.Name == c.Field))
                ),
        ];

    /// <summary>The headings that a table can have.</summary>
    /// <param name="products">Those of the table of products, if there is one.</param>
    public static Vocabulary VocabularyOf(string table, IReadOnlyList<string> products)
    {
        const string Places = "site,location,node";
        var pairs = Pairs.Select(pair => pair.Column);
        Column[] goods =
            products.Count > 1 ? [new(OrderedProduct, CellKind.Text, "product id,sku,item")]
            : products.Count == 0 ? [Weight]
            : [];
        products = products.Count > 0 ? products : [Product.Goods.Id];
        return table switch
        {
            "products" => new(Products, "product,sku,unit"),
            "depots" => new([.. Depots, .. pairs], $"{TableNames.DepotNouns},{Places}"),
            "vehicles" => new([.. Vehicles, Barred[0].Column], TableNames.VehicleNouns),
            "orders" => new([.. Orders(products), Pairs[1].Column, .. goods], $"{TableNames.CustomerNouns},{Places}"),
            "days" => new([Day with { Synonyms = $"id,{Day.Synonyms}", IsRequired = true }, new("weight")]),

            // A setting may give a figure to every row of another table.
            "settings" => new([
                .. Settings,
                .. from other in (string[])["depots", "customers", "vehicles"]
                from column in VocabularyOf(other, []).Columns
                where
                    column
                        is {
                            IsMeasured: true,
                            Subject: null,
                            Field: not ("x" or "y" or "lat" or "lon" or "demandCurve" or "pickup")
                        }
                select column with
                {
                    Field = $"{other}.{column.Field}",
                    IsRequired = false,
                },
            ]),
            _ => new(
                [.. Customers(products), .. pairs, .. goods, .. Barred.Select(list => list.Column), Day],
                $"{TableNames.CustomerNouns},{Places}"
            ),
        };
    }

    private static List<Column> ColumnsOf<T>(string thing, IReadOnlyList<string>? products = null)
        where T : class =>
        [
            .. from field in Field.Of<T>()
            let bare = ColumnOf(thing, field)
            from product in (string?[])
                [null, .. field.Kind is FieldKind.Orders or FieldKind.Curves ? products ?? [] : []]
            select bare with
            {
                Subject = product,
            },
        ];

    private static Column SettingOf(Field field) => ColumnOf("setting", field);

    private static Column ColumnOf(string thing, Field field) =>
        OrdinaryWords.Naming(thing, new(field.Name, KindOf(field))) with
        {
            IsRequired = field.IsRequired,
            Quantity = new(field.Declared.Unit, field.Declared.Per)
            {
                IsSpread =
                    field.Name
                        is "openingCost"
                            or "supplyCost"
                            or "fixedCost"
                            or "ownershipCost"
                            or "demand"
                            or "pickup"
                            or "maxCo2Kg"
                    || (thing, field.Name) is ("depot", "capacity"),
                Occasion = (thing, field.Name) switch
                {
                    ("vehicle", "capacity" or "payloadKg" or "reloadMin") or (_, "departureCost") => Dimension.Trip,
                    ("vehicle", _) => Dimension.Route,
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
