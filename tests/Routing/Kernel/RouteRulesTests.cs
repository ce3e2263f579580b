using Eelrp.Model.Costing;
using Eelrp.Routing.Networks;

namespace Eelrp.Tests.Routing.Kernel;

/// <summary>The forward pass against the plain checker.</summary>
[Trait(Category.Name, Category.Kernel)]
public class RouteRulesTests
{
    [Fact]
    public void Every_short_route_is_priced_and_judged_as_the_checker_does()
    {
        int feasible = 0,
            infeasible = 0;
        Seeded.ForAll(RandomCase.Of(4, 4, 3), 150, drawn =>
        {
            var network = new Network(drawn.Build());
            foreach (var (depot, vehicle) in network.Pairs(network.UsableDepots))
            {
                foreach (int[] stops in Sequences.Of([0, 1, 2, 3], longest: 3).Skip(1))
                {
                    _ = AgreesOn(network, depot, vehicle, stops) ? feasible++ : infeasible++;
                }
            }
        });

        Assert.True(feasible > 2000 && infeasible > 2000, $"{feasible} feasible, {infeasible} not");
    }

    // The route by a and b: 60 km, 65 minutes, 100 kg and 6.22 kWh. It reaches a at minute 10.
    [Theory]
    [InlineData("van", "payloadKg", 100)]
    [InlineData("van", "maxDurationMin", 65)]
    [InlineData("van", "energyLimitKwh", 6.22)]
    [InlineData("depot", "capacity", 10)]
    [InlineData("depot", "latest", 65)]
    [InlineData("first", "latest", 10)]
    public void A_limit_may_be_passed_by_the_tolerance_and_no_more(string owner, string field, double needed)
    {
        Assert.True(AgreesOn(With(needed - 0.9e-6), 0, 0, [0, 1]));
        Assert.False(AgreesOn(With(needed - 1.1e-6), 0, 0, [0, 1]));

        Network With(double limit)
        {
            string Of(string wanted) => owner == wanted ? FormattableString.Invariant($", \"{field}\": {limit}") : "";
            return Tiny.Of(Tiny.Physics + Of("van"), Of("first"), Of("depot"));
        }
    }

    [Theory]
    [InlineData(0.9e-6, true)]
    [InlineData(1.1e-6, false)]
    public void So_may_the_capacity_and_the_opening_of_a_window(double by, bool isKept)
    {
        var instance = Tiny.Of(top: "\"waiting\": false,").Instance;
        var small = instance with { Vehicles = [instance.Vehicles[0] with { Capacity = 10 - by }] };
        var early = instance with
        {
            Customers = [instance.Customers[0] with { Earliest = 10 + by }, instance.Customers[1]],
        };

        Assert.Equal(isKept, AgreesOn(new Network(small), 0, 0, [0, 1]));
        Assert.Equal(isKept, AgreesOn(new Network(early), 0, 0, [0, 1]));
    }

    [Theory]
    [InlineData("""  "latest": 9.9999991, "lateAllowedMin": 5, "latePenalty": 7""", 0)]
    [InlineData("""  "latest": 9.9999989, "lateAllowedMin": 5, "latePenalty": 7""", 7)]
    [InlineData("""  "earliest": 10.0000009, "earlyAllowedMin": 5, "earlyPenalty": 3""", 0)]
    [InlineData("""  "earliest": 10.0000011, "earlyAllowedMin": 5, "earlyPenalty": 3""", 3)]
    [InlineData("""  "latest": 9.9999991, "latePenalty": 7, "demandCurve": [[0, 4]]""", 0)]
    [InlineData("""  "earliest": 10.0000009, "earlyPenalty": 3, "demandCurve": [[0, 4]]""", 0)]
    public void A_penalty_starts_beyond_the_tolerance(string window, double penalty) =>
        Assert.Equal(penalty, Tiny.Of(first: "," + window, top: "\"waiting\": false,").Price(0, 0, [0]).Cost);

    /// <summary>
    /// Also holds the route to the least figures that the bounds assume. Returns whether it is feasible.
    /// </summary>
    private static bool AgreesOn(Network network, int depot, int vehicle, int[] stops)
    {
        var (instance, rules, broken) = (network.Instance, network.RulesOf(depot, vehicle), new List<string>());
        Customer[] customers = [.. stops.Select(stop => instance.Customers[stop])];
        var priced = new RouteChecker(instance).Price(
            instance.Depots[depot],
            instance.Vehicles[vehicle],
            [customers],
            broken
        );
        var tour = network.Price(depot, vehicle, stops);

        Assert.Equal(broken.Count == 0 && priced.Load <= instance.Depots[depot].Capacity + 1e-6, tour is not null);
        if (tour is null)
        {
            return false;
        }

        Seeded.Close(priced.Costs.Total + (instance with { Customers = customers }).Revenue(), tour.Cost);
        int[] path = [network.DepotNode(depot), .. stops, network.DepotNode(depot)];
        var legs = path.Zip(path[1..], (from, to) => network.Travel.Between(rules.Vehicle, from, to)).ToList();
        double least = rules.Cost(rules.Start) + legs.Sum(leg => rules.Vehicle.EmptyCost(leg));
        Assert.All(legs, leg =>
            Assert.True(rules.Vehicle.LeastCostPerKm * leg.Km <= rules.Vehicle.EmptyCost(leg) + 1e-9)
        );
        foreach (var (i, visit) in priced.Stops.Index())
        {
            var stop = network.Stops[stops[i]];
            Assert.InRange(visit.Delivery.Size, stop.LeastSize - 1e-9, stop.MaxSize + 1e-9);
            Assert.InRange(stop.LeastMassKg, 0, visit.Delivery.MassKg + 1e-9);
            least +=
                stop.LeastCost
                + rules.Vehicle.Costs.OfServing(network.Depots[depot], stop.LeastSize, stop.ServiceMin)
                + (stop.LeastMassKg * legs[..(i + 1)].Sum(leg => rules.Vehicle.CostPerKg(leg)));
        }

        // Without windows and full loads, the sum leaves nothing out.
        Assert.InRange(tour.Cost - least, -1e-9, network.HasWindows || network.LeavesFull ? double.MaxValue : 1e-9);
        return true;
    }
}
