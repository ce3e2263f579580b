using Eelrp.Formats.Questions;
using Eelrp.Model;
using Eelrp.Model.Costing;
using Eelrp.Model.Validation.Plausibility;

namespace Eelrp.Formats.Routers;

/// <summary>
/// Finds each site's row and column in a router's table, by its waypoints, or else checks the listed order against the
/// straight lines between the sites.
/// </summary>
internal sealed class RouterOrder(Site[] sites, RouterTable table, Asker asker)
{
    // A farm or a quarry can be this far from the nearest road.
    private const double MaxSnapKm = 2;

    // How well a waypoint fits its site if the router says how far it moved it.
    private const double SlackKm = 0.05;

    // A road is too short for its straight line below this share of the usual ratio. Speeds vary more than detours.
    private const double LeastDetourShare = 0.6;
    private const double LeastPaceShare = 0.3;

    // A site is out of place if more than this share of its roads are too short.
    private const double MaxShortShare = 0.15;

    // Each site is compared with this many others.
    private const int MaxPartners = 60;

    private readonly int[] listed = [.. Enumerable.Range(0, sites.Length)];
    private readonly string? answer = asker.Mapping.Answer(Topic.RouterOrder, RouterRoads.Scope);

    /// <summary>For each site, its row and its column.</summary>
    public (int[] Rows, int[] Columns) Match()
    {
        bool isGeographic = Array.TrueForAll(sites, site => site is { Lat: not null, Lon: not null });
        if (isGeographic && table.Sources is { } points && answer is null or "waypoints" or "listed")
        {
            int[] rows = ByWaypoints(points);
            AskAboutSnaps(points, rows);
            bool isSame = table.Destinations is null || table.Destinations.SequenceEqual(points);
            return (rows, isSame ? rows : ByWaypoints(table.Destinations!));
        }

        Dictionary<string, int[]> orders = new()
        {
            ["listed"] = listed,
            ["depotsLast"] = RowsOf(listed.OrderBy(i => sites[i] is Depot)),
            ["byId"] = RowsOf(
                listed.OrderBy(
                    i => sites[i].TypedId.All(char.IsAsciiDigit) ? sites[i].TypedId.PadLeft(20) : sites[i].TypedId,
                    StringComparer.OrdinalIgnoreCase
                )
            ),
        };
        if (answer is null && (isGeographic || Array.TrueForAll(sites, site => site is { X: not null, Y: not null })))
        {
            AskAboutOrder(orders);
        }

        int[] chosen = orders.GetValueOrDefault(answer ?? "") ?? listed;
        return (chosen, chosen);
    }

    private static double Km(Site site, Waypoint point) =>
        Geometry.StraightKm(
            site,
            new Depot
            {
                Id = "",
                Lat = point.Lat,
                Lon = point.Lon,
            }
        );

    /// <summary>In km. It is 0 where the router gives no waypoint.</summary>
    private static double Misfit(Site site, Waypoint? point) =>
        point is null
            ? 0
            : Math.Max(0, Math.Abs(Km(site, point) - (point.Metres / 1000 ?? 0)) - (0.02 * point.Metres / 1000 ?? 0));

    private static bool CanBe(Site site, Waypoint? point) =>
        Misfit(site, point) <= (point?.Metres is null ? MaxSnapKm : SlackKm);

    private static int[] RowsOf(IEnumerable<int> sitesByRow) =>
        [.. sitesByRow.Index().OrderBy(row => row.Item).Select(row => row.Index)];

    private int[] ByWaypoints(Waypoint?[] points)
    {
        // The best fits are made first, and rows without a waypoint go to the sites that are left.
        int[] doubtful =
            answer == "listed"
                ? []
                : Array.FindAll(listed, i => points[i] is null || Misfit(sites[i], points[i]) > SlackKm / 5);
        var free = doubtful.ToHashSet();
        int[] nearest = [.. listed];
        foreach (
            int row in doubtful.OrderBy(row =>
                points[row] is null ? double.MaxValue : doubtful.Min(i => Misfit(sites[i], points[row]))
            )
        )
        {
            int site = free.MinBy(i => (Misfit(sites[i], points[row]), i != row));
            free.Remove(site);
            nearest[site] = row;
        }

        int[] moved = Array.FindAll(listed, i => nearest[i] != i);
        if (!(2 * moved.Sum(i => Misfit(sites[i], points[nearest[i]])) < moved.Sum(i => Misfit(sites[i], points[i]))))
        {
            return listed;
        }

        // Among sites this close, snapping to a road could also bring a waypoint nearer to a neighbour.
        if (Array.TrueForAll(moved, i => CanBe(sites[i], points[i])))
        {
            string text = $"Its waypoints fit {Named(moved)} better in another order than that of the sites.";
            asker.Choose(Topic.RouterOrder, RouterRoads.Scope, RouterRoads.Label, text, among: ["waypoints", "listed"]);
        }

        return nearest;
    }

