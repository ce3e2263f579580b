using System.Diagnostics;
using Eelrp.Model.Costing;
using Eelrp.Routing;
using Eelrp.Routing.Networks;
using Eelrp.Routing.Search;
using Eelrp.Routing.Search.Evaluation;
using Eelrp.Routing.Search.Insertion;
using Eelrp.Routing.Search.Scoring;
using static Eelrp.Tests.Routing.RandomRoutes;

namespace Eelrp.Tests.Routing;

/// <summary>The kernel and the search under the rules of working fleets, against the plain checker.</summary>
[Trait(Category.Name, Category.Quick)]
public class FleetSearchTests
{
    [Fact]
    public void The_kernel_and_the_search_price_trips_as_the_checker_does()
    {
        var (reloading, infeasible) = (0, 0);
        ForRandomDays(
            (solution, tour, _) =>
            {
                var expected = Checked(solution.Network, tour);
                var priced = solution.Network.Price(tour);
                var route = Loaded(solution, tour);

                Assert.Equal(expected?.Load <= solution.Network.Depots[tour.Depot].Capacity + 1e-6, priced is not null);
                Assert.Equal(expected is not null, route.IsDrivable && solution.Overload(route) == 0);
                if (priced is not null)
                {
                    Seeded.Close(CostOf(solution.Network, expected), priced.Cost);
                    Seeded.Close(priced.Cost, route.Cost, 1e-5);
                    Seeded.Close(solution.Network.LimitsCo2 ? expected.Co2Kg : 0, priced.Co2Kg);
                    Seeded.Close(priced.Co2Kg, solution.Evaluator.Co2Kg(route), 1e-5);
                    Assert.Equal(tour.Reloads, Snapshot.TourOf(solution, route).Reloads);
                }

                (reloading, infeasible) = (
                    reloading + (priced?.Reloads.Length > 0 ? 1 : 0),
                    infeasible + (priced is null ? 1 : 0)
                );
            }
        );
        Assert.True(reloading > 500 && infeasible > 500, $"{reloading} reloaded, {infeasible} were infeasible");
    }

    [Fact]
    public void The_place_that_is_picked_on_a_trip_or_for_a_new_one_is_the_cheapest_by_the_checker()
    {
        var (compared, ownTrips) = (0, 0);
        ForRandomDays(
            (solution, tour, random) =>
            {
                // The scores take a new trip's roads as typical.
                var network = solution.Network;
                int customer = Enumerable.Range(0, network.CustomerCount).Except(tour.Stops).MinBy(_ => random.Next());
                if (
                    network.HasCurves
                    || network.Vehicles[tour.Vehicle].VariesByRoad
                    || Checked(network, tour) is not { Costs.WindowPenalties: 0 } before
                    || WithOneMore(tour, customer)
                        .Select(longer => Checked(network, longer))
                        .Where(r => r is not null)
                        .Min(r => (double?)CostOf(network, r))
                        is not { } best
                )
                {
                    return;
                }

                Loaded(solution, tour);
                var task = WholeTask(network) with { Penalties = new Penalties(1e9, 0) };
                var prices = new PenaltyPrices(solution, task, typicalLeg: 1, new SingleStopRoutes(solution));
                var picker = new PositionPicker(solution, prices, new SeededRandom(1)) { IsStrict = true };
                picker.Begin(customer, Inserter.AnyDepot, double.PositiveInfinity);
                picker.Scan(0, 0, solution.Routes[0].Count);

                Seeded.Close(best - CostOf(network, before), picker.Cost, 1e-4);
                Assert.True(solution.TryPlace(customer, 0, picker.Position, picker.IsOwnTrip));
                Seeded.Close(best, solution.Routes[0].Cost, 1e-4);
                (compared, ownTrips) = (compared + 1, ownTrips + (picker.IsOwnTrip ? 1 : 0));
            }
        );
        Assert.True(compared > 500 && ownTrips > 50, $"{compared} compared, {ownTrips} on a trip of their own");
    }

