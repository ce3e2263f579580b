using System.IO.Compression;
using Eelrp.Formats;
using Eelrp.Formats.Tables.Writing;
using Eelrp.Model.Validation;
using NumberingFormat = DocumentFormat.OpenXml.Spreadsheet.NumberingFormat;

namespace Eelrp.Tests.Formats.Kept;

/// <summary>Each file, sheet, block, row and column is read, asked about, or named as not read.</summary>
[Trait(Category.Name, Category.Quick)]
public sealed class AccountingTests
{
    private const string Customers = "customers.csv";
    private const string Headings = "id,x,y,demand // a,10,0,4 // b,0,10,5 // ";

    [Theory]
    [InlineData("Total,,,9")]
    [InlineData("Grand total:,,,1")]
    [InlineData("North total,,,9")]
    [InlineData("Total,10,10,9")]
    [InlineData(",,,9")]
    public void A_row_that_may_be_totals_is_asked_about(string last) =>
        Assert.Contains("may be totals: row 4", Tables.Refusal((Customers, Headings + last)));

    [Theory]
    [InlineData("Source: the order system", "row 4 (\"Source: the order system\")")]
    [InlineData(" // Checked in March", "row 5 (\"Checked in March\")")]
    public void A_row_that_is_no_site_is_left_out_and_named(string last, string expected)
    {
        var instance = Tables.Read((Customers, Headings + last));

        Assert.Equal(["a", "b"], instance.Customers.Select(customer => customer.Id));
        Assert.Contains(expected, Assert.Single(instance.Warnings));
    }

    [Theory]
    [InlineData("Total Station North,3,4,1")]
    [InlineData("Sum Tea House,3,4,9")]
    public void A_site_may_be_called_total(string last) =>
        Assert.Equal(3, Tables.Read((Customers, Headings + last)).Customers.Count);

    [Fact]
    public void A_site_whose_cells_are_missing_is_refused() =>
        Assert.Contains("row 4", Tables.Refusal((Customers, Headings + "Corner shop")));

    [Fact]
    public void A_second_block_has_its_own_columns_and_units()
    {
        var instance = Tables.Read(
            (Customers, Headings + " // New stores // demand,Store,y,x,Service (h) // 3,c,1,2,0.5")
        );

        Assert.Equal(
            ("c", 2, 30),
            (instance.Customers[2].Id, instance.Customers[2].X, instance.Customers[2].ServiceMin)
        );
    }

    [Fact]
    public void Order_lines_add_up_by_customer_and_product()
    {
        var instance = Tables.Read(
            ("products.csv", "id // milk // eggs"),
            (Customers, "id,x,y // 007,1,0 // b,2,0 // idle,3,0"),
            ("Order lines.csv", "ID,Store,SKU,Qty // 1,7,milk,2 // 2,b,eggs,1 // 3,007,milk,3 // 4,7,eggs,1")
        );

        Assert.Equal(
            [("007", 5.0, 1.0), ("b", 0, 1)],
            instance.Customers.Select(c => (c.Id, c.Demand.GetValueOrDefault("milk"), c.Demand["eggs"]))
        );
        Assert.Contains(instance.Warnings, warning =>
            warning.Contains("1 customer without an order in Order lines.csv: \"idle\"")
        );
    }

    [Theory]
    [InlineData("customer,qty // a,1 // z,2", "row 3, column A \"customer\": customers.csv has no customer \"z\"")]
    [InlineData("customer,qty // a,1 // a,-1", "row 3, column B \"qty\": Expected a quantity of at least 0")]
    [InlineData("customer,qty,Week // a,1,10 // a,2,11", "orders,Week,day")]
    public void Order_lines_that_cannot_be_added_up_are_refused(string lines, string expected) =>
        Assert.Contains(expected, Tables.Refusal((Customers, "id,x,y // a,1,0"), ("orders.csv", lines)));

    [Fact]
    public void Cargo_that_weighs_nothing_is_asked_about_where_energy_goes_by_mass() =>
        Assert.Contains(
            "The cargo weighs nothing",
            Tables.Refusal(
                (
                    "vehicles.csv",
                    "id,capacity,tareKg,rollingResistance,efficiency,energyCostPerKwh // van,10,2000,0.01,0.3,0.2"
                )
            )
        );

    [Theory]
    [InlineData("times.csv", "site,opens // a,8 // b,9", "times,,ignore")]
    [InlineData("Assumptions.csv", "Version,3 // Loading,30", "settings,Loading,ignore")]
    [InlineData("orders.csv", "number,item // 1,milk", "orders,,ignore")]
    public void A_table_that_only_sounds_like_ours_is_asked_about_and_can_be_ignored(
        string file,
        string text,
        string line
    )
    {
        Assert.Contains(line, Tables.Refusal((file, text)));
        Assert.Equal(Fixtures.Json(Tables.Read()), Fixtures.Json(Tables.Read((file, text), Tables.Mapping(line))));
    }

    [Fact]
    public void A_table_of_free_text_is_only_named() =>
        Assert.Contains("Not read: links.csv", Tables.Warnings(("links.csv", "site,address // a,a.example")));

    [Fact]
    public void One_id_at_two_places_may_be_two_stops() =>
        Assert.Equal(
            ["a", "a (2)", "b"],
            Tables
                .Read((Customers, Headings + "a,11,0,4"), Tables.Mapping("customers,,twoPlaces,,apart"))
                .Customers.Select(c => c.Id)
        );

