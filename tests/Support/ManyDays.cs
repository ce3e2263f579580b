namespace Eelrp.Tests.Support;

/// <summary>
/// Instances of many days, and an exact method for them that shares only the checker with the solver.
/// </summary>
internal static class ManyDays
{
    /// <summary>
    /// Some of the customers order on each day, a part of their usual order, and now and then on other terms.
    /// </summary>
    public static Instance From(RandomCase shape, int days, int maxOrders)
    {
        var (instance, random) = (shape.Build(), shape.NewRandom());
        return instance with
        {
            MaxCo2Kg = instance.MaxCo2Kg * Math.Min(1, (double)maxOrders / instance.Customers.Count),
            Days = [.. Enumerable.Range(1, days).Select(NewDay)],
        };

        Day NewDay(int number) =>
            new()
            {
                Id = $"day {number}",
                Weight = 1 + (random.Next(2) * random.Next(5)),
                Orders =
                [
                    .. instance
                        .Customers.OrderBy(_ => random.Next())
                        .Take(random.Next(8) == 0 ? 0 : random.Next(maxOrders / 2, maxOrders + 1))
                        .Select(NewOrder),
                ],
            };

        Order NewOrder(Customer customer)
        {
            double part = random.Next(2, 5) / 4.0;
            return new Order
            {
                Customer = customer.Id,
                Demand = customer.Demand.ToDictionary(order => order.Key, order => part * order.Value),
                DemandCurves = customer.DemandCurves,
                Pickup = customer.Pickup,
                Terms =
                    random.Next(5) == 0
                        ? customer with
                        {
                            ServiceMin = random.Next(9),
                            OutsourceCost = 70 * shape.Currency,
                        }
                        : null,
            };
        }
    }

    /// <summary>Days on a real region, too large to be proved.</summary>
    public static Instance OnRegion(int days, double shareOrdering = 0.4) =>
        Of(Fixtures.Load(Servers.Region), days, shareOrdering);

    public static Instance Of(Instance region, int days, double shareOrdering)
    {
        var random = new Random(1);
        return region with
        {
            Vehicles = [.. region.Vehicles.Select(type => type with { OwnershipCost = 2 * type.FixedCost })],
            Days =
            [
                .. Enumerable
                    .Range(1, days)
                    .Select(number => new Day
                    {
                        Id = $"day {number}",
                        Orders =
                        [
                            .. region
                                .Customers.Where(_ => random.NextDouble() < shareOrdering)
                                .Select(c => new Order { Customer = c.Id, Demand = c.Demand }),
                        ],
                    }),
            ],
        };
    }

    /// <summary>The least objective; +∞ if there is no plan.</summary>
    /// <param name="allows">Chooses plans by the depots that they use.</param>
    public static double Optimum(Instance instance, Func<Func<int, bool>, bool> allows = null)
    {
        int types = instance.Vehicles.Count;
        List<Option> soFar = [new(new int[instance.Depots.Count * types], 0, 0)];
        foreach (var day in instance.Days.Where(day => day.Orders.Count > 0))
        {
            double share = day.Weight / instance.Days.Sum(other => other.Weight);
            var today = Useful(PlansFor(instance, day));
            soFar = Useful(
                from a in soFar
                from b in today
                select new Option(
                    [.. a.Fleet.Zip(b.Fleet, Math.Max)],
                    a.Cost + (share * b.Cost),
                    a.Co2Kg + (share * b.Co2Kg)
                )
            );
        }

        return soFar.Select(Objective).Append(double.PositiveInfinity).Min();

        List<Option> Useful(IEnumerable<Option> options) =>
            [
                .. options
                    .GroupBy(option => string.Join(' ', option.Fleet))
                    .SelectMany(alike =>
                    {
                        double cleanest = double.PositiveInfinity;
                        return alike
                            .OrderBy(option => option.Cost)
                            .Where(option => option.Co2Kg < cleanest && (cleanest = option.Co2Kg) >= 0)
                            .Take(double.IsFinite(instance.MaxCo2Kg) ? int.MaxValue : 1);
                    }),
            ];

        double Objective(Option option)
        {
            int[][] basedAt = [.. option.Fleet.Chunk(types)];
            var open = instance
                .Depots.Where((depot, h) => depot.Status == DepotStatus.Open || basedAt[h].Sum() > 0)
                .ToList();
            var owned = instance
                .Vehicles.Select((type, k) => (Type: type, Count: basedAt.Sum(based => based[k])))
                .ToList();
            return
                allows?.Invoke(depot => basedAt[depot].Sum() > 0) == false
                || option.Co2Kg > instance.MaxCo2Kg + 1e-6
                || open.Count < instance.MinOpenDepots
                || open.Count > instance.MaxOpenDepots
                || owned.Exists(own => own.Count > own.Type.Count)
                ? double.PositiveInfinity
                : option.Cost
                    + open.Sum(d => d.OpeningCost + d.SupplyCost)
                    + owned.Sum(own => own.Count * own.Type.OwnershipCost);
        }
    }

    private static List<Option> PlansFor(Instance instance, Day day)
    {
        var alone = instance with
        {
            Days = [],
            MinOpenDepots = 0,
            MaxCo2Kg = double.PositiveInfinity,
            Customers = new OrderBook(instance).On(day),
            Vehicles = [.. instance.Vehicles.Select(type => type with { OwnershipCost = 0 })],
        };
        List<Option> plans = [];
        new Exhaustive(alone).ForEveryPlan(
            (routes, cost) =>
            {
                int[] fleet = new int[instance.Depots.Count * instance.Vehicles.Count];
                routes.ToList().ForEach(route => fleet[(route.Depot * instance.Vehicles.Count) + route.Vehicle]++);
                plans.Add(new Option(fleet, cost, routes.Sum(route => route.Co2Kg)));
            }
        );
        return plans;
    }

    private sealed record Option(int[] Fleet, double Cost, double Co2Kg);
}
