using Eelrp.Formats.Documents;
using Eelrp.Formats.Findings;
using Eelrp.Formats.Tables.Writing;
using Eelrp.Model;

namespace Eelrp.Formats.Plans;

/// <summary>A plan as tables. The table of stops is a whole plan, and can be read back.</summary>
internal sealed class PlanGrids(Instance instance, Solution solution)
{
    private readonly IReadOnlyList<PricedRoute> routes = solution.Plan?.Routes ?? [];

    /// <summary>Why an instance's stops will not go on a sheet, or null if they will.</summary>
    public static string? TooLong(Instance instance) =>
        instance.OrderCount >= WorkbookOutput.MaxRows
            ? $"A workbook cannot hold the plan: its {Words.Quantity(instance.OrderCount)} stops "
                + $"are too many for a sheet, which has {Words.Quantity(WorkbookOutput.MaxRows)} rows. "
                + "CSV and JSON can."
            : null;

    public static (string, Func<T, object?>)[] PlaceColumns<T>(Instance instance, Func<T, Site> siteOf) =>
        instance.Customers.Any(customer => customer.Lat is not null)
            ? [("lat", item => Exact(siteOf(item).Lat)), ("lon", item => Exact(siteOf(item).Lon))]
            : [("x", item => siteOf(item).X), ("y", item => siteOf(item).Y)];

    /// <summary>No column if no site has a name.</summary>
    public static (string, Func<T, object?>)[] NameColumn<T>(
        string heading,
        IEnumerable<Site> sites,
        Func<T, Site> siteOf
    ) => sites.Any(site => site.Name.Length > 0) ? [(heading, item => siteOf(item).Name)] : [];

    public Grid[] All(Finding finding) =>
        [
            SummaryGrid.Of(instance, solution, finding),
            Depots(),
            .. DayGrids.Of(instance, solution),
            Routes(),
            Stops(),
            .. Outsourced(),
        ];

    public Grid Stops()
    {
        string[] quantities =
            instance.Products.Count == 1
                ? ["quantity"]
                : [.. instance.Products.Select(product => $"quantity:{product.Id}")];
        var grid = Grid.Of(
            "stops",
            routes.SelectMany(route => route.Stops.Select((stop, i) => new Visit(route, i + 1, stop))),
            [
                .. DayColumn<Visit>(v => v.Route.Day),
                ("route", v => v.Route.Number),
                ("depot", v => v.Route.Depot.Id),
                ("vehicle", v => v.Route.Vehicle.Id),
                .. routes.Any(route => route.Trips.Count > 1)
                    ? [("trip", v => v.Stop.Trip)]
                    : ((string, Func<Visit, object?>)[])[],
                ("stop", v => v.Number),
                ("customer", v => v.Stop.Customer.Id),
                ("arrival", v => new ClockCell(v.Stop.Arrival)),
                ("start", v => new ClockCell(v.Stop.Start)),
                .. quantities.Select(
                    (heading, p) => (heading, (Func<Visit, object?>)(v => v.Stop.Delivery.Quantities[p]))
                ),
                .. instance
                    .Products.Where(product =>
                        routes.Any(route => route.Stops.Any(stop => stop.Customer.Pickup.ContainsKey(product.Id)))
                    )
                    .Select(product =>
                        (
                            instance.Products.Count == 1 ? "pickup" : $"pickup:{product.Id}",
                            (Func<Visit, object?>)(v => v.Stop.Customer.Pickup.GetValueOrDefault(product.Id))
                        )
                    ),
                ("arrivalMin", v => v.Stop.Arrival),
                ("waitMin", v => v.Stop.WaitMin),
                ("startMin", v => v.Stop.Start),
                ("cargoKg", v => v.Stop.CargoKg),
                ("km", v => v.Stop.Km),
                ("kwh", v => v.Stop.Kwh),
                ("penalty", v => v.Stop.Penalty),
                .. PlaceColumns<Visit>(instance, v => v.Stop.Customer),
                .. NameColumn<Visit>("name", instance.Customers, v => v.Stop.Customer),
                .. NameColumn<Visit>("depotName", instance.Depots, v => v.Route.Depot),
            ]
        );
        return solution.Violations.Count > 0 ? WithBrokenRules(grid) : grid;
    }

    // A decimal is shown in full, where a double would be shown rounded.
    private static decimal? Exact(double? degrees) => (decimal?)degrees;

