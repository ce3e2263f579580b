using Eelrp.Routing.Networks;
using Eelrp.Routing.Pricing;
using Eelrp.Routing.Resources;

namespace Eelrp.Tests.Routing.Kernel;

/// <summary>A rule that is too bold gives a false proof, and one that is too shy gives none.</summary>
[Trait(Category.Name, Category.Kernel)]
public class DominanceTests
{
    private const double Barred = double.PositiveInfinity;
    private const string Priced = Tiny.Physics + """, "energyCostPerKwh": 2""";
    private const string Opens = """, "earliest": 100, "latest": 200""";
    private const string OpensSoftly = Opens + """, "lateAllowedMin": 9""";
    private const string Shift = """, "maxDurationMin": 500""";

    private static readonly PartialRoute Usual = new()
    {
        Load = LoadSegment.Of(10),
        Cargo = LoadSegment.Of(100),
        Energy = EnergySegment.Uniform(km: 50, kgKm: 3000, massKg: 100),
        Time = new DurationSegment(BusyMin: 60, EarliestEnd: 120, LatestStart: 40),
    };

    [Fact]
    public void Whatever_can_follow_one_route_can_follow_one_that_dominates_it_for_no_more_than_the_handicap()
    {
        int[] customers = [0, 1, 2, 3, 4];
        int[][] starts = [.. Sequences.Of(customers, longest: 3).Skip(1)];
        int[][][] rests = [.. starts.Select(start => Sequences.Of([.. customers.Except(start)], longest: 2).ToArray())];
        int dominated = 0,
            withHandicap = 0;
        Seeded.ForAll(RandomCase.Of(5, 5, 4.5), 400, drawn =>
        {
            var network = new Network(drawn.Build());
            foreach (var (depot, vehicle) in network.Pairs(network.UsableDepots))
            {
                var rules = network.RulesOf(depot, vehicle);
                var dominance = new Dominance(network, rules);
                var labels = starts
                    .Index()
                    .Select(start => (Stops: start.Item, Rests: rests[start.Index], Route: Extended(start.Item)))
                    .Where(label => label.Route is not null)
                    .ToLookup(label => label.Stops[^1]);
                foreach (var (a, b) in labels.SelectMany(alike => alike.SelectMany(a => alike.Select(b => (a, b)))))
                {
                    double handicap = dominance.Handicap(a.Route.Value, b.Route.Value);
                    foreach (int[] rest in double.IsFinite(handicap) && a.Stops != b.Stops ? b.Rests : [])
                    {
                        double forA = Cost([.. a.Stops, .. rest]) - rules.Cost(a.Route.Value);
                        double forB = Cost([.. b.Stops, .. rest]) - rules.Cost(b.Route.Value);
                        Assert.True(forA <= forB + handicap + 1e-9);
                        dominated += double.IsFinite(forB) ? 1 : 0;
                        withHandicap += forA > forB + 1e-9 ? 1 : 0;
                    }
                }

                double Cost(int[] stops) => network.Drive(rules, depot, stops, [])?.Cost ?? Barred;

                PartialRoute? Extended(int[] stops)
                {
                    var route = rules.Start;
                    var legs = stops.Prepend(network.DepotNode(depot)).Zip(stops);
                    return legs.All(leg =>
                        rules.TryExtend(
                            ref route,
                            network.Travel.Between(rules.Vehicle, leg.First, leg.Second),
                            network.Stops[leg.Second]
                        )
                    )
                        ? route
                        : null;
                }
            }
        });

        Assert.True(dominated > 100_000 && withHandicap > 1000, $"{dominated} dominated, {withHandicap} at a cost");
    }

    [Theory]
    [InlineData(10, 100, "", "", 0)]
    [InlineData(11, 100, "", "", Barred)]
    [InlineData(9, 101, Priced, "", 0)]
    [InlineData(9, 100, """, "payloadKg": 500""", "", 0)]
    [InlineData(9, 101, """, "payloadKg": 500""", "", Barred)]
    [InlineData(9, 90, "", "\"loading\": \"full\",", 0)]
    [InlineData(9, 90, Priced, "\"loading\": \"full\",", Barred)]
    [InlineData(9, 100, Priced, "\"loading\": \"full\",", 0)]
    public void Load_and_mass_count_where_they_limit_or_lighten_the_rest(
        double load,
        double kg,
        string van,
        string top,
        double handicap
    ) =>
        AssertHandicap(
            handicap,
            Tiny.Of(van, top: top),
            Usual with
            {
                Load = LoadSegment.Of(load),
                Cargo = LoadSegment.Of(kg),
                Energy = Usual.Energy with { MassKg = kg },
            }
        );