    private void AskAboutSnaps(Waypoint?[] points, int[] rows)
    {
        int[] far = Array.FindAll(listed, i => points[rows[i]] is { } point && Km(sites[i], point) > MaxSnapKm);
        int[] strange = Array.FindAll(far, i =>
            points[rows[i]]!.Metres is null ? 2 * far.Length > sites.Length : !CanBe(sites[i], points[rows[i]])
        );
        if (strange.Length > 0 && answer != "listed")
        {
            throw new BadInputException(
                $"The road table has no waypoint at {Named(strange)}. Was it made for other sites, "
                    + "or with latitude first?"
            );
        }

        var accepted = asker.Mapping.Answers(Topic.Accept, RouterRoads.Scope);
        far = Array.FindAll(far, i => !accepted.ContainsKey(SlipQuestions.Subject(sites[i].Lat, sites[i].Lon)));
        if (far.Length > 0)
        {
            string moves = Words.List(
                far.Select(i => $"{Words.Quote(sites[i].Id)} by {Words.Amount(Km(sites[i], points[rows[i]]!))} km")
            );
            string places = string.Join("; ", far.Select(i => SlipQuestions.Subject(sites[i].Lat, sites[i].Lon)));
            asker.Confirm(
                RouterRoads.Scope,
                places,
                RouterRoads.Label,
                $"To reach a road, the router moved {moves}. Its map may not cover that, "
                    + "and the way there would be free."
            );
        }
    }

    private void AskAboutOrder(Dictionary<string, int[]> orders)
    {
        var fits = orders.ToDictionary(order => order.Key, order => Fit(order.Value));
        var (spread, misplaced) = fits["listed"];
        string[] better =
        [
            .. fits.Where(fit => 2 * fit.Value.Spread < spread && spread > 0.1)
                .OrderBy(fit => fit.Value.Spread)
                .Select(fit => fit.Key),
        ];
        if (better.Length + misplaced.Length > 0)
        {
            string at = misplaced.Length > 0 ? $", at {Named(misplaced)}" : "";
            asker.Choose(
                Topic.RouterOrder,
                RouterRoads.Scope,
                RouterRoads.Label,
                $"In the order of the sites, it does not fit the straight lines between them{at}. "
                    + "It needs the depots and then the customers, each as they are listed.",
                among: [.. better, "listed"]
            );
        }
    }

    /// <summary>How much the log of road ÷ straight line varies, and the sites whose roads are too short.</summary>
    private (double Spread, int[] Misplaced) Fit(int[] rows)
    {
        double[][] matrix = table.Metres ?? table.Seconds!;
        int step = 1 + (sites.Length / MaxPartners);
        double[][] ratios =
        [
            .. listed.Select(i =>
                listed
                    .Where(j => j % step == i % step)
                    .Select(j => (Road: matrix[rows[i]][rows[j]], Km: Geometry.StraightKm(sites[i], sites[j])))
                    .Where(leg => leg is { Road: > 0, Km: > 2 * SlackKm })
                    .Select(leg => leg.Road / leg.Km)
                    .ToArray()
            ),
        ];
        double usual = LegSample.Median(ratios.SelectMany(own => own));

        // In the mountains the usual detour is large, but no road is shorter than its straight line.
        double least =
            table.Metres is not null && usual is > 900 and < 10_000
                ? Math.Min(LeastDetourShare * usual, 900)
                : LeastPaceShare * usual;
        return (
            ratios.SelectMany(own => own).Select(ratio => Math.Abs(Math.Log(ratio / usual))).DefaultIfEmpty().Average(),
            Array.FindAll(listed, i => ratios[i].Count(ratio => ratio < least) > MaxShortShare * ratios[i].Length)
        );
    }

    private string Named(int[] some) => Words.List(some.Select(i => Words.Quote(sites[i].Id)), 5);
}
