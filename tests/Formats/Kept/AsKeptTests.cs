using System.Globalization;
using CsvHelper;
using Eelrp.Formats;
using Eelrp.Formats.Routers;

namespace Eelrp.Tests.Formats.Kept;

/// <summary>Tables as analysts keep them give the value that was meant, or say what is wrong.</summary>
[Trait(Category.Name, Category.Quick)]
public sealed class AsKeptTests
{
    private static readonly MappingLine[] StudyAnswers =
    [
        new("Order lines", "", "ignore"),
        new("Plant", "", "ignore"),
        new("settings", "*", "ignore"),
        new("depots", "Total", "rows", "", "skip"),
        new("customers", "Total", "rows", "", "skip"),
        new("vehicles", "Total", "rows", "", "skip"),
        new("settings", "", "splitOrders", "", "no"),
    ];

    public static TheoryData<string, string, string, string> Expected()
    {
        var cases = new TheoryData<string, string, string, string>();
        using var csv = new CsvParser(
            File.OpenText(Fixtures.Case("as-kept/expected.csv")),
            CultureInfo.InvariantCulture
        );
        csv.Read();
        while (csv.Read())
        {
            cases.Add(csv[0], csv[1].Replace("--roads ", ""), csv[2], csv[3]);
        }

        return cases;
    }

    [Theory]
    [MemberData(nameof(Expected))]
    public void A_case_is_read_as_meant_or_says_why_not(string name, string roads, string objective, string named)
    {
        List<string> messages = [];
        Solution solution = null;
        try
        {
            var table = roads == "" ? null : RouterResponse.Read(Fixtures.Bytes($"as-kept/{roads}"));
            var instance = InstanceReader
                .ReadPath(Fixtures.Case($"as-kept/{name}"), new ReadOptions(Roads: table))
                .Instance;
            solution = Fixtures.Solve(instance);
            messages.AddRange([.. instance.Warnings, .. solution.Reasons]);
        }
        catch (BadInputException bad) when (objective == "" || (named != "" && bad.Questions.Count > 0))
        {
            messages.Add(bad.Message);
        }

        Assert.Contains(named, string.Join('\n', messages));
        if (objective != "" && solution is not null)
        {
            Assert.Equal(double.Parse(objective, CultureInfo.InvariantCulture), solution.Plan.Objective, 1e-6);
        }
    }

    [Fact]
    public void An_analysts_workbook_needs_answers_only_for_what_is_left_over()
    {
        var study = InstanceReader
            .ReadPath(Fixtures.Case("as-kept/study.xlsx"), new() { Answers = StudyAnswers })
            .Instance;
        var (depot, truck) = (study.Depots[1], study.Vehicles[1]);

        Assert.Equal(
            (36, 57_660, 1),
            (study.Customers.Count, study.Customers.Sum(c => c.Demand["goods"]), study.Products[0].MassKg)
        );
        Assert.Equal(
            ("DC Leipzig", 120_000 / 250, 50_000, 300),
            (depot.Id, depot.OpeningCost, depot.Capacity, depot.Earliest)
        );
        Assert.Equal(0.0126, depot.HandlingCost, 1e-12);
        Assert.Equal(
            (6, 5500, 1500 * 12 / 250, 540),
            (truck.Count, truck.Capacity, truck.OwnershipCost, truck.MaxDurationMin)
        );
        Assert.Equal(19 * 1.68, truck.EmptyKwhPer100Km.Value * truck.EnergyCostPerKwh, 1e-9);
        Assert.Equal(
            (24.5, 0.14, "€", "Markt Dresden"),
            (truck.CostPerHour, truck.CostPerKm, study.Currency, study.Customers[0].Name)
        );
    }

    [Theory]
    [InlineData("examples")]
    [InlineData("bench/energy")]
    [InlineData("bench/working")]
    [InlineData("tests/Cases/reference-network")]
    public void Clean_inputs_raise_no_warning(string folder) =>
        Assert.All(Directory.GetFiles(Fixtures.InRepository(folder), "*.json"), path =>
            Assert.Empty(InstanceReader.ReadPath(path).Warnings)
        );

    [Theory]
    [InlineData("examples/starter")]
    [InlineData("examples/fortnight")]
    public void Clean_tables_raise_no_question_and_no_note(string folder) =>
        Assert.Empty(InstanceReader.ReadPath(Fixtures.InRepository(folder)).Warnings);
}
