using Eelrp.Model.Plans;

namespace Eelrp.Model.Studies;

/// <summary>The prices and orders that some variants share.</summary>
/// <param name="instance">With its orders split, and without limits on depots and CO₂.</param>
/// <param name="parts">The ids of the stops that each split order became.</param>
internal sealed class Family(Instance instance, IReadOnlyDictionary<string, string[]> parts)
{
    public Instance Instance => instance;

    /// <summary>Another family that has every plan of this one, at no higher cost; null if none is known.</summary>
    public Family? Easier { get; init; }

    /// <summary>Null unless its vehicles are given.</summary>
    public KeptFleet? Fleet { get; init; }

    /// <summary>Like <see cref="Easier"/>, for given vehicles: the same with a free choice of them.</summary>
    public Family? Unbought { get; init; }

    /// <summary>The instance of one of its variants, as the solver gets it.</summary>
    public Instance ToSolve(Instance built) => Fleet?.Apart(built) ?? built;

    /// <summary>The customer of each such stop.</summary>
    public Dictionary<string, string> Owners() =>
        parts.SelectMany(order => order.Value, (order, part) => (part, order.Key)).ToDictionary();

    /// <summary>A planner's routes name a customer once for each load. Here each visit gets the next part.</summary>
    public PlannedRoute[] Fit(IReadOnlyList<PlannedRoute> routes)
    {
        var whole = Instance.Days.SelectMany(day => day.Orders.Select(o => ((string?)day.Id, o.Customer))).ToHashSet();
        Dictionary<(string?, string), int> visits = [];
        return
        [
            .. routes.Select(route =>
                parts.Count == 0
                    ? route
                    : PlannedRoute.Of(
                        route.Depot,
                        route.Vehicle,
                        route.ByTrip().Select(t => t.Select(Visit(route)))
                    ) with
                    {
                        Day = route.Day,
                    }
            ),
        ];

        Func<string, string> Visit(PlannedRoute route) =>
            id =>
            {
                var order = (Instance.Days.Count > 0 ? route.Day : null, id);
                if (!parts.TryGetValue(id, out string[]? own) || whole.Contains(order))
                {
                    return id;
                }

                int visit = visits[order] = visits.GetValueOrDefault(order) + 1;
                return own[Math.Min(visit, own.Length) - 1];
            };
    }
}
