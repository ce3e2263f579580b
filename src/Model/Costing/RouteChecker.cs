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
    /// <param name="customersByTrip">No trip may be empty.</param>
    public PricedRoute? Price(
        Depot depot,
        Vehicle vehicle,
        IReadOnlyList<IReadOnlyList<Customer>> customersByTrip,
        ICollection<string> violations
    )
    {
        CheckAccess(depot, vehicle, customersByTrip.SelectMany(customers => customers), violations);
        var legs = customersByTrip
            .Select(customers => Legs([depot, .. customers, depot], vehicle, violations))
            .ToList();
        if (legs.Contains(null))
        {
            return null;
        }

        Trip[] trips = [.. customersByTrip.Zip(legs, (customers, drives) => new Trip(customers, drives!))];
        var earliest = Schedule.LeavingAt(depot.Earliest, trips, vehicle.ReloadMin, instance.Waiting);
        var reported = Schedule.LeavingAt(
            depot.Earliest + earliest.FreeDelay,
            trips,
            vehicle.ReloadMin,
            instance.Waiting
        );
        List<PricedStop> stops = [];
        List<PricedTrip> priced = [];
        double km = 0,
            kwh = 0;
        foreach (var (t, (customers, drives)) in trips.Index())
        {
            var (starts, times) = (earliest.Trips[t].Starts, reported.Trips[t]);
            Delivery[] deliveries = [.. customers.Select((customer, i) => Deliver(customer, starts[i]))];
            double departureKg =
                instance.Loading == Loading.Full
                    ? vehicle.FullLoadKg(instance.Products[0])
                    : deliveries.Sum(d => d.MassKg);
            double cargoKg = departureKg;
            double load = deliveries.Sum(d => d.Size);
            foreach (var (i, customer) in customers.Index())
            {
                km += drives[i].Km;
                kwh += drives[i].Kwh(cargoKg) + Physics.AuxiliaryKwh(vehicle, drives[i].Minutes + customer.ServiceMin);
                cargoKg =
                    Math.Max(0, cargoKg - deliveries[i].MassKg) + customer.PickedUp(instance.Products, p => p.MassKg);
                load += customer.PickedUp(instance.Products, p => p.Size) - deliveries[i].Size;
                stops.Add(
                    new PricedStop(customer, deliveries[i])
                    {
                        Trip = t + 1,
                        Arrival = times.Arrivals[i],
                        Start = times.Starts[i],
                        CargoKg = cargoKg,
                        LoadAfter = load,
                        Km = km,
                        Kwh = kwh,
                        Penalty = WindowPenalty(customer, starts[i], violations),
                    }
                );
            }

            km += drives[^1].Km;
            kwh += drives[^1].Kwh(cargoKg) + Physics.AuxiliaryKwh(vehicle, drives[^1].Minutes);
            priced.Add(
                new PricedTrip(times.Departure, times.Return, departureKg, deliveries.Sum(d => d.Size), km, kwh)
            );
        }

        var route = new PricedRoute(depot, vehicle, stops)
        {
            Trips = priced,
            Departure = priced[0].Departure,
            Return = priced[^1].Return,
            DepartureCargoKg = priced[0].CargoKg,
            Km = km,
            Kwh = kwh,
        };
        CheckLimits(route, violations);
        return route;
    }

    private static void CheckAccess(
        Depot depot,
        Vehicle vehicle,
        IEnumerable<Customer> customers,
        ICollection<string> violations
    )
    {
        if (!vehicle.MayUse(depot))
        {
            violations.Add(
                depot.Status == DepotStatus.Closed
                    ? $"depot {Quote(depot)} is closed"
                    : $"vehicle {Quote(vehicle.Id)} may not leave from depot {Quote(depot)}"
            );
        }

        foreach (var customer in customers.Where(customer => !customer.Admits(vehicle) || !customer.Admits(depot)))
        {
            violations.Add(
                $"{Quote(customer)} may not be served "
                    + (customer.Admits(vehicle) ? $"from depot {Quote(depot)}" : $"by vehicle {Quote(vehicle.Id)}")
            );
        }
    }

    private static double WindowPenalty(Customer customer, double start, ICollection<string> violations)
    {
        double minutesLate = start - customer.Latest,
            minutesEarly = customer.Earliest - start;
        if (start > customer.Latest + customer.LateAllowedMin + Tolerance.Limit)
        {
            violations.Add(
                $"{Quote(customer)} is served at {Clock(start)}, "
                    + $"{Amount(minutesLate - customer.LateAllowedMin)} min too late"
            );
        }

        if (start < customer.Earliest - customer.EarlyAllowedMin - Tolerance.Limit)
        {
            violations.Add(
                $"{Quote(customer)} is served at {Clock(start)}, "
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
        foreach (var (t, trip) in route.Trips.Index())
        {
            string which = route.Trips.Count > 1 ? $" of trip {Number(t + 1)}" : "";
            Check($"the load{which}", trip.Load, "", "capacity", vehicle.Capacity);
            Check($"the cargo{which}", trip.CargoKg, " kg", "payloadKg", vehicle.PayloadKg);
        }

        foreach (var stop in route.Stops.Where(stop => stop.Customer.Pickup.Count > 0))
        {
            Check($"the load after {Quote(stop.Customer)}", stop.LoadAfter, "", "capacity", vehicle.Capacity);
            Check($"the cargo after {Quote(stop.Customer)}", stop.CargoKg, " kg", "payloadKg", vehicle.PayloadKg);
        }

        Check("the number of trips", route.Trips.Count, "", "maxTrips", vehicle.MaxTrips);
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
            if (roads.Between(from, to, vehicle, instance.Products) is { } leg)
            {
                legs.Add(leg);
            }
            else
            {
                violations.Add($"there is no road from {Quote(from)} to {Quote(to)}");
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
