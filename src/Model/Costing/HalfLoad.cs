namespace Eelrp.Model.Costing;

/// <summary>What a planner who ignores the load would charge for energy and emissions: one rate for each km.</summary>
internal static class HalfLoad
{
    private const int MaxLegs = 200;

    /// <summary>
    /// By vehicle type. Speed and surface may differ from road to road, so it is the mean over legs from the depots.
    /// </summary>
    public static double[] CostsPerKm(Instance instance)
    {
        var (map, customers) = (new RoadMap(instance.Roads), instance.Customers);
        int count = Math.Min(MaxLegs, customers.Count);
        var legs = Enumerable
            .Range(0, count)
            .SelectMany(
                i => instance.Depots.Take(MaxLegs),
                (i, depot) => (From: depot, To: customers[i * customers.Count / count])
            )
            .ToList();
        return [.. instance.Vehicles.Select(CostPerKm)];

        double CostPerKm(Vehicle vehicle)
        {
            double cargoKg = FullKg(instance, vehicle) / 2;
            double kwhPerKm = legs.Select(leg => map.Between(leg.From, leg.To, vehicle, instance.Products))
                .OfType<Drive>()
                .Where(drive => drive.Km > 0)
                .Select(drive => (drive.Kwh(cargoKg) + Physics.AuxiliaryKwh(vehicle, drive.Minutes)) / drive.Km)
                .DefaultIfEmpty()
                .Average();
            return (vehicle.EnergyCostPerKwh + vehicle.EmissionCostPerKwh) * kwhPerKm;
        }
    }

    /// <summary>Its rated load, or else its capacity filled with the mix that is ordered.</summary>
    private static double FullKg(Instance instance, Vehicle vehicle) =>
        vehicle.RatedLoadKg(instance.Products) is > 0 and var rated ? rated
        : instance.Ordered(product => product.Size) is > 0 and var size
            ? vehicle.Capacity * instance.Ordered(product => product.MassKg) / size
        : 0;
}
