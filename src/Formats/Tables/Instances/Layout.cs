using static Eelrp.Formats.CellKind;

namespace Eelrp.Formats;

/// <summary>The tables of an instance and their columns. The fields are those of the JSON format.</summary>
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

    public static readonly Column[] Settings =
    [
        new("version"), new("name", Text), new("loading", Choice), new("waiting", Flag),
        new("detourFactor", Small, "detour"), new("airDensity", Small, "airdensitykgm3"), new("rounding", Choice), new(Symmetric, Flag),
    ];

    public static readonly Column[] Products =
    [
        Id("product"), new("massKg", Number, "mass weight weightkg"), new("size"), new("profit"), new("lostOrderCost"), new("extraDiscount", Share),
    ];

    public static readonly Column[] Vehicles =
    [
        Id("vehicle", "type vehicletype"), new("count", Number, "available"), new("capacity"), new("payloadKg", Number, "payload maxpayloadkg"),
        new("depots", Ids, "depot alloweddepots"), new("fixedCost"), new("costPerKm", Number, "costkm kmcost"), new("speedKmh", Number, "speed speedkph"),
        new("tareKg", Number, "tare tareweight tareweightkg emptyweight emptyweightkg"), new("dragCoefficient", Small, "drag cd"),
        new("frontalAreaM2", Small, "frontalarea"), new("rollingResistance", RoadValue, "crr"), new("efficiency", Share),
        new("energyCostPerKwh", Number, "energycost energyprice energycostkwh"), new("emissionCostPerKwh", Number, "emissioncost emissioncostkwh"),
        new("co2KgPerKwh", Small, "co2 co2perkwh co2kgkwh"), new("energyLimitKwh", Number, "energylimit batterykwh"),
        new("maxDurationMin", Duration, "maxduration maxdurationminutes"),
    ];

    private static readonly Column[] Coordinates =
    [
        new("x", Number, "xkm xcoord"), new("y", Number, "ykm ycoord"), new("lat", Small, "latitude"), new("lon", Small, "lng long longitude"),
    ];

    private static readonly Column[] Window =
    [
        new("earliest", Clock, "earliestmin earliesttime windowstart twstart readytime opens"),
        new("latest", Clock, "latestmin latesttime windowend twend duetime closes"),
    ];

    public static IReadOnlyList<Column> Depots =>
    [
        Id("depot"), .. Coordinates, new("openingCost", Number, "opencost fixedcost"), new("supplyCost"), new("departureCost"), new("capacity"),
        new("status", Choice), .. Window,
    ];

    public static IReadOnlyList<Column> Customers(IReadOnlyList<string> products)
    {
        Column demand = new("demand", Number, "quantity qty"), curve = new("demandCurve", Curve);
        return
        [
            Id("customer"), .. Coordinates, demand, .. products.Select(product => demand with { Subject = product }),
            curve, .. products.Select(product => curve with { Subject = product }),
            new("serviceMin", Duration, "service servicetime servicetimemin serviceminutes servicetimeminutes"), .. Window,
            new("lateAllowedMin", Duration, "lateallowed"), new("latePenalty"), new("latePenaltyPerMin"),
            new("earlyAllowedMin", Duration, "earlyallowed"), new("earlyPenalty"),
        ];
    }

    /// <summary>The table that a sheet or file is, by its name. "Network - customers", as spreadsheets name an exported sheet, counts too.</summary>
    public static string? TableOf(string sheetName) =>
        Array.Find(Tables, table => table.Keys.Split(' ').Contains(Sheet.Key(sheetName.Split(" - ")[^1]))).Name;

    private static Column Id(string thing, string more = "") => new("id", Text, $"name code {thing} {thing}id {thing}name {more}".TrimEnd());
}