    /// <summary>A route's rules stand beside its first stop, and each other rule has a row below the stops.</summary>
    private Grid WithBrokenRules(Grid stops)
    {
        var beside = routes.SelectMany(route =>
            route.Stops.Select(
                (_, i) => i == 0 && route.BrokenRules.Count > 0 ? string.Join(' ', route.BrokenRules) : null
            )
        );
        var below = solution.Violations.Except(routes.SelectMany(route => route.BrokenRules));
        object?[] blank = new object?[stops.Headings.Count];
        return stops with
        {
            Headings = [.. stops.Headings, StopsReader.BrokenRules],
            Rows = stops
                .Rows.Zip(beside, (row, rules) => (object?[])[.. row, rules])
                .Concat(below.Select(rule => (object?[])[.. blank, rule])),
        };
    }

    /// <summary>No column if the plan has no days.</summary>
    private (string, Func<T, object?>)[] DayColumn<T>(Func<T, object?> dayOf) =>
        solution.Plan?.Days.Count > 0 ? [("day", dayOf)] : [];

    /// <summary>No table if there are none.</summary>
    private Grid[] Outsourced() =>
        solution.Plan?.Outsourced is { Count: > 0 } orders
            ?
            [
                Grid.Of(
                    "outsourced",
                    orders,
                    [
                        .. DayColumn<OutsourcedOrder>(order => order.Day),
                        ("customer", order => order.Customer.Id),
                        ("cost", order => order.Cost),
                        .. NameColumn<OutsourcedOrder>("name", instance.Customers, order => order.Customer),
                    ]
                ),
            ]
            : [];

    private Grid Depots()
    {
        var own = routes.ToLookup(route => route.Depot.Id);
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
                ("routes", d => own[d.Id].Sum(route => route.Share)),
                ("stops", d => own[d.Id].Sum(route => route.Share * route.Stops.Count)),
                ("ships", d => own[d.Id].Sum(route => route.Share * route.Load)),
                .. uses.Count > 0
                    ?
                    [
                        ("shipsAtMost", d => uses.GetValueOrDefault(d.Id)?.MaxLoad ?? 0),
                        ("shareOfDays", d => uses.GetValueOrDefault(d.Id)?.ShareOfDays ?? 0),
                    ]
                    : ((string, Func<Depot, object?>)[])[],
                ("capacity", d => double.IsFinite(d.Capacity) ? d.Capacity : null),
                ("depotCost", d => IsOpen(d) ? CostBreakdown.Of([d]).Total : 0),
                ("routeCost", d => own[d.Id].Sum(route => route.Share * route.Costs.Total)),
                ("verdict", d => verdicts.GetValueOrDefault(d.Id) is { } verdict ? Names.Of(verdict.Need) : null),
                ("oppositeChoiceAddsAtLeast", d => verdicts.GetValueOrDefault(d.Id)?.OppositeChoiceAdds switch
                    {
                        double.PositiveInfinity => "no plan",
                        var adds => adds,
                    }),
                ("oppositePlanAdds", d =>
                    verdicts.GetValueOrDefault(d.Id)?.OppositePlan?.Objective - solution.Plan?.Objective
                ),
                .. NameColumn<Depot>("name", instance.Depots, depot => depot),
            ]
        );
    }

    private Grid Routes() =>
        Grid.Of(
            "routes",
            routes,
            [
                .. DayColumn<PricedRoute>(route => route.Day),
                ("route", route => route.Number),
                ("depot", route => route.Depot.Id),
                ("vehicle", route => route.Vehicle.Id),
                ("stops", route => route.Stops.Count),
                ("departure", route => new ClockCell(route.Departure)),
                ("return", route => new ClockCell(route.Return)),
                ("durationMin", route => route.DurationMin),
                ("load", route => route.Load),
                ("cargoKg", route => route.DepartureCargoKg),
                ("km", route => route.Km),
                ("kwh", route => route.Kwh),
                ("co2Kg", route => route.Co2Kg),
                ("cost", route => route.Costs.Total),
                ("trips", route => route.Trips.Count),
                .. NameColumn<PricedRoute>("depotName", instance.Depots, route => route.Depot),
            ]
        );

    private sealed record Visit(PricedRoute Route, int Number, PricedStop Stop);
}
