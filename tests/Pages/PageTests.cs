using System.Text.RegularExpressions;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Eelrp.Tests.Pages;

/// <summary>The web page and the report, in real Chromium.</summary>
[Collection(nameof(Alone))]
public sealed class PageTests : Browsing
{
    [Fact]
    public async Task Upload_live_progress_stop_and_download()
    {
        var server = await ServeAsync();
        var region = Fixtures.Load(Region);
        Sandbox.Write(
            "region.json",
            Fixtures.Json(
                region with
                {
                    Name = Nasty,
                    Vehicles = [.. region.Vehicles.Select(v => v with { Id = Nasty + v.Id })],
                }
            )
        );
        var page = await OpenAsync(server.Url);

        await page.GetByLabel("Time limit").FillAsync("600");
        await page.Locator("#file").SetInputFilesAsync(Sandbox.PathOf("region.json"));

        await Expect(page.Locator("#job-state")).ToContainTextAsync(new Regex("Running.*best.*bound"));
        await Expect(page.Locator(".answer")).Not.ToHaveTextAsync(await page.Locator(".answer").TextContentAsync());
        await Expect(page.Locator(".curve[d]")).ToHaveCountAsync(2);
        await Expect(page.Locator("#silos tbody tr")).ToHaveCountAsync(1);
        Assert.True(await InkAsync(page) > 5000);
        await page.GetByText("Stop and keep the plan").ClickAsync();
        await Expect(page.Locator("#jobs")).ToContainTextAsync($"{Nasty}stopped, feasible");
        await Expect(page.Locator("#job-state")).ToContainTextAsync("Stopped after");
        await Expect(page.Locator(".answer")).ToContainTextAsync("stopped before its time limit");
        await AssertNoMarkupAsync(page);

        await SaveAsync(page, "Download plan", "plan.json");
        await SaveAsync(page, "Download report", "report.html");
        Assert.Equal(0, (await Sandbox.RunAsync("check", "region.json", "plan.json")).ExitCode);
        await Expect((await OpenReportAsync("report.html")).Locator(".tiles"))
            .ToContainTextAsync($"{(double)Sandbox.Json("plan.json")["objective"]:N2}");
        Assert.Empty(Errors);
    }

    [Fact]
    public async Task Any_of_many_days_is_shown_on_the_page_and_in_its_report()
    {
        var instance = ManyDays.OnRegion(days: 3, shareOrdering: 0.2);
        Day[] days =
        [
            .. instance.Days.Take(2),
            instance.Days[2] with
            {
                Id = Nasty,
                Orders = [instance.Days[2].Orders[0]],
            },
        ];
        Sandbox.Write("days.json", Fixtures.Json(instance with { Days = days }));
        var page = await OpenAsync((await ServeAsync()).Url);

        await page.GetByLabel("Time limit").FillAsync("2");
        await page.Locator("#file").SetInputFilesAsync(Sandbox.PathOf("days.json"));
        await Expect(page.Locator("#job-state")).ToContainTextAsync(new Regex("Done.*3 of 3 days done"));
        await SaveAsync(page, "Download report", "report.html");

        foreach (var shown in new[] { page, await OpenReportAsync("report.html") })
        {
            await Expect(shown.Locator(".fleet")).ToContainTextAsync("Days that need the last");
            await Expect(shown.Locator("rect.day")).ToHaveCountAsync(3);
            await shown.GetByLabel("Day", new() { Exact = true }).SelectOptionAsync(Nasty);
            await Expect(shown.Locator(".a-route-in-detail tr.stop")).ToHaveCountAsync(1);
            await Expect(shown.Locator(".a-route-in-detail tbody")).ToContainTextAsync(days[2].Orders[0].Customer);
            await shown.GetByLabel("Find a customer").FillAsync(days[0].Orders[0].Customer);
            await Expect(shown.Locator(".a-route-in-detail tr.marked")).ToContainTextAsync(days[0].Orders[0].Customer);
            await Expect(shown.GetByLabel("Day", new() { Exact = true })).ToHaveValueAsync(days[0].Id);
            await AssertNoMarkupAsync(shown);
        }

        Assert.Empty(Errors);
    }

