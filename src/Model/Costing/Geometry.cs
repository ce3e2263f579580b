using System.Runtime.CompilerServices;

namespace Eelrp.Model.Costing;

/// <summary>Straight-line distances.</summary>
internal static class Geometry
{
    public const double EarthRadiusKm = 6371.0088;

    public static double StraightKm(Site from, Site to)
    {
        if (from is { Lat: { } fromLat, Lon: { } fromLon } && to is { Lat: { } toLat, Lon: { } toLon })
        {
            double a = double.DegreesToRadians(fromLat),
                b = double.DegreesToRadians(toLat);
            double north = Math.Sin((b - a) / 2),
                east = Math.Sin(double.DegreesToRadians(toLon - fromLon) / 2);
            double haversine = (north * north) + (Math.Cos(a) * Math.Cos(b) * east * east);
            return 2 * EarthRadiusKm * Math.Asin(Math.Sqrt(Math.Min(1, haversine)));
        }

        double dx = from.X.GetValueOrDefault() - to.X.GetValueOrDefault(),
            dy = from.Y.GetValueOrDefault() - to.Y.GetValueOrDefault();
        return Math.Sqrt((dx * dx) + (dy * dy));
    }

    // The 1e-9 keeps a distance that is whole in exact arithmetic on the right side.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Round(double km, Rounding rounding) =>
        rounding switch
        {
            Rounding.None => km,
            Rounding.Nearest => Math.Floor(km + 0.5),
            Rounding.Dimacs => Math.Floor((10 * km) + 1e-9) / 10,
            Rounding.Up => Math.Abs(Math.Ceiling(km - 1e-9)),
            _ => Math.Abs(Math.Ceiling((100 * km) - 1e-9)),
        };
}
