using Eelrp.Contracts.Days;
using Eelrp.Master.Workers;
using Eelrp.Model;
using Eelrp.Model.Costing;
using Eelrp.Routing.Networks;
using static Eelrp.Master.Tuning.DayParameters;

namespace Eelrp.Master.Solve;

/// <summary>A day that has orders, standing also for those with the very same.</summary>
/// <param name="Alike">Their indices among the instance's days. The first is the one that is routed.</param>
/// <param name="Share">Of all of them.</param>
/// <param name="Load">The total size that is ordered.</param>
internal sealed record HorizonDay(int[] Alike, double Share, int Orders, double Load)
{
    public int Index => Alike[0];
}

/// <summary>The days that a solve plans for. An instance without days is a horizon of one.</summary>
internal sealed class Horizon
{
    private readonly DayNetworks networks;
    private readonly Lazy<PlanChecker> checker;

    public Horizon(Instance instance, DayNetworks networks)
    {
        Instance = instance;
        this.networks = networks;
        checker = new(() => new PlanChecker(instance));
        var book = new OrderBook(instance);
        var sums = new (double Load, double Revenue, int Hash)[instance.Days.Count];
        Parallel.For(0, sums.Length, d => sums[d] = SumsOf(instance.Days[d]));

        // Equal days may as well be driven alike, unless a mix of plans can help to keep a limit.
        bool merges = !double.IsFinite(instance.MaxCo2Kg) && instance.MinOpenDepots == 0;
        var sameOrders = EqualityComparer<int>.Create(
            (a, b) => a == b || (merges && AreEqual(instance.Days[a], instance.Days[b])),
            d => sums[d].Hash
        );
        Days =
            sums.Length == 0
                ? [new HorizonDay([0], 1, instance.Customers.Count, 0)]
                :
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
        IsOneDay = Days is [var only] && only.Alike.Length >= sums.Length;
        (HorizonDay, double)[] sample = [.. Sample(FirstPlans.TypicalDays).Select(day => (Days[day.Day], day.Share))];
        Network = IsOneDay
            ? NetworkOf(null).Network
            : new Network(TypicalDay.Of(instance, book, sample), networks.Survey);
        Revenue = IsOneDay
            ? Network.Revenue
            : instance.Days.Select((day, d) => book.ShareOf(day) * sums[d].Revenue).Sum();
    }

    public Instance Instance { get; }

    /// <summary>The heaviest first. The master numbers days by their place here.</summary>
    public HorizonDay[] Days { get; }

    /// <summary>Σ profit × order, on the average day.</summary>
    public double Revenue { get; }

    /// <summary>Whether all days are one and the same, so that a single network is the whole problem.</summary>
    public bool IsOneDay { get; }

    /// <summary>
    /// That network. Otherwise a <see cref="TypicalDay"/>, whose orders and capacities serve only for estimates.
    /// </summary>
    public Network Network { get; }

    public DayJudge Judge => networks.Judge;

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

    /// <summary>No plan has more vehicles of a pair's type.</summary>
    public int MaxVehicles(int pair) =>
        Math.Min(
            Instance.Vehicles[pair % Types].Count ?? int.MaxValue,
            Days.Length > 0 ? Days.Max(day => day.Orders) : 0
        );

    /// <inheritdoc cref="DayNetworks.For"/>
    public DayNetwork NetworkOf(int? day) =>
        networks.For(day, Instance.Days.Count > 0 ? () => Instance.Days[day ?? 0] : null);

    /// <summary>Null if the routes break a rule of that day.</summary>
    public DayPlan? Check(int day, Tour[] routes) =>
        Judge.Check(IsOneDay ? Network.Instance.Customers : Judge.CustomersOn(Instance.Days[Days[day].Index]), routes);

    /// <summary>Every plan passes the whole checker before it leaves the solver.</summary>
    public PricedPlan Checked(DayPlan[] days) =>
        checker.Value.Check(Named(days)) is var check && check.IsFeasible
            ? check.Plan
            : throw new InvalidOperationException($"The plan fails its last check. {check.Violations[0]}");

    /// <summary>The routes of these days by id, in the order of the instance's days.</summary>
    public List<PlannedRoute> Named(DayPlan?[] days) =>
        [
            .. from planned in Days.Zip(days)
            from index in planned.First.Alike
            orderby index
            let day = Instance.Days.ElementAtOrDefault(index)
            from route in (planned.Second?.Routes ?? []).OrderBy(route => (route.Depot, route.Vehicle))
            select Judge.Named(route, day?.Id, stop => day?.Orders[stop].Customer ?? Instance.Customers[stop].Id),
        ];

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
        a.Orders.Count == b.Orders.Count && a.Orders.Zip(b.Orders).All(pair => pair.First.IsSameAs(pair.Second));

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
