using Eelrp.Formats.Documents;
using Eelrp.Formats.Tables.Writing;
using Eelrp.Model;

namespace Eelrp.Formats.Plans;

/// <summary>A plan as tables. The table of stops is a whole plan, and can be read back.</summary>
internal static class PlanGrids
{
    public static Grid[] All(Instance instance, Solution solution) =>
        [
            Summary(instance, solution),
            Depots(instance, solution),
            .. DayGrids.Of(solution),
            Routes(solution),
            Stops(instance, solution),
            .. Outsourced(solution),
        ];

    public static Grid Stops(Instance instance, Solution solution)
    {
        var stops = Numbered(solution)
            .SelectMany(route =>
                route.Route.Stops.Select((stop, i) => new Visit(route.Number, route.Route, i + 1, stop))
            );
        string[] quantities =
            instance.Products.Count == 1
                ? ["quantity"]
                : [.. instance.Products.Select(product => $"quantity:{product.Id}")];
        return Grid.Of(
            "stops",
            stops,
            [
                .. DayColumn<Visit>(solution, v => v.Route.Day),
                ("route", v => v.RouteNumber),
                ("depot", v => v.Route.Depot.Id),
                ("vehicle", v => v.Route.Vehicle.Id),
                .. HasTrips(solution) ? [("trip", v => v.Stop.Trip)] : ((string, Func<Visit, object?>)[])[],
                ("stop", v => v.Number),
                ("customer", v => v.Stop.Customer.Id),
                ("arrival", v => new ClockCell(v.Stop.Arrival)),
                ("start", v => new ClockCell(v.Stop.Start)),
                .. quantities.Select(
                    (heading, p) => (heading, (Func<Visit, object?>)(v => v.Stop.Delivery.Quantities[p]))
                ),
                ("arrivalMin", v => v.Stop.Arrival),
                ("waitMin", v => v.Stop.WaitMin),
                ("startMin", v => v.Stop.Start),
                ("cargoKg", v => v.Stop.CargoKg),
                ("km", v => v.Stop.Km),
                ("kwh", v => v.Stop.Kwh),
                ("penalty", v => v.Stop.Penalty),
                .. PlaceColumns<Visit>(instance, v => v.Stop.Customer),
                .. NameColumn<Visit>(instance.Customers, v => v.Stop.Customer),
            ]
        );
    }

    public static (string, Func<T, object?>)[] PlaceColumns<T>(Instance instance, Func<T, Site> siteOf) =>
        instance.Customers.Any(customer => customer.Lat is not null)
            ? [("lat", item => Exact(siteOf(item).Lat)), ("lon", item => Exact(siteOf(item).Lon))]
            : [("x", item => siteOf(item).X), ("y", item => siteOf(item).Y)];

    // A decimal is shown in full, where a double would be shown rounded.
    private static decimal? Exact(double? degrees) => (decimal?)degrees;

    /// <summary>No column if no site has a name.</summary>
    private static (string, Func<T, object?>)[] NameColumn<T>(IEnumerable<Site> sites, Func<T, Site> siteOf) =>
        sites.Any(site => site.Name.Length > 0) ? [("name", item => siteOf(item).Name)] : [];

    /// <summary>No column if the plan has no days.</summary>
    private static (string, Func<T, object?>)[] DayColumn<T>(Solution solution, Func<T, object?> dayOf) =>
        solution.Plan?.Days.Count > 0 ? [("day", dayOf)] : [];

    private static (string, object?)[] Year(Instance instance, PricedPlan? plan) =>
        instance.PeriodsPerYear is { } periods
            ?
            [
                ("Periods a year", periods),
                ("Objective a year", periods * plan?.Objective),
                ("km a year", periods * plan?.Km),
                ("kWh a year", periods * plan?.Kwh),
                ("kg CO₂ a year", periods * plan?.Co2Kg),
            ]
            : [];

    private static bool HasTrips(Solution solution) =>
        solution.Plan?.Routes.Any(route => route.Trips.Count > 1) == true;

    /// <summary>No table if there are none.</summary>
    private static Grid[] Outsourced(Solution solution) =>
        solution.Plan?.Outsourced is { Count: > 0 } orders
            ?
            [
                Grid.Of(
                    "outsourced",
                    orders,
                    [
                        .. DayColumn<OutsourcedOrder>(solution, order => order.Day),
                        ("customer", order => order.Customer.Id),
                        ("cost", order => order.Cost),
                    ]
                ),
            ]
            : [];

    private static IEnumerable<(int Number, PricedRoute Route)> Numbered(Solution solution) =>
        (solution.Plan?.Routes ?? []).Select((route, i) => (i + 1, route));

