using System.Text;
using Eelrp.Formats;
using Eelrp.Formats.Questions;

namespace Eelrp.Tests.Formats.Asking;

/// <summary>
/// Each kind of question comes in the first round, and the line that it offers gives what the same data gives when it
/// is typed cleanly. A case is files as "name: text" with " ; " between them, as <see cref="Tables"/> takes them.
/// </summary>
[Trait(Category.Name, Category.Quick)]
public sealed class AnswerTests
{
    private const string C = "customers.csv: id,x,y,demand";
    private const string V = "vehicles.csv: id,capacity,costPerKm";
    private const string Sites = "customers.csv: id,x,y // a,10,0 // b,0,10 ; orders.csv: ";
    private const string Geo =
        "depots.csv: id,lat,lon // D,52.1,5.1 ; customers.csv: "
        + "id,lat,lon,demand // a,52.2,5.2,4 // b,52,5,5 // c,52.1,5.3,1";
    private const string Roads = "distanceKm.csv: ,D,a,b // D,0,12,12 // a,12,0,16 // b,12,16,0";
    private const string Near =
        "depots.csv: id,lat,lon // D,52,5 ; customers.csv: id,lat,lon,demand // a,52.09,5,4 // b,52,5.146,5 ; ";
    private const string Week = "day,customer,qty // 1,a,9 // 2,a,9 // 3,a,9";

