using Eelrp.Model;
using static Eelrp.Model.Words;

namespace Eelrp.Formats.Benchmarks;

/// <summary>A VRPLIB file's vehicles. Equal ones form types V1, V2, … in order of first appearance.</summary>
internal sealed class VrplibFleet
{
    private const string Reloads = "VEHICLES_RELOAD_DEPOT";
    private const string Allowed = "VEHICLES_ALLOWED_CLIENTS";

    private readonly VrplibFile file;
    private readonly int? count;
    private readonly int[] numbers;

    /// <summary>By type; null if every vehicle may serve everyone.</summary>
    private readonly HashSet<double>[]? clients;

    public VrplibFleet(VrplibFile file, int[] depotNodes, int[] customerNodes)
    {
        this.file = file;
        count = file.Count("VEHICLES", "vehicles", VrplibFile.MaxVehicles);
        numbers = [.. Enumerable.Range(1, count ?? 1)];
        var (capacities, depots) = (PerVehicle("CAPACITY", 1), PerVehicle("VEHICLES_DEPOT", 1));
        var (fixedCosts, unitCosts) = (
            PerVehicle("VEHICLES_FIXED_COST", 1),
            PerVehicle("VEHICLES_UNIT_DISTANCE_COST", 1)
        );
        var (reloads, allowed) = (PerVehicle(Reloads, values: null), PerVehicle(Allowed, values: null));
        RequireOwnDepots(reloads, n => depots?[n] ?? Array.ConvertAll(depotNodes, node => (double)node));
        RequireKnown(allowed, [.. depotNodes, .. customerNodes]);
        double commonCapacity = file.Number("CAPACITY")
            ?? (capacities is null ? throw VrplibReader.Missing("CAPACITY") : 0);
        double maxDuration = file.Number("VEHICLES_MAX_DURATION") ?? file.Number("DISTANCE") ?? double.PositiveInfinity;
        var types = numbers
            .GroupBy(n =>
                (
                    Capacity: capacities?[n][0],
                    Depot: depots?[n][0],
                    Fixed: fixedCosts?[n][0],
                    PerKm: unitCosts?[n][0],
                    Clients: string.Join(' ', (allowed?[n] ?? []).Distinct().Order())
                )
            )
            .ToArray();
        clients = allowed is null ? null : Array.ConvertAll(types, type => allowed[type.First()].ToHashSet());
        Types =
        [
            .. types.Select(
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
                        MaxTrips = reloads is null ? 1 : Math.Max(1, customerNodes.Length),
                    }
            ),
        ];
    }

    public Vehicle[] Types { get; }

    /// <summary>The ids of the types that may serve a node; null for all.</summary>
    public string[]? Serving(int node) =>
        clients is null ? null : [.. Types.Where((_, type) => clients[type].Contains(node)).Select(type => type.Id)];

    private static void RequireOwnDepots(Dictionary<int, double[]>? reloads, Func<int, double[]> homesOf)
    {
        foreach (var (vehicle, depots) in reloads ?? [])
        {
            if (homesOf(vehicle) is not [var home] || depots is not [var only] || only != home)
            {
                throw new BadInputException(
                    $"{Reloads}_SECTION: vehicle {Number(vehicle)} must reload at its own depot, and nowhere else."
                );
            }
        }
    }

    private static void RequireKnown(Dictionary<int, double[]>? allowed, HashSet<double> nodes)
    {
        foreach (var (vehicle, listed) in allowed ?? [])
        {
            if (Array.FindIndex(listed, node => !nodes.Contains(node)) is >= 0 and var unknown)
            {
                throw new BadInputException(
                    $"{Allowed}_SECTION: vehicle {Number(vehicle)} lists {Number(listed[unknown])}, which is no node."
                );
            }
        }
    }

    private Dictionary<int, double[]>? PerVehicle(string section, int? values) =>
        file.Table(section, values, numbers) switch
        {
            { } table when table.Count > numbers.Length => throw new BadInputException(
                $"{section}_SECTION lists {Count(table.Count, "vehicle")}, "
                    + $"but VEHICLES is {(count is { } n ? Number(n) : "missing")}."
            ),
            var table => table,
        };
}
