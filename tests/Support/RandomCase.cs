using CsCheck;

namespace Eelrp.Tests.Support;

/// <summary>A random instance that mixes every rule of the model, each in some of the cases.</summary>
/// <param name="StopsPerRoute">About how many orders the largest vehicle holds.</param>
/// <param name="Currency">Multiplies every price.</param>
internal sealed record RandomCase(int Seed, int Customers, double StopsPerRoute, double Currency = 1)
{
    public static Gen<RandomCase> Of(int fewest, int most, double stopsPerRoute) =>
        Gen.Select(Gen.Int.Uniform, Gen.Int[fewest, most], (seed, customers) =>
            new RandomCase(seed, customers, stopsPerRoute)
        );

    /// <summary>Whether it also draws the rules of working fleets.</summary>
    public bool IsWorking { get; init; }

    public static Gen<RandomCase> Working(int fewest, int most, double stopsPerTrip) =>
        Of(fewest, most, stopsPerTrip).Select(drawn => drawn with { IsWorking = true });

    public Random NewRandom() => new(Seed ^ 0x5bd1e995);

    public Instance Build() =>
        IsWorking ? new WorkingRules(this).AddedTo(new Builder(this).Instance()) : new Builder(this).Instance();

    private sealed class Builder(RandomCase shape)
    {
        private readonly Random random = new(shape.Seed);

        public Instance Instance()
        {
            bool full = Chance(0.25),
                geographic = Chance(0.2),
                windows = Chance(0.5),
                soft = Chance(0.5),
                curves = Chance(0.3),
                waiting = Chance(0.7);
            Product[] products = [.. Enumerable.Range(1, full || Chance(0.7) ? 1 : 2).Select(Product)];
            Customer[] customers =
            [
                .. Enumerable
                    .Range(1, shape.Customers)
                    .Select(i => Placed(Customer(i, products, windows, soft, curves, waiting), geographic)),
            ];
            double total = Math.Max(10, customers.Sum(c => products.Sum(p => c.Order(p) * p.Size)));
            Depot[] depots =
            [
                .. Enumerable.Range(1, random.Next(1, 4)).Select(i => Placed(Depot(i, total), geographic)),
            ];
            string[] nodes =
            [
                .. depots.Select(d => d.Id).Concat(customers.Select(c => c.Id)).OrderBy(_ => random.Next()),
            ];
            double[][] km = Chance(0.35) ? Matrix(nodes.Length, 2, 45, missing: 0.08) : null;
            return new Instance
            {
                Loading = full ? Loading.Full : Loading.AsNeeded,
                Waiting = waiting,
                Products = products,
                Depots = depots,
                Customers = customers,
                Vehicles =
                [
                    .. Enumerable
                        .Range(1, random.Next(1, 3))
                        .Select(i => Vehicle(i, total * shape.StopsPerRoute / shape.Customers, depots, nodes.Length)),
                ],
                Roads = new Roads
                {
                    Nodes = nodes,
                    DistanceKm = km,
                    DurationMin = Chance(0.2) ? Matrix(nodes.Length, 2, 45, missing: 0.03) : null,
                    DetourFactor = km is null && Chance(0.3) ? 1.3 : 1,
                    AirDensity = Chance(0.15) ? new RoadValue(0, Matrix(nodes.Length, 1, 1.4)) : new RoadValue(1.225),
                    Rounding = Chance(0.2)
                        ? random.GetItems([Rounding.Nearest, Rounding.Dimacs, Rounding.Up], 1)[0]
                        : Rounding.None,
                },
            };
        }

        private bool Chance(double probability) => random.NextDouble() < probability;

        private double Between(double least, double most) => least + ((most - least) * random.NextDouble());

        private double Money(double most) => shape.Currency * Between(0, most);

        private double Limit(double chance, double least, double most) =>
            Chance(chance) ? Between(least, most) : double.PositiveInfinity;

        private double[][] Matrix(int size, double least, double most, double missing = 0) =>
            [
                .. Enumerable
                    .Range(0, size)
                    .Select(from =>
                        Enumerable
                            .Range(0, size)
                            .Select(to =>
                                from == to ? 0
                                : Chance(missing) ? double.NaN
                                : Between(least, most)
                            )
                            .ToArray()
                    ),
            ];

        private T Placed<T>(T site, bool geographic)
            where T : Site =>
            (T)(
                geographic
                    ? (Site)site with
                    {
                        Lat = Between(50, 50.4),
                        Lon = Between(4, 4.6),
                    }
                    : (Site)site with
                    {
                        X = random.Next(45),
                        Y = random.Next(45),
                    }
            );