    private static readonly Dictionary<string, (string Doubtful, string Answers, string Clean)> Cases = new()
    {
        ["a column"] = (
            $"{C},Deliver before // a,10,0,4,09:00",
            "customers,Deliver before,latest,,",
            $"{C},latest // a,10,0,4,09:00"
        ),
        ["a misspelt column"] = (
            "depots.csv: id,x,y,capacty // D,0,0,50",
            "depots,capacty,capacity,,",
            "depots.csv: id,x,y,capacity // D,0,0,50"
        ),
        ["all other columns"] = ($"{V},Axles,Tail lift // van,10,1,2,yes", "vehicles,*,ignore,,", ""),
        ["a required column"] = ("depots.csv: Lager,x,y // D,0,0", "depots,Lager,id,,", ""),
        ["two columns for a field"] = ($"{C},Quantity // a,10,0,1,4 // b,0,10,1,5", "customers,Quantity,demand,,", ""),
        ["a part of a cost"] = (
            $"{V},Tolls (€/km) // van,10,0.75,0.25",
            "vehicles,Tolls (€/km),costPerKm,,add",
            "vehicles.csv: id,capacity,Cost (€/km) // van,10,1"
        ),
        ["a cost in place of another"] = (
            $"{V},Rate per km // van,10,7,1",
            "vehicles,Rate per km,costPerKm,,instead",
            ""
        ),
        ["a list that bars"] = (
            $"{V} // van,10,1 // bus,20,2 ; {C},No access // a,10,0,4,bus",
            "customers,No access,barredVehicles,,",
            $"{V} // van,10,1 // bus,20,2 ; {C},vehicles // a,10,0,4,van"
        ),
        ["a unit that is not known"] = (
            $"{V},Speed (loaded) // van,10,1,40",
            "vehicles,Speed (loaded),speedKmh,km/h,",
            $"{V},speedKmh // van,10,1,40"
        ),
        ["rows that are active"] = (
            "depots.csv: id,x,y,Active // D,0,0,yes // E,1,1,no",
            "depots,Active,only,,yes",
            ""
        ),
        ["rows that are marked"] = ($"{C},Lost // a,10,0,4, // b,0,10,5, // c,5,5,1,x", "customers,Lost,except,,x", ""),
        ["returns"] = ($"{Sites}customer,kind,qty // a,Sale,4 // a,Credit,2 // b,Sale,5", "orders,kind,only,,Sale", ""),
        ["a status in words"] = (
            $"{V},Status // van,10,1,in service // bus,20,2,sold",
            "vehicles,Status,only,,in service",
            ""
        ),
        ["a number of vehicles"] = (
            $"{V},Number // van,10,1,1 // bus,20,2,2",
            "vehicles,Number,count,,",
            $"{V},count // van,10,1,1 // bus,20,2,2"
        ),
        ["days in another language"] = (
            $"{Sites}Lieferung,customer,qty // 2 März,a,4 // 3 März,a,5",
            "orders,Lieferung,day,,",
            $"{Sites}day,customer,qty // 2 März,a,4 // 3 März,a,5"
        ),
        ["a block for each day"] = (
            $"{Sites}Monday // customer,qty // a,4 // Tuesday // customer,qty // b,5",
            "orders,,blocks,,days",
            $"{Sites}day,customer,qty // Monday,a,4 // Tuesday,b,5"
        ),
        ["a file for each day"] = (
            "customers.csv: id,x,y // a,10,0 ; orders 1.csv: customer,qty // a,4 ; orders 2.csv: customer,qty // a,5",
            "orders 1,,day,,orders 1 | orders 2,,day,,orders 2",
            "customers.csv: id,x,y // a,10,0 ; orders.csv: day,customer,qty // orders 1,a,4 // orders 2,a,5"
        ),
        ["a unit in the title"] = (
            "depots.csv: All costs in thousands // id,x,y,openingCost // D,0,0,2",
            "depots,openingCost,openingCost,thousands,",
            "depots.csv: id,x,y,openingCost // D,0,0,2000"
        ),
        ["a sheet"] = ("depots.csv: - ; Lager.csv: id,x,y // D,0,0", "Lager,,depots,,", ""),
        ["a sheet that is left over"] = ("tolls.csv: road,price // A2,4.5", "tolls,,ignore,,", ""),
        ["a file that cannot be read"] = ("times.ods: ?", "times.ods,,ignore,,", ""),
        ["two versions of the orders"] = (
            $"{Sites}customer,qty // a,4 // b,5 ; orders 2.csv: customer,qty // a,7",
            "orders 2,,ignore,, | orders,,orders,,",
            ""
        ),
        ["demand and orders"] = (
            $"{C} // a,10,0,1 // b,0,10,1 ; orders.csv: customer,qty // a,4 // b,5",
            "customers,demand,ignore,,",
            ""
        ),
        ["a setting"] = (
            "settings.csv: setting,value // maxOpenDepot,1",
            "settings,maxOpenDepot,maxOpenDepots,,",
            "settings.csv: maxOpenDepots,1"
        ),
        ["a setting of every vehicle"] = (
            "settings.csv: Driver wage (€/h),24",
            "settings,Driver wage (€/h),vehicles.costPerHour,,",
            $"{V},Wage (€/h) // van,10,1,24"
        ),
        ["a second column of settings"] = (
            "settings.csv: detourFactor,1.3,1.5",
            "settings,column C,accept,,yes",
            "settings.csv: detourFactor,1.3"
        ),
        ["a value for no table"] = (
            "ours.mapping.csv: table,heading,field,unit,value // custmers,,serviceMin,,5",
            "custmers,,ignore,,",
            ""
        ),
        ["the heading row"] = (
            $"customers.csv: Week 10,1,2,3 // id,x,y,demand // a,10,0,4 // b,0,10,5",
            "customers,,headingRow,,2",
            ""
        ),
        ["totals"] = ($"{C} // a,10,0,4 // b,0,10,5 // North total,,,9", "customers,North total,rows,,skip", ""),
        ["a short row"] = (
            $"{C},serviceMin // a,1,0,1,5 // b,2,0,1,5 // c,3,0,1 // d,4,0,1,5",
            "customers,c,accept,,yes",
            $"{C},serviceMin // a,1,0,1,5 // b,2,0,1,5 // c,3,0,1, // d,4,0,1,5"
        ),
        ["repeated rows"] = ($"{C} // a,10,0,2 // b,0,10,5 // a,10,0,2", "customers,,repeatedRows,,add", ""),
        ["two places"] = ($"{C} // a,10,0,1 // b,0,10,5 // a,11,0,3", "customers,,twoPlaces,,first", ""),
        ["single vehicles"] = (
            $"{V} // van,10,1 // van2,10,2",
            "vehicles,,count,,1",
            $"{V},count // van,10,1,1 // van2,10,2,1"
        ),
        ["the decimal mark"] = (
            "depots.csv: id;x;y;openingCost // D;0;0;1,234",
            "depots,,decimalMark,,comma",
            "depots.csv: id,x,y,openingCost // D,0,0,1.2340"
        ),
        ["day or month first"] = (
            $"{Sites}date,customer,qty // 03/04/2026,a,4 // 05/04/2026,b,5",
            "orders,,dateOrder,,monthFirst",
            $"{Sites}date,customer,qty // 2026-03-04,a,4 // 2026-05-04,b,5"
        ),
        ["a customer's day"] = (
            $"{C},Delivery day // a,10,0,4,Mon // b,0,10,5,Tue",
            "customers,Delivery day,day,,",
            $"{Sites}day,customer,qty // Mon,a,4 // Tue,b,5"
        ),
        ["a stray day"] = ($"{Sites}{Week} // 4,b,1", "orders,,thinDays,,join", $"{Sites}{Week} // 3,b,1"),
        ["hours"] = (
            $"{C},earliest,latest // a,10,0,4,8.5,12",
            "customers,,bareTimes,,hours",
            $"{C},earliest,latest // a,10,0,4,8:30,12:00"
        ),
        ["times without a colon"] = (
            $"{C},earliest,latest // a,10,0,4,900,1200",
            "customers,,bareTimes,,clock",
            $"{C},earliest,latest // a,10,0,4,9:00,12:00"
        ),
        ["windows on two dates"] = (
            $"{Sites}customer,qty,latest // a,4,2026-03-02 11:00 // b,5,2026-03-03 11:00",
            "orders,,datedTimes,,days",
            $"{Sites}day,customer,qty,latest // 2026-03-02,a,4,11:00 // 2026-03-03,b,5,11:00"
        ),
        ["a time zone"] = (
            $"depots.csv: id,x,y,earliest // D,0,0,06:00 ; {C},latest (s) // a,10,0,4,1772353800",
            "settings,,utcOffset,,1",
            $"depots.csv: id,x,y,earliest // D,0,0,06:00 ; {C},latest // a,10,0,4,9:30"
        ),
        ["the small hours"] = (
            $"depots.csv: id,x,y,earliest // D,0,0,22:00 ; {C},latest // a,10,0,4,03:00",
            "customers,,smallHours,,nextDay",
            $"depots.csv: id,x,y,earliest // D,0,0,22:00 ; {C},latest // a,10,0,4,27:00"
        ),
        ["hours of service"] = (
            $"{C},service // a,10,0,4,0.5",
            "customers,service,serviceMin,hours,",
            $"{C},serviceMin // a,10,0,4,30"
        ),
        ["hours of a shift"] = (
            $"{V},Max shift // van,10,1,8",
            "vehicles,Max shift,maxDurationMin,hours,",
            $"{V},maxDurationMin // van,10,1,480"
        ),
        ["a failed geocode"] = ($"{Geo} // d,0,0,1", "customers,0 0,place,,skip", Geo),
        ["half the rows swapped"] = (
            $"{Geo} // d,5.1,52.3,1 // e,5.2,52.05,1",
            "customers,5.1 52.3; 5.2 52.05,place,,swap",
            $"{Geo} // d,52.3,5.1,1 // e,52.05,5.2,1"
        ),
        ["degrees as x and y"] = (
            "depots.csv: id,x,y // D,5.11,52.11 ; customers.csv: id,x,y,demand // a,5.21,52.21,4",
            "customers,,axes,,lonLat",
            "depots.csv: id,lon,lat // D,5.11,52.11 ; customers.csv: id,lon,lat,demand // a,5.21,52.21,4"
        ),
        ["periods"] = (
            "depots.csv: id,x,y,Rent per year // D,0,0,5000",
            "settings,,periodsPerYear,,250",
            "depots.csv: id,x,y,openingCost // D,0,0,20 ; settings.csv: periodsPerYear,250"
        ),
        ["tons"] = ($"{V},Tare (tons) // van,10,1,2", "settings,,ton,,short", $"{V},Tare (lb) // van,10,1,4000"),
        ["gallons"] = (
            $"{V},Fuel price (£/gal) // van,10,1,0",
            "settings,,gallon,,uk",
            $"{V},Fuel price (£/UK gal) // van,10,1,0"
        ),
        ["cents"] = (
            "vehicles.csv: id,capacity,Cost per km (¢),fixedCost // van,10,100,3000",
            "vehicles,fixedCost,fixedCost,cents,",
            $"{V},fixedCost // van,10,1,30"
        ),
        ["a capacity without a unit"] = (
            "customers.csv: id,x,y,Demand (t) // a,10,0,2 ; vehicles.csv: id,capacity,costPerKm // van,3500,1",
            "vehicles,capacity,capacity,kg,",
            "customers.csv: id,x,y,Demand (t) // a,10,0,2 ; vehicles.csv: id,Capacity (t),costPerKm // van,3.5,1"
        ),
        ["cargo that weighs nothing"] = (
            $"{V},payloadKg // van,10,1,8",
            "products,,massKg,,1",
            $"{V},payloadKg // van,10,1,8 ; products.csv: id,massKg // goods,1"
        ),
        ["free driving"] = ("vehicles.csv: id,capacity // van,10", "vehicles,,costPerKm,,1", ""),
        ["a penalty without a tolerance"] = (
            $"{C},latest,latePenalty // a,10,0,4,9:00,5",
            "customers,,lateAllowedMin,,60",
            $"{C},latest,latePenalty,lateAllowedMin // a,10,0,4,9:00,5,60"
        ),
        ["an order above a vehicle"] = (
            $"{C} // a,10,0,14",
            "settings,,splitOrders,,yes",
            $"{C} // a,10,0,14 ; settings.csv: splitOrders,yes"
        ),
        ["half a matrix"] = (
            "distanceKm.csv: ,D,a,b // D,0,12,12 // a,0,0,16 // b,0,0,0",
            "settings,,symmetric,,yes",
            Roads
        ),
        ["roads one way"] = (
            "roads.csv: from,to,km // D,a,12 // a,D,12 // D,b,12 // a,b,16",
            "settings,,symmetric,,yes",
            Roads
        ),
        ["roads that are left out"] = (
            "roads.csv: from,to,km // D,a,12 // a,D,12 // D,b,12 // b,D,12",
            "roads,gaps,accept,,yes",
            Roads.Replace("16", "none")
        ),
        ["a big number for no road"] = (
            Roads.Replace("16", "99999"),
            "roads,,bigRoads,,skip",
            Roads.Replace("16", "none")
        ),
        ["a zero for no road"] = (
            Near + Roads.Replace("16", "0"),
            "roads,,zeroRoads,,skip",
            Near + Roads.Replace("16", "none")
        ),
        ["metres of road"] = (
            $"{Near}distances.csv: ,D,a,b // D,0,12000,12000 // a,12000,0,16000 // b,12000,16000,0",
            "distances,,distanceKm,metres,",
            Near + Roads
        ),
        ["a table of durations"] = (
            "durations.csv: ,D,a,b // D,0,720,720 // a,720,0,960 // b,720,960,0",
            "durations,,durationMin,seconds,",
            Roads.Replace("distanceKm", "durationMin")
        ),
        ["roads beside miles"] = (
            $"vehicles.csv: id,capacity,Cost per mile // van,10,1 ; {Roads.Replace("distanceKm", "distances")}",
            "distances,,distanceKm,km,",
            $"vehicles.csv: id,capacity,Cost per mile // van,10,1 ; {Roads}"
        ),
    };

