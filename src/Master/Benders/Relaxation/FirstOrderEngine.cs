using Eelrp.Routing.Networks;
using static Eelrp.Master.Tuning.RoundParameters;

namespace Eelrp.Master.Benders.Relaxation;

/// <summary>
/// Lagrangian prices for an LP that is too large for the simplex method: a few hundred steps of the primal-dual hybrid
/// gradient method, going on from the last ones. A proximal term holds the duals near those, which keeps column
/// generation from swinging. They need not be optimal, since a cut is valid at any duals.
/// </summary>
internal sealed class FirstOrderEngine(Network network, double costUnit, double[] initialDuals) : ILpEngine
{
    // By the routes' arrays of stops, which stay the same when their costs change.
    private Dictionary<int[], double> shares = [];
    private double[] openShares = new double[network.Depots.Length];

    // In the order of their rows, which are never dropped.
    private readonly double[] outsourceCosts =
    [
        .. network.Stops.Select(stop => stop.OutsourceCost).Where(double.IsFinite),
    ];
    private double[] outsourcedShares = new double[network.Stops.Count(stop => stop.IsOptional)];
    private double[] duals = initialDuals;
    private double reach = FirstOrder.LongestReach / 2;

    public double[] Duals => duals;

    public LpSolution Solve(
        RowSet rows,
        IReadOnlyList<Tour> routes,
        IReadOnlyList<Interval> opening,
        LpCosts costs,
        CancellationToken cancellation
    )
    {
        var lp = new ScaledLp(network, rows, routes, opening, costUnit);
        double[] x =
        [
            .. routes.Select(route => shares.GetValueOrDefault(route.Stops)),
            .. openShares,
            .. outsourcedShares,
        ];
        double[] y = [.. rows.All.Select((row, r) => duals.ElementAtOrDefault(r) / rows.Scale(row) / costUnit)],
            centre = [.. y];
        for (int restart = 0; restart < FirstOrder.Restarts; restart++)
        {
            cancellation.ThrowIfCancellationRequested();
            lp.Iterate(x, y, centre, reach, FirstOrder.StepsPerRestart);
        }

        (Tour Route, double Share)[] used = [.. routes.Zip(x).Where(column => column.Second > 1e-6)];
        shares = used.DistinctBy(u => u.Route.Stops).ToDictionary(u => u.Route.Stops, u => u.Share);
        (openShares, outsourcedShares) = (x[routes.Count..^outsourcedShares.Length], x[^outsourcedShares.Length..]);
        duals = [.. rows.All.Select((row, r) => y[r] * rows.Scale(row) * costUnit)];
        double freeDepots = openShares
            .Select((share, depot) => opening[depot].IsPoint ? 0 : share * network.OpeningCost(depot))
            .Sum();
        double unserved = Math.Max(
            0,
            network.CustomerCount - outsourcedShares.Sum() - used.Sum(u => u.Route.Stops.Length * u.Share)
        );
        double carriers = outsourcedShares.Zip(outsourceCosts, (share, cost) => share * cost).Sum();
        return new LpSolution(
            used.Sum(u => u.Route.Cost * u.Share) + freeDepots + carriers,
            duals,
            used,
            openShares,
            unserved
        );
    }

    /// <summary>Lets the duals move further while the bound rises, and holds them in when it falls.</summary>
    public void Steer(bool boundRose) =>
        reach = Math.Clamp(
            reach * (boundRose ? FirstOrder.ReachGrowth : FirstOrder.ReachDecay),
            FirstOrder.LongestReach / 30,
            FirstOrder.LongestReach
        );

    public void Restart(IReadOnlyList<int> keptRows) =>
        duals = [.. keptRows.Select(row => duals.ElementAtOrDefault(row))];

    public void Dispose() { }
}
