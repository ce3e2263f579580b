using Eelrp.Model.Costing;
using static Eelrp.Model.Words;

namespace Eelrp.Model.Validation.Plausibility;

/// <summary>Finds coordinates that are swapped, missing, far off or of another kind than they are said to be.</summary>
internal sealed class PlaceSlips(Instance instance, LegSample legs, ProblemList problems)
{
    private const int MostNamed = 10;

    // A site is far off if it is this many times as far from the middle, and from its nearest neighbour, as most sites
    // are from the middle.
    private const double FarFactor = 6;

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
        (Site Site, Place Place)[] sites =
        [
            .. instance.Depots.Select((depot, i) => ((Site)depot, new Place("depots", i, depot.Id))),
            .. instance.Customers.Select((customer, i) => ((Site)customer, new Place("customers", i, customer.Id))),
        ];
        if (legs.IsPlanar && instance.Roads is { DistanceKm: null, Rounding: Rounding.None })
        {
            FindOtherThanKm([.. sites.Select(s => (s.Site.X!.Value, s.Site.Y!.Value))]);
        }

        if (legs.IsPlanar || (legs.IsGeographic && !FindUnplaced(sites)))
        {
            FindMisplaced(sites);
        }
    }

    private static Site Swapped(Site site) => site with { Lat = site.Lon, Lon = site.Lat };

    private static bool IsNowhere(Site site) =>
        Nowhere.Any(box => site.Lat > box.South && site.Lat < box.North && site.Lon > box.West && site.Lon < box.East);

    private static bool HasDecimals(double value, int count) => Math.Round(value, count - 1) != value;

    /// <summary>A geocoder that fails often gives 0, 0, which is open sea.</summary>
    private bool FindUnplaced((Site Site, Place Place)[] sites)
    {
        var unplaced = Array.FindAll(sites, s => s.Site is { Lat: 0, Lon: 0 });
        bool areMisses =
            unplaced.Length > 0
            && sites.Except(unplaced).All(s => Math.Abs(s.Site.Lat!.Value) + Math.Abs(s.Site.Lon!.Value) > 2);
        if (areMisses)
        {
            problems.Warn(
                unplaced[0].Place.At("lat"),
                $"At latitude 0 and longitude 0, in the open sea: {List(unplaced.Select(s => Quote(s.Site.Id)), 20)}. "
                    + "Geocoders give that for an address that they cannot find. Look up the coordinates."
            );
        }

        return areMisses;
    }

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
                    + "They look like degrees. If they are, name them lon and lat."
            );
        }
        else if (sizes.Min() > 100_000)
        {
            problems.Warn(
                new Place("customers").At("x"),
                "x and y are km, but look like the metres of a map grid. "
                    + "If they are, divide them by 1,000, or in a table head them \"x (m)\" and \"y (m)\"."
            );
        }
    }

    private void FindMisplaced((Site Site, Place Place)[] sites)
    {
        Site middle = new Depot
        {
            Id = "",
            X = Median(c => c.X),
            Y = Median(c => c.Y),
            Lat = Median(c => c.Lat),
            Lon = Median(c => c.Lon),
        };
        if (IsNowhere(middle) && Math.Abs(middle.Lon!.Value) <= 90 && !IsNowhere(Swapped(middle)))
        {
            string where = $"lat {Amount(middle.Lat!.Value)}, lon {Amount(middle.Lon.Value)}";
            problems.Warn(
                new Place("customers"),
                $"They lie around {where}, which is ice or open sea. Are latitude and longitude swapped?"
            );
        }

        double spread = instance
            .Customers.Select(c => Geometry.StraightKm(c, middle))
            .Order()
            .ElementAt((instance.Customers.Count - 1) * 3 / 4);
        var outliers = sites.Where(s => Geometry.StraightKm(s.Site, middle) > FarFactor * spread && spread > 0);
        foreach (
            var (site, place) in outliers.OrderByDescending(s => Geometry.StraightKm(s.Site, middle)).Take(MostNamed)
        )
        {
            double apart = sites
                .Where(other => !ReferenceEquals(other.Site, site))
                .Min(other => Geometry.StraightKm(site, other.Site));
            if (
                site.Lat is not null
                && Geometry.StraightKm(Swapped(site), middle) < Geometry.StraightKm(site, middle) / FarFactor
            )
            {
                problems.Warn(
                    place.At("lat"),
                    "It is far from the other sites, but would be among them with latitude and longitude swapped."
                );
            }
            else if (site is Customer && apart > FarFactor * spread && instance.Roads.DistanceKm is null)
            {
                problems.Warn(
                    place,
                    $"It is far from all other sites: the nearest is {Amount(apart)} km away. "
                        + "Are its coordinates right?"
                );
            }
        }
    }

    private double? Median(Func<Customer, double?> coordinate) =>
        instance.Customers.Select(coordinate).Order().ElementAt(instance.Customers.Count / 2);
}
