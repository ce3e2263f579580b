using System.Text.RegularExpressions;
using Eelrp.Model.Costing;

namespace Eelrp.Model.Validation;

/// <summary>
/// Counts the loads that <see cref="OrderSplitter"/> made of an order as that one order. It goes by their ids, names
/// and places, since a split instance is stored and sent as an ordinary one.
/// </summary>
internal sealed partial class SplitLoads
{
    private readonly Instance instance;
    private readonly Dictionary<string, string> owners = [];

    public SplitLoads(Instance instance)
    {
        this.instance = instance;
        var map = new RoadMap(instance.Roads);
        var alike =
            from customer in instance.Customers
            where customer.Id.Contains('#', StringComparison.Ordinal)
            let owner = LoadId().Match(customer.Id).Groups["owner"]
            where owner.Success
            group customer by (Owner: owner.Value, customer.Name, customer.X, customer.Y, customer.Lat, customer.Lon);
        foreach (var sites in alike)
        {
            var last = sites.Last();
            var loads = sites
                .Where(site => site == last || (instance.Roads.DistanceKm?[map.Row(last)][map.Row(site)] ?? 0) == 0)
                .ToList();
            foreach (var load in loads.Count > 1 ? loads : [])
            {
                owners[load.Id] = sites.Key.Owner;
            }
        }
    }

    public int CustomerCount => Distinct(instance.Customers.Select(customer => customer.Id));

    /// <summary>Of all days together.</summary>
    public int OrderCount =>
        instance.Days.Count > 0
            ? instance.Days.Sum(day => Distinct(day.Orders.Select(order => order.Customer)))
            : CustomerCount;

    /// <summary>The id of the customer that a stop is at.</summary>
    public string OwnerOf(string id) => owners.GetValueOrDefault(id, id);

    public int OrdersOn(PricedDay day) =>
        Distinct(
            day.Routes.SelectMany(route => route.Stops, (_, stop) => stop.Customer.Id)
                .Concat(day.Outsourced.Select(order => order.Customer.Id))
        );

    /// <summary>The orders of which some load is driven.</summary>
    public int OrdersOn(IEnumerable<PricedRoute> routes) =>
        routes
            .GroupBy(route => route.Day)
            .Sum(day => Distinct(day.SelectMany(route => route.Stops, (_, stop) => stop.Customer.Id)));

    /// <summary>The orders of which some load goes by a carrier.</summary>
    public int OrdersAmong(IEnumerable<OutsourcedOrder> loads) =>
        loads.GroupBy(load => load.Day, load => load.Customer.Id).Sum(Distinct);

    [GeneratedRegex(@"\A(?<owner>.+)#[1-9][0-9]*#*\z", RegexOptions.Singleline)]
    private static partial Regex LoadId();

    private int Distinct(IEnumerable<string> ids) =>
        owners.Count == 0 ? ids.Count() : ids.Select(OwnerOf).Distinct().Count();
}
