using Eelrp.Model.Costing;

namespace Eelrp.Model.Validation.Plausibility;

/// <summary>A leg by each measure that the instance has, and NaN by the others.</summary>
internal readonly record struct SampledLeg(double StraightKm, double RoadKm, double RoadMinutes)
{
    public double Km => double.IsNaN(RoadKm) ? StraightKm : RoadKm;
}

/// <summary>A few thousand legs, spread evenly over all pairs of sites.</summary>
internal sealed class LegSample
{
    private const int MaxSites = 60;

    private readonly List<SampledLeg> legs = [];

    public LegSample(Instance instance)
    {
        Sites = [.. instance.Depots, .. instance.Customers];
        IsGeographic = Array.TrueForAll(Sites, site => site.Lat is not null);
        IsPlanar = Array.TrueForAll(Sites, site => site is { X: not null, Lat: null });
        Map = new RoadMap(instance.Roads);
        int step = 1 + (Sites.Length / MaxSites);
        Site[] chosen = [.. Sites.Where((_, i) => i % step == 0)];
        legs.AddRange(
            from start in chosen
            from end in chosen
            where !ReferenceEquals(start, end)
            select new SampledLeg(
                HasPlaces ? Geometry.StraightKm(start, end) : double.NaN,
                instance.Roads.DistanceKm?[Map.Row(start)][Map.Row(end)] ?? double.NaN,
                instance.Roads.DurationMin?[Map.Row(start)][Map.Row(end)] ?? double.NaN
            )
        );
        double speedKmh = instance.Vehicles.Max(vehicle => vehicle.SpeedKmh ?? Physics.DefaultSpeedKmh);
        TypicalMinutes = Median(leg => double.IsNaN(leg.RoadMinutes) ? 60 * leg.Km / speedKmh : leg.RoadMinutes);
    }

    public Site[] Sites { get; }

    public RoadMap Map { get; }

    public bool IsGeographic { get; }

    public bool IsPlanar { get; }

    /// <summary>Whether all sites have coordinates of one kind.</summary>
    public bool HasPlaces => IsGeographic || IsPlanar;

    /// <summary>The median time between two sites.</summary>
    public double TypicalMinutes { get; }

    /// <summary>The median of the values that are finite and above 0; NaN if there are none.</summary>
    public static double Median(IEnumerable<double> values) =>
        values.Where(value => value is > 0 and < double.PositiveInfinity).Order().ToList() is { Count: > 0 } sorted
            ? sorted[sorted.Count / 2]
            : double.NaN;

    public double Median(Func<SampledLeg, double> measure) => Median(legs.Select(measure));
}
