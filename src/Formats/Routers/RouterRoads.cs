using Eelrp.Formats.Questions;
using Eelrp.Model;

namespace Eelrp.Formats.Routers;

/// <summary>Gives an instance the roads of a router's table.</summary>
internal static class RouterRoads
{
    public const string Label = "the road table";

    // Between points on one segment, OSRM can give a few metres or seconds below 0. Far below that, it is no slip.
    private const double MaxBelowZero = 100;

    public static readonly string[] Scope = ["roads"];

    /// <summary>The order of a table's rows, unless its waypoints show another.</summary>
    public static Site[] Sites(Instance instance) => [.. instance.Depots, .. instance.Customers];

    public static Instance Apply(Instance instance, RouterTable table, Asker asker)
    {
        var sites = Sites(instance);
        if (!table.HasShape(sites.Length, sites.Length))
        {
            double[][] rows = (table.Metres ?? table.Seconds)!;
            throw new BadInputException(
                $"The road table has {Words.Count(rows.Length, "row")} and "
                    + $"{Words.Count(rows[0].Length, "column")}. It needs one "
                    + $"of each for each of the {Words.Number(sites.Length)} sites: the depots and then the customers."
            );
        }

        AskAboutLacks(instance, table, asker);
        var (sources, destinations) = new RouterOrder(sites, table, asker).Match();
        var closed = Fallbacks(table, sites, sources, asker).ToHashSet();
        double metresPerKm = asker.Mapping.Answer(Topic.RouterUnit, Scope) switch
        {
            "km" => 1,
            "miles" => 1000 / 1609.344,
            _ => 1000,
        };
        foreach (
            var (site, _) in sites
                .Zip(sources)
                .Where(pair => sites.Length > 2 && IsCutOff(table.Metres ?? table.Seconds!, pair.Second))
                .Take(20)
        )
        {
            asker.Confirm(
                Scope,
                site.Id,
                Label,
                $"It has no road from {Words.Quote(site.Id)} to anywhere, so that site cannot be used."
            );
        }

        // Other matrices of the instance keep their order of nodes, so these take it too.
        string[] nodes = [.. instance.Roads.Nodes.Count > 0 ? instance.Roads.Nodes : sites.Select(site => site.Id)];
        int[] from = ByNode(sources),
            to = ByNode(destinations);
        return instance with
        {
            Roads = instance.Roads with
            {
                Nodes = nodes,
                DistanceKm = Convert(table.Metres, metresPerKm, "m") ?? instance.Roads.DistanceKm,
                DurationMin = Convert(table.Seconds, 60, "s") ?? instance.Roads.DurationMin,
                DetourFactor = table.Metres is null ? instance.Roads.DetourFactor : 1,
            },
        };

        int[] ByNode(int[] bySite)
        {
            var positions = sites
                .Zip(bySite)
                .DistinctBy(pair => pair.First.Id)
                .ToDictionary(pair => pair.First.Id, pair => pair.Second);
            return Array.ConvertAll(nodes, id => positions.GetValueOrDefault(id, -1));
        }

        double[][]? Convert(double[][]? rows, double perUnit, string unit)
        {
            if (rows is null)
            {
                return null;
            }

            double[][] matrix = Array.ConvertAll(from, i =>
                Array.ConvertAll(to, j =>
                    i < 0 || j < 0 || (closed.Count > 0 && closed.Contains((i, j))) ? double.NaN : rows[i][j] / perUnit
                )
            );
            RepairNegatives(matrix, nodes, perUnit, unit, asker);
            return matrix;
        }
    }

    private static bool IsCutOff(double[][] matrix, int row) =>
        matrix[row].Where((value, to) => to != row).All(double.IsNaN);

    private static void AskAboutLacks(Instance instance, RouterTable table, Asker asker)
    {
        if (table.Metres is null && instance.Roads.DistanceKm is null)
        {
            const string Text =
                "It has no distances, so those would be straight lines. "
                + "OSRM gives both with annotations=distance,duration.";
            asker.Confirm(Scope, "distances", Label, Text);
        }

        bool timeMatters =
            instance.Vehicles.Any(v => v.CostPerHour + v.AuxiliaryKw > 0 || double.IsFinite(v.MaxDurationMin))
            || Sites(instance).Any(site => double.IsFinite(site.Latest) || site is Customer { DemandCurves.Count: > 0 })
            || instance.Days.Any(day => day.Orders.Any(order => order.Terms is not null));
        if (table.Seconds is null && instance.Roads.DurationMin is null && timeMatters)
        {
            asker.Confirm(
                Scope,
                "times",
                Label,
                "It has no times, so each vehicle would drive at its speedKmh, or at 60."
            );
        }
    }

    /// <summary>The cells that the user takes for no road.</summary>
    private static IReadOnlyList<(int From, int To)> Fallbacks(RouterTable table, Site[] sites, int[] rows, Asker asker)
    {
        if (table.Fallbacks.Count == 0)
        {
            return [];
        }

        int worst = table
            .Fallbacks.SelectMany(cell => (int[])[cell.From, cell.To])
            .CountBy(row => row)
            .MaxBy(count => count.Value)
            .Key;
        string site = sites.ElementAtOrDefault(Array.IndexOf(rows, worst))?.Id ?? "";
        string text =
            $"The router found no road for {Words.Count(table.Fallbacks.Count, "trip")}, "
            + $"most of all at {Words.Quote(site)}, and gave straight lines (fallback_speed_cells).";
        return asker.Choose(Topic.Fallback, Scope, Label, text) == Topic.Skip ? table.Fallbacks : [];
    }

    private static void RepairNegatives(double[][] matrix, string[] nodes, double perUnit, string unit, Asker asker)
    {
        List<string> repaired = [];
        for (int from = 0; from < matrix.Length; from++)
        {
            for (int to = 0; to < matrix.Length; to++)
            {
                if (matrix[from][to] * perUnit is < 0 and var given)
                {
                    string road =
                        $"{Words.Number(given)} {unit} from {Words.Quote(nodes[from])} to {Words.Quote(nodes[to])}";
                    repaired.Add(
                        given >= -MaxBelowZero
                            ? road
                            : throw new BadInputException($"The road table has {road}. Write null for no road.")
                    );
                    matrix[from][to] = 0;
                }
            }
        }

        if (repaired.Count > 0)
        {
            asker.Note(
                null,
                $"The road table has {Words.List(repaired, 3)}. "
                    + "Routers give that for sites that are close together, so it was read as 0."
            );
        }
    }
}
