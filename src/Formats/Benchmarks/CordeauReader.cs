using Eelrp.Formats.Text;
using Eelrp.Model;
using Eelrp.Model.Validation;
using static Eelrp.Model.Words;

namespace Eelrp.Formats.Benchmarks;

/// <summary>
/// Cordeau's multi-depot format: the kind and the counts, each depot's limits, and a line for each customer and then
/// for each depot.
/// </summary>
internal static class CordeauReader
{
    private const int WithoutWindows = 2;
    private const int WithWindows = 6;

    private static readonly string[] Kinds = ["VRP", "PVRP", "MDVRP", "SDVRP", "VRPTW", "PVRPTW", "MDVRPTW", "SDVRPTW"];

    public static Instance Read(Lines lines, Rounding rounding)
    {
        var first = lines.Expect("the counts");
        double[] head = first.Exactly(4, "the kind, and the numbers of vehicles, customers and depots");
        if (head[0] is not (WithoutWindows or WithWindows))
        {
            string name = Kinds.Where((_, kind) => kind == head[0]).Select(kind => $" ({kind})").FirstOrDefault("");
            throw first.Problem(
                $"Cordeau's kind {Number(head[0])}{name} is not supported. These are: 2 (MDVRP), 6 (MDVRPTW)."
            );
        }

        bool hasWindows = head[0] == WithWindows;
        int vehicles = first.ToCount(head[1], "vehicles", VrplibFile.MaxVehicles),
            customerCount = first.ToCount(head[2], "customers", Limits.Customers),
            depotCount = first.ToCount(head[3], "depots", Limits.VehicleTypes);
        double[][] limits =
        [
            .. Enumerable
                .Range(1, depotCount)
                .Select(d =>
                    lines.Expect($"the limits of depot {Number(d)}").Exactly(2, "the longest duration and the capacity")
                ),
        ];
        Customer[] customers =
        [
            .. Enumerable
                .Range(1, customerCount)
                .Select(c => ReadSite(lines.Expect($"customer {Number(c)}"), hasWindows)),
        ];
        Depot[] depots =
        [
            .. Enumerable
                .Range(1, depotCount)
                .Select(d => ReadSite(lines.Expect($"depot {Number(d)}"), hasWindows))
                .Select(site => new Depot
                {
                    Id = site.Id,
                    X = site.X,
                    Y = site.Y,
                    Earliest = site.Earliest,
                    Latest = site.Latest,
                }),
        ];
        lines.ExpectEnd();
        return new Instance
        {
            Depots = depots,
            Customers = customers,
            Vehicles =
            [
                .. depots.Select(
                    (depot, d) =>
                        new Vehicle
                        {
                            Id = $"V{Number(d + 1)}",
                            Count = vehicles,
                            Depots = [depot.Id],
                            MaxDurationMin = limits[d][0] == 0 ? double.PositiveInfinity : limits[d][0],
                            Capacity = limits[d][1],
                            CostPerKm = 1,
                        }
                ),
            ],
            Roads = new Roads { Rounding = rounding },
        };
    }

    /// <summary>
    /// Between the demand and the window stand the visits, the number of patterns for them, and those.
    /// </summary>
    private static Customer ReadSite(Line line, bool hasWindows)
    {
        double[] row = line.Numbers(
            hasWindows ? 9 : 5,
            $"a number, x, y, service time, demand{(hasWindows ? ", visits and a window" : "")}"
        );
        if (row.Length > 6 && row.Length - 7 - (hasWindows ? 2 : 0) is var patterns && patterns != row[6])
        {
            throw line.Problem($"It announces {Number(row[6])} visit patterns, but has {Number(patterns)}.");
        }

        return row.Length > 5 && row[5] > 1
            ? throw line.Problem($"It asks for {Number(row[5])} visits, but each customer is served once.")
            : new Customer
            {
                Id = Number(row[0]),
                X = row[1],
                Y = row[2],
                ServiceMin = row[3],
                Demand = ClassicInstance.Order(row[4]),
                Earliest = hasWindows ? row[^2] : 0,
                Latest = hasWindows ? row[^1] : double.PositiveInfinity,
            };
    }
}
