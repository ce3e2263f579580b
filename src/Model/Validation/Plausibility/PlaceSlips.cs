using Eelrp.Model.Costing;
using static Eelrp.Model.Words;

namespace Eelrp.Model.Validation.Plausibility;

/// <summary>Finds coordinates that are swapped, missing, far off or of another kind than they are said to be.</summary>
internal sealed class PlaceSlips(Instance instance, LegSample legs, ProblemList problems)
{
    // Finding the nearest neighbour of one takes a pass over all sites.
    private const int MaxFarSites = 100;

    // A site is far off if it is this many times as far from the middle, and from its nearest neighbour, as most sites
    // are from the middle.
    private const double FarFactor = 6;

    // Nearer than these, a remote customer or depot is ordinary.
    private const double FarCustomerKm = 50;
    private const double FarDepotKm = 1000;

    // Beyond this, a site that would fit in with its coordinates swapped is suspect however wide the network is.
    private const double SwappedKm = 500;

    // Ice and open ocean, as south, north, west and east. A whole network there has most likely had its coordinates
    // swapped.
    private static readonly (double South, double North, double West, double East)[] Nowhere =
    [
        (-90, -60, -180, 180),
        (81, 90, -180, 180),
        (-60, -18, -34, 10),
        (-60, -27, 36, 110),
        (-3, 11, 52, 72),
        (-3, 2, 47, 52),
        (20, 55, -50, -33),
    ];

    public void Find()
    {
        var sites = legs.Sites;
        if (legs.IsPlanar && instance.Roads is { DistanceKm: null, Rounding: Rounding.None })
        {
            FindOtherThanKm([.. sites.Select(site => (site.X!.Value, site.Y!.Value))]);
        }

        // A geocoder that fails often gives 0, 0, which is open sea.
        bool isOffshore = sites.All(s => s is { Lat: 0, Lon: 0 } || Math.Abs(s.Lat ?? 0) + Math.Abs(s.Lon ?? 0) > 2);
        var byPlace = sites.ToLookup(site => isOffshore && site is { Lat: 0, Lon: 0 });
        Report(
            SlipKind.Misplaced,
            [.. byPlace[true]],
            "At latitude 0 and longitude 0, in the open sea",
            " Geocoders give that for an address that they cannot find."
        );
        if (legs.HasPlaces && byPlace[false].Any(site => site is Customer))
        {
            FindMisplaced([.. byPlace[false]]);
        }
    }

    private static Site Swapped(Site site) => site with { Lat = site.Lon, Lon = site.Lat };

    private static bool IsNowhere(Site site) =>
        Nowhere.Any(box => site.Lat > box.South && site.Lat < box.North && site.Lon > box.West && site.Lon < box.East);

    private static bool HasDecimals(double value, int count) => Math.Round(value, count - 1) != value;

    private void FindOtherThanKm((double X, double Y)[] points)
    {
        double[] sizes = [.. points.Select(p => Math.Max(Math.Abs(p.X), Math.Abs(p.Y)))];
        double extent = Math.Max(
            points.Max(p => p.X) - points.Min(p => p.X),
            points.Max(p => p.Y) - points.Min(p => p.Y)
        );

        // Places on Earth have many decimals, and seldom lie around the origin as a sketch does.
        int decimals = extent < 2 ? 2 : 3;
        bool seemDegrees =
            points.All(p => Math.Min(Math.Abs(p.X), Math.Abs(p.Y)) <= 90)
            && sizes.Max() <= 180
            && sizes.Min() > Math.Max(1, extent)
            && points.Count(p => HasDecimals(p.X, decimals) && HasDecimals(p.Y, decimals)) > points.Length / 2;
        if (seemDegrees)
        {
            problems.Warn(
                new Place("customers").At("x"),
                $"x and y are km, and so all sites lie within {Amount(extent)} km. "
                    + "They look like degrees. If they are, name them lon and lat.",
                new Slip(SlipKind.DegreesAsKm)
            );
        }
        else if (sizes.Min() > 100_000)
        {
            problems.Warn(
                new Place("customers").At("x"),
                "x and y are km, but look like the metres of a map grid.",
                new Slip(SlipKind.MetresAsKm)
            );
        }
    }

    private void FindMisplaced(Site[] sites)
    {
        Site[] customers = [.. sites.OfType<Customer>()];
        Site median = new Depot
        {
            Id = "",
            X = Median(c => c.X),
            Y = Median(c => c.Y),
            Lat = Median(c => c.Lat),
            Lon = Median(c => c.Lon),
        };

        // Between two far groups, the median can be at neither.
        var middle = sites.MinBy(site => Geometry.StraightKm(site, median))!;
        if (IsNowhere(middle) && Math.Abs(middle.Lon!.Value) <= 90 && !IsNowhere(Swapped(middle)))
        {
            middle = sites.All(IsNowhere) ? middle : Swapped(middle);
            if (IsNowhere(middle))
            {
                problems.Warn(
                    new Place("customers"),
                    $"They lie around lat {Amount(middle.Lat!.Value)}, lon {Amount(middle.Lon!.Value)}, which is ice "
                        + "or open sea. Are latitude and longitude swapped?",
                    new Slip(SlipKind.AllSwapped)
                );
            }
        }

        double spread = customers.Select(FromMiddle).Order().ElementAt((customers.Length - 1) * 3 / 4);
        double far = Math.Max(FarCustomerKm, FarFactor * spread);
        Site[] swapped =
        [
            .. sites.Where(site =>
                site.Lat is not null
                && FromMiddle(site) > Math.Min(far, SwappedKm)
                && FromMiddle(Swapped(site)) < FromMiddle(site) / FarFactor
            ),
        ];
        Report(
            SlipKind.Swapped,
            swapped,
            "Far from the other sites, but among them with latitude and longitude swapped"
        );
        var outliers = sites
            .Where(site => spread > 0 && instance.Roads.DistanceKm is null && FromMiddle(site) > far)
            .Except(swapped)
            .OrderByDescending(FromMiddle)
            .Take(MaxFarSites)
            .Where(site => Apart(site) > (site is Depot ? Math.Max(far, FarDepotKm) : far));
        Report(SlipKind.Misplaced, [.. outliers], $"More than {Amount(far)} km from all other sites");

        double? Median(Func<Site, double?> coordinate) =>
            customers.Select(coordinate).Order().ElementAt(customers.Length / 2);

        double FromMiddle(Site site) => Geometry.StraightKm(site, middle);

        double Apart(Site site) =>
            sites.Where(other => !ReferenceEquals(other, site)).Min(other => Geometry.StraightKm(site, other));
    }

    private void Report(SlipKind kind, Site[] sites, string found, string cause = "")
    {
        foreach (var alike in sites.GroupBy(site => site is Depot ? "depots" : "customers"))
        {
            var first = alike.First();
            IEnumerable<Site> all = first is Depot ? instance.Depots : instance.Customers;
            problems.Warn(
                new Place(alike.Key, all.TakeWhile(site => !ReferenceEquals(site, first)).Count(), first.Id),
                $"{found}: {List(alike.Select(site => Quote(site.Id)), 20)}.{cause}",
                new Slip(kind) { Sites = [.. alike] }
            );
        }
    }
}
