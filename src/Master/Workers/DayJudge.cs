using Eelrp.Contracts.Days;
using Eelrp.Model;
using Eelrp.Model.Costing;
using Eelrp.Routing.Networks;

namespace Eelrp.Master.Workers;

/// <summary>Puts a day's numbered routes before the checker.</summary>
internal sealed class DayJudge(Instance instance)
{
    private readonly DayChecker checker = new(instance);
    private readonly OrderBook book = new(instance);

    public Customer[] CustomersOn(Day day) => book.On(day);

    /// <param name="customerId">By the order's number.</param>
    public PlannedRoute Named(Tour route, string? day, Func<int, string> customerId) =>
        PlannedRoute.Of(
            instance.Depots[route.Depot].Id,
            instance.Vehicles[route.Vehicle].Id,
            route.Trips().Select(trip => trip.Select(customerId))
        ) with
        {
            Day = day,
        };

    /// <summary>Null if the routes break a rule.</summary>
    public DayPlan? Check(IReadOnlyList<Customer> orders, Tour[] routes)
    {
        // The name does not matter, but only routes that have a day are priced without ownership.
        const string AnyDay = "day";
        var named = Array.ConvertAll(routes, route => Named(route, AnyDay, stop => orders[stop].Id));
        var (day, violations) = checker.Check(AnyDay, 1, orders, named.Index());
        return violations.Count > 0
            ? null
            : new DayPlan(routes, day.Costs.Total, day.Co2Kg, Use.In(routes, instance.Vehicles.Count));
    }
}
