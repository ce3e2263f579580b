using Eelrp.Model;
using Eelrp.Model.Costing;
using Eelrp.Model.Validation;

namespace Eelrp.Formats.Routers;

/// <summary>Gives an instance the roads of a router's table.</summary>
internal static class RouterRoads
{
    // A waypoint says how far it was moved. Old servers do not, and then only a gross mismatch shows.
    private const double SlackKm = 0.05;
    private const double UnknownMoveKm = 1;

    // Between points on one segment, OSRM can give a few metres or seconds below 0. Far below that, it is no slip.
    private const double MostBelowZero = 100;

    /// <summary>The order of a table's rows, unless its waypoints show another.</summary>
    public static Site[] Sites(Instance instance) => [.. instance.Depots, .. instance.Customers];

    public static Instance Apply(Instance instance, RouterTable table, ProblemList problems)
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

        if (table.Metres is null && instance.Roads.DistanceKm is null)
        {
            problems.Warn(
                Place.Top,
                "The road table has no distances, so those stay straight lines. "
                    + "Ask the router for both: OSRM takes annotations=distance,duration."
            );
        }

        if (table.Seconds is null && instance.Roads.DurationMin is null)
        {
            problems.Warn(Place.Top, "The road table has no times, so each vehicle drives at its speedKmh, or at 60.");
        }

        foreach (
            var (site, point) in sites
                .Zip(Match(sites, table.Sources))
                .Where(pair => table.Sources?[pair.Second].Metres > 1000)
                .Take(5)
        )
        {
            double km = table.Sources![point].Metres!.Value / 1000;
            problems.Warn(
                Place.Top,
                $"{Words.Quote(site.Id)} is {Words.Amount(km)} km from the nearest road in the table."
            );
        }

        // Other matrices of the instance keep their order of nodes, so these take it too.
        string[] nodes = [.. instance.Roads.Nodes.Count > 0 ? instance.Roads.Nodes : sites.Select(site => site.Id)];
        int[] from = ByNode(Match(sites, table.Sources)),
            to = ByNode(Match(sites, table.Destinations ?? table.Sources));
        return instance with
        {
            Roads = instance.Roads with
            {
                Nodes = nodes,
                DistanceKm = Convert(table.Metres, 1000, "m") ?? instance.Roads.DistanceKm,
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
                Array.ConvertAll(to, j => i < 0 || j < 0 ? double.NaN : rows[i][j] / perUnit)
            );
            RepairNegatives(matrix, nodes, perUnit, unit, problems);
            return matrix;
        }
    }

    private static void RepairNegatives(
        double[][] matrix,
        string[] nodes,
        double perUnit,
        string unit,
        ProblemList problems
    )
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
                        given >= -MostBelowZero
                            ? road
                            : throw new BadInputException($"The road table has {road}. Write null for no road.")
                    );
                    matrix[from][to] = 0;
                }
            }
        }

        if (repaired.Count > 0)
        {
            problems.Warn(
                Place.Top,
                $"The road table has {Words.List(repaired, 3)}. "
                    + "Routers give that for sites that are close together, so it was read as 0."
            );
        }
    }

    /// <summary>For each site, its place in the table.</summary>
    private static int[] Match(Site[] sites, Waypoint[]? points)
    {
        int[] inOrder = [.. Enumerable.Range(0, sites.Length)];
        bool isGeographic = Array.TrueForAll(sites, site => site is { Lat: not null, Lon: not null });
        if (points is null || !isGeographic || Array.TrueForAll(inOrder, i => Misfit(sites[i], points[i]) <= 1))
        {
            return inOrder;
        }

        var free = inOrder.ToHashSet();
        return Array.ConvertAll(sites, site =>
            free.MinBy(i => Misfit(site, points[i])) is var best && Misfit(site, points[best]) <= 1 && free.Remove(best)
                ? best
                : throw new BadInputException(
                    $"The road table has no waypoint at {Words.Quote(site.Id)}. "
                        + "Was it made for other sites, or with latitude first?"
                )
        );
    }

    /// <summary>Up to 1, the waypoint can be this site's.</summary>
    private static double Misfit(Site site, Waypoint point)
    {
        double km = Geometry.StraightKm(
            site,
            new Depot
            {
                Id = "",
                Lat = point.Lat,
                Lon = point.Lon,
            }
        );
        return point.Metres / 1000 is { } moved
            ? Math.Abs(km - moved) / (SlackKm + (0.02 * moved))
            : km / UnknownMoveKm;
    }
}
