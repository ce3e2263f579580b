using Eelrp.Model.Fields;

namespace Eelrp.Tests.Formats.Kept;

/// <summary>A stated unit is converted, refused or asked about, and never dropped.</summary>
[Trait(Category.Name, Category.Quick)]
public sealed class StatedUnitTests
{
    private const double KmPerMile = 1.609344;

    private static readonly (string, string) Year = ("settings.csv", "setting,value // Working days per year,250");

    private static readonly (string, string) BothWays = ("settings.csv", "symmetric,yes");

    [Theory]
    [InlineData("Cost per mile ($)", "2", "costPerKm", 2 / KmPerMile)]
    [InlineData("Maintenance (€/100 km)", "7", "costPerKm", 0.07)]
    [InlineData("€/km", "0.4", "costPerKm", 0.4)]
    [InlineData("Speed (mph)", "30", "speedKmh", 30 * KmPerMile)]
    [InlineData("speed_m/s", "10", "speedKmh", 36)]
    [InlineData("Tare (t)", "3.5", "tareKg", 3500)]
    [InlineData("Tare weight [lbs]", "1000", "tareKg", 453.59237)]
    [InlineData("tare", "2.5 t", "tareKg", 2500)]
    [InlineData("Max shift (h)", "8.5", "maxDurationMin", 510)]
    [InlineData("Max shift (h)", "8:30", "maxDurationMin", 510)]
    [InlineData("maxDuration", "3600 s", "maxDurationMin", 60)]
    [InlineData("Driver (€/min)", "0.5", "costPerHour", 30)]
    [InlineData("Driver (€/day)", "180", "fixedCost", 180)]
    [InlineData("Lease (€/week)", "250", "ownershipCost", 52)]
    [InlineData("Annual lease (k€)", "5", "ownershipCost", 20)]
    [InlineData("Fixed cost (€ 000s)", "0.2", "fixedCost", 200)]
    [InlineData("Consumption (km/l)", "8", "emptyKwhPer100Km", 125)]
    [InlineData("Fuel economy (US mpg)", "20", "emptyKwhPer100Km", 1000 * 3.785411784 / 20 / KmPerMile)]
    [InlineData("Consumption (kWh/km)", "0.3", "emptyKwhPer100Km", 30)]
    [InlineData("CO2 (kg/l)", "2.64", "co2KgPerKwh", 0.264)]
    [InlineData("Efficiency (%)", "25", "efficiency", 0.25)]
    [InlineData("Efficiency (%)", "25%", "efficiency", 0.25)]
    [InlineData("Cost per trip", "25", "departureCost", 25)]
    [InlineData("Fixed cost per route", "25", "fixedCost", 25)]
    [InlineData("Hourly rates", "30", "costPerHour", 30)]
    public void A_unit_is_converted(string heading, string cell, string field, double expected)
    {
        var mapping = Tables.Mapping("vehicles,costPerKm,accept,,yes");
        var van = Tables
            .Read(Year, ("vehicles.csv", $"id,capacity,{heading} // van,10,{cell}"), InKm(), mapping)
            .Vehicles[0];

        Assert.Equal(expected, (double)Field.Of<Vehicle>().Single(each => each.Name == field).Get(van), 1e-9);
    }

    [Theory]
    [InlineData("Speed (knots)", "9", "The unit \"knots\" is not understood")]
    [InlineData("Speed (kg)", "9", "speedKmh cannot be in kg")]
    [InlineData("Tare (kg)", "2 t", "It is in t, but its heading says kg")]
    [InlineData("tareKg", "2 km", "tareKg cannot be in km")]
    [InlineData("tareKg", "2 stone", "Expected a number")]
    [InlineData("Lease (€/month)", "9", "periodsPerYear")]
    [InlineData("Fixed cost (€),Cost per km ($)", "9,1", "Currencies are not converted")]
    [InlineData("Consumption (mpg),Fuel price (£/l)", "30,1.5", "A gallon could be")]
    [InlineData("Consumption (km/l)", "0", "Expected a distance above 0")]
    [InlineData("Cost per mile", "2", "column B \"x\": It names no unit, and vehicles.csv")]
    public void A_unit_that_cannot_be_converted_stops_the_reading(string heading, string cell, string expected) =>
        Assert.Contains(expected, Tables.Refusal(("vehicles.csv", $"id,capacity,{heading} // van,10,{cell}")));

    [Theory]
    [InlineData("CO2 per km")]
    [InlineData("Fuel CO2 per km")]
    [InlineData("Fuel per km")]
    [InlineData("CO2 (g/km)")]
    [InlineData("Vehicle number")]
    [InlineData("Max distance")]
    [InlineData("Consumption")]
    [InlineData("Fuel price")]
    [InlineData("Weight (kg)")]
    [InlineData("Max speed")]
    [InlineData("Total capacity")]
    public void A_heading_of_another_or_an_unclear_meaning_gives_no_field_but_a_question(string heading)
    {
        var vehicles = ("vehicles.csv", $"id,capacity,costPerHour,{heading} // van,10,1,7");

        Assert.Contains($"column D \"{heading}\": It is not read", Tables.Refusal(vehicles));
        Assert.Equal(
            new Vehicle
            {
                Id = "van",
                Capacity = 10,
                CostPerHour = 1,
            },
            Tables.Read(vehicles, Tables.Mapping($"vehicles,{heading},ignore")).Vehicles[0]
        );
    }

