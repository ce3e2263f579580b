using Eelrp.Model;

namespace Eelrp.Formats.Benchmarks;

/// <summary>
/// Builds the instance that the location-routing benchmark formats share: one vehicle type, priced by distance.
/// </summary>
internal sealed class ClassicInstance
{
    private readonly List<Depot> depots = [];
    private readonly List<Customer> customers = [];

    public static Dictionary<string, double> Order(double demand) => new() { [Product.Goods.Id] = demand };

    public void AddDepot(double x, double y, double capacity, double openingCost) =>
        depots.Add(
            new Depot
            {
                Id = $"D{Words.Number(depots.Count + 1)}",
                X = x,
                Y = y,
                Capacity = capacity,
                OpeningCost = openingCost,
            }
        );

    public void AddCustomer(double x, double y, double demand) =>
        customers.Add(
            new Customer
            {
                Id = $"C{Words.Number(customers.Count + 1)}",
                X = x,
                Y = y,
                Demand = Order(demand),
            }
        );

    public Instance Build(double vehicleCapacity, double routeCost, Rounding rounding) =>
        new()
        {
            Depots = depots,
            Customers = customers,
            Vehicles =
            [
                new Vehicle
                {
                    Id = "V1",
                    Capacity = vehicleCapacity,
                    FixedCost = routeCost,
                    CostPerKm = 1,
                },
            ],
            Roads = new Roads { Rounding = rounding },
        };
}
