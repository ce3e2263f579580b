using System.Runtime.Intrinsics.X86;
using Eelrp.Routing;
using Eelrp.Routing.Search;

namespace Eelrp.Tests;

/// <summary>The fast paths against the plain checker.</summary>
public class EvaluationTests
{
    [Fact]
    public void Stop_by_stop_and_search_evaluation_equal_the_checker()
    {
        int feasible = 0, infeasible = 0;
        ForRandomRoutes(stopsPerRoute: 5, (draft, route) =>
        {
            var network = draft.Network;
            var (expected, load) = Checked(draft, route);
            var tour = network.Price(draft.DepotIds[route.Depot], route.Vehicle, route.Customers.ToArray());
            bool fitsDepot = load <= network.Depots[draft.DepotIds[route.Depot]].Capacity + 1e-6;

            Assert.Equal(expected is not null && fitsDepot, tour is not null);
            Assert.Equal(expected is not null, route.IsDrivable && draft.Overload(route) == 0);
            if (tour is not null)
            {
                Seeded.Close(expected.Value, tour.Cost);
                Seeded.Close(expected.Value, route.Cost, 1e-5);
                Seeded.Close(load, tour.Load);
            }

            _ = tour is null ? infeasible++ : feasible++;
        });
        Assert.True(feasible > 1000 && infeasible > 1000, $"{feasible} feasible, {infeasible} not");
    }

    [Fact]
    public void An_insertion_scores_what_the_checker_charges_and_no_feasible_one_is_filtered()
    {
        int compared = 0;
        ForRandomInsertions((draft, route, scorer, probe) =>
        {
            scorer.Score(route, probe);
            for (int position = 0; position <= route.Count; position++)
            {
                var longer = new Route();
                longer.CopyFrom(route);
                longer.Insert(position, probe.Customer);
                if (Checked(draft, longer).Cost is { } after && Checked(draft, route).Cost is { } before && !draft.Network.HasCurves)
                {
                    draft.Evaluator.Refresh(longer);
                    Seeded.Close(after - before - (longer.StopCost - route.StopCost), scorer.Scores[position], 1e-4);
                    compared++;
                }
            }
        });
        Assert.True(compared > 2000, $"only {compared} compared");
    }

    [Fact]
    public void Vector_scores_equal_their_scalar_twins()
    {
        int longest = 0;
        ForRandomInsertions((_, route, scorer, probe) =>
        {
            float least = scorer.ScoreScalar(route, probe);
            float[] scalar = scorer.Scores[..(route.Count + 1)];
            Array.Fill(scorer.Scores, float.NaN);

            Assert.Equal(least, Avx2.IsSupported ? scorer.ScoreVector(route, probe) : scorer.ScoreScalar(route, probe));
            Assert.Equal(scalar, scorer.Scores[..(route.Count + 1)]);
            longest = Math.Max(longest, route.Count);
        });
        Assert.True(longest > 16, "no route spans three vectors");
    }

    [Theory]
    [InlineData("examples/region-200-15-4.json")]
    [InlineData("examples/timed-100-10-12.json")]
    public void The_inner_loop_allocates_nothing_once_its_buffers_have_grown(string path)
    {
        var network = new Network(Fixtures.Load(path));
        var annealer = new Annealer(network, WholeArea(network), WholeTask(network));
        annealer.Build(CancellationToken.None);

        // A buffer may still grow now and then; steady allocation would show in every window.
        long[] allocated = [.. Enumerable.Range(0, 30).Select(_ =>
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            annealer.Iterate(1000, temperature: 0.1);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        })];

        Assert.Contains(0, allocated);
    }

    private static Area WholeArea(Network network) => new(network, [.. Enumerable.Range(0, network.CustomerCount)], network.UsableDepots);

    private static SearchTask WholeTask(Network network) => new()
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

    private static (double? Cost, double Load) Checked(Draft draft, Route route)
    {
        var instance = draft.Network.Instance;
        Customer[] customers = [.. route.Customers.ToArray().Select(c => instance.Customers[c])];
        var broken = new List<string>();
        var priced = new RouteChecker(instance).Price(instance.Depots[draft.DepotIds[route.Depot]], instance.Vehicles[route.Vehicle], customers, broken);
        return (broken.Count > 0 ? null : priced.Costs.Total + (instance with { Customers = customers }).Revenue(), priced?.Load ?? 0);
    }

    private static void ForRandomInsertions(Action<Draft, Route, PositionScorer, Probe> property) => ForRandomRoutes(stopsPerRoute: 22, (draft, route) =>
    {
        if (route.IsDrivable)
        {
            var scorer = new PositionScorer(draft.Network, draft.Area);
            property(draft, route, scorer, scorer.Aim(Enumerable.Range(0, draft.Area.CustomerCount).Except(route.Customers.ToArray()).First()));
        }
    });

    private static void ForRandomRoutes(int stopsPerRoute, Action<Draft, Route> property) => Seeded.ForAll(RandomCase.Of(24, 24, stopsPerRoute), 250, drawn =>
    {
        var network = new Network(drawn.Build());
        var random = drawn.Dice();
        foreach (var (d, depot) in network.UsableDepots.Index())
        {
            var draft = new Draft(network, WholeArea(network), WholeTask(network));
            foreach (int vehicle in network.VehiclesAt(depot).SelectMany(k => Enumerable.Repeat(k, 20)))
            {
                var route = new Route { Vehicle = vehicle };
                route.Base(d, draft.DepotNodes[d]);
                foreach (int customer in Enumerable.Range(0, 24).OrderBy(_ => random.Next()).Take(1 + random.Next(random.Next(2) == 0 ? 3 : stopsPerRoute)))
                {
                    route.Insert(route.Count, customer);
                }

                draft.Evaluator.Refresh(route);
                property(draft, route);
            }
        }
    });
}
