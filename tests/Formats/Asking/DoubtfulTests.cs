using System.Globalization;
using CsvHelper;
using Eelrp.Formats;

namespace Eelrp.Tests.Formats.Asking;

/// <summary>
/// An input that could be misread gives the value that was meant, or is asked about before any solving.
/// </summary>
[Trait(Category.Name, Category.Quick)]
public sealed class DoubtfulTests
{
    public static TheoryData<string, string, string> Expected()
    {
        var cases = new TheoryData<string, string, string>();
        using var csv = new CsvParser(
            File.OpenText(Fixtures.Case("doubtful/expected.csv")),
            CultureInfo.InvariantCulture
        );
        csv.Read();
        while (csv.Read())
        {
            cases.Add(csv[0], csv[1], csv[2]);
        }

        return cases;
    }

    [Theory]
    [MemberData(nameof(Expected))]
    public void A_case_is_read_rightly_or_asked_about_and_each_reading_settles_its_question(
        string command,
        string objective,
        string mayAsk
    )
    {
        if (Refusal(command) is not { } refusal)
        {
            Assert.Equal(
                double.Parse(objective, CultureInfo.InvariantCulture),
                DoubtfulCommand.Read(command).Objective(),
                1e-6
            );
            return;
        }

        Assert.NotEqual("", mayAsk);
        Assert.Contains(mayAsk, refusal.Message);
        foreach (var question in refusal.Questions)
        {
            Assert.All(question.Readings, reading =>
                Assert.DoesNotContain(Refusal(command, reading.Line)?.Questions ?? [], open =>
                    open.Readings.Contains(reading) && open.Place == question.Place
                )
            );
        }
    }

    [Theory]
    [InlineData("solve barred-list-inverted", 189.951616, "customers,Vehicles (not allowed),barredVehicles,,")]
    [InlineData("solve day-in-several-columns", 111.519177, "orders,Week,day,,add")]
    [InlineData("solve unknown-date-heading", 111.519177, "orders,Actual delivery date,day,,")]
    [InlineData(
        "solve weight-against-pallets",
        189.951616,
        "customers,weight,weight,kg,",
        "customers,pallets,demand,,"
    )]
    [InlineData("solve side-by-side3.xlsx", 173.502864, "depots,*,ignore,,")]
    [InlineData("solve swapped", 173.502864, "customers,5 52.25,place,,swap")]
    [InlineData("solve pasted", 173.502864, "customers,,repeatedRows,,once")]
    [InlineData("solve merged-demand.xlsx", 173.502864, "customers,demand,merged,,share")]
    [InlineData("solve hidden-true.xlsx", 173.502864, "depots,,hiddenRows,,read")]
    [InlineData("solve dated-orders", 173.502864, "orders,,ignore,,")]
    [InlineData("study base --scenarios whatif-text.csv", 181.241368, "scenarios,Diesel up 40%,rows,,skip")]
    public void The_offered_lines_give_the_value_that_was_meant(string command, double objective, params string[] lines)
    {
        var offered = Refusal(command)
            .Questions.SelectMany(question => question.Readings)
            .Select(reading => reading.Line)
            .ToList();

        var read = DoubtfulCommand.Read(command, [.. lines.Select(line => offered.First(each => $"{each}" == line))]);

        Assert.Equal(objective, read.Objective(), 1e-6);
    }

    [Fact]
    public void Rows_that_the_user_hid_or_merged_are_read_as_the_answer_says()
    {
        Assert.Equal(
            "South",
            DoubtfulCommand
                .Read("solve hidden-true.xlsx", new MappingLine("depots", "", "hiddenRows", "", "skip"))
                .Instance.Depots.Single()
                .Id
        );
        Assert.Equal(
            480,
            DoubtfulCommand
                .Read("solve merged-across.xlsx", new MappingLine("customers", "earliest", "merged", "", "each"))
                .Instance.Customers[0]
                .Latest
        );
    }

    [Fact]
    public void Of_two_days_stops_only_the_chosen_day_counts() =>
        Assert.Equal(
            ["C", "D"],
            DoubtfulCommand
                .Read("check base stops-days.csv", new MappingLine("stops", "day", "only", "", "Tue"))
                .Routes.Single()
                .Customers
        );

    [Fact]
    public void A_workbook_in_the_1904_system_keeps_its_dates() =>
        Assert.Equal(
            ["2026-03-02", "2026-03-03"],
            Fixtures.Load("doubtful/d1904-true.xlsx").Days.Select(day => day.Id)
        );

    [Fact]
    public void A_network_across_the_date_line_raises_nothing() =>
        Assert.Empty(InstanceReader.ReadPath(Fixtures.Case("doubtful/fiji")).Warnings);

    private static BadInputException Refusal(string command, params MappingLine[] answers) =>
        Record.Exception(() => DoubtfulCommand.Read(command, answers)) is { } failure
            ? Assert.IsType<BadInputException>(failure)
            : null;
}