    /// <summary>
    /// The topics that need a workbook or a router, and so are in the tests of those. One is never asked.
    /// </summary>
    private static readonly Topic[] Elsewhere =
    [
        Topic.HiddenRows,
        Topic.Merged,
        Topic.Fallback,
        Topic.RouterOrder,
        Topic.RouterUnit,
        Topic.ZeroLines,
    ];

    public static TheoryData<string> Kinds => [.. Cases.Keys];

    [Theory]
    [MemberData(nameof(Kinds))]
    public void The_offered_line_gives_what_clean_tables_give(string kind)
    {
        var (doubtful, answers, clean) = Cases[kind];
        var questions = Assert.Throws<BadInputException>(() => Tables.Read(Files(doubtful))).Questions;
        var offered = questions.SelectMany(question => question.Readings).Select(reading => $"{reading.Line}").ToList();

        string[] lines =
        [
            .. answers
                .Split(" | ")
                .Select(answer => Assert.Single(offered.Distinct(), line => line.Replace("\"", "") == answer)),
        ];
        var answered = Tables.Read([.. Files(doubtful), Tables.Mapping(lines)]);

        Assert.Equal(Fixtures.Json(Tables.Read(Files(clean))), Fixtures.Json(answered));
    }

    [Fact]
    public void Every_topic_has_a_case() =>
        Assert.All(Topic.All.Except(Elsewhere), topic =>
            Assert.Contains(Cases.Values, each => each.Answers.Contains($",{topic.Name},"))
        );

