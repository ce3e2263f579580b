using Eelrp.Formats.Tables.Reading;
using Eelrp.Model;
using Eelrp.Model.Fields;

namespace Eelrp.Formats.Tables.Instances;

/// <summary>The tables of an instance and their columns. The columns follow from the declared fields.</summary>
internal static class Layout
{
    public const string Symmetric = "symmetric";

    /// <summary>Each table's name, and the keys that it goes by.</summary>
    public static readonly (string Name, string Keys)[] Tables =
    [
        ("settings", "settings setting"),
        ("products", "products product"),
        ("depots", "depots depot"),
        ("customers", "customers customer"),
        ("vehicles", "vehicles vehicle vehicletypes fleet"),
        ("roads", "roads"),
        ("distanceKm", "distancekm distanceskm distance distances distancematrix"),
        ("durationMin", "durationmin durationsmin duration durations durationmatrix traveltime traveltimes"),
        ("airDensity", "airdensity"),
    ];

    /// <summary>The settings that belong to the roads.</summary>
    public static IReadOnlyList<Column> RoadSettings { get; } =
    [.. Field.Of<Roads>().Where(road => road.Kind is not (FieldKind.Ids or FieldKind.Matrix)).Select(ColumnOf)];

    public static Column[] Settings { get; } =
    [new("version"), .. Field.Of<Instance>().Select(ColumnOf), .. RoadSettings, new(Symmetric, CellKind.Flag)];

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
    /// The table that a sheet or file is, by its name. "Network - customers", as spreadsheets name an exported sheet,
    /// counts too.
    /// </summary>
    public static string? TableOf(string sheetName) =>
        Array.Find(Tables, table => table.Keys.Split(' ').Contains(Sheet.Key(sheetName.Split(" - ")[^1]))).Name;

    private static List<Column> ColumnsOf<T>(string thing, IReadOnlyList<string>? products = null)
        where T : class =>
        [
            .. Field
                .Of<T>()
                .SelectMany(field =>
                    (field, ColumnOf(field)) switch
                    {
                        ({ Name: "id" }, var id) =>
                        [
                            id with
                            {
                                Aliases = $"name code {thing} {thing}id {thing}name {id.Aliases}",
                            },
                        ],
                        ({ Kind: FieldKind.Orders or FieldKind.Curves }, var bare) =>
                        [
                            bare,
                            .. (products ?? []).Select(product => bare with { Subject = product }),
                        ],
                        (_, var column) => (Column[])[column],
                    }
                ),
        ];

    private static Column ColumnOf(Field field) =>
        new(field.Name, KindOf(field), field.Declared.Spellings) { IsRequired = field.IsRequired };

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