    [Fact]
    public async Task The_page_asks_for_the_key_takes_tables_and_explains_bad_and_infeasible_input()
    {
        var page = await OpenAsync((await ServeAsync("--api-key", "sesame")).Url);
        await SignInAsync("wrong");
        await Expect(page.GetByText("That key was refused")).ToBeVisibleAsync();
        await SignInAsync("sesame");

        await page.Locator("#file").SetInputFilesAsync(Fixtures.Case("edge/negative-demand.json"));
        await Expect(page.Locator("#problems")).ToContainTextAsync(new Regex("line .*demand.* is negative"));
        await page.Locator("#file").SetInputFilesAsync(Fixtures.Case("edge/order-too-big.json"));
        await Expect(page.Locator("#view"))
            .ToContainTextAsync(new Regex("proved that no plan exists.*cannot be served"));
        await page.GetByText("The paper's network").ClickAsync();
        await Expect(page.Locator("#view")).ToContainTextAsync("Proved optimal");
        await page.Locator("#file").SetInputFilesAsync(Directory.GetFiles(Fixtures.InRepository("examples/starter")));
        await Expect(page.Locator(".answer")).ToContainTextAsync("Serve 20 customers");

        // The browser itself logs each refused request.
        Assert.All(Errors, error => Assert.Matches("status of 40[01]", error));

        async Task SignInAsync(string key)
        {
            await page.GetByLabel("API key").FillAsync(key);
            await page.GetByText("Use key").ClickAsync();
        }
    }

    [Fact]
    public async Task Foreign_tables_are_mapped_on_the_page_and_their_notes_reach_the_report()
    {
        var page = await OpenAsync((await ServeAsync()).Url);
        string[] names =
        [
            Sandbox.Write("customers.csv", "id,x,y,demand\na,3,4,1"),
            Sandbox.Write("vehicles.csv", "id,capacity,costPerKm\nvan,5,1"),
            Sandbox.Write("Lager.csv", $"Lager\tx\ty\t=Miete\t{Nasty}\nKai\t0\t0\t5000\tneu"),
        ];
        await page.Locator("#file").SetInputFilesAsync(names.Select(Sandbox.PathOf));

        await page.GetByLabel("Table for Lager.csv").SelectOptionAsync("depots");
        await Expect(page.GetByRole(AriaRole.Button, new() { Name = "Solve" })).ToBeDisabledAsync();
        await page.GetByLabel("Field for Lager", new() { Exact = true }).SelectOptionAsync("id");
        await Expect(page.Locator("#reading")).ToContainTextAsync("One question");
        await page.GetByLabel("Another field for =Miete").SelectOptionAsync("openingCost");
        await EnterAsync("Unit of =Miete", "€/year");
        await page.GetByText("Use this value").ClickAsync();
        await Expect(page.Locator("#reading")).ToContainTextAsync("÷ 250");
        await AssertNoMarkupAsync(page);
        await SaveAsync(page, "Download mapping", "mapping.csv");
        await page.GetByRole(AriaRole.Button, new() { Name = "Solve" }).ClickAsync();
        await Expect(page.Locator("#job-state")).ToContainTextAsync("Done");
        await SaveAsync(page, "Download report", "report.html");

        var report = await OpenReportAsync("report.html");
        await Expect(report.Locator(".tiles")).ToContainTextAsync("30.00");
        await Expect(report.Locator(".check-before-you-rely-on-it")).ToContainTextAsync("Lager.csv: Not read");
        await AssertNoMarkupAsync(report);
        Assert.Equal(0, (await Sandbox.RunAsync("inspect", Sandbox.Folder)).ExitCode);
        Assert.Empty(Errors);

        async Task EnterAsync(string label, string text)
        {
            await page.GetByLabel(label).FillAsync(text);
            await page.GetByLabel(label).PressAsync("Enter");
        }
    }

    [Fact]
    public async Task A_report_works_from_disk_with_ids_as_text_and_a_map_that_moves()
    {
        Sandbox.Write(
            "odd.json",
            $$"""
            {"name": "{{Nasty}}{{"{{data}}"}}", "products": [{"id": "{{Nasty}}p", "massKg": 9}, {"id": "q"}],
             "depots": [{"id": "{{Nasty}}d", "x": -10, "y": 0, "openingCost": 1},
              {"id": "far", "x": 10, "y": 0, "openingCost": 500}],
             "customers": [{"id": "{{Nasty}}c", "x": 0, "y": 0, "demand": {"{{Nasty}}p": 4},
              "earliest": "08:00", "latest": "09:00"}],
             "vehicles": [{"id": "{{Nasty}}v", "capacity": 9, "tareKg": 2000, "rollingResistance": 0.01,
              "energyCostPerKwh": 1}]}
            """
        );
        await Sandbox.RunAsync("solve", "odd.json", "--report", "odd.html");

        var page = await OpenReportAsync("odd.html");

        await Expect(page.Locator("h1")).ToHaveTextAsync($"Open depot {Nasty}d");
        await Expect(page).ToHaveTitleAsync($"{Nasty}{{{{data}}}} · Eelrp");
        await Expect(page.Locator("#view"))
            .ToContainTextAsync(new Regex("1 not opened.*Load on board, up to 36 kg.*08:00–09:00"));

        // The customer is in the middle of the map, until the map is dragged.
        var map = page.Locator("canvas");
        await map.HoverAsync();
        await Expect(page.Locator(".tip")).ToContainTextAsync($"{Nasty}cGets 4 {Nasty}p at 08:00");
        await AssertNoMarkupAsync(page);
        var box = await map.BoundingBoxAsync();
        await page.Mouse.DownAsync();
        await page.Mouse.MoveAsync(box.X + (box.Width / 2), box.Y + (box.Height / 2) + 80);
        await page.Mouse.UpAsync();
        await map.HoverAsync();
        await Expect(page.Locator(".tip")).ToBeHiddenAsync();
        await page.GetByText("Fit").ClickAsync();
        await map.HoverAsync();
        await Expect(page.Locator(".tip")).ToBeVisibleAsync();
        Assert.NotEmpty(await page.PdfAsync());
        Assert.Empty(Errors);
    }

