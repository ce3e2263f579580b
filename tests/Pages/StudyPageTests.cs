using System.Collections.Concurrent;
using System.Text.RegularExpressions;
using Eelrp.Formats.Tables.Reading;
using Microsoft.AspNetCore.Http;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Eelrp.Tests.Pages;

/// <summary>A study in real Chromium, as someone without a terminal would make it.</summary>
[Collection(nameof(Alone))]
public sealed class StudyPageTests : Browsing
{
    [Fact]
    public async Task From_an_analysts_workbook_to_a_downloaded_study_report()
    {
        Sandbox.Write("now.csv", "depot\nDC Dresden\nDC Leipzig\nDC Chemnitz");
        Sandbox.Write("ideas.csv", $"scenario,energyCostPerKwh,demand\n{Nasty},+30%,\nboom,,x5");
        var page = await OpenAsync((await ServeAsync()).Url);
        await page.GetByLabel("Time limit").FillAsync("15");

        await page.Locator("#file")
            .SetInputFilesAsync([
                Fixtures.Case("as-kept/study.xlsx"),
                Sandbox.PathOf("now.csv"),
                Sandbox.PathOf("ideas.csv"),
            ]);
        foreach (
            var (place, answer) in new[]
            {
                ("Demand (kg)", "Plan for this column"),
                ("Plant", "Plan without it"),
                ("Assumptions", "Plan without all"),
                ("DCs", "Leave them out"),
                ("Customers", "Leave them out"),
                ("Fleet", "Leave them out"),
                ("The whole input", "Split such orders"),
            }
        )
        {
            await AnswerAsync(page, place, answer);
        }

        await page.GetByRole(AriaRole.Button, new() { Name = "Study", Exact = true }).ClickAsync();
        await Expect(page.GetByLabel("DC Leipzig is open today")).ToBeCheckedAsync();
        await page.GetByLabel("Choice for DC Gera").SelectOptionAsync("Shut");
        await page.Locator("#most-depots").FillAsync("3");
        await page.GetByLabel("Name of this run").FillAsync("Saxony");
        await page.GetByText("Run the study").ClickAsync();
        await Expect(page.Locator("#job-state")).ToContainTextAsync("Done");
        await SaveAsync(page, "Download report", "study.html");
        await SaveAsync(page, "Download workbook", "study.xlsx");

        var report = await OpenReportAsync("study.html");
        var decision = Workbook.Read(File.ReadAllBytes(Sandbox.PathOf("study.xlsx")))[0].RowsIfReadable();
        await Expect(page.Locator("#job-name")).ToHaveTextAsync("Saxony");
        foreach (var shown in new[] { page, report })
        {
            await Expect(shown.Locator(".answer h1")).ToHaveTextAsync(new Regex("[Oo]pen DC .*close DC"));
            await Expect(shown.Locator(".lead"))
                .ToContainTextAsync($"{decision.Single(row => (string)row[0] == "Saving a year")[1]:N0} € a year");
            await Expect(shown.Locator(".how-many-depots tbody tr")).ToHaveCountAsync(3);
            await Expect(shown.Locator(".why-these-depots tbody tr")).ToHaveCountAsync(5);
            await Expect(shown.Locator(".what-if"))
                .ToContainTextAsync(
                    new Regex($"{Nasty}energyCostPerKwh \\+30%.*boom.*impossible.*boom.*need at least")
                );
            await Expect(shown.Locator(".cost-to-serve"))
                .ToContainTextAsync($"{decision.Single(row => (string)row[0] == "Cost a year")[1]:N0}");
            await Expect(shown.Locator(".study canvas")).ToHaveCountAsync(2);
            await AssertNoMarkupAsync(shown);
        }

        await report.GetByLabel("Plan on the left").SelectOptionAsync(Nasty);
        await report.SetViewportSizeAsync(375, 700);
        await report.WaitForFunctionAsync("document.documentElement.scrollWidth <= 375");
        Assert.NotEmpty(await report.PdfAsync());
        Assert.Empty(Errors);
    }