    private static Grid Summary(Instance instance, Solution solution)
    {
        var plan = solution.Plan;
        (string Name, object? Value)[] lines =
        [
            ("Instance", instance.Name),
            ("Status", Names.Of(solution.Status)),
            ("Objective", plan?.Objective),
            ("Lower bound", solution.LowerBound),
            ("Gap (%)", 100 * solution.Gap),
            ("Open depots", plan?.OpenDepots.Count),
            .. plan?.Days.Count > 0
                ?
                [
                    ("Days (costs, km, kWh and CO₂ are those of the average day)", plan.Days.Count),
                    ("Vehicles", plan.Fleet.Sum(based => based.Count)),
                ]
                : ((string, object?)[])[],
            .. solution.Replay is { } replay
                ? [("Days that do not fit", replay.Misfits.Count), ("Cost with all that is kept", replay.Cost)]
                : ((string, object?)[])[],
            ("Routes", plan?.Routes.Count),
            .. HasTrips(solution) ? [("Trips", plan!.Routes.Sum(route => route.Trips.Count))] : ((string, object?)[])[],
            .. plan?.Outsourced.Count > 0 ? [("Outsourced orders", plan.Outsourced.Count)] : ((string, object?)[])[],
            ("km", plan?.Km),
            ("kWh", plan?.Kwh),
            ("kg CO₂", plan?.Co2Kg),
            .. (plan is null ? [] : CostBreakdown.Terms).Select(term =>
                ($"Cost: {term.Name.ToLowerInvariant()}", (object?)term.In(plan!.Costs))
            ),
            .. instance.Currency.Length > 0 ? [("Currency", instance.Currency)] : ((string, object?)[])[],
            .. Year(instance, plan),
            .. PlanWriter.WarningsOf(instance, solution).Select(warning => ("Warning", (object?)warning)),
            .. solution.Reasons.Select(reason => ("Reason", (object?)reason)),
        ];
        return Grid.Of("summary", lines, ("item", line => line.Name), ("value", line => line.Value));
    }

    private static Grid Depots(Instance instance, Solution solution)
    {
        var routes = (solution.Plan?.Routes ?? []).ToLookup(route => route.Depot.Id);
        var verdicts = solution.DepotVerdicts.ToDictionary(verdict => verdict.Depot);
        var uses = (solution.Plan is { Days.Count: > 0 } plan ? DepotUse.In(plan) : []).ToDictionary(use =>
            use.Depot.Id
        );
        bool IsOpen(Depot depot) => solution.Plan?.OpenDepots.Any(open => open.Id == depot.Id) is true;
        return Grid.Of(
            "depots",
            instance.Depots,
            [
                ("depot", d => d.Id),
                ("open", d => IsOpen(d) ? "yes" : "no"),
                ("routes", d => routes[d.Id].Sum(route => route.Share)),
                ("stops", d => routes[d.Id].Sum(route => route.Share * route.Stops.Count)),
                ("ships", d => routes[d.Id].Sum(route => route.Share * route.Load)),
                .. uses.Count > 0
                    ?
                    [
                        ("shipsAtMost", d => uses.GetValueOrDefault(d.Id)?.MostLoad ?? 0),
                        ("shareOfDays", d => uses.GetValueOrDefault(d.Id)?.ShareOfDays ?? 0),
                    ]
                    : ((string, Func<Depot, object?>)[])[],
                ("capacity", d => double.IsFinite(d.Capacity) ? d.Capacity : null),
                ("depotCost", d => IsOpen(d) ? CostBreakdown.Of([d]).Total : 0),
                ("routeCost", d => routes[d.Id].Sum(route => route.Share * route.Costs.Total)),
                ("verdict", d => verdicts.GetValueOrDefault(d.Id) is { } verdict ? Names.Of(verdict.Need) : null),
                ("oppositeChoiceAddsAtLeast", d => verdicts.GetValueOrDefault(d.Id)?.OppositeChoiceAdds switch
                    {
                        double.PositiveInfinity => "no plan",
                        var adds => adds,
                    }),
                ("oppositePlanAdds", d =>
                    verdicts.GetValueOrDefault(d.Id)?.OppositePlan?.Objective - solution.Plan?.Objective
                ),
                .. NameColumn<Depot>(instance.Depots, depot => depot),
            ]
        );
    }

    private static Grid Routes(Solution solution) =>
        Grid.Of(
            "routes",
            Numbered(solution),
            [
                .. DayColumn<(int Number, PricedRoute Route)>(solution, r => r.Route.Day),
                ("route", r => r.Number),
                ("depot", r => r.Route.Depot.Id),
                ("vehicle", r => r.Route.Vehicle.Id),
                ("stops", r => r.Route.Stops.Count),
                ("departure", r => new ClockCell(r.Route.Departure)),
                ("return", r => new ClockCell(r.Route.Return)),
                ("durationMin", r => r.Route.DurationMin),
                ("load", r => r.Route.Load),
                ("cargoKg", r => r.Route.DepartureCargoKg),
                ("km", r => r.Route.Km),
                ("kwh", r => r.Route.Kwh),
                ("co2Kg", r => r.Route.Co2Kg),
                ("cost", r => r.Route.Costs.Total),
                ("trips", r => r.Route.Trips.Count),
            ]
        );

    private sealed record Visit(int RouteNumber, PricedRoute Route, int Number, PricedStop Stop);
}
