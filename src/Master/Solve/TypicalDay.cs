using Eelrp.Model;

namespace Eelrp.Master.Solve;

/// <summary>
/// One day on which a depot set costs about what it does over many. Each customer has its mean order. Depots are as
/// full as on the heaviest day, and vehicles bear the ownership of that day's fleet.
/// </summary>
internal static class TypicalDay
{
    public static Instance Of(Instance instance, OrderBook book, (HorizonDay Day, double Share)[] sample)
    {
        if (sample.Length == 0)
        {
            return instance with { Days = [] };
        }

        var served = sample.Select(day => (Orders: book.On(instance.Days[day.Day.Index]), day.Share)).ToList();
        Customer[] customers =
        [
            .. served
                .SelectMany(day => day.Orders.Select(order => (Order: order, day.Share)))
                .GroupBy(visit => visit.Order.Id)
                .Select(visits => Mean([.. visits], instance.Products)),
        ];
        double mean = MustShip(customers),
            peak = served.Max(day => MustShip(day.Orders)),
            filling = mean > 0 ? Math.Min(1, mean / peak) : 1;
        return instance with
        {
            Days = [],
            Customers = customers,
            Depots = [.. instance.Depots.Select(depot => depot with { Capacity = depot.Capacity * filling })],
            Vehicles = [.. instance.Vehicles.Select(v => v with { OwnershipCost = v.OwnershipCost / filling })],
        };

        double MustShip(IEnumerable<Customer> orders) =>
            orders
                .Where(order => order.OutsourceCost is null)
                .Sum(order => instance.Products.Sum(product => product.Size * order.Order(product)));
    }

    private static Customer Mean((Customer Order, double Share)[] visits, IReadOnlyList<Product> products) =>
        visits[0].Order with
        {
            Demand = products.ToDictionary(p => p.Id, p => visits.Sum(visit => visit.Share * visit.Order.Order(p))),
            Pickup = products.ToDictionary(
                p => p.Id,
                p => visits.Sum(visit => visit.Share * visit.Order.Pickup.GetValueOrDefault(p.Id))
            ),
            DemandCurves = new Dictionary<string, DemandCurve>(),
            ServiceMin = visits.Sum(visit => visit.Share * visit.Order.ServiceMin),
            OutsourceCost = Array.TrueForAll(visits, visit => visit.Order.OutsourceCost is not null)
                ? visits.Sum(visit => visit.Share * visit.Order.OutsourceCost)
                : null,
        };
}
