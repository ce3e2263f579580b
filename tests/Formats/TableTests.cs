using System.Text;
using System.Text.RegularExpressions;
using Eelrp.Formats;
using Eelrp.Formats.Text;

namespace Eelrp.Tests.Formats;

/// <summary>
/// Tables as people save them give the same instance as clean ones, or a message that says where and why not.
/// </summary>
[Trait(Category.Name, Category.Quick)]
public sealed class TableTests
{
    private const string Customers =
        "id,lat,lon,demand,earliest,latest\n007,-22.896,-43.26776,1200,08:30,13:15\nSão Brás,-22.86345,-43.285,2.5,,\n";

    private static readonly Dictionary<string, string> Clean = new()
    {
        ["customers.csv"] = Customers,
        ["depots.csv"] = "id,lat,lon,openingCost\nMéier,-22.806,-43.377,60\n",
        ["vehicles.csv"] = "id,capacity,tareKg,efficiency,rollingResistance,costPerKm\nvan,1800,2100,0.25,0.013,2\n",
        ["settings.csv"] = "setting,value\nairDensity,1.125\nwaiting,no\n",
    };

    private static readonly string Expected = Fixtures.Json(
        Fixtures.Parse(
            """
            {"waiting": false, "roads": {"airDensity": 1.125},
             "customers": [{"id": "007", "lat": -22.896, "lon": -43.26776, "demand": 1200, "earliest": 510,
              "latest": 795},
                           {"id": "São Brás", "lat": -22.86345, "lon": -43.285, "demand": 2.5}],
             "depots": [{"id": "Méier", "lat": -22.806, "lon": -43.377, "openingCost": 60}],
             "vehicles": [{"id": "van", "capacity": 1800, "tareKg": 2100, "efficiency": 0.25,
              "rollingResistance": 0.013, "costPerKm": 2}]}
            """
        )
    );

    private static readonly Dictionary<string, Func<string, string>> Habits = new()
    {
        ["clean"] = text => text,
        ["semicolons and decimal commas"] = text => text.Replace(',', ';').Replace('.', ','),
        ["tabs and old Mac line ends"] = text => text.Replace(',', '\t').Replace('\n', '\r'),
        ["a sep= line"] = text => "sep=|\r\n" + text.Replace(',', '|'),
        ["quoted decimal commas"] = text => Regex.Replace(text, @"(-?\d+)\.(\d+)", "\"$1,$2\""),
        ["thousands marks"] = text => Regex.Replace(text, @"\b(\d)(\d00)\b", "\"$1,$2\""),
        ["German thousands marks"] = text =>
            Regex.Replace(text.Replace(',', ';').Replace('.', ','), @"\b(\d)(\d00)\b", "$1.$2"),
        ["loud and common headings"] = text =>
            text.Replace("openingCost", " OPENING COST (€)").Replace("lat,lon", "Latitude,lng").Replace("id,", "Name,"),
        ["a title, and empty rows"] = text => "\"Network, spring 2026\",,\n\n" + text.Replace("\n", "\n,,\n"),
        ["a first column that is empty"] = text => Regex.Replace(text, "^(?=.)", ",", RegexOptions.Multiline),
        ["spaces around cells"] = text => text.Replace(",", " , "),
        ["a 12-hour clock"] = text => text.Replace("08:30", "8:30 AM").Replace("13:15", "1:15:00\u202fp.m."),
        ["times as shares of a day"] = text => text.Replace("08:30", "0.354166667").Replace("13:15", "0.552083333"),
        ["guarded zeros, money and percentages"] = text =>
            text.Replace("007", "=\"007\"").Replace(",60", ",$60.00").Replace("0.25", "25%"),
    };

    private static readonly Dictionary<string, string> Currencies = new()
    {
        ["loud and common headings"] = "€",
        ["guarded zeros, money and percentages"] = "$",
    };

    public static TheoryData<string> HabitNames => [.. Habits.Keys];

