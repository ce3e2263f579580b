using Eelrp.Model.Validation.Plausibility;
using static Eelrp.Model.Words;

namespace Eelrp.Model.Validation;

/// <summary>
/// Applies <see cref="Instance.SplitOrders"/>: an order that no permitted vehicle can carry becomes full loads of the
/// largest, and a remainder. Each is a stop of its own, with its share of every product, curve, pickup and carrier's
/// price.
/// </summary>
internal static class OrderSplitter
{
    /// <summary>Above this many sites, the tables that splitting makes would take gigabytes.</summary>
    private const int MaxSitesInTables = 10_000;

    public static void Validate(Instance instance, ProblemList problems)
    {
        if (!instance.SplitOrders)
        {
            return;
        }

        double stops =
            instance.Days.Count > 0
                ? instance.Customers.Count + MaxLoads(instance).Values.Sum()
                : instance.Customers.Sum(customer => Loads(instance, customer).Count);
        int most = instance.Roads.Nodes.Count > 0 ? MaxSitesInTables : Limits.Customers;
        if (stops > Math.Max(most, instance.Customers.Count))
        {
            problems.Error(
                Place.Top.At("splitOrders"),
                $"It would make {Number(stops)} stops, and the limit is {Number(most)}. "
                    + "Are demand and capacity in the same unit?"
            );
        }
        else if (
            instance.Days.SelectMany(new OrderBook(instance).On).Sum(order => Loads(instance, order).Count)
            > Limits.Orders
        )
        {
            problems.Error(Place.Top.At("splitOrders"), Limits.TooMany("orders after splitting", Limits.Orders));
        }
    }

    /// <summary>The commonest reason for no plan, which is better learnt before a solve.</summary>
    public static void FindOversized(Instance instance, ProblemList problems)
    {
        var most = instance.SplitOrders ? [] : MaxLoads(instance);
        string[] ids =
        [
            .. instance
                .Customers.Where(c => c.OutsourceCost is null && most.ContainsKey(c.Id))
                .Select(c => Quote(c.Id)),
        ];
        if (ids.Length > 0)
        {
            problems.Warn(
                Place.Top,
                $"No vehicle can carry the whole order of {List(ids)}. With splitOrders, it takes several loads.",
                new Slip(SlipKind.Oversized)
            );
        }
    }

    /// <summary>The valid instance with its orders split, if it asks for that. The result no longer does.</summary>
    public static Instance Apply(Instance instance)
    {
        if (!instance.SplitOrders)
        {
            return instance;
        }

        var ids = Parts(instance);

        // With days, a customer also stays as it is, for the days on which its order fits.
        var parts = instance.Customers.ToDictionary(
            c => c.Id,
            c =>
                !ids.TryGetValue(c.Id, out string[]? own) ? [c]
                : instance.Days.Count > 0 ? [c, .. own.Select(id => c with { Id = id })]
                : Parts(c, Loads(instance, c), own)
        );
        var book = new OrderBook(instance);
        (string Id, int Row)[] nodes =
        [
            .. instance.Roads.Nodes.SelectMany(
                (id, row) => (parts.GetValueOrDefault(id)?.Select(part => part.Id) ?? [id]).Select(own => (own, row))
            ),
        ];
        return instance.WithNodes(nodes) with
        {
            SplitOrders = false,
            Customers = [.. instance.Customers.SelectMany(customer => parts[customer.Id])],
            Days = [.. instance.Days.Select(day => day with { Orders = [.. day.Orders.SelectMany(Split)] })],
        };

        IEnumerable<Order> Split(Order order) =>
            ids.TryGetValue(order.Customer, out string[]? own)
            && book.Served(order) is var served
            && Loads(instance, served) is { Count: > 1 } loads
                ? Parts(served, loads, own).Select(part => Order.Of(part) with { Terms = part })
                : [order];
    }