    // Ten more km for the 100 kg that still fit are 0.1 kWh. They take 1 kWh empty, which 11,000 kg·km less make up.
    [Theory]
    [InlineData(60, 3000, "", "", 0.2)]
    [InlineData(40, 3000, "", "", 0)]
    [InlineData(60, 3000, "", """, "size": 2""", 0.1)]
    [InlineData(60, 3000, "", """, "size": 0""", Barred)]
    [InlineData(60, 3000, """, "payloadKg": 400""", """, "size": 0""", 0.6)]
    [InlineData(50, 3000, """, "energyLimitKwh": 99""", "", 0)]
    [InlineData(60, -7900, """, "energyLimitKwh": 99""", "", Barred)]
    [InlineData(60, -8100, """, "energyLimitKwh": 99""", "", 0.2)]
    public void A_longer_way_is_charged_for_the_cargo_still_to_come(
        double km,
        double kgKm,
        string van,
        string product,
        double handicap
    ) =>
        AssertHandicap(
            handicap,
            Tiny.Of(Priced + van, product: product),
            Usual with
            {
                Energy = EnergySegment.Uniform(km, kgKm, 100),
            }
        );

    [Theory]
    [InlineData(60, 121, 40, "", "", "", 0)]
    [InlineData(60, 121, 40, "", Opens, "", Barred)]
    [InlineData(61, 120, 39, "", Opens, "", 0)]
    [InlineData(60, 119, 40, "", OpensSoftly, "", 0)]
    [InlineData(60, 119, 40, Shift, Opens, "", 0)]
    [InlineData(61, 119, 40, Shift, Opens, "", Barred)]
    [InlineData(60, 119, 39, Shift, Opens, "", Barred)]
    [InlineData(60, 119, 40, Shift, OpensSoftly, "", Barred)]
    [InlineData(59, 120, 41, Shift, OpensSoftly, "", 0)]
    [InlineData(60, 119, 40, "", Opens, "\"waiting\": false,", Barred)]
    [InlineData(60, 119, 40, "", """, "demandCurve": [[0, 4]]""", "", Barred)]
    public void Earlier_dominates_only_where_earlier_cannot_hurt(
        double busy,
        double end,
        double latestStart,
        string van,
        string first,
        string top,
        double handicap
    ) => AssertHandicap(handicap, Tiny.Of(van, first, top: top), Usual with { Time = new(busy, end, latestStart) });

    // The usual route has taken 80 minutes so far, 20 of them waiting. A minute costs 2.
    [Theory]
    [InlineData(60, 120, 40, Opens, 0)]
    [InlineData(50, 110, 60, Opens, 60)]
    [InlineData(70, 120, 40, Opens, 20)]
    [InlineData(60, 110, 35, Opens, 20)]
    [InlineData(60, 110, 20, """, "earliest": 30""", 0)]
    [InlineData(60, 119, 40, OpensSoftly, Barred)]
    [InlineData(50, 130, 90, "", 0)]
    public void A_lead_in_wages_counts_only_as_far_as_later_waiting_cannot_use_it_up(
        double busy,
        double end,
        double latestStart,
        string first,
        double handicap
    ) =>
        AssertHandicap(
            handicap,
            Tiny.Of(""", "costPerHour": 120""", first),
            Usual with
            {
                Time = new(busy, end, latestStart),
            }
        );

    // The other route left at 50 on its second trip, after 5 were delivered. The last order is ready at 80.
    [Theory]
    [InlineData(1, 5, 50, false, false, 0)]
    [InlineData(0, 0, 60, false, false, 0)]
    [InlineData(2, 5, 50, false, false, Barred)]
    [InlineData(1, 6, 50, false, false, Barred)]
    [InlineData(1, 5, 49, false, false, Barred)]
    [InlineData(1, 5, 50, true, false, Barred)]
    [InlineData(1, 5, 50, false, true, 0)]
    [InlineData(1, 5, 50, true, true, 0)]
    [InlineData(1, 5, 80, true, true, Barred)]
    public void A_route_with_trips_must_be_as_free_to_reload_and_to_take_late_orders(
        int reloads,
        double earlierLoad,
        double leftAt,
        bool owes,
        bool otherOwes,
        double handicap
    )
    {
        var network = Tiny.Of(""", "maxTrips": 3""", """, "readyAt": 80""");
        var other = Usual with { Reloads = 1, EarlierLoad = 5, LeftAt = 50, OwesOrder = otherOwes };
        var route = Usual with { Reloads = reloads, EarlierLoad = earlierLoad, LeftAt = leftAt, OwesOrder = owes };

        Assert.Equal(handicap, new Dominance(network, network.RulesOf(0, 0)).Handicap(route, other));
    }

    [Fact]
    public void A_longer_way_costs_no_more_for_later_cargo_that_is_already_on_board_or_weighs_nothing()
    {
        var longer = Usual with { Energy = EnergySegment.Uniform(60, 3000, 100) };
        var instance = Tiny.Of(Priced).Instance;
        var letters = new Product { Id = "letter", Size = 0 };

        AssertHandicap(0, Tiny.Of(Priced, top: "\"loading\": \"full\","), longer);
        AssertHandicap(0, new Network(instance with { Products = [letters] }), longer);
    }

    private static void AssertHandicap(double expected, Network network, PartialRoute route) =>
        Assert.Equal(expected, new Dominance(network, network.RulesOf(0, 0)).Handicap(route, Usual), 1e-6);
}