    [Theory]
    [MemberData(nameof(HabitNames))]
    public void Every_way_of_saving_gives_the_same_instance(string habit)
    {
        foreach (
            var encoding in (Encoding[])[new UTF8Encoding(false), Encoding.UTF8, Encoding.Unicode, TextDecoder.Western]
        )
        {
            var files = Clean.Select(file =>
                (
                    file.Key,
                    (ReadOnlyMemory<byte>)(byte[])[.. encoding.GetPreamble(), .. encoding.GetBytes(Saved(file.Value))]
                )
            );

            var instance = InstanceReader.Read([.. files]).Instance;
            Assert.Equal(Currencies.GetValueOrDefault(habit, ""), instance.Currency);
            Assert.Equal(Expected, Fixtures.Json(instance with { Currency = "" }));

            string Saved(string text) =>
                encoding.IsSingleByte ? Habits[habit](text).Replace('\u202f', ' ') : Habits[habit](text);
        }
    }

    [Theory]
    [InlineData(
        "depots.csv",
        "id;x;y;openingCost\nD;0;0;1,234",
        "depots.csv, row 2, column D \"openingCost\": \"1,234\" could be 1234 or 1.234"
    )]
    [InlineData(
        "depots.csv",
        "id;lat;lon;capacity\nD;1,5;2.5;1.234",
        "row 2, column D \"capacity\": \"1.234\" could be"
    )]
    [InlineData("depots.csv", "id,lat,lon,capacity\nD,1,2,12 34", "Expected a number, but found \"12 34\"")]
    [InlineData(
        "depots.csv",
        "id,lat,lon,capacity\nD,1,2,12,5",
        "depots.csv, row 2: It has 5 cells, but the header has 4"
    )]
    [InlineData(
        "depots.csv",
        "id,lat,lon\n\"D,1,2\nE,1,2\n",
        "depots.csv, row 2: A quotation mark opens a cell and is not closed"
    )]
    [InlineData(
        "depots.csv",
        "Sites\n\nid,lat,lon,capacity\n\nD,1,2,-5",
        "depots.csv, row 5, column D \"capacity\" (id \"D\"): -5 is negative"
    )]
    [InlineData(
        "depots.csv",
        "id,lat,lon,Latitude,LAT\nD,1,2,3,4",
        "column E \"LAT\": It is not read, and holds \"4\". lat is read from"
    )]
    [InlineData(
        "depots.csv",
        "id,lat,lon\n007,-22.896,-43.26776",
        "customers.csv, row 2, column A \"id\" (id \"007\"): \"007\" is already the id of depots.csv, row 2."
    )]
    [InlineData("depots.csv", "id,lat,lon\nD,139.7,35.7", "Are latitude and longitude swapped?")]
    [InlineData("customers.csv", "id,lat,lon,demnd\nC,1,2,3", "It is demand:  customers,demnd,demand")]
    [InlineData(
        "customers.csv",
        "id,lat,lon,demand,latest\nC,1,2,3,13:00 PM",
        "column E \"latest\" (id \"C\"): Expected a time such as 8:30"
    )]
    [InlineData(
        "customers.csv",
        "id,lat,lon,demand:goods,demand:gods\nC,1,2,3,4",
        "column E \"demand:gods\": It is not read"
    )]
    [InlineData(
        "settings.csv",
        "setting,value\ndetourFactor,-1",
        "settings.csv, row 2 \"detourFactor\": -1 must be above 0"
    )]
    [InlineData("roads.csv", "from,to,km\nMéier,007,1\n007,São Brás,2\nMéier,São Brás,3", "settings,,symmetric,,yes")]
    [InlineData(
        "roads.csv",
        "from,to,km\nMéier,007,1\n007,São Brás,2\nMéier,007,3",
        "roads.csv, row 4, column C \"km\": The road from \"Méier\" to \"007\" is given twice"
    )]
    [InlineData(
        "distances.csv",
        ",Méier,007\nMéier,0,1\n007,1,0",
        "distances.csv: Every depot and customer must be in it, but it lacks \"São Brás\""
    )]
    public void What_cannot_be_settled_is_refused_or_asked_about_with_its_place(
        string file,
        string text,
        string expected
    ) => Assert.Contains(expected, Assert.Throws<BadInputException>(() => Read((file, text))).Message);