    [Fact]
    public void A_table_of_locations_is_split_by_its_types()
    {
        (string, string)[] files =
        [
            (Customers, null),
            ("depots.csv", null),
            (
                "Locations.csv",
                "Name,Type,Coordinates,Demand // W,Warehouse,\"52.1, 5.1\",0 // s,Store,\"(52.2, "
                    + "5.2)\",3 // p,Plant,\"52.3, 5\","
            ),
        ];

        var instance = Tables.Read([.. files, Tables.Mapping("Locations,Plant,rows,,skip")]);

        Assert.Equal(
            ("W", 52.1, "s", 5.2),
            (
                instance.Depots.Single().Id,
                instance.Depots[0].Lat,
                instance.Customers.Single().Id,
                instance.Customers[0].Lon
            )
        );
        Assert.Contains("\"Plant\" is neither a depot nor a customer: row 4", Tables.Refusal(files));
    }

    [Fact]
    public void Tables_may_stand_below_each_other_on_one_sheet()
    {
        object[][] rows =
        [
            ["Site", "x", "y"],
            ["D", 0.0, 0.0],
            [],
            ["Stores"],
            ["Store", "x", "y", "Demand"],
            ["a", 3.0, 4.0, 2.0],
            [],
            ["Fleet"],
            ["Type", "Capacity", "€/km"],
            ["van", 9.0, 1.0],
        ];
        var sheet = new Grid(
            "Input",
            ["Warehouses", "", "", ""],
            rows.Select(row => (object[])[.. row, .. new object[4 - row.Length]])
        );

        var instance = InstanceReader.Read(Workbook(sheet)).Instance;

        Assert.Equal(10, Fixtures.Solve(instance).Plan.Objective, 1e-9);
        Assert.Empty(instance.Warnings);
    }

    [Fact]
    public void A_copy_among_the_tables_takes_one_answer()
    {
        var copy = Workbook([.. InstanceGrids.Of(Tables.Read(("depots.csv", "id,x,y // Other,5,5")))]);
        var files = Tables.Files(
            ("Warehouses.csv", "id,x,y // W,1,1"),
            ("times.ods", "?"),
            ("report.html", "?"),
            ("old.xlsx", "?")
        );

        files.Add(("copy.xlsx", copy));

        var questions = Assert.Throws<BadInputException>(() => InstanceReader.Read(files)).Questions;
        var instance = InstanceReader
            .Read(files, new() { Answers = [.. questions.Select(q => q.Readings[^1].Line)] })
            .Instance;

        Assert.Equal(
            ["Warehouses.csv", "copy.xlsx", "old.xlsx", "times.ods"],
            questions.Select(q => q.Place).Order(StringComparer.Ordinal)
        );
        Assert.Equal("D", instance.Depots.Single().Id);
    }

    [Fact]
    public void A_number_is_the_id_and_a_name_stands_beside_it() =>
        Assert.Equal(
            "17 (Ann)",
            Tables.Read((Customers, "Customer no.,Name,x,y,demand // 17,Ann,1,0,2")).Customers[0].Label
        );

    [Fact]
    public void A_number_that_a_workbook_shows_as_a_time_is_that_time()
    {
        var workbook = new MemoryStream();
        workbook.Write(
            Workbook([
                .. InstanceGrids.Of(Tables.Read()).Skip(1),
                new Grid(
                    "customers",
                    ["id", "x", "y", "demand", "latest"],
                    [
                        ["a", 1, 0, 1, new ClockCell(900 * 1440)],
                    ]
                ),
            ])
        );
        using (var document = DocumentFormat.OpenXml.Packaging.SpreadsheetDocument.Open(workbook, isEditable: true))
        {
            document.WorkbookPart.WorkbookStylesPart.Stylesheet.Descendants<NumberingFormat>().Single().FormatCode =
                "00\":\"00";
        }

        Assert.Equal(9 * 60, InstanceReader.Read(workbook.ToArray()).Instance.Customers[0].Latest);
    }

    [Fact]
    public void Zeros_in_one_half_of_a_matrix_are_mirrored_or_free_as_the_setting_says()
    {
        var half = ("distanceKm.csv", ",D,a,b // D,0,12,13 // a,0,0,16 // b,0,0,0");

        Assert.Equal(13, Tables.Read(half, ("settings.csv", "symmetric,yes")).Roads.DistanceKm[2][0]);
        Assert.Equal(0, Tables.Read(half, ("settings.csv", "symmetric,no")).Roads.DistanceKm[2][0]);
    }

    [Fact]
    public void Only_a_window_that_opens_after_noon_can_pass_midnight()
    {
        var shop = (Customers, "id,x,y,demand,earliest,latest // a,1,0,2,01:00,02:00");
        var instance = Tables.Read(shop, ("depots.csv", "id,x,y,earliest,latest // D,0,0,22:00,06:00"));

        Assert.Equal(
            (1800, 1500, 1560),
            (instance.Depots[0].Latest, instance.Customers[0].Earliest, instance.Customers[0].Latest)
        );
        Assert.Contains("latest", Tables.Refusal(shop, ("depots.csv", "id,x,y,earliest,latest // D,0,0,09:00,06:00")));
    }

    [Fact]
    public void A_workbook_that_unpacks_past_the_limit_is_refused()
    {
        var zip = new MemoryStream();
        using (var archive = new ZipArchive(zip, ZipArchiveMode.Create))
        {
            archive.CreateEntry("xl/worksheets/sheet1.xml").Open().Dispose();
        }

        // The directory states the size of each part, 24 bytes into its record.
        byte[] bytes = zip.ToArray();
        BitConverter
            .GetBytes((uint)Limits.UnpackedBytes + 1)
            .CopyTo(bytes, bytes.AsSpan().IndexOf("PK\u0001\u0002"u8) + 24);

        Assert.Contains("limit", Assert.Throws<BadInputException>(() => InstanceReader.Read(bytes)).Message);
    }

    private static byte[] Workbook(params Grid[] sheets) =>
        Fixtures.Written(stream => WorkbookOutput.Write(stream, [.. sheets], showsRounded: false));
}
