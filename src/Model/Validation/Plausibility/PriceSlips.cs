using static Eelrp.Model.Words;

namespace Eelrp.Model.Validation.Plausibility;

/// <summary>Finds prices, masses and rules that leave a cost at zero, or that have no effect.</summary>
internal sealed class PriceSlips(Instance instance, ProblemList problems)
{
    // A kWh that costs more than this in a large currency is no kWh of fuel, but a rate for work at the wheels.
    private const double DearestFuelPerKwh = 2;

    private readonly bool cargoHasMass = instance.Products.Any(product => product.MassKg > 0);

    private IEnumerable<(Vehicle Vehicle, Place Place)> Vehicles =>
        instance.Vehicles.Select((vehicle, i) => (vehicle, new Place("vehicles", i, vehicle.Id)));

    public void Find()
    {
        FindFreeDriving();
        FindWeightlessCargo();
        foreach (var (vehicle, place) in Vehicles.Where(v => PriceOfKwh(v.Vehicle) > 0))
        {
            FindIdleEnergy(vehicle, place);
        }

        FindIdleRules();
    }

    private static double PriceOfKwh(Vehicle vehicle) => vehicle.EnergyCostPerKwh + vehicle.EmissionCostPerKwh;

    private static bool HasPhysics(Vehicle vehicle) =>
        vehicle.RollingResistance != default || vehicle.DragCoefficient * vehicle.FrontalAreaM2 > 0;

    private static bool PaysToDrive(Vehicle vehicle) =>
        vehicle.CostPerKm + vehicle.CostPerHour > 0
        || (PriceOfKwh(vehicle) > 0 && (HasPhysics(vehicle) || vehicle.EmptyKwhPer100Km + vehicle.FullKwhPer100Km > 0))
        || PriceOfKwh(vehicle) * (vehicle.AuxiliaryKw + (vehicle.EmptyKwhPer100Km ?? 0)) > 0;

    private void FindFreeDriving()
    {
        string[] free = [.. instance.Vehicles.Where(v => v.Count != 0 && !PaysToDrive(v)).Select(v => Quote(v.Id))];
        if (free.Length > 0)
        {
            problems.Warn(
                new Place("vehicles"),
                $"Driving costs nothing with {List(free)}, so a long route is as good as a short one. "
                    + "Give a costPerKm, a costPerHour, or a consumption and an energy price."
            );
        }
    }

    private void FindWeightlessCargo()
    {
        if (cargoHasMass)
        {
            return;
        }

        const string Cure = "Give the product a massKg, or in a table head the orders \"demand (kg)\".";
        if (Vehicles.FirstOrDefault(v => double.IsFinite(v.Vehicle.PayloadKg)) is ({ }, var limited))
        {
            problems.Warn(limited.At("payloadKg"), $"The cargo weighs nothing, so payloadKg limits nothing. {Cure}");
        }
        else if (
            instance.Products.SequenceEqual([Product.Goods])
            && instance.Vehicles.Any(v =>
                PriceOfKwh(v) * v.TareKg > 0 && v.RollingResistance != default && CouldMatter(v)
            )
        )
        {
            problems.Warn(new Place("customers"), $"The cargo weighs nothing, so carrying it takes no energy. {Cure}");
        }
    }

    /// <summary>Whether all that it could carry would add a twentieth to its mass, at 25 kg a unit.</summary>
    private bool CouldMatter(Vehicle vehicle) =>
        25 * Math.Min(vehicle.Capacity, instance.Ordered(_ => 1)) > vehicle.TareKg / 20;

    private void FindIdleEnergy(Vehicle vehicle, Place place)
    {
        if (vehicle.EmptyKwhPer100Km is not null)
        {
            return;
        }

        if (vehicle.TareKg == 0)
        {
            // With rolling resistance and a cargo alone, cost is by the tonne-km, which is a model of its own.
            if (!(cargoHasMass && vehicle.RollingResistance != default && vehicle.DragCoefficient == 0))
            {
                problems.Warn(
                    place.At("tareKg"),
                    "Energy is priced, but the vehicle has no mass, so rolling empty costs nothing. "
                        + "Give its tareKg and rollingResistance, or its emptyKwhPer100Km."
                );
            }
        }
        else if (vehicle.RollingResistance is { Everywhere: 0, Matrix: null })
        {
            problems.Warn(
                place.At("rollingResistance"),
                "Energy is priced, but this is 0, so mass and load cost nothing. About 0.01 is usual on roads."
            );
        }
        else if (vehicle.Efficiency == 1 && (vehicle.Co2KgPerKwh > 0 || PriceOfKwh(vehicle) <= DearestFuelPerKwh))
        {
            problems.Warn(
                place.At("efficiency"),
                "With an efficiency of 1, all the energy bought reaches the wheels, so its cost is too low. "
                    + "About 0.25 is usual for diesel, and 0.8 for a battery."
            );
        }
    }

    private void FindIdleRules()
    {
        if (double.IsFinite(instance.MaxCo2Kg) && instance.Vehicles.All(vehicle => vehicle.Co2KgPerKwh == 0))
        {
            problems.Warn(Place.Top.At("maxCo2Kg"), "It has no effect, because no vehicle has a co2KgPerKwh.");
        }

        foreach (var (_, place) in Vehicles.Where(v => v.Vehicle is { ReloadMin: > 0, MaxTrips: 1 }))
        {
            problems.Warn(place.At("reloadMin"), "It has no effect unless maxTrips is above 1.");
        }
    }
}