    /// <summary>The ids of the stops that <see cref="Apply"/> makes of each customer whose order it splits.</summary>
    public static Dictionary<string, string[]> Parts(Instance instance)
    {
        var taken = instance.Depots.Concat<Site>(instance.Customers).Select(site => site.Id).ToHashSet();
        taken.UnionWith(instance.Roads.Nodes);
        var most = instance.SplitOrders ? MaxLoads(instance) : [];
        return instance
            .Customers.Where(customer => most.ContainsKey(customer.Id))
            .ToDictionary(customer => customer.Id, customer => PartIds(customer.Id, (int)most[customer.Id], taken));
    }

    /// <summary>The most stops that each customer's order takes on any day, where that is more than one.</summary>
    private static Dictionary<string, double> MaxLoads(Instance instance)
    {
        var orders =
            instance.Days.Count > 0 ? instance.Days.SelectMany(new OrderBook(instance).On) : instance.Customers;
        return orders
            .Select(order => (order.Id, Loads(instance, order).Count))
            .Where(order => order.Count > 1)
            .GroupBy(order => order.Id, order => order.Count)
            .ToDictionary(customer => customer.Key, customer => customer.Max());
    }

    private static string[] PartIds(string id, int count, HashSet<string> taken)
    {
        string[] ids = [.. Enumerable.Range(1, count).Select(number => $"{id}#{Number(number)}")];
        for (int i = 0; i < count; i++)
        {
            while (!taken.Add(ids[i]))
            {
                ids[i] += "#";
            }
        }

        return ids;
    }

    /// <summary>How many stops an order takes, and the share of it in each but the last.</summary>
    private static (double Count, double Share) Loads(Instance instance, Customer customer)
    {
        double size = Larger(product => product.Size),
            massKg = Larger(product => product.MassKg);
        double share = 0;
        for (int type = 0; type < instance.Vehicles.Count && share < 1; type++)
        {
            var vehicle = instance.Vehicles[type];
            double own = Math.Min(ShareWithin(size, vehicle.Capacity), ShareWithin(massKg, vehicle.PayloadKg));
            share = own > share && MayServe(vehicle) ? own : share;
        }

        return share > 0 ? (Math.Ceiling((1 / share) - 1e-12), share) : (1, 1);

        double Larger(Func<Product, double> each) =>
            Math.Max(
                instance.Products.Sum(product => customer.Order(product) * each(product)),
                customer.PickedUp(instance.Products, each)
            );

        bool MayServe(Vehicle vehicle) =>
            vehicle.Count != 0
            && customer.Admits(vehicle)
            && instance.Depots.Any(depot => vehicle.MayUse(depot) && customer.Admits(depot));

        static double ShareWithin(double needed, double limit) =>
            needed <= limit + Tolerance.Limit ? 1 : limit / needed;
    }

    private static Customer[] Parts(Customer customer, (double Count, double Share) loads, string[] ids)
    {
        int count = (int)loads.Count;
        return [.. Enumerable.Range(1, count).Select(Part)];

        Customer Part(int number)
        {
            double share = number < count ? loads.Share : 1 - ((count - 1) * loads.Share);
            return customer with
            {
                Id = ids[number - 1],
                Demand = customer.Demand.ToDictionary(order => order.Key, order => Tidy(share * order.Value)),
                DemandCurves = customer.DemandCurves.ToDictionary(
                    curve => curve.Key,
                    curve => curve.Value.With(quantity => Tidy(share * quantity))
                ),
                Pickup = customer.Pickup.ToDictionary(pickup => pickup.Key, pickup => Tidy(share * pickup.Value)),
                OutsourceCost = share * customer.OutsourceCost,
            };
        }
    }

    /// <summary>A whole number that has come through a share is whole again.</summary>
    private static double Tidy(double quantity) =>
        Math.Round(quantity) is var whole && Math.Abs(quantity - whole) < 1e-11 * whole ? whole : quantity;
}
