using Eelrp.Model.Costing;

namespace Eelrp.Tests.Formats;

[Trait(Category.Name, Category.Quick)]
public class BenchmarkFormatTests
{
    // One depot at (0, 0) and customers at (1, 1) and (3, 1): legs of √2, 2 and √10.
    private const string Prodhon = "2\n1\n\n0 0 .0 0.000\n\n1 1\n3 1\n\n70\n\n140\n\n17\n18\n\n500\n\n1000\n\n0\n";
    private const string Akca = "2 1 70 1000 0\n0 0 1\n1 1 1 17\n2 3 1 18\n3 0 0 500 140 3\n";
    private const string Schneider = """
        {"customers": [{"demand": 17, "index": 1, "x": 1, "y": 1}, {"demand": 18, "index": 2, "x": 3, "y": 1}],
         "depots": [{"capacity": 140, "costs": 500, "index": 0, "x": 0, "y": 0}],
          "name": "two", "type": "schneider", "vehicle_capacity": 70, "vehicle_costs": 1000}
        """;

    private const string Vrplib = """
        NAME: two
        TYPE: HFVRP
        DIMENSION: 3
        VEHICLES: 3
        SERVICE_TIME: 4
        DISTANCE: 90
        EDGE_WEIGHT_TYPE: EUC_2D
        NODE_COORD_SECTION
        1 0 0
        2 1 1
        3 3 1
        DEMAND_SECTION
        1 0
        2 17
        3 18
        TIME_WINDOW_SECTION
        1 0 99
        2 0 50
        3 5 60
        CAPACITY_SECTION
        1 70
        2 20
        3 70
        VEHICLES_FIXED_COST_SECTION
        1 1500
        2 9
        3 1500
        DEPOT_SECTION
        1
        -1
        EOF
        """;

    private const string FleetSections = """
        PRIZE_SECTION
        1 0
        2 8
        3 9
        RELEASE_TIME_SECTION
        1 0
        2 0
        3 7
        VEHICLES_RELOAD_DEPOT_SECTION
        1 1
        2 1
        3 1
        VEHICLES_ALLOWED_CLIENTS_SECTION
        1 2 3
        2 2
        3 3 2
        DEPOT_SECTION
        """;

    private const string Solomon = """
        two

        VEHICLE
        NUMBER     CAPACITY
          3         70

        CUSTOMER
        CUST NO.  XCOORD.   YCOORD.    DEMAND   READY TIME  DUE DATE   SERVICE   TIME

            0      0         0          0          0         99          0
            1      1         1         17          0         50          4
            2      3         1         18          5         60          4
        """;

    private const string Cordeau =
        "2 3 2 2\n90 70\n0 20\n1 1 1 4 17 1 2 1 2\n2 3 1 4 18 1 2 1 2\n3 0 0 0 0 0 0\n4 9 9 0 0 0 0\n";
    private const string CordeauWithWindows =
        "6 3 2 2\n90 70\n0 20\n1 1 1 4 17 1 2 1 2 0 50\n2 3 1 4 18 1 2 1 2 5 60\n"
        + "3 0 0 0 0 0 0 0 99\n4 9 9 0 0 0 0 0 80\n";

    internal static string[] Samples =>
        [Prodhon, Akca, Schneider, Vrplib, WithFleetSections, Solomon, Cordeau, CordeauWithWindows];

    private static string WithFleetSections => Vrplib.Replace("DEPOT_SECTION", FleetSections);

    [Theory]
    [InlineData(Solomon, "0", null, 6.576491222541, 5, 60, 99)]
    [InlineData(Solomon, "0", "Dimacs", 6.5, 5, 60, 99)]
    [InlineData(CordeauWithWindows, "3", null, 6.576491222541, 5, 60, 99)]
    [InlineData(Cordeau, "3", "Nearest", 6, 0, double.PositiveInfinity, double.PositiveInfinity)]
    public void Solomon_and_cordeau_are_unrounded_unless_asked(
        string text,
        string depot,
        string rounding,
        double cost,
        double earliest,
        double latest,
        double closes
    )
    {
        var instance = Fixtures.Parse(text, rounding is null ? null : Enum.Parse<Rounding>(rounding));

        var check = new PlanChecker(instance).Check([new(depot, "V1", ["1", "2"])]);
        var (second, type) = (instance.Customers[1], instance.Vehicles[0]);
        Assert.Empty(check.Violations);
        Seeded.Close(cost, check.Plan.Objective);
        Assert.Equal(
            (18, 4, earliest, latest),
            (second.Order(Product.Goods), second.ServiceMin, second.Earliest, second.Latest)
        );
        Assert.Equal((3, 70, closes), (type.Count.Value, type.Capacity, instance.Depots[0].Latest));
    }

