namespace Eelrp.Model;

/// <summary>What an open depot does over many days. Means are by the days' weights.</summary>
/// <param name="ShareOfDays">On which a route leaves it.</param>
internal sealed record DepotUse(Depot Depot, double ShareOfDays, double MeanRoutes, double MeanLoad, double MaxLoad)
{
    public static IEnumerable<DepotUse> In(PricedPlan plan)
    {
        var routesOf = plan.Routes.ToLookup(route => route.Depot.Id);
        return plan.OpenDepots.Select(depot =>
        {
            var days = routesOf[depot.Id]
                .GroupBy(
                    route => route.Day,
                    (_, own) => (own.First().Share, Routes: own.Count(), Load: own.Sum(r => r.Load))
                )
                .ToList();
            return new DepotUse(
                depot,
                days.Sum(day => day.Share),
                days.Sum(day => day.Share * day.Routes),
                days.Sum(day => day.Share * day.Load),
                days.Select(day => day.Load).DefaultIfEmpty().Max()
            );
        });
    }
}