    [Theory]
    [InlineData("depots.csv", "id,lat,lon,capacty,Notes\nD,-22.8,-43.3,5,new", "It is capacity")]
    [InlineData("depots.csv", "id,lat,lon,latest\nD,-22.8,-43.3,17", "They are hours")]
    [InlineData("depots.csv", "id,lat,lon\nD,-43.3,-22.8", "with latitude and longitude swapped")]
    [InlineData("vehicles.csv", "id,capacity\nvan,1800\nTotal,1800", "may be totals: row 3 (\"Total\")")]
    [InlineData("prodcts.csv", "id\ncrate", "It holds products")]
    [InlineData("vehicles.csv", "id,capacity,energyCostPerKwh\nvan,1800,0.2", "the vehicle has no mass")]
    [InlineData("customers.csv", "id,lat,lon,demand\nA,-43.1,-22.9,1\nB,-43.2,-22.8,1", "swapped: \"A\", \"B\"")]
    [InlineData(
        "customers.csv",
        "id,lat,lon,demand\nA,-22.8,-43.3,1\nB,-22.9,-43.3,1\nC,-22.8,-43.2,1\nE,22.8,-43.3,1",
        "row 5 (id \"E\"): More than 66.72 km from all other sites"
    )]
    public void A_likely_slip_is_asked_about(string file, string text, string expected)
    {
        Assert.Empty(Read().Warnings);
        Assert.Contains(
            expected,
            string.Join('\n', Assert.Throws<BadInputException>(() => Read((file, text))).Questions)
        );
    }

    [Fact]
    public void A_whole_network_in_the_open_sea_is_asked_about()
    {
        var refusal = Assert.Throws<BadInputException>(() =>
            Read(("customers.csv", "id,lat,lon,demand\nA,-43.1,-22.9,1"), ("depots.csv", "id,lat,lon\nD,-43.3,-22.8"))
        );

        Assert.Equal("customers,,axes,,swapped", $"{Assert.Single(refusal.Questions).Readings[0].Line}");
    }

    [Theory]
    [InlineData("distanceKm.csv", "km,São Brás,007,Méier\nMéier,none,1.5,0\n007,2,0,4\nSão Brás,,5,6")]
    [InlineData("distances.csv", "São Brás;007;Méier\nMéier;-;1,5;0\n007;2;0;4\nSão Brás;0;5;6")]
    [InlineData(
        "roads.csv",
        "Origin,Destination,Distance (m)\nMéier,007,1500\n007,São Brás,2000\n007,Méier,4000\nSão "
            + "Brás,007,5000\nSão Brás,Méier,6000"
    )]
    public void A_matrix_may_be_square_or_from_and_to(string file, string text)
    {
        var unplaced = ("depots.csv", "id\nMéier");
        var roads = Read((file, text), unplaced, ("settings.csv", "symmetric,no")).Instance.Roads;

        Assert.Equal(["Méier", "007", "São Brás"], roads.Nodes);
        Assert.Equal(
            [
                [0, 1.5, double.NaN],
                [4, 0, 2],
                [6, 5, 0],
            ],
            roads.DistanceKm
        );
    }

    [Fact]
    public void A_workbook_gives_its_own_times_and_padded_ids_and_no_error_reads_as_empty()
    {
        var instance = InstanceReader
            .Read(
                Fixtures.Bytes("workbooks/typed.xlsx"),
                new() { Answers = [new("vehicles", "", "costPerKm", "", "1")] }
            )
            .Instance;
        string refusal = Assert
            .Throws<BadInputException>(() => InstanceReader.Read(Fixtures.Bytes("workbooks/flawed.xlsx")))
            .Message;

        Assert.Equal(
            [("007", 510.0, 1530.0, 5.0), ("8", 510, 795, 2.5)],
            instance.Customers.Select(c => (c.Id, c.Earliest, c.Latest, c.Demand["goods"]))
        );
        Assert.Contains(
            "sheet \"Depots\", row 2, column D \"Capacity\" (id \"A\"): Expected a number, but found the error #DIV/0!",
            refusal
        );
        Assert.Contains(
            "row 3, column D \"Capacity\" (id \"B\"): Expected a number, but found a formula that was never calculated",
            refusal
        );
        Assert.Contains("row 4, column A \"ID\": Expected text, but found the date 2026-03-01", refusal);
    }

    private static LoadedInstance Read(params (string File, string Text)[] changes) =>
        InstanceReader.Read([
            .. changes
                .Concat(Clean.Select(file => (File: file.Key, Text: file.Value)))
                .DistinctBy(file => file.File)
                .Select(file => (file.File, (ReadOnlyMemory<byte>)Encoding.UTF8.GetBytes(file.Text))),
        ]);
}
