using DocumentFormat.OpenXml.Packaging;
using DocumentFormat.OpenXml.Validation;
using Eelrp.Formats.Tables.Reading;

namespace Eelrp.Tests.Cli;

public sealed class StudyCommandTests : IDisposable
{
    private const string Nasty = "=1+1</script>";

    private readonly Sandbox sandbox = new();

    public StudyCommandTests()
    {
        sandbox.Write("net/customers.csv", $"id,name,x,y,demand,earliest\na,{Nasty},10,0,4,08:30\nb,,0,10,5,");
        sandbox.Write("net/depots.csv", $"id,name,x,y,openingCost\nD,{Nasty},0,0,1\nE,East,10,0,30");
        sandbox.Write(
            "net/vehicles.csv",
            "id,capacity,costPerKm,emptyKwhPer100Km,co2KgPerKwh\nvan,10,1,100,1\ne,10,2,100,0.5"
        );
        sandbox.Write("net/settings.csv", "setting,value\nperiodsPerYear,250\ncurrency,CHF");
    }

    public void Dispose() => sandbox.Dispose();

    [Fact]
    public async Task A_study_writes_the_same_figures_to_every_file_and_an_infeasible_what_if_stops_nothing()
    {
        sandbox.Write("ifs.csv", $"scenario,demand,costPerKm\ntoo much,x9,\n{Nasty},,+100%");
        string[] outputs = ["--output", "s.json", "--output", "s.xlsx", "--output", "s.csv", "--report", "s.html"];

        var result = await sandbox.RunAsync([
            "study",
            "net",
            "--depots",
            "1..2",
            "--frontier",
            "2",
            "--each-depot",
            "--scenarios",
            "ifs.csv",
            "--today-depots",
            "E",
            .. outputs,
        ]);

        var study = sandbox.Json("s.json");
        var scenarios = study["scenarios"].AsArray();
        Assert.Equal((0, 1), (result.ExitCode, (int)study["version"]));
        Assert.Equal(
            "base depots depots frontier frontier depot depot scenario scenario",
            string.Join(' ', scenarios.Select(s => s["kind"]))
        );
        Assert.Equal(
            [("D", false), ("E", true)],
            scenarios.Where(s => s["depot"] is not null).Select(s => ((string)s["depot"], (bool)s["open"]))
        );
        Assert.Null(scenarios[3]["maxCo2Kg"]);
        Assert.Equal((double)scenarios[4]["maxCo2Kg"], (double)scenarios[4]["plan"]["co2Kg"], 1e-9);
        Assert.Matches("too much: .*cannot be served", result.Output);
        Assert.Equal(1 + (2 * (20 + Math.Sqrt(200))), (double)scenarios[^1]["plan"]["objective"], 1e-9);

        // From E the van drives 2 × √200, and from D 20 + √200.
        double saving = 250 * (30 + Math.Sqrt(200) - 21);
        Assert.Contains(
            $"Open {Nasty}; close East.\nIt saves {saving:N0} CHF a year",
            result.Output.ReplaceLineEndings("\n")
        );
        var sheets = Workbook
            .Read(File.ReadAllBytes(sandbox.PathOf("s.xlsx")))
            .ToDictionary(s => s.Name, s => s.RowsIfReadable());
        Assert.Equal(saving, (double)sheets["decision"].Single(row => (string)row[0] == "Saving a year")[1], 1e-6);
        Assert.Equal(
            sheets["scenarios"][1][3] as double? ?? 0,
            sheets["customers"].Skip(1).Sum(row => (double)row[4]),
            1e-9
        );
        Assert.Contains(sheets["stops"], row => row[6] is TimeSpan start && Math.Round(start.TotalMinutes) == 510);
        Assert.Contains(sheets["scenarios"], row => (string)row[0] == Nasty);
        Assert.Contains($"\n'{Nasty},scenario,optimal", File.ReadAllText(sandbox.PathOf("s.csv")));
        Assert.DoesNotContain(Nasty, File.ReadAllText(sandbox.PathOf("s.html")));
        using var workbook = SpreadsheetDocument.Open(sandbox.PathOf("s.xlsx"), false);
        Assert.Empty(new OpenXmlValidator().Validate(workbook).Select(error => error.Description));
        Assert.Equal(0, (await sandbox.RunAsync("check", "net", "s.xlsx")).ExitCode);
    }

    [Theory]
    [InlineData("--scenarios bad.csv", "bad.csv: row 2, column B \"count: bus\": There is no id \"bus\"")]
    [InlineData("--depots 3..1", "--depots: expected numbers of depots that rise")]
    [InlineData("--depots 0..2000000000", "Ask them in several studies")]
    [InlineData("--new-sites 2", "both --new-sites and --site-cost")]
    [InlineData("--today bad.csv --output bad.csv", "bad.csv")]
    public async Task A_bad_question_is_refused_before_any_solving(string arguments, string message)
    {
        sandbox.Write("bad.csv", "scenario,count: bus\nmore,3");

        var result = await sandbox.RunAsync(["study", "net", "--output", "s.json", .. arguments.Split(' ')]);

        Assert.Equal((2, ""), (result.ExitCode, result.Output));
        Assert.Contains(message, result.Error);
        Assert.False(File.Exists(sandbox.PathOf("s.json")));
    }
}
