using Eelrp.Contracts;
using Eelrp.Routing;
using Eelrp.Routing.Networks;

namespace Eelrp.Master.Benders.Relaxation;

/// <summary>The routing LP over the routes found so far.</summary>
internal sealed class RoutingLp(Network network, ILpEngine engine) : IDisposable
{
    private readonly HashSet<ulong> known = [];
    private readonly List<(int Row, double Value)> coefficients = [];

    /// <summary>The stops of routes that a looser relaxation has left behind.</summary>
    private readonly HashSet<int[]> stale = [];
    private List<Tour> routes = [];

    public ILpEngine Engine => engine;

    public RowSet Rows { get; private set; } = new(network);

    public IReadOnlyList<Tour> Routes => routes;

    /// <summary>The bounds on each O.</summary>
    public Interval[] Opening { get; } = new Interval[network.Depots.Length];

    /// <summary>
    /// The cost of a typical route of one stop: a size against which tolerances hold in any currency.
    /// </summary>
    public static double TypicalCost(Network network, int[] depots)
    {
        var real = network.WithoutPlaceholders;
        double typical = RobustStatistics.Mean(
            network
                .Customers.Where(c => c % (1 + (network.CustomerCount / 100)) == 0)
                .Select(c =>
                    real.Pairs(depots)
                        .Min(pair =>
                            Math.Abs(real.Price(pair.Depot, pair.Vehicle, [c])?.Cost ?? double.PositiveInfinity)
                        )
                )
        );
        return typical > 0 ? typical : 1;
    }

    public int Add(IEnumerable<Tour> found)
    {
        int before = routes.Count;
        routes.AddRange(found.Where(route => stale.Contains(route.Stops) || known.Add(KeyOf(route))));
        return routes.Count - before;
    }

    public int Add(IEnumerable<Row> rows)
    {
        int before = Rows.Count;
        foreach (var row in rows.ToList())
        {
            Rows.Add(row);
        }

        return Rows.Count - before;
    }

    public LpSolution? Solve(LpCosts costs, CancellationToken cancellation) =>
        engine.Solve(Rows, routes, Opening, costs, cancellation);

    public double ReducedCost(Tour route, double[] duals, double costWeight = 1)
    {
        Rows.Coefficients(route, 0, coefficients);
        double reduced = costWeight * route.Cost;
        foreach (var (row, value) in coefficients)
        {
            reduced -= row < duals.Length ? duals[row] * value : 0;
        }

        return reduced;
    }

    /// <summary>The routes in use, and after them those that the duals price best.</summary>
    public List<Tour> BestRoutes(LpSolution solution, int count)
    {
        var used = solution.Used.Select(u => u.Route).ToHashSet(ReferenceEqualityComparer.Instance);
        var ranked = routes.OrderBy(route =>
            used.Contains(route) ? double.NegativeInfinity : ReducedCost(route, solution.Duals)
        );
        return [.. ranked.Take(Math.Max(count, used.Count))];
    }

    /// <summary>The numbers of the rows that are needed, are binding, or came after the solution.</summary>
    public int[] LiveRows(LpSolution solution) =>
        [
            .. Enumerable
                .Range(0, Rows.Count)
                .Where(r => !Rows[r].IsOptional || r >= solution.Duals.Length || solution.Duals[r] != 0),
        ];

    /// <summary>Goes on with only these routes and rows.</summary>
    public void Reset(IEnumerable<Tour> keptRoutes, IReadOnlyList<int> keptRows)
    {
        Row[] rows = [.. keptRows.Select(r => Rows[r])];
        Tour[] kept = [.. keptRoutes];
        (Rows, routes) = (new RowSet(network), []);
        known.Clear();
        Add(rows);
        Add(kept);
        engine.Restart(keptRows);
    }

    /// <summary>Drops the slack rows, and all but so many of the best routes.</summary>
    public void Thin(LpSolution solution, int count) => Reset(BestRoutes(solution, count), LiveRows(solution));

    /// <summary>
    /// Hands over to a tighter relaxation. The routes that keep every rule stay at their true costs. The others are
    /// stale, but hold the duals steady until new routes have replaced them.
    /// </summary>
    public void Outdate(IReadOnlyList<int> keptRows)
    {
        Tour[] sound = [.. network.Repriced(routes)];
        stale.UnionWith(routes.Select(route => route.Stops).Except(sound.Select(route => route.Stops)));
        Reset([.. sound, .. routes.Where(route => stale.Contains(route.Stops))], keptRows);
    }

    /// <summary>Makes the stale routes dearer by this share, so that they drop out.</summary>
    public void SurchargeStale(double share) =>
        routes = routes.ConvertAll(route =>
            stale.Contains(route.Stops) ? route with { Cost = route.Cost + (share * Math.Abs(route.Cost)) } : route
        );

    public void Dispose() => engine.Dispose();

    // A relaxation can serve the same stops in other slots or with a part of a vehicle, and round their load down.
    private ulong KeyOf(Tour route) =>
        route.SequenceKey()
        + (route.ChargedLoad < route.Load ? 1UL : 0)
        + (route.VehicleShare < 1 ? 2UL : 0)
        + (network.HasCurves ? BitConverter.SingleToUInt32Bits((float)route.Load) : 0);
}