    [Fact]
    public async Task Reports_show_a_comparison_a_failed_check_and_an_instance_without_coordinates()
    {
        await Sandbox.RunAsync("compare", Fixtures.Case(Paper), "--cost-per-km", "1", "--report", "paper.html");
        await Sandbox.RunAsync(
            "compare",
            Fixtures.InRepository("examples/starter"),
            "--report",
            "starter.html",
            "--time-limit",
            "4"
        );
        await Sandbox.RunAsync("solve", Fixtures.Case("edge/one-way-only.json"), "--report", "unplaced.html");
        await Sandbox.RunAsync(
            "check",
            Fixtures.Case(Paper),
            Sandbox.Write("empty.json", "{\"routes\": []}"),
            "--report",
            "check.html"
        );

        var paper = await OpenReportAsync("paper.html");
        await Expect(paper.Locator(".what-changes"))
            .ToContainTextAsync(new Regex("By distanceBy energyChangeCost.*−20,832.38.*kWh.*kg CO₂"));
        await Expect(paper.Locator(".eyebrow")).ToContainTextAsync("Comparison");
        await Expect(paper.Locator("h1")).ToContainTextAsync("Planning by energy saves");
        await Expect(paper.Locator("canvas")).ToHaveCountAsync(2);
        var unplaced = await OpenReportAsync("unplaced.html");
        await Expect(unplaced.Locator("#view")).ToContainTextAsync(new Regex("Proved optimal.*A route in detail"));
        await Expect(unplaced.Locator("canvas")).ToHaveCountAsync(0);
        await Expect((await OpenReportAsync("check.html")).Locator(".trouble")).ToContainTextAsync("Not served");

        var starter = await OpenReportAsync("starter.html");
        await Expect(starter.Locator("h3")).ToHaveTextAsync(["By distance", "By energy"]);
        await starter.GetByLabel("Colour by").SelectOptionAsync("vehicle");
        await Expect(starter.Locator(".maps .legend").Last).ToContainTextAsync("van");
        Assert.Empty(Errors);
    }

    [Fact]
    public async Task A_report_shows_reloads_and_outsourced_orders_even_without_a_route()
    {
        await Sandbox.RunAsync("solve", Sandbox.Write("day.json", Workday.Json), "--report", "day.html");
        string byCarrier = Workday.Json.Replace("\"demand\": 10,", "\"demand\": 10, \"outsourceCost\": 1,");
        await Sandbox.RunAsync("solve", Sandbox.Write("idle.json", byCarrier), "--report", "idle.html");

        var (day, idle) = (await OpenReportAsync("day.html"), await OpenReportAsync("idle.html"));

        await Expect(day.Locator(".answer"))
            .ToContainTextAsync(new Regex("Serve 2 customers.*2 trips, and outsource 1 order"));
        await Expect(day.Locator(".track .reload")).ToHaveCountAsync(1);
        await Expect(day.Locator(".maps .legend")).ToContainTextAsync("outsourced");
        await Expect(idle.Locator("#view")).ToContainTextAsync(new Regex("Outsource every order.*Proved optimal"));
        Assert.True(await InkAsync(idle) > 100);
        Assert.Empty(Errors);
    }

    private static Task<int> InkAsync(IPage page) =>
        page.Locator("canvas")
            .EvaluateAsync<int>(
                "canvas => canvas.getContext('2d').getImageData(0, 0, canvas.width, "
                    + "canvas.height).data.filter((value, i) => i % 4 === 3 && value > 0).length"
            );
}