    [Fact]
    public void A_slice_of_annealing_accounts_for_every_order_and_its_best_plan_passes_the_checker()
    {
        int plans = 0;
        Seeded.ForAll(RandomCase.Working(18, 18, 3.5), 120, drawn =>
        {
            var network = new Network(drawn.Build() with { MaxOpenDepots = null });
            if (network.UsableDepots.Length == 0)
            {
                return;
            }

            var task = WholeTask(network) with
            {
                Effort = new Effort(3000, double.PositiveInfinity),
                MinCandidates = network.MinCandidates,
                MaxCo2Kg = network.MaxCo2Kg,
            };

            var result = new SearchWorker(network).Run(task, Stopwatch.GetTimestamp(), CancellationToken.None);

            var accounted = result
                .Routes.SelectMany(route => route.Stops)
                .Concat(result.Unrouted.Select(u => u.Customer));
            Assert.Equal(Enumerable.Range(0, 18), accounted.Order());
            Assert.All(result.Unrouted, u => Assert.Equal(network.Stops[u.Customer].IsOptional, u.IsOutsourced));
            if (result.Best is { } best)
            {
                var instance = network.Instance;
                var check = new PlanChecker(instance).Check([
                    .. best.Select(route =>
                        PlannedRoute.Of(
                            instance.Depots[route.Depot].Id,
                            instance.Vehicles[route.Vehicle].Id,
                            route.Trips().Select(trip => trip.Select(c => instance.Customers[c].Id))
                        )
                    ),
                ]);
                Assert.Empty(check.Violations);
                Seeded.Close(check.Plan.Objective + network.Revenue, network.CostOf(best));
                plans++;
            }
        });
        Assert.True(plans > 40, $"only {plans} had a plan");
    }

    private static IEnumerable<Tour> WithOneMore(Tour tour, int customer)
    {
        int[][] trips = [.. tour.Trips()];
        var onTrips = trips.SelectMany(
            (trip, t) =>
                Enumerable
                    .Range(0, trip.Length + 1)
                    .Select(at =>
                        (int[][])[.. trips[..t], [.. trip[..at], customer, .. trip[at..]], .. trips[(t + 1)..]]
                    )
        );
        var alone = Enumerable
            .Range(0, trips.Length + 1)
            .Select(t => (int[][])[.. trips[..t], [customer], .. trips[t..]]);
        return onTrips.Concat(alone).Select(tour.WithTrips);
    }

    private static double CostOf(Network network, PricedRoute route) =>
        route.Costs.Total + route.Stops.Sum(stop => stop.Customer.Revenue(network.Instance.Products));

    /// <summary>Null if it breaks a rule.</summary>
    private static PricedRoute Checked(Network network, Tour tour)
    {
        var (instance, broken) = (network.Instance, new List<string>());
        Customer[][] trips = [.. tour.Trips().Select(trip => Array.ConvertAll(trip, c => instance.Customers[c]))];
        var priced = new RouteChecker(instance).Price(
            instance.Depots[tour.Depot],
            instance.Vehicles[tour.Vehicle],
            trips,
            broken
        );
        return broken.Count == 0 ? priced : null;
    }

    private static Route Loaded(WorkingSolution solution, Tour tour)
    {
        int slot = solution.Open(Array.IndexOf(solution.DepotIds, tour.Depot), tour.Vehicle);
        solution.Fill(slot, [.. tour.Trips().SelectMany(trip => trip.Prepend(solution.Routes[slot].Nodes[0])).Skip(1)]);
        solution.Settle(slot);
        return solution.Routes[slot];
    }

    /// <summary>Each with an empty working solution of its own.</summary>
    private static void ForRandomDays(Action<WorkingSolution, Tour, Random> property) =>
        Seeded.ForAll(RandomCase.Working(12, 12, 3.5), 250, drawn =>
        {
            var (network, random) = (new Network(drawn.Build()), drawn.NewRandom());
            var area = WholeArea(network);
            foreach (
                var (depot, vehicle) in network
                    .Pairs(network.UsableDepots)
                    .SelectMany(pair => Enumerable.Repeat(pair, 20))
            )
            {
                var stops = Enumerable.Range(0, 12).OrderBy(_ => random.Next()).Take(1 + random.Next(5));
                var tour = Tour.Of(depot, vehicle, stops.Chunk(network.HasTrips ? 1 + random.Next(3) : 5));
                property(new WorkingSolution(network, area, WholeTask(network)), tour, random);
            }
        });
}
