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

    private static bool UsesEnergy(Vehicle vehicle) =>
        HasPhysics(vehicle) || vehicle.AuxiliaryKw + (vehicle.FullKwhPer100Km ?? vehicle.EmptyKwhPer100Km ?? 0) > 0;

    private static bool PaysToDrive(Vehicle vehicle) =>
        vehicle.CostPerKm + vehicle.CostPerHour > 0 || (PriceOfKwh(vehicle) > 0 && UsesEnergy(vehicle));

    private void FindFreeDriving()
    {
        string[] free = [.. instance.Vehicles.Where(v => v.Count != 0 && !PaysToDrive(v)).Select(v => Quote(v.Id))];
        if (free.Length > 0)
        {
            problems.Warn(
                new Place("vehicles").At("costPerKm"),
                $"Driving costs nothing with {List(free)}, so a long route is as good as a short one. "
                    + "Give a costPerKm, a costPerHour, or a consumption and an energy price.",
                Slip.Lacking("vehicles", "costPerKm", "1")
            );
        }
    }

    private void FindWeightlessCargo()
    {
        if (cargoHasMass)
        {
            return;
        }

        const string Cure = "Give the product a massKg.";
        var weightless = Slip.Lacking("products", "massKg", "1");
        if (Vehicles.FirstOrDefault(v => double.IsFinite(v.Vehicle.PayloadKg)) is ({ }, var limited))
        {
            problems.Warn(
                limited.At("payloadKg"),
                $"The cargo weighs nothing, so payloadKg limits nothing. {Cure}",
                weightless
            );
        }
        else if (
            instance.Products.SequenceEqual([Product.Goods])
            && instance.Vehicles.Any(v =>
                PriceOfKwh(v) * v.TareKg > 0 && v.RollingResistance != default && CouldMatter(v)
            )
        )
        {
            problems.Warn(
                new Place("customers").At("demand"),
                $"The cargo weighs nothing, so carrying it takes no energy. {Cure}",
                weightless
            );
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
                        + "Give its tareKg and rollingResistance, or its emptyKwhPer100Km.",
                    Slip.Lacking("vehicles", "emptyKwhPer100Km", "100")
                );
            }
        }
        else if (vehicle.RollingResistance is { Everywhere: 0, Matrix: null })
        {
            problems.Warn(
                place.At("rollingResistance"),
                "Energy is priced, but this is 0, so mass and load cost nothing. About 0.01 is usual on roads.",
                Slip.Lacking("vehicles", "rollingResistance", "0.01")
            );
        }
        else if (vehicle.Efficiency == 1 && (vehicle.Co2KgPerKwh > 0 || PriceOfKwh(vehicle) <= DearestFuelPerKwh))
        {
            problems.Warn(
                place.At("efficiency"),
                "With an efficiency of 1, all the energy bought reaches the wheels, so its cost is too low. "
                    + "About 0.25 is usual for diesel, and 0.8 for a battery.",
                Slip.Lacking("vehicles", "efficiency", "0.25")
            );
        }
    }

    private void FindIdleRules()
    {
        if (double.IsFinite(instance.MaxCo2Kg) && !instance.Vehicles.Any(v => v.Co2KgPerKwh > 0 && UsesEnergy(v)))
        {
            problems.Warn(
                Place.Top.At("maxCo2Kg"),
                "It has no effect, because no vehicle has both a consumption and a co2KgPerKwh.",
                instance.Vehicles.Any(UsesEnergy)
                    ? Slip.Lacking("vehicles", "co2KgPerKwh", "0.27")
                    : Slip.Lacking("vehicles", "emptyKwhPer100Km", "100")
            );
        }

        foreach (var (vehicle, place) in Vehicles)
        {
            if (vehicle is { ReloadMin: > 0, MaxTrips: 1 } && instance.Vehicles.All(other => other.MaxTrips == 1))
            {
                Idle(place.At("reloadMin"), "maxTrips is above 1", Slip.Lacking("vehicles", "maxTrips", "2"));
            }

            if (double.IsFinite(vehicle.EnergyLimitKwh) && !UsesEnergy(vehicle))
            {
                var lack = Slip.Lacking("vehicles", "emptyKwhPer100Km", "30");
                Idle(place.At("energyLimitKwh"), "the vehicle has a consumption", lack);
            }
        }

        var customers = new Place("customers");
        if (instance.Waiting && instance.Customers.Any(c => c.EarlyAllowedMin + c.EarlyPenalty > 0))
        {
            Idle(customers.At("earlyAllowedMin"), "\"waiting\" is false", Slip.Lacking("settings", "waiting", "no"));
        }

        if (
            instance.Customers.Any(c => c.LatePenalty + c.LatePenaltyPerMin > 0)
            && instance.Customers.All(c => c.LateAllowedMin == 0)
        )
        {
            var lack = Slip.Lacking("customers", "lateAllowedMin", "60");
            Idle(customers.At("latePenalty"), "lateAllowedMin says how late a stop may be", lack);
        }

        void Idle(Place place, string need, Slip slip) =>
            problems.Warn(place, $"It has no effect unless {need}.", slip);
    }
}