    [Fact]
    public void Each_of_cordeaus_depots_has_its_own_fleet() =>
        Assert.Equal(
            [("3", 3, 70.0, 90.0), ("4", 3, 20.0, double.PositiveInfinity)],
            Fixtures
                .Parse(Cordeau)
                .Vehicles.Select(v => (v.Depots.Single(), v.Count.Value, v.Capacity, v.MaxDurationMin))
        );

    [Fact]
    public void Vrplib_has_prizes_release_times_reloads_and_access()
    {
        var instance = Fixtures.Parse(WithFleetSections);

        Assert.Equal(
            [(8.0, 0.0, "V1 V2"), (9.0, 7.0, "V1")],
            instance.Customers.Select(c => (c.OutsourceCost.Value, c.ReadyAt, string.Join(' ', c.Vehicles)))
        );
        Assert.Equal([(2, 2), (1, 2)], instance.Vehicles.Select(v => (v.Count.Value, v.MaxTrips)));
    }

    [Theory]
    [InlineData(Prodhon, "", "", 1500 + 142 + 200 + 317)]
    [InlineData(Prodhon, "\n", "\r", 1500 + 142 + 200 + 317)]
    [InlineData(Prodhon, "1000\n\n0", "1000\n\n1", 1506.576491222541)]
    [InlineData(Schneider, "", "", 1500 + 142 + 200 + 317)]
    [InlineData(Akca, "", "", 1500 + 2 + 2 + 4)]
    [InlineData(Akca, "0 0 1\n", "0 0 2\n", 1500 + 1 + 2 + 3)]
    public void Location_routing_formats_round_as_their_sets_do(string text, string from, string to, double cost)
    {
        var instance = Fixtures.Parse(from == "" ? text : text.Replace(from, to));

        Seeded.Close(cost, new PlanChecker(instance).Check([new("D1", "V1", ["C1", "C2"])]).Plan.Objective);
        Assert.Equal(
            (140, 70, 18),
            (instance.Depots[0].Capacity, instance.Vehicles[0].Capacity, instance.Customers[1].Order(Product.Goods))
        );
    }

    [Theory]
    [InlineData(null, 1506)]
    [InlineData("Dimacs", 1506.5)]
    [InlineData("None", 1506.576491222541)]
    public void Vrplib_rounds_as_asked(string rounding, double cost) =>
        Seeded.Close(
            cost,
            new PlanChecker(Fixtures.Parse(Vrplib, rounding is null ? null : Enum.Parse<Rounding>(rounding)))
                .Check([new("1", "V1", ["2", "3"])])
                .Plan.Objective
        );

    [Fact]
    public void Vrplib_may_have_remarks_and_names_of_places()
    {
        var instance = Fixtures.Parse(
            "NAME: towns\nEDGE_WEIGHT_UNIT_OF_MEASUREMENT: km\nDIMENSION: 2\nCAPACITY: 5\nEDGE_WEIGHT_TYPE: EUC_2D\n"
                + "NODE_COORD_SECTION\n1 0 0 OLD TOWN\n2 3 4 HARBOUR\nDEMAND_SECTION\n1 0\n2 1\nEOF"
        );

        Assert.Equal(
            ("OLD TOWN", "HARBOUR", 3),
            (instance.Depots[0].Name, instance.Customers[0].Name, instance.Customers[0].X)
        );
    }

