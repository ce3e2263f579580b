using Eelrp.Formats.Tables.Reading;
using Eelrp.Formats.Tables.Units;

namespace Eelrp.Formats.Tables.Sources;

/// <summary>Which table a sheet or file is, by its name.</summary>
internal static class TableNames
{
    /// <summary>Depots and customers together, or whichever of the two no other sheet has.</summary>
    public const string Locations = "locations";

    public const string CustomerNouns =
        "customer,client,store,shop,outlet,retailer,consignee,destination,stop,delivery point,demand point,ship to";

    public const string DepotNouns = "depot,warehouse,dc,hub,facility,distribution centre,distribution center";

    public const string VehicleNouns = "vehicle,truck,van,lorry";

    /// <summary>The keys of a study's table of what-ifs.</summary>
    public static readonly string[] WhatIfs = ["scenarios", "whatifs", "whatif"];

    // Words that say nothing about which table it is. "Old" or "backup" would, and so are not here.
    private static readonly HashSet<string> Padding =
    [
        .. "list data table master input inputs info detail details sheet our all candidate potential existing".Split(
            ' '
        ),
        .. "matrix road driving types type".Split(' '),
    ];

    /// <summary>Each table, the keys that are its own, and looser ones that count only where it has no other.</summary>
    private static readonly (string Table, string Own, string Loose)[] Known =
    [
        ("settings", "settings,setting", "assumption,parameter,config,configuration,option"),
        ("products", "products,product", ""),
        ("depots", "depots,depot", $"{DepotNouns},facilities,depotlocation,warehouselocation"),
        ("customers", "customers,customer", $"{CustomerNouns},customerlocation,storelocation"),
        ("orders", "", "order,orderline,demand,shipment,deliveries,customerdemand,customerorder,orderhistory"),
        ("days", "", "day"),
        (Locations, "", "location,site,node,place"),
        ("vehicles", "vehicles,vehicle,vehicletypes,fleet", $"{VehicleNouns},lorries,fleet,vehiclefleet"),
        ("roads", "roads", "lane,link,arc,edge,od"),
        ("distanceKm", "distancekm,distanceskm,distance,distances,distancematrix", "distance,dist,traveldistance"),
        (
            "durationMin",
            "durationmin,durationsmin,duration,durations,durationmatrix,traveltime,traveltimes",
            "duration,time,traveltime,drivetime,transittime"
        ),
        ("airDensity", "airdensity", ""),
    ];

    public static IEnumerable<string> All => Known.Select(known => known.Table);

    /// <summary>By its own names. "Network - customers", as spreadsheets name an exported sheet, counts too.</summary>
    public static string? Exact(string name) =>
        name is "durationS" or "DurationS"
            ? null
            : Array.Find(Known, known => Has(known.Own, Sheet.Key(name.Split(" - ")[^1]))).Table;

    /// <summary>Also by names such as "2. Store list" or "Distance matrix (miles)".</summary>
    public static string? Of(string name)
    {
        string[] words =
        [
            .. UnitWords
                .Of(name.Split(" - ")[^1].Replace("DCs", "dcs", StringComparison.Ordinal))
                .Where(word => word.Any(char.IsLetter) && !Padding.Contains(word)),
        ];
        string[] withoutUnit = [.. words.Where(word => word != "in" && !IsRoadUnit(word))];
        return Exact(name)
            ?? Loose(string.Concat(words))
            ?? (Loose(string.Concat(withoutUnit)) is ("distanceKm" or "durationMin") and var matrix ? matrix : null);
    }

    /// <summary>Whether the word for one row, such as "Warehouse", is one of the nouns.</summary>
    public static bool IsOneOf(string nouns, string key) =>
        Has(nouns, key) || (key is [.., 's'] && Has(nouns, key[..^1]));

    private static bool IsRoadUnit(string word) => UnitNames.Of(word)?.Dimension is Dimension.Length or Dimension.Time;

    private static string? Loose(string key) =>
        Array.Find(Known, known => IsOneOf($"{known.Own},{known.Loose}", key)).Table;

    private static bool Has(string keys, string key) =>
        key.Length > 0 && keys.Split(',').Select(Sheet.Key).Contains(key);
}
