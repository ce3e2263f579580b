using Eelrp.Model.Costing;

namespace Eelrp.Tests.Support;

/// <summary>
/// Adds pickups, trips, ready times, access, carriers, caps and stated consumption, each in some of the cases.
/// </summary>
internal sealed class WorkingRules(RandomCase shape)
{
    private readonly Random random = new(shape.Seed ^ 0x2545f491);

    public Instance AddedTo(Instance plain)
    {
        bool hasTrips = Chance(0.6);
        var (ready, access, carried) = (Share(0.4, 0.5), Share(0.35, 0.3), Chance(0.1) ? 1 : Share(0.45, 0.5));
        int fewest = Chance(0.2) ? random.Next(1, plain.Depots.Count + 1) : 0;
        var instance = plain with
        {
            MinOpenDepots = fewest,
            MaxOpenDepots = Chance(0.25) ? Math.Max(1, fewest) + random.Next(2) : null,
            Vehicles = [.. plain.Vehicles.Select(vehicle => Changed(vehicle, hasTrips, plain.Products))],
            Customers =
            [
                .. plain.Customers.Select(customer =>
                    customer with
                    {
                        ReadyAt = Chance(ready)
                            ? Math.Floor(Math.Min(120, customer.Latest / 2) * random.NextDouble())
                            : 0,
                        Vehicles = Chance(access) ? [plain.Vehicles[random.Next(plain.Vehicles.Count)].Id] : null,
                        Depots = Chance(access) ? [plain.Depots[0].Id, plain.Depots[^1].Id] : null,
                        OutsourceCost = Chance(carried) ? Money(90) : null,
                    }
                ),
            ],
        };
        instance = WithPickups(instance, new Random(shape.Seed ^ 0x1b873593));
        return instance with
        {
            MaxCo2Kg = Chance(0.35)
                ? Co2OfDrivingToEach(instance) * (0.15 + (0.7 * random.NextDouble()))
                : instance.MaxCo2Kg,
            Vehicles = [.. instance.Vehicles.Select(v => v with { DepartureCost = Chance(0.4) ? Money(20) : 0 })],
        };
    }

    private static double Co2OfDrivingToEach(Instance instance)
    {
        var checker = new RouteChecker(instance);
        return instance.Customers.Sum(customer =>
            instance.Vehicles.Average(vehicle =>
                checker
                    .Price(
                        instance.Depots[0],
                        vehicle,
                        [
                            [customer],
                        ],
                        []
                    )
                    ?.Co2Kg
                ?? 2
            )
        );
    }

    private static Instance WithPickups(Instance instance, Random own) =>
        instance.Loading == Loading.Full || own.Next(5) > 1
            ? instance
            : instance with
            {
                Customers =
                [
                    .. instance.Customers.Select(customer =>
                        own.Next(4) == 0
                            ? customer
                            : customer with
                            {
                                Pickup = instance.Products.ToDictionary(product => product.Id, _ => own.Next(60) / 2.0),
                                Demand =
                                    customer.DemandCurves.Count == 0 && own.Next(4) == 0
                                        ? new Dictionary<string, double>()
                                        : customer.Demand,
                            }
                    ),
                ],
            };

    private Vehicle Changed(Vehicle vehicle, bool hasTrips, IReadOnlyList<Product> products)
    {
        int trips = hasTrips && Chance(0.8) ? random.Next(2, 4) : 1;
        vehicle = vehicle with
        {
            MaxTrips = trips,
            ReloadMin = trips > 1 && Chance(0.7) ? random.Next(25) : 0,
            Count = trips > 1 && Chance(0.4) ? 1 + random.Next(2) : vehicle.Count,
            MaxDurationMin = vehicle.MaxDurationMin * (trips > 1 ? 1.5 : 1),
            OwnershipCost = Chance(0.5) ? Money(60) : 0,
            AuxiliaryKw = Chance(0.3) ? 5 * random.NextDouble() : 0,
        };
        double empty = 10 + (40 * random.NextDouble());
        return !Chance(0.3)
            ? vehicle
            : vehicle with
            {
                RollingResistance = default,
                DragCoefficient = 0,
                Efficiency = 1,
                EmptyKwhPer100Km = empty,
                FullKwhPer100Km =
                    vehicle.RatedLoadKg(products) > 0 && Chance(0.7) ? empty * (1 + random.NextDouble()) : null,
            };
    }

    private bool Chance(double probability) => random.NextDouble() < probability;

    private double Share(double probability, double share) => Chance(probability) ? share : 0;

    private double Money(double most) => shape.Currency * most * random.NextDouble();
}
