using Eelrp.Formats;
using Eelrp.Formats.Inspecting;

namespace Eelrp.Tests.Formats.Kept;

/// <summary>A mapping ties the user's own words to fields, and an inspection shows what is left to tie.</summary>
[Trait(Category.Name, Category.Quick)]
public sealed class MappingTests
{
    private const string Headings = "table,heading,field,unit,value // ";

    private static readonly (string, string)[] German =
    [
        ("depots.csv", null),
        ("Lager.csv", "Lager;Ost;Nord;Miete;Strom;Notiz // Kai;0;0;20;5;neu"),
        ("Annahmen.csv", "Lohn;24,5 // Tage;250"),
    ];

    [Fact]
    public void A_mapping_names_tables_fields_units_and_values()
    {
        const string Lines =
            "Lager,,depots // Lager,Lager,id // depots,Ost,x // depots,Nord,y // depots,Miete,openingCost,k€/year // "
            + "depots,Strom,openingCost,€/day // depots,Notiz,ignore // Annahmen,,settings // "
            + "Annahmen,Tage,periodsPerYear // Annahmen,Lohn,vehicles.costPerHour,€/h // customers,,serviceMin,h,0.25";

        var instance = Tables.Read([.. German, ("mapping.csv", Headings + Lines)]);

        Assert.Equal(("Kai", 85), (instance.Depots[0].Id, instance.Depots[0].OpeningCost));
        Assert.Equal(
            (24.5, 15, "€"),
            (instance.Vehicles[0].CostPerHour, instance.Customers[1].ServiceMin, instance.Currency)
        );
        Assert.Empty(instance.Warnings);
    }

    [Theory]
    [InlineData("vehicles,costPerKm,price", "mapping.csv, row 2: There is no field \"price\"")]
    [InlineData("depots.csv,,stock", "mapping.csv, row 2: There is no table \"stock\"")]
    [InlineData("vehicles,costPerKm,costPerKm,€/furlong", "The unit \"€/furlong\" is not understood")]
    [InlineData(
        "vehicles,,costPerKm,,3",
        "mapping.csv, row 2: vehicles.csv, row 1, column C \"costPerKm\" already gives it"
    )]
    public void A_wrong_line_is_refused(string line, string expected) =>
        Assert.Contains(expected, Tables.Refusal(("mapping.csv", Headings + line)));

    [Fact]
    public void A_line_for_a_heading_that_is_gone_is_named() =>
        Assert.Contains("has no \"Miete\"", Tables.Warnings(("mapping.csv", Headings + "depots,Miete,openingCost")));

    [Fact]
    public void An_input_that_is_refused_still_shows_what_was_found_and_what_is_needed()
    {
        var files = Tables.Files([.. German, ("mapping.csv", Headings + "Lager,,depots")]);

        var inspection = Inspector.Inspect(new ReadOptions(), options => InstanceReader.Read(files, options));

        var depots = inspection.Tables.Single(table => table.Table == "depots");
        Assert.Equal(["id"], depots.Missing);
        Assert.All(inspection.Tables.SelectMany(table => table.Meanings.Values), Assert.NotEmpty);
        Assert.Equal(
            ("D", "Miete", "20", null),
            (depots.Columns[3].Place, depots.Columns[3].Heading, depots.Columns[3].Example, depots.Columns[3].Field)
        );
        Assert.Equal("Annahmen", inspection.LeftOut.Single().Sheet);
        Assert.Contains(inspection.Questions, question => question.Place.Contains("\"Miete\""));
    }

    [Fact]
    public async Task A_draft_beside_a_workbook_is_filled_in_and_then_found()
    {
        using var sandbox = new Sandbox();
        string workbook = sandbox.PathOf("study.xlsx"),
            mapping = sandbox.PathOf("study.mapping.csv");
        File.Copy(Fixtures.Case("as-kept/study.xlsx"), workbook);

        var first = await sandbox.RunAsync("inspect", workbook, "--draft-mapping");
        File.WriteAllText(
            mapping,
            File.ReadAllText(mapping)
                .Replace("Postcode,,", "Postcode,ignore,")
                .Replace("Demand (kg),,", "Demand (kg),ignore,")
                .Replace("Total,rows,,", "Total,rows,,skip")
        );
        var second = await sandbox.RunAsync("inspect", workbook, "--draft-mapping");

        Assert.Matches(@"Rent \(€/year\) +96000 +openingCost +€ per year +÷ 250", first.Output);
        Assert.All(["Not read: \"Postcode\"", "may be totals", "has orders too"], said =>
        {
            Assert.Contains(said, first.Output);
            Assert.DoesNotContain(said, second.Output);
        });
        Assert.Contains("the whole order of \"10013\"", second.Output);
        Assert.Single(File.ReadAllLines(mapping), line => line.StartsWith("Plant,", StringComparison.Ordinal));
        Assert.Contains("Postcode,ignore,", File.ReadAllText(mapping));
    }
}
