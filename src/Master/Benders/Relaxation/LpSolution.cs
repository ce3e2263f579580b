using Eelrp.Routing.Networks;

namespace Eelrp.Master.Benders.Relaxation;

/// <summary>The LP's solution over the routes that it has, in the network's units.</summary>
/// <param name="Artificial">How much of the rows is met by no route at all.</param>
internal sealed record LpSolution(
    double Objective,
    double[] Duals,
    IReadOnlyList<(Tour Route, double Share)> Used,
    double[] Opening,
    double Artificial
);

internal readonly record struct Interval(double Lower, double Upper)
{
    public bool IsPoint => Lower == Upper;
}

/// <summary>The costs that an LP minimises.</summary>
/// <param name="Weight">Of routes and depots: 1, or 0 to ask only whether the rows can be met.</param>
/// <param name="Artificial">Of one unit of a row that no route meets.</param>
internal readonly record struct LpCosts(double Weight, double Artificial);

/// <summary>Solves the routing LP over a growing set of rows and routes, each time from where it last stood.</summary>
internal interface ILpEngine : IDisposable
{
    /// <param name="opening">The bounds on each O.</param>
    /// <returns>Null if the solver failed.</returns>
    LpSolution? Solve(
        RowSet rows,
        IReadOnlyList<Tour> routes,
        IReadOnlyList<Interval> opening,
        LpCosts costs,
        CancellationToken cancellation
    );

    /// <summary>Rows or routes have been removed. The kept rows had these numbers before.</summary>
    void Restart(IReadOnlyList<int> keptRows);
}
