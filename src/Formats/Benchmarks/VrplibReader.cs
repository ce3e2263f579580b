using Eelrp.Formats.Text;
using Eelrp.Model;
using Eelrp.Model.Validation;
using static Eelrp.Model.Words;

namespace Eelrp.Formats.Benchmarks;

/// <summary>
/// VRPLIB, with PyVRP's sections for windows, several depots, mixed fleets, trips, access and prizes.
/// </summary>
internal static class VrplibReader
{
    // Open routes, backhauls, pick-ups and split deliveries are other problems, whatever sections the file has.
    private static readonly string[] KnownTypes =
    [
        "CVRP",
        "ACVRP",
        "DCVRP",
        "VRP",
        "VRPTW",
        "CVRPTW",
        "MDVRP",
        "MDVRPTW",
        "HFVRP",
        "HVRP",
        "HFVRPTW",
        "MDHFVRP",
        "MDHFVRPTW",
    ];

    // These mean what their names say only with that section. Without it, SDVRP stands for split deliveries.
    private static readonly (string Section, string[] Types)[] TypesBySection =
    [
        ("VEHICLES_RELOAD_DEPOT", ["MTVRP", "MTVRPTW", "MTVRPTWR"]),
        ("VEHICLES_ALLOWED_CLIENTS", ["SDVRP", "SDVRPTW"]),
        ("PRIZE", ["PCVRP", "PCVRPTW"]),
        ("RELEASE_TIME", ["VRPTWR"]),
    ];

    public static Instance Read(Lines lines, Rounding rounding)
    {
        var file = new VrplibFile(lines);
        RequireOneOf(
            file,
            "TYPE",
            [
                .. KnownTypes,
                .. TypesBySection.Where(kind => file.Section(kind.Section) is not null).SelectMany(kind => kind.Types),
            ]
        );
        RequireOneOf(file, "EDGE_WEIGHT_TYPE", ["EUC_2D", "EXPLICIT"]);

        bool isExplicit =
            file.Section("EDGE_WEIGHT") is not null
            || file.Key("EDGE_WEIGHT_TYPE")?.Text.ToUpperInvariant() == "EXPLICIT";
        var demands = file.Table("DEMAND", 1) ?? throw Missing("DEMAND_SECTION");
        int[] depotNodes =
        [
            .. (file.Section("DEPOT")?.SelectMany(line => line.Numbers()) ?? [1])
                .Where(n => n != -1)
                .Select(n => (int)n)
                .Distinct(),
        ];
        var points = file.Table("NODE_COORD", 2, [.. demands.Keys, .. depotNodes])
            ?? (isExplicit ? null : throw Missing("NODE_COORD_SECTION"));
        int[] nodes = points is null ? [.. demands.Keys.Union(depotNodes).Order()] : [.. points.Keys];
        if (file.Count("DIMENSION", "nodes", Limits.Sites) is { } dimension && dimension != nodes.Length)
        {
            throw new BadInputException(
                $"DIMENSION is {Number(dimension)}, but the file lists {Count(nodes.Length, "node")}."
            );
        }

        int[] customerNodes = [.. nodes.Except(depotNodes)];
        demands = file.Table("DEMAND", 1, customerNodes)!;
        var windows = file.Table("TIME_WINDOW", 2, nodes);
        var services = file.Table("SERVICE_TIME", 1);
        double commonService = file.Number("SERVICE_TIME") ?? 0;
        var (prizes, releases) = (file.Table("PRIZE", 1, customerNodes), file.Table("RELEASE_TIME", 1, customerNodes));
        var fleet = new VrplibFleet(file, depotNodes, customerNodes);
        return new Instance
        {
            Name = file.Key("NAME")?.Text ?? "",
            Depots = [.. nodes.Intersect(depotNodes).Select(node => Located(node, new Depot { Id = Number(node) }))],
            Customers =
            [
                .. customerNodes.Select(node =>
                    Located(
                        node,
                        new Customer
                        {
                            Id = Number(node),
                            Demand = ClassicInstance.Order(demands[node][0]),
                            ServiceMin = services?.GetValueOrDefault(node)?[0] ?? commonService,
                            OutsourceCost = prizes?[node][0],
                            ReadyAt = releases?[node][0] ?? 0,
                            Vehicles = fleet.Serving(node),
                        }
                    )
                ),
            ],
            Vehicles = fleet.Types,
            Roads = isExplicit
                ? new Roads
                {
                    Nodes = [.. nodes.Order().Select(node => Number(node))],
                    DistanceKm = VrplibWeights.Read(file, nodes.Length),
                }
                : new Roads { Rounding = rounding },
        };

        T Located<T>(int node, T site)
            where T : Site =>
            (T)(
                (Site)site with
                {
                    Name = file.NodeNames.GetValueOrDefault(node, ""),
                    X = points?[node][0],
                    Y = points?[node][1],
                    Earliest = windows?[node][0] ?? 0,
                    Latest = windows?[node][1] ?? double.PositiveInfinity,
                }
            );
    }

    public static BadInputException Missing(string what) => new($"{what} is missing.");

    private static void RequireOneOf(VrplibFile file, string key, string[] supported)
    {
        if (file.Key(key) is { } value && !supported.Contains(value.Text.ToUpperInvariant()))
        {
            throw value.Problem(
                $"{key} {Quote(value.Text)} is not supported. These are: {string.Join(", ", supported)}."
            );
        }
    }
}
