using Eelrp.Model.Fields;

namespace Eelrp.Tests.Formats.Kept;

/// <summary>A stated unit is converted or refused, and never dropped.</summary>
public sealed class StatedUnitTests
{
    private const double KmPerMile = 1.609344;

    private static readonly (string, string) Year = ("settings.csv", "setting,value // Working days per year,250");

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
    public void A_unit_is_converted(string heading, string cell, string field, double expected)
    {
        var van = Tables.Read(Year, ("vehicles.csv", $"id,capacity,{heading} // van,10,{cell}"), InKm()).Vehicles[0];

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
    public void A_unit_that_cannot_be_converted_is_refused(string heading, string cell, string expected) =>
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
    public void A_heading_of_another_or_an_unclear_meaning_gives_no_field_and_no_hint(string heading)
    {
        var instance = Tables.Read(("vehicles.csv", $"id,capacity,costPerHour,{heading} // van,10,1,7"));

        Assert.Equal(
            new Vehicle
            {
                Id = "van",
                Capacity = 10,
                CostPerHour = 1,
            },
            instance.Vehicles[0]
        );
        Assert.Contains($"Not read: column \"{heading}\"", instance.Warnings[0]);
        Assert.DoesNotContain("Did you mean", instance.Warnings[0]);
    }

    [Fact]
    public void Parts_of_a_cost_add_up_unless_the_whole_is_given()
    {
        const string Parts = "id,capacity,Maintenance (€/km),Tolls (€/km)";

        Assert.Equal(0.75, Tables.Read(("vehicles.csv", $"{Parts} // van,10,0.5,0.25")).Vehicles[0].CostPerKm);
        Assert.Equal(2, Tables.Read(("vehicles.csv", $"{Parts},costPerKm // van,10,0.5,0.25,2")).Vehicles[0].CostPerKm);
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
        Assert.Contains("It names no unit, and was taken to be in t", Tables.Warnings(tonnes));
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
    [InlineData("durations", 1)]
    [InlineData("DURATIONS", 1)]
    [InlineData("durationS", 0)]
    [InlineData("duration_s", 0)]
    public void A_heading_that_may_be_a_plural_is_seconds_with_a_warning(string heading, int warnings)
    {
        var instance = Tables.Read(("roads.csv", $"from,to,km,{heading} // D,a,10,900 // a,b,10,900 // b,a,10,900"));

        Assert.Equal(15, instance.Roads.DurationMin[0][1]);
        Assert.Equal(warnings, instance.Warnings.Count(warning => warning.Contains("read as seconds")));
    }

    [Fact]
    public void A_column_of_roads_that_is_first_filled_far_down_is_named_as_unread()
    {
        string[] ids = [.. Enumerable.Range(1, 12).Select(i => $"c{i}")];
        var roads = ids.Prepend("D").SelectMany(from => ids.Where(to => to != from).Select(to => $"{from},{to},5,"));

        var instance = Tables.Read(
            ("customers.csv", "id,x,y,demand // " + string.Join(" // ", ids.Select(id => $"{id},1,0,1"))),
            ("roads.csv", $"from,to,km,toll // {string.Join(" // ", roads)}7")
        );

        Assert.Contains(instance.Warnings, warning => warning.Contains("column \"toll\""));
    }

    [Fact]
    public void A_list_of_roads_states_its_units_in_its_headings()
    {
        var roads = Tables
            .Read(("Lanes.csv", "Origin,Destination,Miles,Drive time (h) // D,a,10,0.5 // a,b,10,1"))
            .Roads;

        Assert.Equal((10 * KmPerMile, 30), (roads.DistanceKm[0][1], roads.DurationMin[0][1]));
        Assert.Contains(
            "both km and mile",
            Tables.Refusal(("distanceKm.csv", "miles,D,a,b // D,0,1,1 // a,1,0,1 // b,1,1,0"))
        );
    }

    private static (string, string) InKm() => ("distanceKm.csv", ",D,a,b // D,0,12,12 // a,12,0,16 // b,12,16,0");
}