        private Product Product(int number) =>
            new()
            {
                Id = $"P{number}",
                MassKg = Between(5, 90),
                Size = Chance(0.7) ? 1 : Between(0.5, 2),
                Profit = Chance(0.5) ? Money(4) : 0,
                LostOrderCost = Money(3),
                ExtraDiscount = Between(-0.2, 0.4),
            };

        private Depot Depot(int number, double demand) =>
            new()
            {
                Id = $"D{number}",
                OpeningCost = Chance(0.85) ? Money(50) : 0,
                SupplyCost = Chance(0.2) ? Money(10) : 0,
                DepartureCost = Money(8),
                HandlingCost = Chance(0.3) ? Money(0.8) : 0,
                Capacity = Math.Round(demand * Limit(0.4, 0.5, 1.2)),
                Earliest = Chance(0.3) ? random.Next(20) : 0,
                Latest = Limit(0.2, 200, 400),
                Status =
                    Chance(0.1) ? DepotStatus.Open
                    : number > 1 && Chance(0.1) ? DepotStatus.Closed
                    : DepotStatus.Candidate,
            };

        private Customer Customer(int number, Product[] products, bool windows, bool soft, bool curves, bool waiting)
        {
            var demand = products.ToDictionary(p => p.Id, _ => Chance(0.04) ? 0.0 : random.Next(6, 25));
            bool hasWindow = windows && Chance(0.7),
                isSoft = hasWindow && soft && Chance(0.6);
            double earliest = hasWindow ? random.Next(waiting ? 140 : 45) : 0;
            return new Customer
            {
                Id = $"C{number}",
                Demand = demand,
                DemandCurves = demand
                    .Where(order => curves && order.Value > 0 && Chance(0.5))
                    .ToDictionary(order => order.Key, order => Curve(order.Value)),
                ServiceMin = Chance(0.5) ? random.Next(15) : 0,
                Earliest = earliest,
                Latest = hasWindow ? earliest + random.Next(25, 120) : double.PositiveInfinity,
                LateAllowedMin = isSoft ? random.Next(60) : 0,
                LatePenalty = Money(15),
                LatePenaltyPerMin = Chance(0.5) ? Money(0.5) : 0,
                EarlyAllowedMin = isSoft && !waiting ? random.Next(40) : 0,
                EarlyPenalty = waiting ? 0 : Money(15),
            };
        }

        private DemandCurve Curve(double order)
        {
            double turn = random.Next(20, 100),
                end = turn + random.Next(20, 120);
            return Chance(0.3)
                ? new DemandCurve([new(turn, order * 0.6), new(turn, order), new(end, order), new(end, order * 0.6)])
                : new DemandCurve([
                    new(0, order * Between(0.6, 1.3)),
                    new(turn, order * Between(0.6, 1.3)),
                    new(end, order * Between(0.6, 1.3)),
                ]);
        }

        private Vehicle Vehicle(int number, double largest, Depot[] depots, int nodes)
        {
            double capacity = Math.Ceiling(largest * (number == 1 ? 1 : Between(0.5, 0.9)));
            return new Vehicle
            {
                Id = $"V{number}",
                Count = Chance(0.4) ? (int)Math.Ceiling(shape.Customers / shape.StopsPerRoute) + random.Next(2) : null,
                Capacity = capacity,
                PayloadKg = capacity * Limit(0.2, 40, 100),
                Depots = number > 1 && Chance(0.3) ? [depots[^1].Id] : null,
                FixedCost = Money(20),
                CostPerKm = Chance(0.5) ? Money(0.5) : 0,
                CostPerHour = Chance(0.35) ? Money(30) : 0,
                SpeedKmh = Chance(0.5) ? random.Next(40, 90) : null,
                TareKg = Between(1000, 4000),
                DragCoefficient = Between(0.3, 0.7),
                FrontalAreaM2 = Between(3, 7),
                RollingResistance = Chance(0.2) ? new RoadValue(0, Matrix(nodes, 0.008, 0.04)) : new RoadValue(0.015),
                Efficiency = Between(0.3, 0.9),
                EnergyCostPerKwh = Chance(0.75) ? Money(1.5) : 0,
                EmissionCostPerKwh = Chance(0.4) ? Money(0.5) : 0,
                Co2KgPerKwh = Between(0, 0.3),
                EnergyLimitKwh = Limit(0.25, 35, 90),
                MaxDurationMin = Limit(0.35, 100, 220),
            };
        }
    }
}
