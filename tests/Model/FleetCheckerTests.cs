using Eelrp.Model.Costing;

namespace Eelrp.Tests.Model;

/// <summary>The rules of working fleets, on the figures of <see cref="Workday"/>.</summary>
[Trait(Category.Name, Category.Quick)]
public class FleetCheckerTests
{
    [Fact]
    public void Each_trip_pays_its_departure_and_auxiliary_power_rests_at_the_depot()
    {
        // 50 km full at 0.2 and 50 km empty at 0.1 are 15 kWh. 110 minutes of driving and service at 6 kW are 11.
        var check = new PlanChecker(Workday.Instance).Check([Workday.Route]);

        Assert.Empty(check.Violations);
        var costs = check.Plan.Costs;
        Assert.Equal((7, 6, 140, 40), (costs.Ownership, costs.Departures, costs.Wages, costs.Outsourcing));
        Seeded.Close(26, check.Plan.Kwh);
        Seeded.Close(Workday.Optimum, check.Plan.Objective);
        Assert.Equal(
            [(0.0, 70.0), (100.0, 140.0)],
            check.Plan.Routes[0].Trips.Select(trip => (trip.Departure, trip.Return))
        );
        Assert.Equal("c", Assert.Single(check.Plan.Outsourced).Customer.Id);
    }

    [Theory]
    [InlineData("true")]
    [InlineData("false")]
    public void A_later_start_absorbs_the_wait_for_an_order_with_or_without_waiting(string waiting)
    {
        var instance = Fixtures.Parse(
            Workday.Json.Replace("\"latest\": 30", "\"latest\": 99").Insert(1, $"\"waiting\": {waiting},")
        );

        var route = new PlanChecker(instance).Check([Workday.Route]).Plan.Routes[0];

        Assert.Equal((15, 125), (route.Departure, route.DurationMin));
    }

    [Fact]
    public void An_outsourced_order_counts_as_sold_in_full()
    {
        var plan = new PlanChecker(Workday.With("crate", "'profit': 2")).Check([Workday.Route]).Plan;

        Seeded.Close(Workday.Optimum - (2 * 21), plan.Objective);
    }

    [Theory]
    [InlineData("", "'maxCo2Kg': 13", null)]
    [InlineData("", "'maxCo2Kg': 12.5", "emits 13 kg of CO₂, 0.5 kg over")]
    [InlineData("", "'minOpenDepots': 1, 'maxOpenDepots': 1", null)]
    [InlineData("", "'minOpenDepots': 2", "opens 1 depot, but minOpenDepots is 2")]
    [InlineData("", "'maxOpenDepots': 0", "opens 1 depot, but maxOpenDepots is 0")]
    [InlineData("b", "'vehicles': ['van'], 'depots': ['far', 'hub']", null)]
    [InlineData("b", "'vehicles': []", "\"b\" may not be served by vehicle \"van\"")]
    [InlineData("b", "'depots': ['far']", "\"b\" may not be served from depot \"hub\"")]
    [InlineData("van", "'payloadKg': 100, 'energyLimitKwh': 26, 'maxDurationMin': 140", null)]
    [InlineData("van", "'energyLimitKwh': 25", "1 kWh over")]
    [InlineData("van", "'maxDurationMin': 139", "1 min over")]
    [InlineData("hub", "'capacity': 19", "ships 20, 1 over")]
    public void A_limit_is_kept_when_it_is_met_and_named_when_it_is_passed(string id, string fields, string violation)
    {
        var violations = new PlanChecker(Workday.With(id, fields)).Check([Workday.Route]).Violations;

        Assert.Equal(violation is null ? 0 : 1, violations.Count);
        Assert.All(violations, text => Assert.Contains(violation, text));
    }

    [Theory]
    [InlineData("a b c", "a|b|c", "the number of trips is 3")]
    [InlineData("a b c", "a|b c", "the load of trip 2 is 11")]
    [InlineData("a b", "b|a", "are not its customers")]
    [InlineData("a b", "a b|", "one of its trips has no stops")]
    [InlineData("a", "a", "Not served: \"b\"")]
    public void Trips_must_be_few_enough_light_enough_and_the_routes_own(
        string customers,
        string trips,
        string violation
    )
    {
        var route = new PlannedRoute("hub", "van", customers.Split(' '))
        {
            Trips = [.. trips.Split('|').Select(trip => trip.Split(' ', StringSplitOptions.RemoveEmptyEntries))],
        };

        Assert.Contains(new PlanChecker(Workday.Instance).Check([route]).Violations, text => text.Contains(violation));
    }

    [Theory]
    [InlineData("", "'minOpenDepots': 2, 'maxOpenDepots': 1", "minOpenDepots: 2 is above the maxOpenDepots of 1")]
    [InlineData("b", "'vehicles': ['vans']", "There is no vehicle \"vans\". Did you mean \"van\"?")]
    [InlineData("b", "'depots': ['van']", "There is no depot \"van\"")]
    [InlineData("van", "'efficiency': 0.3", "stands in place of the physics")]
    [InlineData("van", "'rollingResistance': 0.01", "stands in place of the physics")]
    [InlineData("van", "'dragCoefficient': 0.4", "stands in place of the physics")]
    public void Fields_that_contradict_each_other_are_bad_input(string id, string fields, string expected) =>
        Assert.Contains(expected, Assert.Throws<BadInputException>(() => Workday.With(id, fields)).Message);

    [Theory]
    [InlineData("\"massKg\": 10", "\"massKg\": 0", "A full vehicle has no mass")]
    [InlineData("\"emptyKwhPer100Km\": 10,", "", "missing, though fullKwhPer100Km is given")]
    [InlineData("\"emptyKwhPer100Km\": 10", "\"emptyKwhPer100Km\": 30", "Are they swapped?")]
    [InlineData("\"maxTrips\": 2", "\"maxTrips\": 0", "maxTrips")]
    [InlineData("\"maxTrips\": 2", "\"maxTrips\": 1.5", "maxTrips")]
    public void So_are_figures_that_mean_nothing(string from, string to, string expected) =>
        Assert.Contains(
            expected,
            Assert.Throws<BadInputException>(() => Fixtures.Parse(Workday.Json.Replace(from, to))).Message
        );
}
