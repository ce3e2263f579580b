using Eelrp.Formats;
using Eelrp.Formats.Inspecting;
using Eelrp.Formats.Text;

namespace Eelrp.Tests.Formats.Kept;

/// <summary>A mapping ties the user's own words to fields, and an inspection shows what is left to tie.</summary>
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
    [InlineData("data/mapping.csv", "data/mapping.csv", true)]
    [InlineData("data/mapping.csv", "data/Lager.csv", true)]
    [InlineData("data/ours.mapping.csv", "data/ours.mapping.csv", true)]
    [InlineData("words.csv", "data/Lager.csv", true)]
    [InlineData("data/mapping.csv", "data/plan.csv", false)]
    public void An_output_never_replaces_a_file_that_is_read(string mapping, string output, bool isRefused)
    {
        using var sandbox = new Sandbox();
        Directory.CreateDirectory(sandbox.PathOf("data"));
        File.WriteAllText(sandbox.PathOf(mapping), "table,heading,field\nLager,,depots");
        File.WriteAllText(sandbox.PathOf("data/Lager.csv"), "id,x,y\nKai,0,0");
        File.WriteAllText(sandbox.PathOf("data/plan.csv"), "route,customer\n1,a");
        string[] inputs = mapping.StartsWith("data/", StringComparison.Ordinal) ? ["data"] : ["data", mapping];

        var refusal = Record.Exception(() =>
            OutputFile.Prepare(sandbox.PathOf(output), [.. inputs.Select(sandbox.PathOf)])
        );

        Assert.Equal(
            isRefused ? "It cannot be written: it is also the input, which would be lost." : null,
            (refusal as BadInputException)?.Problems[0].Message ?? refusal?.Message
        );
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
        Assert.Contains(
            "no heading \"Miete\"",
            Tables.Warnings(("mapping.csv", Headings + "depots,Miete,openingCost"))
        );

    [Fact]
    public void An_input_that_is_refused_still_shows_what_was_found_and_what_is_needed()
    {
        var files = Tables.Files([.. German, ("mapping.csv", Headings + "Lager,,depots")]);

        var inspection = Inspector.Inspect(new ReadOptions(), options => InstanceReader.Read(files, options));

        var depots = inspection.Tables.Single(table => table.Table == "depots");
        Assert.Equal(["id"], depots.Missing);
        Assert.Equal(
            ("D", "Miete", "20", null),
            (depots.Columns[3].Place, depots.Columns[3].Heading, depots.Columns[3].Example, depots.Columns[3].Field)
        );
        Assert.Equal("Annahmen", inspection.LeftOut.Single().Sheet);
        Assert.Contains("\"Miete\"", inspection.Errors.Single());
    }

    [Fact]
    public async Task A_draft_beside_a_workbook_is_filled_in_and_then_found()
    {
        using var sandbox = new Sandbox();
        string workbook = sandbox.PathOf("study.xlsx"),
            mapping = sandbox.PathOf("study.mapping.csv");
        File.Copy(Fixtures.Case("as-kept/study.xlsx"), workbook);

        var first = await sandbox.RunAsync("inspect", workbook, "--draft-mapping");
        File.WriteAllText(mapping, File.ReadAllText(mapping).Replace("Postcode,,", "Postcode,ignore,"));
        var second = await sandbox.RunAsync("inspect", workbook, "--draft-mapping");

        Assert.Matches(@"Rent \(€/year\) +96000 +openingCost +€ per year +÷ 250", first.Output);
        Assert.Contains("the whole order of \"10013\"", first.Output);
        Assert.Contains("demand: 57,660 kg", first.Output);
        Assert.Contains("Not read: column \"Postcode\"", first.Output);
        Assert.DoesNotContain("Not read: column \"Postcode\"", second.Output);
        Assert.Contains("Postcode,ignore,", File.ReadAllText(mapping));
    }
}
