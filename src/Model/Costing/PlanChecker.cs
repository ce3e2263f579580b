using static Eelrp.Model.Words;

namespace Eelrp.Model.Costing;

/// <summary>
/// The definition of a plan's cost and feasibility. Every plan passes it before it leaves the program.
/// </summary>
internal sealed class PlanChecker(Instance instance)
{
    private readonly DayChecker dayChecker = new(instance);
    private readonly RoadMap map = new(instance.Roads);
    private readonly Placeholders placeholders = Placeholders.In(instance.Roads);
    private readonly OrderBook book = new(instance);

    public CheckResult Check(IReadOnlyList<PlannedRoute> routes)
    {
        var byDay = routes.Index().ToLookup(route => route.Item.Day);
        var days = new (PricedDay Day, List<string> Violations)[Math.Max(1, instance.Days.Count)];
        if (instance.Days.Count == 0)
        {
            days[0] = dayChecker.Check(null, 1, instance.Customers, byDay[null]);
        }
        else
        {
            Parallel.For(0, days.Length, d =>
            {
                var day = instance.Days[d];
                days[d] = dayChecker.Check(day.Id, book.ShareOf(day), book.On(day), byDay[day.Id]);
            });
        }

        var plan = PlanOf(Array.ConvertAll(days, day => day.Day));
        return new CheckResult(
            plan with
            {
                Warnings = placeholders.WarningsFor(plan.Routes, instance.Roads, map),
            },
            [
                .. StrayRoutes(byDay),
                .. days.SelectMany(day => day.Violations),
                .. CountViolations(plan),
                .. PlanLimitViolations(plan),
            ]
        );
    }

    private static IEnumerable<string> CountViolations(PricedPlan plan)
    {
        foreach (var (vehicle, needed) in plan.VehiclesByType())
        {
            if (vehicle.Count is { } count && needed > count)
            {
                string use =
                    plan.Days.Count > 0
                        ? $"is needed {Number(needed)} times, if each depot has as many as on its busiest day"
                        : $"drives {Count(needed, "route")}";
                yield return $"Vehicle {Quote(vehicle.Id)} {use}, but its count is {Number(count)}.";
            }
        }
    }

    private PricedPlan PlanOf(PricedDay[] days)
    {
        var used = days.SelectMany(day => day.Routes).Select(route => route.Depot.Id).ToHashSet();
        Depot[] open = [.. instance.Depots.Where(d => d.Status == DepotStatus.Open || used.Contains(d.Id))];
        if (instance.Days.Count == 0)
        {
            return new PricedPlan(open, days[0].Routes) { Outsourced = days[0].Outsourced };
        }

        Dictionary<(string Depot, string Vehicle), int[]> routesByDay = [];
        foreach (var (d, route) in days.SelectMany((day, d) => day.Routes.Select(route => (d, route))))
        {
            var pair = (route.Depot.Id, route.Vehicle.Id);
            (routesByDay.GetValueOrDefault(pair) ?? (routesByDay[pair] = new int[days.Length]))[d]++;
        }

        var fleet =
            from depot in open
            from vehicle in instance.Vehicles
            where routesByDay.ContainsKey((depot.Id, vehicle.Id))
            select new BasedVehicles(depot, vehicle, routesByDay[(depot.Id, vehicle.Id)]);
        return new PricedPlan(open, days, [.. fleet]);
    }

    private IEnumerable<string> StrayRoutes(ILookup<string?, (int Index, PlannedRoute Item)> byDay)
    {
        HashSet<string?> known = instance.Days.Count > 0 ? [.. instance.Days.Select(day => day.Id)] : [null];
        foreach (var routes in byDay.Where(routes => !known.Contains(routes.Key)))
        {
            string which = string.Join(", ", routes.Select(route => Number(route.Index + 1)));
            yield return $"{(routes.Count() > 1 ? "Routes" : "Route")} {which}: "
                + (routes.Key is { } day ? $"the instance has no day {Quote(day)}." : "the day is not given.");
        }
    }

    private IEnumerable<string> PlanLimitViolations(PricedPlan plan)
    {
        string opens = $"It opens {Count(plan.OpenDepots.Count, "depot")}";
        if (plan.OpenDepots.Count < instance.MinOpenDepots)
        {
            yield return $"{opens}, but minOpenDepots is {Number(instance.MinOpenDepots)}.";
        }

        if (instance.MaxOpenDepots is { } most && plan.OpenDepots.Count > most)
        {
            yield return $"{opens}, but maxOpenDepots is {Number(most)}.";
        }

        if (plan.Co2Kg > instance.MaxCo2Kg + Tolerance.Limit)
        {
            yield return $"It emits {Amount(plan.Co2Kg)} kg of CO₂, "
                + $"{Amount(plan.Co2Kg - instance.MaxCo2Kg)} kg over the maxCo2Kg of {Number(instance.MaxCo2Kg)}.";
        }
    }
}
