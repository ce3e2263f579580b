using Eelrp.Model.Validation;

namespace Eelrp.Model.Costing;

/// <summary>A customer's part of a plan, in one period.</summary>
/// <param name="Depots">Those that serve it; none if it is outsourced.</param>
/// <param name="Load">The size that is driven to it.</param>
internal sealed record CustomerShare(Customer Customer, Depot[] Depots, double Load, double Cost, double Co2Kg);

/// <summary>Shares a plan's cost and CO₂ out among its customers, so that they sum to its totals.</summary>
internal static class CustomerShares
{
    public const string Rule =
        "A customer bears its own handling, the wage for its stop, its penalties and its carrier's price, less the "
        + "profit on it. The rest of a route's cost, and its CO₂, go to its stops by load × direct distance from the "
        + "depot. A depot's cost, with the vehicles that it keeps over many days, goes to its customers by load, and "
        + "an idle depot's to all. This shares out the total: it is not what dropping a customer would save.";

    public static List<CustomerShare> Of(Instance instance, PricedPlan plan)
    {
        var map = new RoadMap(instance.Roads);
        var dayShares = plan.Days.ToDictionary(day => day.Id, day => day.Share);
        List<Item> items =
        [
            .. plan.Routes.SelectMany(route => Items(instance, map, route)),
            .. plan.Outsourced.Select(order => new Item(order.Customer, null, 0)
            {
                Cost = (order.Day is null ? 1 : dayShares[order.Day]) * (order.Cost - order.Profit),
            }),
        ];
        items.AddRange(items.Count > 0 ? [] : instance.Customers.Select(customer => new Item(customer, null, 0)));

        var byDepot = items.ToLookup(item => item.Depot?.Id);
        foreach (var depot in plan.OpenDepots)
        {
            double cost =
                CostBreakdown.Of([depot]).Total
                + CostBreakdown.Of([.. plan.Fleet.Where(based => based.Depot.Id == depot.Id)]).Total;
            Item[] bearers = byDepot.Contains(depot.Id) ? [.. byDepot[depot.Id]] : [.. items];
            foreach (var (item, share) in bearers.Zip(Shares([.. bearers.Select(item => item.Load)])))
            {
                item.Cost += share * cost;
            }
        }

        var usual = instance.Customers.ToDictionary(customer => customer.Id);
        var loads = new SplitLoads(instance);
        return
        [
            .. items
                .GroupBy(item => loads.OwnerOf(item.Customer.Id))
                .Select(own => new CustomerShare(
                    usual[own.First().Customer.Id] with
                    {
                        Id = own.Key,
                    },
                    [.. own.Select(item => item.Depot).OfType<Depot>().DistinctBy(depot => depot.Id)],
                    own.Sum(item => item.Load),
                    own.Sum(item => item.Cost),
                    own.Sum(item => item.Co2Kg)
                ))
                .OrderByDescending(share => share.Cost),
        ];
    }

    private static IEnumerable<Item> Items(Instance instance, RoadMap map, PricedRoute route)
    {
        double[] own =
        [
            .. route.Stops.Select(stop =>
                (route.Depot.HandlingCost * stop.Delivery.Size)
                + (route.Vehicle.CostPerHour * stop.Customer.ServiceMin / 60)
                + stop.Penalty
                + stop.Delivery.DemandCost
            ),
        ];

        // Where the direct road is missing, or is a big number for "no road", the way that was driven stands for it.
        double[] shares = Shares([
            .. route.Stops.Select(stop =>
                stop.Delivery.Size
                * Math.Min(
                    stop.Km,
                    map.Between(route.Depot, stop.Customer, route.Vehicle, instance.Products)?.Km ?? stop.Km
                )
            ),
        ]);
        double common = route.Costs.Total - own.Sum(),
            co2Kg = route.Co2Kg;
        return route.Stops.Select(
            (stop, i) =>
                new Item(stop.Customer, route.Depot, route.Share * stop.Delivery.Size)
                {
                    Cost = route.Share * (own[i] + (shares[i] * common)),
                    Co2Kg = route.Share * shares[i] * co2Kg,
                }
        );
    }

    /// <summary>In proportion to the weights, or equal if those are all 0.</summary>
    private static double[] Shares(double[] weights) =>
        weights.Sum() is var total ? Array.ConvertAll(weights, w => total > 0 ? w / total : 1.0 / weights.Length) : [];

    private sealed record Item(Customer Customer, Depot? Depot, double Load)
    {
        public double Cost { get; set; }

        public double Co2Kg { get; init; }
    }
}