    [Fact]
    public void Questions_of_all_kinds_come_at_once()
    {
        var files = Files(
            $"{Geo} // d,0,0,1 // d,0,0,1 // Total,,,12 ; {V},Max stops,payloadKg // van,10,1,4,5 ; tolls.csv: "
                + "road,price // A2,4.5"
        );

        var questions = Assert.Throws<BadInputException>(() => Tables.Read(files)).Questions;

        Assert.Equal(
            ["rows", "ignore", "ignore", "repeatedRows", "massKg", "place"],
            questions.Select(question => question.Readings[0].Line.Field)
        );
    }

    [Fact]
    public void An_answer_on_a_place_ends_when_its_coordinates_are_mended()
    {
        var swap = Tables.Mapping("customers,5.1 52.3,place,,swap");

        Assert.Equal(52.3, Tables.Read([.. Files($"{Geo} // d,52.3,5.1,1"), swap]).Customers[3].Lat);
        Assert.Contains("\"e\"", Tables.Refusal([.. Files($"{Geo} // d,5.1,52.3,1 // e,5.2,52.3,1"), swap]));
    }

    [Fact]
    public void A_table_of_orders_without_any_is_named() =>
        Assert.Contains("orders.csv: It has no orders.", Tables.Refusal(Files($"{Sites}day,customer,qty")));

