namespace Eelrp.Model;

// Other instances on the same network.
public sealed partial record Instance
{
    /// <summary>
    /// The classic location-routing problem on the same network: energy is free and distance is priced.
    /// </summary>
    /// <param name="costsPerKm">By vehicle type.</param>
    internal Instance PricedByDistance(IEnumerable<double> costsPerKm) =>
        this with
        {
            Vehicles =
            [
                .. Vehicles.Zip(costsPerKm, (v, costPerKm) =>
                    v with
                    {
                        EnergyCostPerKwh = 0,
                        EmissionCostPerKwh = 0,
                        CostPerKm = v.CostPerKm + costPerKm,
                    }
                ),
            ],
        };

    /// <summary>The same network without its cap on CO₂, and with a price on each kg.</summary>
    internal Instance WithCo2Price(double perKg) =>
        this with
        {
            MaxCo2Kg = double.PositiveInfinity,
            Vehicles =
            [
                .. Vehicles.Select(v => v with { EmissionCostPerKwh = v.EmissionCostPerKwh + (perKg * v.Co2KgPerKwh) }),
            ],
        };

    /// <summary>The same with these depots paid for, used or not, and those unusable.</summary>
    internal Instance WithStatuses(IEnumerable<string> open, IEnumerable<string> closed)
    {
        var (opened, shut) = (open.ToHashSet(), closed.ToHashSet());
        return this with
        {
            Depots =
            [
                .. Depots.Select(depot =>
                    opened.Contains(depot.Id) ? depot with { Status = DepotStatus.Open }
                    : shut.Contains(depot.Id) ? depot with { Status = DepotStatus.Closed }
                    : depot
                ),
            ],
        };
    }

    /// <summary>Changes each customer, given with its id, and likewise the terms of its orders.</summary>
    internal Instance WithCustomers(Func<string, Customer, Customer> change)
    {
        var book = new OrderBook(this);
        return this with
        {
            Customers = [.. Customers.Select(customer => change(customer.Id, customer))],
            Days = DaysWith(order =>
                order.Terms is null ? order : order with { Terms = change(order.Customer, book.Served(order)) }
            ),
        };
    }

    internal Day[] DaysWith(Func<Order, Order> change) =>
        [.. Days.Select(day => day with { Orders = [.. day.Orders.Select(change)] })];

    /// <summary>With more sites in its matrices. Each has the roads of the given row.</summary>
    internal Instance WithNodes((string Id, int Row)[] nodes)
    {
        return this with
        {
            Vehicles = [.. Vehicles.Select(v => v with { RollingResistance = Widened(v.RollingResistance) })],
            Roads = Roads with
            {
                Nodes = Array.ConvertAll(nodes, node => node.Id),
                DistanceKm = Repeated(Roads.DistanceKm),
                DurationMin = Repeated(Roads.DurationMin),
                AirDensity = Widened(Roads.AirDensity),
            },
        };

        RoadValue Widened(RoadValue value) => value with { Matrix = Repeated(value.Matrix) };

        // Sites that share a row are at one place, whatever the table has on its diagonal.
        double[][]? Repeated(double[][]? matrix) =>
            matrix is null || nodes.Length == matrix.Length
                ? matrix
                : Array.ConvertAll(nodes, from =>
                    Array.ConvertAll(nodes, to => from.Row == to.Row ? 0 : matrix[from.Row][to.Row])
                );
    }

    /// <summary>The same rules and limits, with nothing that costs or earns.</summary>
    internal Instance WithoutPrices() =>
        WithCustomers(
            (_, c) =>
                c with
                {
                    LatePenalty = 0,
                    LatePenaltyPerMin = 0,
                    EarlyPenalty = 0,
                    OutsourceCost = 0 * c.OutsourceCost,
                }
        ) with
        {
            Products = [.. Products.Select(p => p with { Profit = 0, LostOrderCost = 0 })],
            Depots =
            [
                .. Depots.Select(d => d with { OpeningCost = 0, SupplyCost = 0, DepartureCost = 0, HandlingCost = 0 }),
            ],
            Vehicles =
            [
                .. Vehicles.Select(v =>
                    v with
                    {
                        FixedCost = 0,
                        DepartureCost = 0,
                        OwnershipCost = 0,
                        CostPerKm = 0,
                        CostPerHour = 0,
                        EnergyCostPerKwh = 0,
                        EmissionCostPerKwh = 0,
                    }
                ),
            ],
        };
}
