using Eelrp.Formats.Text;
using Eelrp.Model;
using Eelrp.Model.Validation;
using static Eelrp.Model.Words;

namespace Eelrp.Formats.Benchmarks;

/// <summary>VRPLIB, with PyVRP's sections for windows, several depots and mixed fleets.</summary>
internal static class VrplibReader
{
    // Open routes, backhauls, pick-ups, prizes, reloads and split deliveries are other problems, whatever sections the
    // file has.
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

    public static Instance Read(Lines lines, Rounding rounding)
    {
        var file = new VrplibFile(lines);
        RequireOneOf(file, "TYPE", KnownTypes);
        RequireOneOf(file, "EDGE_WEIGHT_TYPE", ["EUC_2D", "EXPLICIT"]);

        bool isExplicit =
            file.Section("EDGE_WEIGHT") is not null
            || file.Key("EDGE_WEIGHT_TYPE")?.Text.ToUpperInvariant() == "EXPLICIT";
        var demands = file.Table("DEMAND", 1) ?? throw Missing("DEMAND_SECTION");
        int[] depotNodes =
        [
            .. (file.Section("DEPOT") ?? throw Missing("DEPOT_SECTION"))
                .SelectMany(line => line.Numbers())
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
                        }
                    )
                ),
            ],
            Vehicles = Fleet(file),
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
                    X = points?[node][0],
                    Y = points?[node][1],
                    Earliest = windows?[node][0] ?? 0,
                    Latest = windows?[node][1] ?? double.PositiveInfinity,
                }
            );
    }

    /// <summary>Equal vehicles form types V1, V2, … in order of first appearance.</summary>
    private static Vehicle[] Fleet(VrplibFile file)
    {
        int? count = file.Count("VEHICLES", "vehicles", VrplibFile.MostVehicles);
        int[] numbers = [.. Enumerable.Range(1, count ?? 1)];
        var (capacities, depots) = (PerVehicle("CAPACITY"), PerVehicle("VEHICLES_DEPOT"));
        var (fixedCosts, unitCosts) = (PerVehicle("VEHICLES_FIXED_COST"), PerVehicle("VEHICLES_UNIT_DISTANCE_COST"));
        double commonCapacity = file.Number("CAPACITY") ?? (capacities is null ? throw Missing("CAPACITY") : 0);
        double maxDuration = file.Number("VEHICLES_MAX_DURATION") ?? file.Number("DISTANCE") ?? double.PositiveInfinity;
        return
        [
            .. numbers
                .GroupBy(n =>
                    (
                        Capacity: capacities?[n][0],
                        Depot: depots?[n][0],
                        Fixed: fixedCosts?[n][0],
                        PerKm: unitCosts?[n][0]
                    )
                )
                .Select(
                    (type, i) =>
                        new Vehicle
                        {
                            Id = $"V{Number(i + 1)}",
                            Count = count is null ? null : type.Count(),
                            Capacity = type.Key.Capacity ?? commonCapacity,
                            Depots = type.Key.Depot is { } depot ? [Number(depot)] : null,
                            FixedCost = type.Key.Fixed ?? 0,
                            CostPerKm = type.Key.PerKm ?? 1,
                            MaxDurationMin = maxDuration,
                        }
                ),
        ];

        Dictionary<int, double[]>? PerVehicle(string section) =>
            file.Table(section, 1, numbers) switch
            {
                { } table when table.Count > numbers.Length => throw new BadInputException(
                    $"{section}_SECTION lists {Count(table.Count, "vehicle")}, "
                        + $"but VEHICLES is {(count is { } n ? Number(n) : "missing")}."
                ),
                var table => table,
            };
    }

    private static void RequireOneOf(VrplibFile file, string key, string[] supported)
    {
        if (file.Key(key) is { } value && !supported.Contains(value.Text.ToUpperInvariant()))
        {
            throw value.Problem(
                $"{key} {Quote(value.Text)} is not supported. These are: {string.Join(", ", supported)}."
            );
        }
    }

    private static BadInputException Missing(string what) => new($"{what} is missing.");
}