    [Fact]
    public void An_answer_that_is_none_is_refused_with_the_choices() =>
        Assert.Contains(
            "mapping.csv, row 2: hiddenRows is read or skip",
            Tables.Refusal(Tables.Mapping("customers,,hiddenRows,,maybe"))
        );

    [Theory]
    [InlineData(
        $"{C},Address line 2,ZIP,Phone no.,E-mail,Delivery notes // a,10,0,4,12,10115,0301234,a@example.org,2nd "
            + "floor // b,0,10,5,3,10117,0305678,,",
        ""
    )]
    [InlineData($"customers.csv: No.,id,x,y,demand,Segment // 1,a,10,0,4,bakery // 2,b,0,10,5,bakery", "")]
    [InlineData($"{V},Plate,Make // van,10,1,AB-123,Ford", "")]
    [InlineData($"{C} // ,-,-,- // a,10,0,4 // b,0,10,5", "")]
    [InlineData("readme.csv: Made in March // Ask the planning team", "")]
    [InlineData("plan.csv: route,depot,vehicle,stop,customer,km // 1,D,van,1,a,10", "")]
    [InlineData($"{Sites}Order no.,Customer,Customer name,Qty // 500,a,Ann,1 // 500,a,Ann,3 // 501,b,Bo,5", "")]
    [InlineData(
        $"{Sites}Delivery date,Order date,Weekday,Month,customer,qty // 2026-03-02,2026-02-27,Mon,3,a,4 // "
            + "2026-03-03,2026-02-27,Tue,3,b,5",
        $"{Sites}day,customer,qty // 2026-03-02,a,4 // 2026-03-03,b,5"
    )]
    [InlineData($"{C},earliest,latest // a,10,0,4,480,1020", $"{C},earliest,latest // a,10,0,4,8:00,17:00")]
    [InlineData($"{C},Service (min) // a,10,0,4,1.5", $"{C},Service (s) // a,10,0,4,90")]
    [InlineData("customers.csv: id,x,y,,demand // a,10,0,,4 // b,0,10,,5", "")]
    [InlineData($"{C} // a,10,0,4 // Total Station,0,10,5", $"{C} // a,10,0,4 // Total Station,0,10,5")]
    public void Nothing_is_asked_about_what_has_one_meaning_or_none(string given, string clean) =>
        Assert.Equal(Fixtures.Json(Tables.Read(Files(clean))), Fixtures.Json(Tables.Read(Files(given))));

