using CsCheck;
using Eelrp.Routing.Networks;
using Eelrp.Routing.Pricing;

namespace Eelrp.Tests.Routing;

/// <summary>Subproblems at random prices of every kind, each with a list of all its feasible routes.</summary>
internal static class RandomPrices
{
    public const double Noise = 1e-7;

    /// <summary>Enumeration the routes takes longer than any test on them, so the tests share one draw.</summary>
    public static readonly Lazy<List<Drawn>> Usual = new(() => Draw(RandomCase.Of(6, 7, 4.5), 150));

    public static void ForRandomPrices(
        Action<PricingWorker, PricingTask, List<(Tour Tour, double Reduced)>> property
    ) => ForRandomPrices(Usual.Value, property);

    public static void ForRandomPrices(
        List<Drawn> cases,
        Action<PricingWorker, PricingTask, List<(Tour Tour, double Reduced)>> property
    )
    {
        foreach (var (drawn, worker, task, routes) in cases)
        {
            try
            {
                property(worker, task, routes);
            }
            catch (Xunit.Sdk.XunitException e)
            {
                Assert.Fail($"{drawn}, depot {task.Depot}, vehicle {task.Vehicle}: {e.Message}");
            }
        }

        int improving = cases.Count(drawn => drawn.Routes.Exists(route => route.Reduced < 0));
        Assert.True(2 * improving > cases.Count, $"only {improving} of {cases.Count} draws had an improving route");
    }

    /// <summary>Four sets of duals for each subproblem of each instance.</summary>
    public static List<Drawn> Draw(Gen<RandomCase> instances, int samples, Func<Instance, Instance> changed = null)
    {
        List<Drawn> cases = [];
        Seeded.ForAll(instances, samples, drawn =>
        {
            var network = new Network(changed is null ? drawn.Build() : changed(drawn.Build()));
            var (worker, random) = (new PricingWorker(network), drawn.NewRandom());
            foreach (
                var routes in new Exhaustive(network.Instance)
                    .Routes.Where(r => network.MayUse(r.Depot, r.Vehicle))
                    .GroupBy(r => (r.Depot, r.Vehicle))
            )
            {
                Tour[] tours = [.. routes.Select(r => network.Price(r.Unpriced()))];
                double typical = Math.Abs(tours.Average(t => t.Cost / t.Stops.Length));
                for (int draw = 0; draw < 4; draw++)
                {
                    var task = RandomTask(
                        routes.Key.Depot,
                        routes.Key.Vehicle,
                        network.CustomerCount,
                        typical,
                        random
                    ) with
                    {
                        LoadCharges = draw % 2 == 0 ? [] : [RandomCharge(tours.Max(t => t.Load), typical, random)],
                    };
                    task = drawn.IsWorking ? WithFleetPrices(task, tours, typical, random) : task;
                    cases.Add(
                        new Drawn(drawn, worker, task, [.. tours.Select(tour => (tour, ReducedCost(task, tour)))])
                    );
                }
            }
        });
        return cases;
    }

    public static void AssertBelow(ReducedCostBounds reducedCosts, List<(Tour Tour, double Reduced)> routes)
    {
        foreach (var (tour, reduced) in routes)
        {
            int anchor = tour.Stops[reducedCosts.AreAtStart ? 0 : ^1];
            double share = tour.Load < reducedCosts.Loads?[anchor] ? tour.Load / reducedCosts.Loads[anchor] : 1;
            if (!(share * reducedCosts.ByAnchor[anchor] <= reduced + Noise))
            {
                Assert.Fail(
                    $"{share} × {reducedCosts.ByAnchor[anchor]} is above {reduced} of {string.Join(",", tour.Stops)}"
                );
            }
        }
    }

    /// <summary>A price on CO₂, and some on arcs by the depot.</summary>
    private static PricingTask WithFleetPrices(PricingTask task, Tour[] tours, double typical, Random random)
    {
        var reloads = tours
            .SelectMany(tour => tour.Arcs())
            .Where(arc => arc.IsByDepot)
            .Distinct()
            .OrderBy(_ => random.Next());
        double co2Kg = tours.Average(tour => tour.Co2Kg / tour.Stops.Length);
        return task with
        {
            Co2Charge = co2Kg > 0 ? random.Next(3) * 0.3 * typical / co2Kg : 0,
            ArcDuals =
            [
                .. task.ArcDuals,
                .. reloads
                    .Take(random.Next(3))
                    .Select(
                        (arc, i) => new ArcDual(arc.From, arc.To, i == 0 ? typical : double.NegativeInfinity, true)
                    ),
            ],
        };
    }