    [Fact]
    public void No_reading_contradicts_the_unit_of_a_heading() =>
        Assert.DoesNotContain(
            "It is co2",
            Tables.Refusal(("vehicles.csv", "id,capacity,costPerHour,CO2 (g/km) // van,10,1,7"))
        );

    [Fact]
    public void Parts_of_a_cost_add_up_and_are_asked_about_beside_the_whole()
    {
        const string Parts = "id,capacity,Maintenance (€/km),Tolls (€/km)";

        Assert.Equal(0.75, Tables.Read(("vehicles.csv", $"{Parts} // van,10,0.5,0.25")).Vehicles[0].CostPerKm);
        Assert.Contains(
            "together with \"costPerKm\"",
            Tables.Refusal(("vehicles.csv", $"{Parts},costPerKm // van,10,0.5,0.25,2"))
        );
    }

    [Fact]
    public void Goods_are_counted_in_the_unit_of_the_orders()
    {
        var tonnes = ("customers.csv", "id,x,y,Demand (t) // a,1,0,2");
        var instance = Tables.Read(tonnes, ("vehicles.csv", "id,Payload (kg),costPerKm // van,3500,1"));

        Assert.Equal(
            (2, 3.5, 1000),
            (instance.Customers[0].Demand["goods"], instance.Vehicles[0].Capacity, instance.Products[0].MassKg)
        );
        Assert.Contains("It names no unit", Tables.Refusal(tonnes));
        Assert.Contains("by the pallet", Tables.Refusal(tonnes, ("vehicles.csv", "id,Capacity (pallets) // van,8")));
    }

    [Theory]
    [InlineData("earliest (h),latest (h)", "8.5,17")]
    [InlineData("earliest (s),latest (s)", "30600,61200")]
    [InlineData("earliest (s),latest (s)", "1772353800,1772384400")]
    [InlineData("earliest (hhmm),latest (hhmm)", "830,1700")]
    [InlineData("earliest,latest", "2026-03-01 08:30,2026-03-01T17:00:00")]
    [InlineData("Time window", "8:30-17:00")]
    [InlineData("Opening hours", "8.30 am - 5.00 pm")]
    public void A_window_may_be_written_in_many_ways(string headings, string cells)
    {
        var customer = Tables.Read(("customers.csv", $"id,x,y,demand,{headings} // a,1,0,2,{cells}")).Customers[0];

        Assert.Equal((510, 1020), (customer.Earliest, customer.Latest));
    }

    [Theory]
    [InlineData("Distance matrix (miles).csv", "", KmPerMile)]
    [InlineData("distances.csv", "miles", KmPerMile)]
    [InlineData("distances.csv", "Road distances in miles // ", KmPerMile)]
    [InlineData("distanceM.csv", "", 0.001)]
    [InlineData("distance_km.csv", "from/to", 1)]
    public void A_square_table_states_its_unit_in_its_name_title_or_corner(string file, string corner, double km)
    {
        var roads = Tables.Read((file, $"{corner},D,a,b // D,0,12,12 // a,12,0,16 // b,12,16,0")).Roads;

        Assert.Equal(12 * km, roads.DistanceKm[0][1], 1e-12);
    }

    [Theory]
    [InlineData("durationS", 15)]
    [InlineData("duration_s", 15)]
    [InlineData("Travel times", 900)]
    public void A_column_of_times_is_in_minutes_unless_it_names_seconds(string heading, double minutes)
    {
        var instance = Tables.Read(
            ("roads.csv", $"from,to,km,{heading} // D,a,{minutes},900 // a,b,{minutes},900 // b,D,{minutes},900"),
            BothWays
        );

        Assert.Equal(minutes, instance.Roads.DurationMin[0][1]);
    }

    [Fact]
    public void A_column_of_roads_that_is_first_filled_far_down_is_asked_about()
    {
        string[] ids = [.. Enumerable.Range(1, 12).Select(i => $"c{i}")];
        var roads = ids.Prepend("D").SelectMany(from => ids.Where(to => to != from).Select(to => $"{from},{to},5,"));

        string refusal = Tables.Refusal(
            ("customers.csv", "id,x,y,demand // " + string.Join(" // ", ids.Select(id => $"{id},1,0,1"))),
            ("roads.csv", $"from,to,km,toll // {string.Join(" // ", roads)}7")
        );

        Assert.Contains("column D \"toll\": It is not read", refusal);
    }

    [Fact]
    public void A_list_of_roads_states_its_units_in_its_headings()
    {
        var roads = Tables
            .Read(
                ("Lanes.csv", "Origin,Destination,Miles,Drive time (h) // D,a,10,0.5 // a,b,10,1 // b,D,10,1"),
                BothWays
            )
            .Roads;

        Assert.Equal((10 * KmPerMile, 30), (roads.DistanceKm[0][1], roads.DurationMin[0][1]));
        Assert.Contains(
            "both km and mile",
            Tables.Refusal(("distanceKm.csv", "miles,D,a,b // D,0,1,1 // a,1,0,1 // b,1,1,0"))
        );
    }

    private static (string, string) InKm() => ("distanceKm.csv", ",D,a,b // D,0,12,12 // a,12,0,16 // b,12,16,0");
}