    [Fact]
    public void Equal_vrplib_vehicles_form_types()
    {
        var instance = Fixtures.Parse(Vrplib);

        Assert.Equal(
            [("V1", 2, 70.0, 90.0), ("V2", 1, 20.0, 90.0)],
            instance.Vehicles.Select(v => (v.Id, v.Count.Value, v.Capacity, v.MaxDurationMin))
        );
        Assert.Equal(
            (5, 60, 4, 99),
            (
                instance.Customers[1].Earliest,
                instance.Customers[1].Latest,
                instance.Customers[1].ServiceMin,
                instance.Depots[0].Latest
            )
        );
    }

    [Theory]
    [InlineData("FULL_MATRIX", "0 5 7\n5 0 11\n7 11 0")]
    [InlineData("LOWER_ROW", "5\n7 11")]
    [InlineData("UPPER_ROW", "5 7 11")]
    [InlineData("LOWER_DIAG_ROW", "0 5 0 7 11 0")]
    [InlineData("UPPER_DIAG_ROW", "0 5 7 0\n11 0")]
    public void Explicit_weights_are_read_in_each_layout(string layout, string weights) =>
        Assert.Equal(
            [
                [0, 5, 7],
                [5, 0, 11],
                [7, 11, 0],
            ],
            Fixtures
                .Parse(
                    "DIMENSION: 3\nCAPACITY: 9\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: "
                        + $"{layout}\nEDGE_WEIGHT_SECTION\n{weights}\n"
                        + "DEMAND_SECTION\n1 0\n2 1\n3 1\nDEPOT_SECTION\n1\n-1\n"
                )
                .Roads.DistanceKm
        );

    [Theory]
    [InlineData(Vrplib, "DEPOT_SECTION", "PRIZE_SECTION\n2 5\nDEPOT_SECTION", "PRIZE_SECTION has no line for 3")]
    [InlineData(Vrplib, "DEPOT_SECTION", "BACKHAUL_SECTION\n2 5\nDEPOT_SECTION", "BACKHAUL_SECTION")]
    [InlineData(
        Vrplib,
        "DEPOT_SECTION",
        "VEHICLES_RELOAD_DEPOT_SECTION\n1 1\n2 3\n3 1\nDEPOT_SECTION",
        "its own depot"
    )]
    [InlineData(Vrplib, "HFVRP", "SDVRP", "\"SDVRP\" is not supported")]
    [InlineData(Solomon, "60          4", "60", "line 12")]
    [InlineData(Solomon, "NUMBER     CAPACITY", "CAPACITY NUMBER", "Expected NUMBER CAPACITY")]
    [InlineData(Cordeau, "2 3 2 2", "1 3 2 2", "kind 1 (PVRP) is not supported")]
    [InlineData(Cordeau, "4 9 9 0 0 0 0\n", "", "The file ends before depot 2")]
    [InlineData(CordeauWithWindows, "6 3 2 2", "2 3 2 2", "announces 2 visit patterns, but has 4")]
    [InlineData(Vrplib, "DISTANCE: 90", "VEHICLES_MAX_RELOADS: 2", "VEHICLES_MAX_RELOADS")]
    [InlineData(Vrplib, "HFVRP", "OVRP", "\"OVRP\" is not supported")]
    [InlineData(Vrplib, "EUC_2D", "GEO", "\"GEO\" is not supported")]
    [InlineData(Vrplib, "DIMENSION: 3", "DIMENSION: 4", "lists 3 nodes")]
    [InlineData(Vrplib, "DIMENSION: 3", "DIMENSION: 2000000000", "which is the limit")]
    [InlineData(Vrplib, "3 18\n", "", "DEMAND_SECTION has no line for 3")]
    [InlineData(Prodhon, "2\n1\n", "2000000000\n1\n", "more than 50000 customers")]
    [InlineData(Prodhon, "\n18\n", "\n1B\n", "line 14: \"1B\" is not a number")]
    [InlineData(Prodhon, "\n18\n", "\n", "The file ends before")]
    [InlineData(Akca, "2 1 70 1000 0", "id,x,y", "format is not recognised")]
    public void What_cannot_be_read_as_meant_is_refused_by_name(string text, string from, string to, string expected) =>
        Assert.Contains(
            expected,
            Assert.Throws<BadInputException>(() => Fixtures.Parse(text.Replace(from, to))).Message
        );
}