    private static LoadCharge RandomCharge(double heaviest, double typical, Random random)
    {
        double unit = (1 + heaviest) * (0.3 + (0.7 * random.NextDouble()));
        return new LoadCharge(
            new LoadRounding(unit, unit * (2 + (0.9 * random.NextDouble()))),
            typical * random.NextDouble()
        );
    }

    private static PricingTask RandomTask(int depot, int vehicle, int customers, double typical, Random random)
    {
        int[] Some(int count) => [.. Enumerable.Range(0, customers).OrderBy(_ => random.Next()).Take(count)];
        double Price(double most) => most * typical * random.NextDouble();
        return new PricingTask
        {
            Depot = depot,
            Vehicle = vehicle,
            Method = PricingMethod.Exact,
            Threshold = 0,
            CostWeight = random.Next(8) == 0 ? 0 : 1,
            CustomerDuals = [.. Enumerable.Range(0, customers).Select(_ => Price(2.5) - (0.2 * typical))],
            LoadDual = -Price(0.02) * random.Next(2),
            RouteDual = Price(1) - Price(1),
            SetDuals = [.. Enumerable.Range(0, random.Next(3)).Select(_ => new SetDual(Some(3), Price(0.3)))],
            ArcDuals =
            [
                .. Enumerable
                    .Range(0, random.Next(3))
                    .Select(i =>
                        Some(2) is var arc
                            ? new ArcDual(arc[0], arc[1], i == 0 ? Price(0.5) : double.NegativeInfinity)
                            : default
                    ),
            ],
            SubsetRowCharges =
            [
                .. Enumerable
                    .Range(0, random.Next(4))
                    .Select(i =>
                        Some(5) is var some ? new SubsetRowCharge(some[..3], i == 0 ? null : some, Price(1)) : null
                    ),
            ],
            BannedCustomers = Some(random.Next(6) / 5),
        };
    }

    public static double ReducedCost(PricingTask task, Tour tour)
    {
        double reduced = (task.CostWeight * tour.Cost) - (task.LoadDual * tour.Load) - task.RouteDual;
        reduced += task.Co2Charge * tour.Co2Kg;
        int before = -1;
        foreach (var (i, stop) in tour.Stops.Index())
        {
            reduced -= task.BannedCustomers.Contains(stop) ? double.NegativeInfinity : task.CustomerDuals[stop];
            foreach (var (set, price) in task.SetDuals)
            {
                reduced -= (tour.StartsTrip(i) || !set.Contains(before)) && set.Contains(stop) ? price : 0;
            }

            foreach (var (from, to, price, isByDepot) in task.ArcDuals)
            {
                reduced -= from == before && to == stop && isByDepot == tour.StartsTrip(i) ? price : 0;
            }

            before = stop;
        }

        return reduced
            + task.SubsetRowCharges.Sum(subsetRow => subsetRow.Charge * Pairs(subsetRow, tour.Stops))
            + task.LoadCharges.Sum(load => load.Charge * load.Rounding.Of(tour.Load));
    }

    /// <summary>Half the visits of each run of stops that stays within the memory, rounded down.</summary>
    private static int Pairs(SubsetRowCharge subsetRow, int[] stops)
    {
        var (pairs, visits) = (0, 0);
        foreach (int stop in stops)
        {
            visits += subsetRow.Customers.Contains(stop) ? 1 : 0;
            (pairs, visits) = subsetRow.Memory?.Contains(stop) == false ? (pairs + (visits / 2), 0) : (pairs, visits);
        }

        return pairs + (visits / 2);
    }

    internal sealed record Drawn(
        RandomCase Case,
        PricingWorker Worker,
        PricingTask Task,
        List<(Tour Tour, double Reduced)> Routes
    );
}
