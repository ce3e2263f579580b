using Eelrp.Master.Solve;
using Eelrp.Model;
using Eelrp.Routing.Networks;

namespace Eelrp.Master.Heuristic.Fleet;

/// <summary>
/// A plan from the user or from before an interruption, as a start for each day. What no longer fits the instance is
/// left for the search to place.
/// </summary>
internal sealed class GivenPlan
{
    private readonly Horizon horizon;
    private readonly Dictionary<string, int> depots;
    private readonly Dictionary<string, int> vehicles;

    public GivenPlan(Horizon horizon, IReadOnlyList<PlannedRoute> routes)
    {
        var network = horizon.Network;
        this.horizon = horizon;
        depots = network.UsableDepots.ToDictionary(depot => network.Depots[depot].Id);
        vehicles = horizon.Instance.Vehicles.Index().ToDictionary(type => type.Item.Id, type => type.Index);
        Depots = DepotSet.Of(routes.Select(route => depots.GetValueOrDefault(route.Depot, -1)).Where(h => h >= 0));
        Days = new DayState[horizon.Days.Length];
        var byDay = routes.ToLookup(route => route.Day);
        Parallel.For(0, Days.Length, d =>
            Days[d] = horizon
                .Days[d]
                .Alike.Select(index => horizon.Instance.Days[index])
                .Select(day => Fit(d, day, byDay[day.Id]))
                .MinBy(state => state.Cost)!
        );
    }

    /// <summary>Those that it uses, and may use.</summary>
    public int[] Depots { get; }

    /// <summary>A day whose routes keep every rule has them as its plan.</summary>
    public DayState[] Days { get; }

    private DayState Fit(int number, Day day, IEnumerable<PlannedRoute> routes)
    {
        var state = new DayState(number, horizon.Days[number].Share);
        var unserved = day.Orders.Index().ToDictionary(order => order.Item.Customer, order => order.Index);
        state.Routes =
        [
            .. routes
                .Where(route => depots.ContainsKey(route.Depot) && vehicles.ContainsKey(route.Vehicle))
                .Select(route =>
                    Tour.Of(
                        depots[route.Depot],
                        vehicles[route.Vehicle],
                        route.ByTrip().Select(trip => trip.Select(Take).Where(stop => stop >= 0))
                    )
                )
                .Where(route => route.Stops.Length > 0),
        ];
        if (horizon.Check(number, state.Routes) is { } plan)
        {
            state.GoOnFrom(plan);
        }

        return state;

        int Take(string customer) => unserved.Remove(customer, out int stop) ? stop : -1;
    }
}
