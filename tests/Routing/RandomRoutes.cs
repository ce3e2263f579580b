using Eelrp.Model.Costing;
using Eelrp.Routing.Networks;
using Eelrp.Routing.Search;
using Eelrp.Routing.Search.Areas;
using Eelrp.Routing.Search.Evaluation;

namespace Eelrp.Tests.Routing;

/// <summary>The search's routes on random instances, and what the plain checker says of them.</summary>
internal static class RandomRoutes
{
    public const int Customers = 24;

    public static Area WholeArea(Network network, int largestTable = AreaLegs.LargestTable) =>
        new(network, [.. Enumerable.Range(0, network.CustomerCount)], network.UsableDepots, largestTable);

    public static SearchTask WholeTask(Network network) =>
        new()
        {
            Routes = [],
            Unrouted = [.. Enumerable.Range(0, network.CustomerCount).Select(c => new Unrouted(c))],
            Depots = [.. network.UsableDepots.Select(d => new DepotShare(d, network.Depots[d].Capacity))],
            Fleet = [.. network.Vehicles.Select(v => v.Count)],
            FromHeat = 1,
            ToHeat = 0,
            Effort = new Effort(1, double.PositiveInfinity),
            Seed = 1,
        };

    /// <summary>The cost is null if the route breaks a rule.</summary>
    public static (double? Cost, double Load) Checked(WorkingSolution solution, Route route, int[] stops = null)
    {
        var instance = solution.Network.Instance;
        var (depot, vehicle) = (instance.Depots[solution.DepotIds[route.Depot]], instance.Vehicles[route.Vehicle]);
        Customer[] customers = [.. (stops ?? route.Customers.ToArray()).Select(c => instance.Customers[c])];
        var broken = new List<string>();
        var priced = new RouteChecker(instance).Price(depot, vehicle, [customers], broken);
        double revenue = (instance with { Customers = customers }).Revenue();
        return (broken.Count > 0 ? null : priced.Costs.Total + revenue, priced?.Load ?? 0);
    }

    public static int[] Inserted(Route route, int position, int customer) =>
        [.. route.Customers[..position], customer, .. route.Customers[position..]];

    public static int Outsider(Route route, Random random) =>
        Enumerable.Range(0, Customers).Except(route.Customers.ToArray()).MinBy(_ => random.Next());

    /// <summary>Half of the instances work their distances out on demand, as huge ones do.</summary>
    public static void ForRandomRoutes(int stopsPerRoute, Action<WorkingSolution, Route, Random> property) =>
        Seeded.ForAll(RandomCase.Of(Customers, Customers, stopsPerRoute), 250, drawn =>
        {
            var network = new Network(drawn.Build());
            var random = drawn.NewRandom();
            var area = WholeArea(network, largestTable: random.Next(2) * AreaLegs.LargestTable);
            foreach (var (d, depot) in network.UsableDepots.Index())
            {
                var solution = new WorkingSolution(network, area, WholeTask(network));
                foreach (int vehicle in network.VehiclesAt(depot).SelectMany(k => Enumerable.Repeat(k, 20)))
                {
                    int count = 1 + random.Next(random.Next(2) == 0 ? 3 : stopsPerRoute);
                    var route = new Route { Vehicle = vehicle };
                    route.Reserve(count);
                    route.Count = count;
                    Enumerable
                        .Range(0, Customers)
                        .OrderBy(_ => random.Next())
                        .Take(count)
                        .ToArray()
                        .CopyTo(route.Customers);
                    route.Base(d, solution.DepotNodes[d]);
                    solution.Evaluator.Refresh(route);
                    property(solution, route, random);
                }
            }
        });
}
