using System.Runtime.CompilerServices;
using Eelrp.Model;
using Eelrp.Model.Costing;
using Eelrp.Model.Validation;
using Eelrp.Routing.Resources;

namespace Eelrp.Routing.Networks;

/// <summary>
/// Legs between nodes, worked out on demand so that memory grows with the sites, not with their square.
/// </summary>
internal sealed class Travel
{
    private readonly Roads roads;
    private readonly int[] rows;

    // Planar sites, or points on the unit sphere: their chord gives the great-circle distance with one arcsine.
    private readonly (double X, double Y, double Z)[] points;
    private readonly bool isGeographic;
    private readonly double typicalDensity;
    private Placeholders missing = Placeholders.None;

    public Travel(Instance instance, RoadSurvey survey)
    {
        roads = instance.Roads;
        Site[] sites = [.. instance.Customers, .. instance.Depots];
        rows = Array.ConvertAll(sites, survey.Map.Row);
        isGeographic = sites[0].Lat is not null;
        points = Array.ConvertAll(sites, site => isGeographic ? OnUnitSphere(site) : (site.X ?? 0, site.Y ?? 0, 0));
        IsStraight = roads.DistanceKm is null && roads.DurationMin is null;
        (HasMatrices, IsSymmetric) = (survey.HasMatrices, survey.IsSymmetric);
        IsMetric = !HasMatrices && roads.Rounding is not (Rounding.Nearest or Rounding.Dimacs);
        typicalDensity = VehicleType.Typical(roads.AirDensity);
    }

    /// <summary>Whether anything is given road by road.</summary>
    public bool HasMatrices { get; }

    /// <summary>Whether every road is the same both ways, in length, time and energy.</summary>
    public bool IsSymmetric { get; }

    /// <summary>Whether every road exists and its length grows with the straight line, the same both ways.</summary>
    public bool IsStraight { get; }

    /// <summary>Whether no detour is ever shorter, quicker or less tiring than the direct road.</summary>
    public bool IsMetric { get; }

    public bool HasDurations => roads.DurationMin is not null;

    /// <summary>The <see cref="Span"/> of a typical km.</summary>
    public double SpanPerKm() =>
        HasDurations
            ? RobustStatistics.Median(
                Enumerable.Range(1, rows.Length - 1).Select(node => Span(node - 1, node) / Km(node - 1, node))
            )
            : 1;

    /// <summary>The same roads, less those with these placeholders.</summary>
    public Travel Without(Placeholders placeholders)
    {
        var fewer = (Travel)MemberwiseClone();
        fewer.missing = placeholders;
        return fewer;
    }

    /// <summary>Infinite where there is no road.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Km(int from, int to) => IsStraight ? RoadKm(StraightKm(from, to)) : MatrixKm(from, to);

    /// <summary>What travel time is proportional to: the given duration, or else the distance.</summary>
    public double Span(int from, int to) =>
        roads.DurationMin is { } minutes ? minutes[rows[from]][rows[to]] : Km(from, to);

    /// <summary><see cref="Km"/> from one node to the first so many of these.</summary>
    [MethodImpl(Jit.Hot)]
    public void FillKm(int from, int[] to, Span<double> km)
    {
        if (!IsStraight || isGeographic)
        {
            for (int i = 0; i < km.Length; i++)
            {
                km[i] = Km(from, to[i]);
            }

            return;
        }

        // Two short loops without calls in the first, so that its square roots overlap.
        var (x, y, _) = points[from];
        for (int i = 0; i < km.Length; i++)
        {
            ref readonly var point = ref points[to[i]];
            double dx = x - point.X,
                dy = y - point.Y;
            km[i] = Math.Sqrt((dx * dx) + (dy * dy));
        }

        foreach (ref double leg in km)
        {
            leg = RoadKm(leg);
        }
    }

    /// <summary><see cref="Span"/> from one node to the first so many of these.</summary>
    [MethodImpl(Jit.Hot)]
    public void FillSpans(int from, int[] to, Span<double> spans)
    {
        if (roads.DurationMin?[rows[from]] is not { } minutes)
        {
            FillKm(from, to, spans);
            return;
        }

        for (int i = 0; i < spans.Length; i++)
        {
            spans[i] = minutes[rows[to[i]]];
        }
    }

    /// <summary>A finite measure of how far apart two nodes are, for grouping them.</summary>
    [MethodImpl(Jit.Hot)]
    public double Apart(int a, int b) =>
        IsStraight ? Km(a, b) : Math.Min(Math.Min(Km(a, b), Km(b, a)), Limits.Magnitude);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double StraightKm(int from, int to)
    {
        var (a, b) = (points[from], points[to]);
        double dx = a.X - b.X,
            dy = a.Y - b.Y,
            dz = a.Z - b.Z;
        double chord = Math.Sqrt((dx * dx) + (dy * dy) + (dz * dz));
        return isGeographic ? 2 * Geometry.EarthRadiusKm * Math.Asin(Math.Min(1, chord / 2)) : chord;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double RoadKm(double straightKm) => Geometry.Round(straightKm * roads.DetourFactor, roads.Rounding);

    /// <summary>Its energy is exact wherever energy is priced or limited.</summary>
    [MethodImpl(Jit.Hot)]
    public Leg Between(VehicleType vehicle, int from, int to)
    {
        double km = Km(from, to);
        if (double.IsInfinity(km))
        {
            return Leg.NoRoad;
        }

        double minutes = HasDurations ? Span(from, to) : km * vehicle.Pace;
        double rollingKm = vehicle.RollingVaries ? RollingKm(vehicle, from, to, km) : km;
        double dragKm = vehicle.DragVaries ? DragKm(vehicle.DrivesAtRoadSpeed, from, to, km) : km;
        return new Leg(km, minutes, dragKm, rollingKm);
    }

    /// <inheritdoc cref="Leg.RollingKm"/>
    public double RollingKm(VehicleType vehicle, int from, int to, double km) =>
        km * vehicle.Source.RollingResistance.On(rows[from], rows[to]) / vehicle.TypicalRolling;

    /// <inheritdoc cref="Leg.DragKm"/>
    public double DragKm(bool atRoadSpeed, int from, int to, double km)
    {
        double haste = 1;
        if (atRoadSpeed)
        {
            haste = Span(from, to) is > 0 and var minutes ? 60 * km / minutes / Physics.DefaultSpeedKmh : 0;
        }

        double density = roads.AirDensity.Matrix is { } matrix ? matrix[rows[from]][rows[to]] / typicalDensity : 1;
        return km * density * haste * haste;
    }

    /// <summary>A point in space, in km, whose distances rank as straight lines do.</summary>
    public (double X, double Y, double Z) Point(int node)
    {
        double scale = isGeographic ? Geometry.EarthRadiusKm : 1;
        return (scale * points[node].X, scale * points[node].Y, scale * points[node].Z);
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
        bool exists = km < missing.Km && (roads.DurationMin?[rows[from]][rows[to]] ?? 0) < missing.Minutes;
        return exists ? km : double.PositiveInfinity;
    }
}
