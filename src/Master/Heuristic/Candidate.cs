using Eelrp.Routing.Networks;
using Eelrp.Routing.Search;

namespace Eelrp.Master.Heuristic;

/// <summary>A plan under search for one depot set. It may be overloaded or incomplete.</summary>
/// <param name="Cost">Of the routes and the depots that they use, with the search's penalties.</param>
internal sealed record Candidate(
    int[] Depots,
    Tour[] Routes,
    Unrouted[] Unrouted,
    double Cost,
    bool IsFeasible,
    Penalties Penalties
)
{
    /// <summary>Routes that the search saw on its way here.</summary>
    public IReadOnlyList<Tour> Collected { get; init; } = [];

    /// <summary>How many slices have failed to make it feasible.</summary>
    public int Repairs { get; init; }

    /// <summary>About how much of its cost the routing can change.</summary>
    public double RoutingSize => Routes.Sum(route => Math.Abs(route.Cost));

    /// <summary>The customers that need a route and have none.</summary>
    public IEnumerable<int> Unplaced =>
        Unrouted.Where(unrouted => !unrouted.IsOutsourced).Select(unrouted => unrouted.Customer);

    public static Candidate Unbuilt(int[] depots, Unrouted[] customers, Penalties? penalties = null) =>
        new(depots, [], customers, double.PositiveInfinity, false, penalties ?? Penalties.Initial);

    public static Candidate Of(Network network, Tour[] feasiblePlan, Penalties penalties) =>
        new(
            network.DepotsToSearch(feasiblePlan.Select(route => route.Depot)),
            feasiblePlan,
            [.. network.OutsourcedBeside(feasiblePlan).Select(customer => new Unrouted(customer, IsOutsourced: true))],
            network.CostOf(feasiblePlan),
            true,
            penalties
        );
}