    [Fact]
    public async Task The_template_is_run_with_a_depot_shut_on_the_map_and_runs_are_named_and_compared()
    {
        var page = await OpenAsync((await ServeAsync()).Url);
        await page.GetByLabel("Time limit").FillAsync("2");
        await SaveAsync(page, "template workbook", "network.xlsx");
        await SaveAsync(page.GetByRole(AriaRole.Link, new() { Name = "today's plan" }), "today.csv");

        await page.Locator("#file").SetInputFilesAsync([Sandbox.PathOf("network.xlsx"), Sandbox.PathOf("today.csv")]);
        await RunAsync("Starter network");
        await page.GetByText("Choose depots, or set up a study").ClickAsync();
        await RunAsync("Starter network (2)");

        // One depot is in the middle of the map. A click keeps it open, and a second shuts it.
        Sandbox.Write(
            "line.json",
            """
            {"depots": [{"id": "mid", "x": 0, "y": 0}, {"id": "end", "x": 9, "y": 0, "openingCost": 100}],
             "customers": [{"id": "c", "x": -9, "y": 0, "demand": 1}],
             "vehicles": [{"id": "v", "capacity": 1, "costPerKm": 1}]}
            """
        );
        await page.Locator("#file").SetInputFilesAsync(Sandbox.PathOf("line.json"));
        await Expect(page.Locator(".answer h1")).ToHaveTextAsync("Open depot mid");
        await page.GetByText("Choose depots, or set up a study").ClickAsync();
        await page.Locator("#setup canvas").ClickAsync();
        await Expect(page.GetByLabel("Choice for mid")).ToHaveValueAsync("open");
        await page.Locator("#setup canvas").ClickAsync();
        await RunAsync("line.json: without mid");
        page.Dialog += (_, dialog) => dialog.AcceptAsync(Nasty);
        await page.GetByText("Rename").ClickAsync();
        await Expect(page.Locator("#jobs")).ToContainTextAsync($"{Nasty}done");
        await page.GetByLabel("Compare line.json", new() { Exact = true }).CheckAsync();
        await page.GetByLabel($"Compare {Nasty}").CheckAsync();
        await page.GetByText("Compare the ticked runs").ClickAsync();

        await Expect(page.Locator(".runs-compared")).ToContainTextAsync($"line.json{Nasty}Cost18.00136.00+118.00");
        await Expect(page.Locator(".runs-compared canvas")).ToHaveCountAsync(2);
        await AssertNoMarkupAsync(page);
        Assert.Empty(Errors);

        async Task RunAsync(string name)
        {
            await page.GetByText("Only find the best plan").ClickAsync();
            await Expect(page.Locator("#job-name")).ToHaveTextAsync(name);
            await Expect(page.Locator("#job-state")).ToContainTextAsync("Done");
        }
    }

    [Fact]
    public async Task Tables_without_depots_get_sites_whose_yearly_cost_is_spread_over_the_year()
    {
        var page = await OpenAsync((await ServeAsync()).Url);
        string[] names =
        [
            Sandbox.Write("customers.csv", "id,x,y,demand\na,3,4,1"),
            Sandbox.Write("vehicles.csv", "id,capacity,costPerKm\nvan,5,1"),
            Sandbox.Write("settings.csv", "setting,value\nperiodsPerYear,250"),
        ];

        await page.Locator("#file").SetInputFilesAsync(names.Select(Sandbox.PathOf));
        await page.GetByText("I have no depots").ClickAsync();
        await page.GetByRole(AriaRole.Button, new() { Name = "Study", Exact = true }).ClickAsync();
        await page.GetByLabel("each costing").FillAsync("50000");
        await page.GetByText("Run the study").ClickAsync();

        await Expect(page.Locator(".answer"))
            .ToContainTextAsync(new Regex("Open .*New site at a.*It costs 50,000 a year"));
        Assert.Empty(Errors);
    }

    [Fact]
    public async Task A_report_draws_the_tiles_of_its_own_region_from_the_address_that_was_given()
    {
        const string RedPixel =
            "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mP8z8DwHwAFBQIAX8jx0gAAAABJRU5ErkJggg==";
        ConcurrentBag<string> asked = [];
        await using var tiles = await StandIn.StartAsync(http =>
        {
            asked.Add(http.Request.Path);
            return Results.Bytes(Convert.FromBase64String(RedPixel), "image/png").ExecuteAsync(http);
        });
        string[] mapping = ["--tiles", tiles.Urls.Single() + "/{s}/{z}/{x}/{y}{r}.png", "--tiles-credit", Nasty];
        await Sandbox.RunAsync([
            "study",
            Fixtures.InRepository("examples/starter"),
            "--time-limit",
            "3",
            "--report",
            "r.html",
            .. mapping,
        ]);
        Assert.Empty(asked);

        var report = await OpenAsync(new Uri(Sandbox.PathOf("r.html")).AbsoluteUri);

        // Pixels from another origin cannot be read back, so a canvas that refuses has drawn a tile.
        await report.WaitForFunctionAsync(
            "() => { try { document.querySelector('canvas').toDataURL(); } catch { return true; } }"
        );
        await Expect(report.Locator(".credit").First).ToHaveTextAsync(Nasty);
        Assert.Contains("/c/9/263/168.png", asked);
        Assert.InRange(asked.Count, 2, 30);
        Assert.Empty(Errors);
    }
}
