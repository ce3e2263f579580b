using Eelrp.Master.Benders.Relaxation;
using Eelrp.Master.Solve;
using Eelrp.Routing.Networks;
using static Eelrp.Master.Tuning.RoundParameters;

namespace Eelrp.Master.Benders.Rounds;

/// <summary>
/// The customers that each depot is likely to serve: those for which it is least worse than the best open depot, and
/// any that its good routes have visited. Pricing among only these finds most routes at a fraction of the cost.
/// </summary>
internal sealed class Catchments
{
    private readonly Network network;
    private readonly int size;
    private readonly Dictionary<int, HashSet<int>> visited;
    private readonly Dictionary<int, int[]> likely = [];

    /// <summary>By depot and customer: a unit of size's share of driving there and back.</summary>
    private readonly Dictionary<int, float[]> haulCosts;

    public Catchments(SolveContext context)
    {
        network = context.Network;
        int open = context.BestKnown.Plan?.Routes.DistinctBy(route => route.Depot).Count()
            ?? network.UsableDepots.Length / 3;
        size = (int)
            Math.Max(
                HeuristicRounds.LeastCatchment,
                HeuristicRounds.CatchmentShares * network.CustomerCount / Math.Max(1, open)
            );
        visited = network.UsableDepots.ToDictionary(depot => depot, _ => new HashSet<int>());
        double perSizeKm = network.Vehicles.Min(type => 2 * type.CostPerKmWith(0) / type.Capacity);
        haulCosts = (IsTooWide(size) ? [] : network.UsableDepots).ToDictionary(
            depot => depot,
            depot => network.Stops.Select((_, c) => (float)(perSizeKm * network.Apart(depot, c))).ToArray()
        );
    }

    /// <summary>Null if it is too large to save much.</summary>
    public int[]? Of(int depot) =>
        likely.GetValueOrDefault(depot)?.Union(visited[depot]).ToArray() is { } customers
        && !IsTooWide(customers.Length)
            ? customers
            : null;

    /// <summary>A depot whose capacity is cheap draws customers from further off.</summary>
    public void Redraw(DualSolution duals, LpSolution solution)
    {
        double maxOpen = solution.Opening.Max();
        double[] least = [.. network.Stops.Select(_ => double.PositiveInfinity)];
        foreach (var (depot, costs) in haulCosts.Where(depot => solution.Opening[depot.Key] >= maxOpen / 3))
        {
            for (int customer = 0; customer < least.Length; customer++)
            {
                least[customer] = Math.Min(least[customer], costs[customer] - duals.LoadDual(depot));
            }
        }

        foreach (var (depot, costs) in haulCosts)
        {
            double[] regrets =
            [
                .. costs.Select((cost, customer) => cost - (HeuristicRounds.RivalWeight * least[customer])),
            ];
            int[] customers = [.. Enumerable.Range(0, regrets.Length)];
            Array.Sort(regrets, customers);
            likely[depot] = customers[..size];
        }
    }

    public void Widen(IEnumerable<Tour> routes)
    {
        foreach (var route in routes)
        {
            visited[route.Depot].UnionWith(route.Stops);
        }
    }

    private bool IsTooWide(int customers) => customers >= HeuristicRounds.WidestCatchment * network.CustomerCount;
}
