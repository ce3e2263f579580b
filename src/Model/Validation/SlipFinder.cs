using Eelrp.Model.Costing;
using static Eelrp.Model.Words;

namespace Eelrp.Model.Validation;

/// <summary>Warns of what is valid but probably not meant.</summary>
internal sealed class SlipFinder(Instance instance, ProblemList problems)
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
        FindIdleEnergy();
        FindIdleRules();
        var placeholders = Placeholders.In(instance.Roads);
        FindPlaceholders("distanceKm", instance.Roads.DistanceKm, placeholders.Km);
        FindPlaceholders("durationMin", instance.Roads.DurationMin, placeholders.Minutes);
        (Site Site, Place Place)[] sites =
        [
            .. instance.Depots.Select((depot, i) => ((Site)depot, new Place("depots", i, depot.Id))),
            .. instance.Customers.Select((customer, i) => ((Site)customer, new Place("customers", i, customer.Id))),
        ];
        if (
            Array.TrueForAll(sites, s => s.Site.Lat is not null)
            || Array.TrueForAll(sites, s => s.Site is { X: not null, Lat: null })
        )
        {
            FindMisplaced(sites);
        }
    }

    private static Site Swapped(Site site) => site with { Lat = site.Lon, Lon = site.Lat };

    private static bool IsNowhere(Site site) =>
        Nowhere.Any(box => site.Lat > box.South && site.Lat < box.North && site.Lon > box.West && site.Lon < box.East);

    private void FindIdleEnergy()
    {
        foreach (
            var (i, vehicle) in instance
                .Vehicles.Index()
                .Where(v => v.Item.EnergyCostPerKwh + v.Item.EmissionCostPerKwh > 0 && v.Item.EmptyKwhPer100Km is null)
        )
        {
            var place = new Place("vehicles", i, vehicle.Id);
            if (vehicle.TareKg == 0)
            {
                problems.Warn(
                    place.At("tareKg"),
                    "Energy is priced, but the vehicle has no mass, so rolling empty costs nothing."
                );
            }
            else if (vehicle.RollingResistance is { Everywhere: 0, Matrix: null })
            {
                problems.Warn(
                    place.At("rollingResistance"),
                    "Energy is priced, but this is 0, so mass and load cost nothing."
                );
            }
        }
    }

    private void FindIdleRules()
    {
        if (double.IsFinite(instance.MaxCo2Kg) && instance.Vehicles.All(vehicle => vehicle.Co2KgPerKwh == 0))
        {
            problems.Warn(Place.Top.At("maxCo2Kg"), "It has no effect, because no vehicle has a co2KgPerKwh.");
        }

        foreach (var (i, vehicle) in instance.Vehicles.Index().Where(v => v.Item is { ReloadMin: > 0, MaxTrips: 1 }))
        {
            problems.Warn(
                new Place("vehicles", i, vehicle.Id, "reloadMin"),
                "It has no effect unless maxTrips is above 1."
            );
        }
    }

    private void FindPlaceholders(string field, double[][]? matrix, double least)
    {
        if (Placeholders.AtLeast(matrix, least).Count() is > 0 and var count)
        {
            var (from, to, value) = Placeholders.AtLeast(matrix, least).First();
            var nodes = instance.Roads.Nodes;
            problems.Warn(
                new Place("roads").At(field),
                $"From {Quote(nodes[from])} to {Quote(nodes[to])} it is {Number(value)}, "
                    + $"which seems to mean \"no road\" ({Count(count, "such value")} in all). "
                    + "The search avoids such roads if it can. "
                    + "To rule them out, write null in JSON, or \"none\" in a table."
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
