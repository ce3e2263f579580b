using Eelrp.Routing.Networks;

namespace Eelrp.Master.Solve;

/// <summary>
/// Feasible routes from good plans, for recombination and to seed the LP. The longest unseen are forgotten first.
/// </summary>
internal sealed class RoutePool(int capacity)
{
    private readonly Dictionary<ulong, (Tour Route, long Seen)> routes = [];
    private readonly Lock gate = new();
    private long clock;

    public int Count => routes.Count;

    public void Add(IEnumerable<Tour> found)
    {
        lock (gate)
        {
            foreach (var route in found)
            {
                ulong key = route.SetKey();
                routes[key] = (
                    routes.TryGetValue(key, out var known) && known.Route.Cost <= route.Cost ? known.Route : route,
                    ++clock
                );
            }

            if (routes.Count > capacity)
            {
                foreach (
                    var (key, _) in routes
                        .OrderBy(entry => entry.Value.Seen)
                        .Take(routes.Count - (capacity * 3 / 4))
                        .ToList()
                )
                {
                    routes.Remove(key);
                }
            }
        }
    }

    /// <summary>The most recently seen routes from the given depots.</summary>
    public Tour[] Latest(IEnumerable<int> depots, int count)
    {
        var wanted = depots.ToHashSet();
        lock (gate)
        {
            var matching = routes.Values.Where(entry => wanted.Contains(entry.Route.Depot));
            return [.. matching.OrderByDescending(entry => entry.Seen).Take(count).Select(entry => entry.Route)];
        }
    }
}