    [Theory]
    [InlineData($"{C},name // a,10,0,4,#N/A")]
    [InlineData($"{C},vehicles // a,10,0,4,#REF!")]
    [InlineData($"{Sites}customer,qty // #N/A,4")]
    [InlineData($"{Sites}date,customer,qty // #VALUE!,a,4 // 2026-03-02,b,5")]
    [InlineData("distanceKm.csv: ,D,a,b // D,0,12,#N/A // a,12,0,16 // b,12,16,0")]
    public void An_error_cell_is_refused_wherever_it_is_used(string given) =>
        Assert.Contains("the error #", Tables.Refusal(Files(given)));

    [Fact]
    public void Depots_and_customers_that_count_from_1_are_told_apart_in_lists_options_and_stops()
    {
        var instance = Tables.Read(
            Files($"depots.csv: id,x,y // 1,0,0 // 2,9,9 ; {C},depots // 1,10,0,4,2 // 2,0,10,5,")
        );

        var route = Eelrp
            .Formats.Plans.PlanReader.Read(
                Encoding.UTF8.GetBytes("depot,vehicle,customer\n2,van,2\n2,van,1"),
                instance: instance
            )
            .Routes.Single();

        Assert.Equal([("depot:1", "1"), ("depot:2", "2")], instance.Depots.Select(depot => (depot.Id, depot.Label)));
        Assert.Equal(["depot:2"], instance.Customers[0].Depots);
        Assert.Equal(["depot:1"], Eelrp.Model.Validation.DepotLists.Read(instance, "--open", ["1"]));
        Assert.Equal(("depot:2", "2 1"), (route.Depot, string.Join(' ', route.Customers)));
    }

    [Fact]
    public void Json_is_solved_as_it_is_written_and_its_tables_carry_the_answers()
    {
        using var sandbox = new Sandbox();
        var instance = Fixtures.Parse(
            """
            {"depots": [{"id": "D", "lat": 52, "lon": 5}], "vehicles": [{"id": "van", "capacity": 9, "payloadKg": 1}],
             "customers": [{"id": "a", "lat": 0, "lon": 0}, {"id": "Total", "lat": 52.1, "lon": 5}],
             "days": [{"id": "1", "orders": [{"customer": "a", "demand": 0}, {"customer": "Total", "demand": 10}]}]}
            """
        );

        InstanceSaver.Save(instance, sandbox.PathOf("tables"));

        Assert.Equal(
            Fixtures.Json(instance),
            Fixtures.Json(InstanceReader.ReadPath(sandbox.PathOf("tables")).Instance)
        );
    }

    private static (string File, string Text)[] Files(string files) =>
        [
            .. files
                .Split(" ; ", StringSplitOptions.RemoveEmptyEntries)
                .Select(file => file.Split(": ", 2))
                .Select(parts => (parts[0], parts[1] == "-" ? null : parts[1])),
        ];
}
