using static Eelrp.Model.Words;

namespace Eelrp.Model.Costing;

/// <summary>
/// The definition of a route's cost and of the rules that it must keep. Written to be read, not to be fast.
/// </summary>
internal sealed class RouteChecker(Instance instance)
{
    private readonly RoadMap roads = new(instance.Roads);

    /// <summary>
    /// Prices a route and adds each broken rule to <paramref name="violations"/>. Null if a road is missing.
    /// </summary>
    public PricedRoute? Price(
        Depot depot,
        Vehicle vehicle,
        IReadOnlyList<Customer> customers,
        ICollection<string> violations
    )
    {
        if (!vehicle.MayUse(depot))
        {
            violations.Add(
                depot.Status == DepotStatus.Closed
                    ? $"depot {Quote(depot.Id)} is closed"
                    : $"vehicle {Quote(vehicle.Id)} may not leave from depot {Quote(depot.Id)}"
            );
        }

        if (Legs([depot, .. customers, depot], vehicle, violations) is not { } legs)
        {
            return null;
        }

        var earliest = Schedule.LeavingAt(depot.Earliest, customers, legs, instance.Waiting);
        var reported = Schedule.LeavingAt(
            depot.Earliest + earliest.FreeDelay(customers),
            customers,
            legs,
            instance.Waiting
        );
        Delivery[] deliveries = [.. customers.Select((customer, i) => Deliver(customer, earliest.Starts[i]))];
        double departureKg =
            instance.Loading == Loading.Full ? vehicle.FullLoadKg(instance.Products[0]) : deliveries.Sum(d => d.MassKg);

        var stops = new List<PricedStop>();
        double cargoKg = departureKg,
            km = 0,
            kwh = 0;
        foreach (var (i, customer) in customers.Index())
        {
            km += legs[i].Km;
            kwh += legs[i].Kwh(cargoKg);
            cargoKg = Math.Max(0, cargoKg - deliveries[i].MassKg);
            stops.Add(
                new PricedStop(customer, deliveries[i])
                {
                    Arrival = reported.Arrivals[i],
                    Start = reported.Starts[i],
                    CargoKg = cargoKg,
                    Km = km,
                    Kwh = kwh,
                    Penalty = WindowPenalty(customer, earliest.Starts[i], violations),
                }
            );
        }

        var route = new PricedRoute(depot, vehicle, stops)
        {
            Departure = reported.Departure,
            Return = reported.Return,
            DepartureCargoKg = departureKg,
            Km = km + legs[^1].Km,
            Kwh = kwh + legs[^1].Kwh(cargoKg),
        };
        CheckLimits(route, violations);
        return route;
    }

    private static double WindowPenalty(Customer customer, double start, ICollection<string> violations)
    {
        double minutesLate = start - customer.Latest,
            minutesEarly = customer.Earliest - start;
        if (start > customer.Latest + customer.LateAllowedMin + Tolerance.Limit)
        {
            violations.Add(
                $"{Quote(customer.Id)} is served at {Clock(start)}, "
                    + $"{Amount(minutesLate - customer.LateAllowedMin)} min too late"
            );
        }

        if (start < customer.Earliest - customer.EarlyAllowedMin - Tolerance.Limit)
        {
            violations.Add(
                $"{Quote(customer.Id)} is served at {Clock(start)}, "
                    + $"{Amount(minutesEarly - customer.EarlyAllowedMin)} min too early"
            );
        }

        if (start > customer.Latest + Tolerance.Limit)
        {
            return customer.LatePenalty + (customer.LatePenaltyPerMin * minutesLate);
        }

        return start < customer.Earliest - Tolerance.Limit ? customer.EarlyPenalty : 0;
    }

    private static void CheckLimits(PricedRoute route, ICollection<string> violations)
    {
        var vehicle = route.Vehicle;
        Check("the load", route.Load, "", "capacity", vehicle.Capacity);
        Check("the cargo", route.DepartureCargoKg, " kg", "payloadKg", vehicle.PayloadKg);
        Check("the energy", route.Kwh, " kWh", "energyLimitKwh", vehicle.EnergyLimitKwh);
        Check("the duration", route.DurationMin, " min", "maxDurationMin", vehicle.MaxDurationMin);
        if (route.Return > route.Depot.Latest + Tolerance.Limit)
        {
            violations.Add(
                $"it returns at {Clock(route.Return)}, "
                    + $"{Amount(route.Return - route.Depot.Latest)} min after the depot's latest"
            );
        }

        void Check(string what, double value, string unit, string field, double limit)
        {
            if (value > limit + Tolerance.Limit)
            {
                violations.Add(
                    $"{what} is {Amount(value)}{unit}, "
                        + $"{Amount(value - limit)}{unit} over the {field} of {Number(limit)}"
                );
            }
        }
    }

    private List<Drive>? Legs(Site[] path, Vehicle vehicle, ICollection<string> violations)
    {
        var legs = new List<Drive>();
        foreach (var (from, to) in path.Zip(path.Skip(1)))
        {
            if (roads.Between(from, to, vehicle) is { } leg)
            {
                legs.Add(leg);
            }
            else
            {
                violations.Add($"there is no road from {Quote(from.Id)} to {Quote(to.Id)}");
            }
        }

        return legs.Count == path.Length - 1 ? legs : null;
    }

    private Delivery Deliver(Customer customer, double start)
    {
        var quantities = new double[instance.Products.Count];
        double size = 0,
            massKg = 0,
            cost = 0;
        foreach (var (i, product) in instance.Products.Index())
        {
            quantities[i] = customer.Quantity(product, start);
            size += quantities[i] * product.Size;
            massKg += quantities[i] * product.MassKg;
            cost += product.DemandCost(customer.Order(product), quantities[i]);
        }

        return new Delivery(quantities, size, massKg, cost);
    }
}
