namespace Eelrp.Model.Costing;

/// <summary>One leg, as the checker sees it. It uses EmptyKwh + KwhPerKg × cargo.</summary>
internal readonly record struct Drive(double Km, double Minutes, double EmptyKwh, double KwhPerKg)
{
    public double Kwh(double cargoKg) => EmptyKwh + (KwhPerKg * cargoKg);
}

/// <summary>Looks up the legs of a valid instance.</summary>
internal sealed class RoadMap(Roads roads)
{
    private readonly Dictionary<string, int> rows = roads
        .Nodes.Index()
        .ToDictionary(node => node.Item, node => node.Index);

    /// <summary>A site's row in the matrices, or -1 where the instance has none.</summary>
    public int Row(Site site) => rows.GetValueOrDefault(site.Id, -1);

    /// <summary>The leg between two sites, without auxiliary power; null if there is no road.</summary>
    public Drive? Between(Site from, Site to, Vehicle vehicle, IReadOnlyList<Product> products)
    {
        int fromRow = Row(from),
            toRow = Row(to);
        double km = roads.DistanceKm?[fromRow][toRow]
            ?? Geometry.Round(Geometry.StraightKm(from, to) * roads.DetourFactor, roads.Rounding);
        double speedKmh = vehicle.SpeedKmh ?? Physics.DefaultSpeedKmh;
        double minutes = roads.DurationMin?[fromRow][toRow] ?? (60 * km / speedKmh);
        if (double.IsNaN(km) || double.IsNaN(minutes))
        {
            return null;
        }

        if (vehicle.EmptyKwhPer100Km is { } stated)
        {
            return new Drive(km, minutes, km * stated / 100, km * Physics.StatedKwhPerKgKm(vehicle, products));
        }

        if (roads.DurationMin is not null && vehicle.SpeedKmh is null)
        {
            speedKmh = minutes > 0 ? 60 * km / minutes : 0;
        }

        double kwhPerKg = km * Physics.RollingKwhPerKgKm(vehicle, vehicle.RollingResistance.On(fromRow, toRow));
        double dragKwh = km * Physics.DragKwhPerKm(vehicle, roads.AirDensity.On(fromRow, toRow), speedKmh);
        return new Drive(km, minutes, (kwhPerKg * vehicle.TareKg) + dragKwh, kwhPerKg);
    }
}
