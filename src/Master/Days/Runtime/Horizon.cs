using Eelrp.Model;
using Eelrp.Routing.Networks;
using static Eelrp.Master.Tuning.DayParameters;

namespace Eelrp.Master.Days.Runtime;

/// <summary>A day that has orders, standing also for those with the very same.</summary>
/// <param name="Alike">Their indices among the instance's days. The first is the one that is routed.</param>
/// <param name="Share">Of all of them.</param>
/// <param name="Load">The total size that is ordered.</param>
internal sealed record HorizonDay(int[] Alike, double Share, int Orders, double Load)
{
    public int Index => Alike[0];
}

/// <summary>What the master knows of an instance of many days. It has no day's network.</summary>
internal sealed class Horizon
{
    public Horizon(Instance instance)
    {
        Instance = instance;
        var book = new OrderBook(instance);
        var sums = new (double Load, double Revenue, int Hash)[instance.Days.Count];
        Parallel.For(0, sums.Length, d => sums[d] = SumsOf(instance.Days[d]));
        Revenue = instance.Days.Select((day, d) => book.ShareOf(day) * sums[d].Revenue).Sum();

        // Equal days may as well be driven alike, unless a mix of plans can help to keep a limit.
        bool merges = !double.IsFinite(instance.MaxCo2Kg) && instance.MinOpenDepots == 0;
        var sameOrders = EqualityComparer<int>.Create(
            (a, b) => a == b || (merges && AreEqual(instance.Days[a], instance.Days[b])),
            d => sums[d].Hash
        );
        Days =
        [
            .. Enumerable
                .Range(0, sums.Length)
                .Where(d => instance.Days[d].Orders.Count > 0)
                .GroupBy(d => d, sameOrders)
                .Select(alike => new HorizonDay(
                    [.. alike],
                    alike.Sum(d => book.ShareOf(instance.Days[d])),
                    instance.Days[alike.Key].Orders.Count,
                    sums[alike.Key].Load
                ))
                .OrderByDescending(day => day.Load)
                .ThenByDescending(day => day.Orders),
        ];
        Typical = new Network(
            TypicalDay.Of(instance, book, [.. Sample(FirstPlans.TypicalDays).Select(day => (Days[day.Day], day.Share))])
        );
    }

    public Instance Instance { get; }

    /// <summary>The heaviest first. The master numbers days by their place here.</summary>
    public HorizonDay[] Days { get; }

    /// <summary>Σ profit × order, on the average day.</summary>
    public double Revenue { get; }

    /// <summary>For what all days share, and to estimate depot sets by. Its capacities are not the true ones.</summary>
    public Network Typical { get; }

    /// <summary>Of those days.</summary>
    public int Orders => Days.Sum(day => day.Orders);

    public int Types => Instance.Vehicles.Count;

    /// <summary>How many depots and vehicle types there are together, numbered as subproblems are.</summary>
    public int Pairs => Instance.Depots.Count * Types;

    /// <summary>The iterations that it takes to anneal every day well, once.</summary>
    public double CycleIterations =>
        Schedules.IterationsPerOrderSquared * Days.Sum(day => Math.Pow(10 + day.Orders, 2));

    /// <summary>Whether the fleet ties the days together.</summary>
    public bool HasFleetToChoose => Instance.Vehicles.Any(type => type.OwnershipCost > 0 || type.Count is not null);

    /// <summary>The load of the heaviest day ÷ that of the average day.</summary>
    public double PeakRatio => Days.Sum(day => day.Share * day.Load) is > 0 and var mean ? Days[0].Load / mean : 1;

    public double OwnershipCost(int pair) => Instance.Vehicles[pair % Types].OwnershipCost;

    /// <param name="fleet">z, by pair.</param>
    public double OwnershipCost(int[] fleet) => fleet.Select((count, pair) => count * OwnershipCost(pair)).Sum();

    /// <summary>The most that a depot can ship with this fleet.</summary>
    public double RoomAt(int depot, int[] fleet) =>
        Math.Min(
            Instance.Depots[depot].Capacity,
            Instance.Vehicles.Select((type, k) => type.Capacity * type.MaxTrips * fleet[(depot * Types) + k]).Sum()
        );

    /// <inheritdoc cref="OwnershipCost(int[])"/>
    public bool IsWithinCounts(int[] fleet)
    {
        int[] ofType = new int[Types];
        for (int pair = 0; pair < fleet.Length; pair++)
        {
            ofType[pair % Types] += fleet[pair];
        }

        return Instance.Vehicles.Index().All(type => !(ofType[type.Index] > type.Item.Count));
    }

    /// <summary>
    /// The heaviest day, and so many others that stand for equal parts of the rest, each with its part's share.
    /// </summary>
    public (int Day, double Share)[] Sample(int others)
    {
        if (Days.Length <= others + 1)
        {
            return [.. Days.Select((day, d) => (d, day.Share))];
        }

        double part = Days.Skip(1).Sum(day => day.Share) / others,
            passed = 0;
        List<(int Day, double Share)> sample = [(0, Days[0].Share)];
        for (int d = 1; d < Days.Length; passed += Days[d++].Share)
        {
            double middles = Math.Round((passed + Days[d].Share) / part) - Math.Round(passed / part);
            sample.AddRange(middles > 0 ? [(d, middles * part)] : []);
        }

        return [.. sample];
    }

    private static bool AreEqual(Day a, Day b) =>
        a.Orders.Count == b.Orders.Count
        && a.Orders.Zip(b.Orders)
            .All(pair =>
                pair.First.Customer == pair.Second.Customer
                && pair.First.Terms == pair.Second.Terms
                && pair.First.DemandCurves.Count + pair.Second.DemandCurves.Count == 0
                && pair.First.Demand.SequenceEqual(pair.Second.Demand)
            );

    private (double Load, double Revenue, int Hash) SumsOf(Day day)
    {
        (double load, double revenue, HashCode hash) = (0, 0, default);
        foreach (var order in day.Orders)
        {
            load += order.Total(Instance.Products, product => product.Size);
            revenue += order.Total(Instance.Products, product => product.Profit);
            hash.Add((order.Customer, load));
        }

        return (load, revenue, hash.ToHashCode());
    }
}
