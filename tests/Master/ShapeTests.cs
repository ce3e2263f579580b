using Eelrp.Bench.Shapes;
using Eelrp.Contracts.Settings;
using Eelrp.Master.Heuristic.Depots;
using Eelrp.Master.Solve;
using Eelrp.Master.Workers;
using Eelrp.Routing;
using Eelrp.Routing.Networks;
using Eelrp.Tests.Routing;

namespace Eelrp.Tests.Master;

/// <summary>Fleets, demand and prices that are unlike those of tidy benchmarks.</summary>
public class ShapeTests
{
    internal static Solution Search(Instance instance, int iterations, Ablation ablation = Ablation.NoProof) =>
        Fixtures.Solve(
            instance,
            new SolveOptions
            {
                Iterations = iterations,
                Threads = 2,
                Focus = Focus.Plan,
                Gap = 0,
                TimeLimit = TimeSpan.FromMinutes(5),
            },
            ablation: ablation
        );

    [Theory]
    [InlineData(700, 150_000, 1.04)]
    [InlineData(3200, 200_000, 1.12)]
    public void One_van_drives_a_short_tour_of_all_stops(int stops, int iterations, double maxAboveTypical)
    {
        var plan = Search(new Invented(1).OneVan(stops, addresses: stops), iterations).Plan;

        // The mean optimal tour of n random points in a square is about 0.7124 × √(n × area) + 0.55 × side.
        double typical = (0.7124 * Math.Sqrt(stops) * 40) + (0.55 * 40);
        Assert.Single(plan.Routes);
        Assert.InRange(plan.Objective, 0, maxAboveTypical * typical);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(7)]
    public void A_high_fixed_cost_buys_no_more_vehicles_than_the_load_needs(int vehicles)
    {
        var instance = new Invented(2).OneVan(1750, addresses: 1750);
        var van = instance.Vehicles[0] with { Count = null, Capacity = 1750 / vehicles, FixedCost = 500 };

        Assert.Equal(vehicles, Search(instance with { Vehicles = [van] }, 60_000).Plan.Routes.Count);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.001)]
    public void Many_orders_at_an_address_cost_no_more_than_one(double spreadKm)
    {
        double oneEach = Search(new Invented(3).OneVan(30, addresses: 30), 50_000).Plan.Objective;

        var plan = Search(new Invented(3).OneVan(1200, addresses: 30, spreadKm), 50_000).Plan;

        Assert.InRange(plan.Objective, 0, 1.005 * oneEach);
    }

    [Theory]
    [InlineData(200, 0)]
    [InlineData(20, 0)]
    [InlineData(20, 0.02)]
    public void Orders_form_places_only_where_they_crowd(int addresses, double spreadKm)
    {
        var network = new Network(new Invented(4).OneVan(200, addresses, spreadKm));

        // Of many random addresses, a pair or two are next door to each other.
        Assert.InRange(RandomRoutes.WholeArea(network).Places.Count, 0.98 * addresses, addresses);
    }

    [Fact]
    public void A_depot_or_vehicle_that_nobody_would_pay_for_does_not_spoil_the_plan()
    {
        var instance = new Invented(5).Region(customers: 80, depots: 5, types: 2, sideKm: 100);
        var plain = Search(instance, 400_000, Ablation.None);

        var spoilt = Search(
            instance with
            {
                Depots = [.. instance.Depots, instance.Depots[0] with { Id = "never", X = 9000, OpeningCost = 1e9 }],
                Vehicles = [.. instance.Vehicles, instance.Vehicles[0] with { Id = "last resort", FixedCost = 1e8 }],
            },
            400_000,
            Ablation.None
        );

        Assert.InRange(spoilt.Plan.Objective, plain.LowerBound.Value, 1.01 * plain.Plan.Objective);
        Assert.InRange(spoilt.LowerBound.Value, 0.7 * plain.Plan.Objective, plain.Plan.Objective);
    }

    [Fact]
    public void One_large_depot_is_found_to_replace_many_small_ones()
    {
        // Per crate, a small depot is the better offer. But seven are needed, and together they cost more.
        var instance = new Invented(6).OneVan(61, addresses: 1);
        Depot Sized(string id, int size, int cost) =>
            instance.Depots[0] with
            {
                Id = id,
                Capacity = size,
                OpeningCost = cost,
            };
        var network = new Network(
            instance with
            {
                Depots = [Sized("large", 61, 650), .. Enumerable.Range(1, 9).Select(i => Sized($"small {i}", 10, 100))],
            }
        );
        var sampler = new DepotSetSampler(
            network,
            new RadialEstimate(network, new SeededRandom(1), CancellationToken.None)
        );

        sampler.Explore(travelWeight: 1, moves: 3000, new SeededRandom(1), timeUsed: () => 0);

        Assert.Equal([0], sampler.Ranked(1).First());
    }

    [Fact]
    public void The_first_plan_does_not_wait_for_a_share_of_the_time_limit()
    {
        using var stop = new CancellationTokenSource(TimeSpan.FromMinutes(2));
        var instance = new Invented(7).Region(customers: 2000, depots: 40, types: 3, sideKm: 250);
        var options = new SolveOptions { Threads = 1, TimeLimit = TimeSpan.FromDays(20) };

        var solution = Fixtures.Solve(
            instance,
            options,
            p => stop.CancelAfter(p.Objective is null ? 120_000 : 0),
            stop: stop.Token
        );

        Assert.Equal(SolutionStatus.Feasible, solution.Status);
    }

    [Theory]
    [InlineData(60, 1, 5, 0, 0.1)]
    [InlineData(60, 2, 120, 0.8, 0.9)]
    [InlineData(10, 1, 5, 0.8, 0.9)]
    public void A_small_proof_gets_the_time_that_the_search_can_spare(
        int stores,
        int threads,
        int seconds,
        double least,
        double most
    )
    {
        var invented = new Invented(8);
        var network = new Network(invented.WithWindows(invented.Region(stores, depots: 4, types: 2, sideKm: 100)));
        var options = new SolveOptions { Threads = threads, TimeLimit = TimeSpan.FromSeconds(seconds) };

        var context = new SolveContext(network.Instance, options, new LocalWorkers(network.Instance));

        Assert.InRange(context.ProofShare, least, most);
    }
}
