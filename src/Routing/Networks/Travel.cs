using System.Runtime.CompilerServices;
using Eelrp.Model;

namespace Eelrp.Routing;

/// <summary>Legs between nodes, worked out on demand so that memory grows with the sites, not with their square.</summary>
internal sealed class Travel
{
    private readonly Roads roads;
    private readonly int[] rows;

    // Planar sites, or points on the unit sphere: their chord gives the great-circle distance with one arcsine.
    private readonly (double X, double Y, double Z)[] points;
    private readonly bool isGeographic;

    public Travel(Instance instance)
    {
        roads = instance.Roads;
        Site[] sites = [.. instance.Customers, .. instance.Depots];
        var map = new RoadMap(roads);
        rows = Array.ConvertAll(sites, map.Row);
        isGeographic = sites[0].Lat is not null;
        points = Array.ConvertAll(sites, site => isGeographic ? OnUnitSphere(site) : (site.X ?? 0, site.Y ?? 0, 0));
        IsStraight = roads.DistanceKm is null && roads.DurationMin is null;
        IsMetric = IsStraight && roads.Rounding is not (Rounding.Nearest or Rounding.Dimacs)
            && roads.AirDensity.Matrix is null && instance.Vehicles.All(v => v.RollingResistance.Matrix is null);
    }

    /// <summary>Whether every road exists and its length grows with the straight line, the same both ways.</summary>
    public bool IsStraight { get; }

    /// <summary>Whether no detour is ever shorter, quicker or less tiring than the direct road.</summary>
    public bool IsMetric { get; }

    public bool HasDurations => roads.DurationMin is not null;

    /// <summary>Infinite where there is no road.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Km(int from, int to) => IsStraight ? RoadKm(StraightKm(from, to)) : MatrixKm(from, to);

    /// <summary>What travel time is proportional to: the given duration, or else the distance.</summary>
    public double Span(int from, int to) => roads.DurationMin is { } minutes ? minutes[rows[from]][rows[to]] : Km(from, to);

    /// <summary>A finite measure of how far apart two nodes are, for grouping them.</summary>
    public double Apart(int a, int b) => IsStraight ? Km(a, b) : Math.Min(Math.Min(Km(a, b), Km(b, a)), Limits.Magnitude);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double StraightKm(int from, int to)
    {
        var (a, b) = (points[from], points[to]);
        double dx = a.X - b.X, dy = a.Y - b.Y, dz = a.Z - b.Z;
        double chord = Math.Sqrt((dx * dx) + (dy * dy) + (dz * dz));
        return isGeographic ? 2 * Geometry.EarthRadiusKm * Math.Asin(Math.Min(1, chord / 2)) : chord;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double RoadKm(double straightKm) => Geometry.Round(straightKm * roads.DetourFactor, roads.Rounding);

    /// <summary>Its km is infinite where there is no road. Its energy is exact wherever energy is priced or limited.</summary>
    public Leg Leg(VehicleType vehicle, int from, int to)
    {
        double km = Km(from, to);
        if (double.IsInfinity(km))
        {
            return new Leg(km, km, 0, 0);
        }

        double minutes = HasDurations ? Span(from, to) : km * vehicle.Pace;
        if (!vehicle.VariesByRoad)
        {
            return new Leg(km, minutes, km * vehicle.EmptyKwhPerKm, km * vehicle.KwhPerKgKm);
        }

        double speedKmh = vehicle.Source.SpeedKmh ?? (minutes > 0 ? 60 * km / minutes : 0);
        double kwhPerKg = km * vehicle.UnitRolling * vehicle.Source.RollingResistance.On(rows[from], rows[to]);
        double dragKwh = km * vehicle.UnitDrag * roads.AirDensity.On(rows[from], rows[to]) * speedKmh * speedKmh;
        return new Leg(km, minutes, (kwhPerKg * vehicle.Source.TareKg) + dragKwh, kwhPerKg);
    }

    private static (double X, double Y, double Z) OnUnitSphere(Site site)
    {
        var (sinLat, cosLat) = Math.SinCos(double.DegreesToRadians(site.Lat ?? 0));
        var (sinLon, cosLon) = Math.SinCos(double.DegreesToRadians(site.Lon ?? 0));
        return (cosLat * cosLon, cosLat * sinLon, sinLat);
    }

    private double MatrixKm(int from, int to)
    {
        double km = roads.DistanceKm?[rows[from]][rows[to]] ?? RoadKm(StraightKm(from, to));
        return double.IsNaN(km) || (roads.DurationMin is { } minutes && double.IsNaN(minutes[rows[from]][rows[to]])) ? double.PositiveInfinity : km;
    }
}
