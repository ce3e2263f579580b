using System.Text.RegularExpressions;
using Eelrp.Formats.Report;
using Eelrp.Formats.Tables.Reading;
using static Microsoft.Playwright.Assertions;

namespace Eelrp.Tests.Pages;

/// <summary>What reports claim, in real Chromium.</summary>
[Collection(nameof(Alone))]
public sealed class FindingPageTests : Browsing
{
    [Fact]
    public async Task Vans_that_serve_no_winter_day_are_said_not_to_in_the_same_words_everywhere()
    {
        const string Finding = "The network as bought, depots and fleet, cannot serve \"Winter\". That is proved.";

        var result = await Sandbox.RunAsync([
            "study",
            Fixtures.Case("doubtful/winter.json"),
            "--scenarios",
            Fixtures.Case("doubtful/winter-whatif.csv"),
            "--depots",
            "1..2",
            "--each-depot",
            "--today-depots",
            "Far",
            "--report",
            "s.html",
            "--output",
            "s.xlsx",
            "--output",
            "s.json",
        ]);

        var page = await OpenReportAsync("s.html");
        await Expect(page.Locator(".answer")).ToContainTextAsync(Finding);
        await Expect(page.Locator(".what-if tbody tr"))
            .ToContainTextAsync([
                new Regex("As bought.*2 × electric.*proved impossible"),
                new("2 × diesel"),
                new("2 × diesel"),
            ]);
        foreach (
            string card in (string[])
                ["the-runners-up", "how-many-depots", "why-these-depots", "where-the-saving-comes-from"]
        )
        {
            await Expect(page.Locator($".{card} tbody tr").First).ToContainTextAsync("×");
            await Expect(page.Locator($".{card} tbody tr", new() { HasNotText = "×" })).ToHaveCountAsync(0);
        }

        await page.GetByLabel("Find a customer").FillAsync("c3");
        await Expect(page.Locator("tr.marked")).ToContainTextAsync("c3");
        Assert.Contains(Finding, result.Output);
        Assert.Contains(Workbook.Read(File.ReadAllBytes(Sandbox.PathOf("s.xlsx")))[0].RowsIfReadable(), row =>
            row[1] is Finding
        );
        Assert.Equal(
            "infeasible",
            (string)Sandbox.Json("s.json")["scenarios"].AsArray()[^1]["withBaseNetwork"]["plan"]["status"]
        );
        Assert.Empty(Errors);
    }

    [Fact]
    public async Task A_study_without_a_bound_or_a_search_is_not_proved_and_recommends_nothing()
    {
        var check = Planner.Check(Workday.Instance, [Workday.Route]);
        var first = check.AsSolution() with { Statistics = new() { Seconds = 1 } };
        Study study = new() { Scenarios = [new("Best plan", ScenarioKind.Base, Workday.Instance, first)] };
        File.WriteAllBytes(
            Sandbox.PathOf("s.html"),
            Fixtures.Written(stream => ReportWriter.Write(stream, new(study)))
        );

        var page = await OpenReportAsync("s.html");

        await Expect(page.Locator(".tiles > div").Last)
            .ToHaveTextAsync("Certified gapNot provedno bound was found in time");
        await Expect(page.Locator("h1")).ToHaveTextAsync("Too little time to say. Best so far: open hub");
        Assert.Empty(Errors);
    }

    [Fact]
    public async Task A_replay_leads_with_the_days_that_fail_and_has_no_cost_in_its_headline()
    {
        Sandbox.Write(
            "days.json",
            """
            {"periodsPerYear": 250, "depots": [{"id": "A", "x": 0, "y": 0}],
             "customers": [{"id": "c", "x": 10, "y": 0}, {"id": "d", "x": 0, "y": 5}],
             "vehicles": [{"id": "van", "capacity": 10, "costPerKm": 1}],
             "days": [{"id": "light", "orders": [{"customer": "c", "demand": 4}]},
                      {"id": "heavy", "orders": [{"customer": "c", "demand": 9}, {"customer": "d", "demand": 9}]}]}
            """
        );
        Sandbox.Write("kept.csv", "depot,vehicle,customer\nA,van,c");

        var page = await ReportOfAsync("replay", "days.json", "kept.csv", "--output", "r.json");

        await Expect(page.Locator("h1")).ToHaveTextAsync("1 of 2 days fits; 1 cannot fit");
        await Expect(page.Locator(".tiles")).ToContainTextAsync("Days: not tried0");
        await Expect(page.Locator(".tiles")).Not.ToContainTextAsync("Cost");
        await Expect(page.Locator(".proof")).ToContainTextAsync("20.00 on average. That leaves the other days out");
        Assert.Null(Sandbox.Json("r.json")["perYear"]);
        Assert.Empty(Errors);
    }

    [Fact]
    public async Task A_report_without_a_plan_marks_the_customer_at_fault_and_draws_no_chart()
    {
        Sandbox.Write(
            "late.json",
            """
            {"depots": [{"id": "A", "x": -50, "y": 0}], "vehicles": [{"id": "van", "capacity": 10}],
             "customers": [{"id": "farm", "name": "Hill Farm", "x": 0, "y": 0, "demand": 1, "latest": 30},
                           {"id": "inn", "x": 50, "y": 0, "demand": 1}]}
            """
        );

        var page = await ReportOfAsync("solve", "late.json");

        await Expect(page.Locator(".problems")).ToContainTextAsync("\"farm\" (Hill Farm) cannot be served");
        await Expect(page.Locator(".legend")).ToContainTextAsync("customer at fault");
        await page.Locator("canvas").HoverAsync();
        await Expect(page.Locator(".tip")).ToContainTextAsync("farm (Hill Farm)At fault");
        await Expect(page.Locator(".chart")).ToHaveCountAsync(0);
        Assert.Empty(Errors);
    }

    [Fact]
    public async Task A_long_list_opens_to_its_end_on_the_screen_and_in_print()
    {
        var instance = Fixtures.Parse(Fixtures.LargeJson(300));
        Sandbox.Write("large.json", Fixtures.Json(instance));
        string[] command = ["check", "large.json", Sandbox.Write("none.json", "{\"routes\": []}")];
        var (shown, printed) = (await ReportOfAsync(command), await ReportOfAsync(command));
        string last = $"\"{instance.Customers[^1].Id}\"";
        await Expect(shown.Locator(".problems")).Not.ToContainTextAsync(last);

        await shown.GetByText("Show the other 3").ClickAsync();
        await printed.PdfAsync();

        await Expect(shown.Locator(".problems")).ToContainTextAsync(last);
        await Expect(printed.Locator(".problems")).ToContainTextAsync(last);
        Assert.Empty(Errors);
    }
}
