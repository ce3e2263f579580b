using System.Text.RegularExpressions;
using Eelrp.Formats.Tables.Writing;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Eelrp.Tests.Pages;

/// <summary>The page keeps what the user did, and shows nothing that no longer holds.</summary>
[Collection(nameof(Alone))]
public sealed class KeptInputPageTests : Browsing
{
    private const string Customers = "id,x,y,demand\na,3,4,1",
        Depots = "id,name,x,y,openingCost\nA,Amersfoort,0,0,10\nB,Baarn,6,8,20",
        Vehicles = "id,capacity,costPerKm\nvan,5,1",
        WhatIfs = "scenario,costPerKm\nDear,+50%";

    [Fact]
    public async Task Later_drops_add_a_forgotten_table_a_mapping_and_what_ifs_and_a_shut_depot_stays_shut()
    {
        var server = await ServeAsync();
        var page = await OpenAsync(server.Url);
        await DropAsync(page, ("customers.csv", Customers));
        await Expect(page.Locator("#reading")).ToContainTextAsync("no table named \"depots\" or \"vehicles\"");
        await DropAsync(page, ("depots.csv", Depots), ("vehicles.csv", Vehicles.Replace("costPerKm", "Tarif")));
        await Expect(page.Locator(".question").First).ToContainTextAsync("Tarif");
        await DropAsync(page, ("mapping.csv", "table,heading,field\nvehicles,Tarif,costPerKm"));
        await Expect(page.Locator("h1")).ToHaveTextAsync("Open depot Amersfoort");

        await page.GetByText("Choose depots, or set up a study").ClickAsync();
        await page.GetByLabel("Choice for Amersfoort").SelectOptionAsync("Shut");
        await page.GetByLabel("Name of this run").FillAsync("Without Amersfoort");
        await page.Locator("#most-depots").FillAsync("1");
        await DropAsync(page, ("ideas.csv", WhatIfs));
        await DropAsync(
            page,
            ("settings.csv", "setting,value\ncurrency,CHF"),
            ("customers (1).csv", Customers + "\nb,3,4,1")
        );

        await Expect(page.Locator("#job")).ToBeHiddenAsync();
        await Expect(page.Locator("#files")).ToContainTextAsync("Shut: Amersfoort");
        await Expect(page.Locator("#replaced")).ToContainTextAsync("customers.csv");
        await Expect(page.Locator("#most-depots")).ToHaveValueAsync("1");

        // Enter twice, before the first can have been answered.
        await page.EvaluateAsync("[1, 2].forEach(() => document.getElementById('setup-form').requestSubmit())");
        await Expect(page.Locator("#job-state")).ToContainTextAsync(new Regex("Done.*best 30.00 CHF a period"));
        await page.Keyboard.PressAsync("Enter");
        await Expect(page.Locator("#job-name")).ToHaveTextAsync("Without Amersfoort");
        await Expect(page.Locator(".answer")).ToContainTextAsync(new Regex("^Open Baarn.*Serve 2 customers"));
        await Expect(page.Locator(".what-if")).ToContainTextAsync("Dear");
        await Expect(page.Locator("#jobs")).ToContainTextAsync("30.00 CHF");
        Assert.Equal(2, (await server.GetAsync("v1/jobs"))["jobs"].AsArray().Count);

        await page.GetByText("The paper's network").DblClickAsync();
        await Expect(page.Locator("#replaced")).ToContainTextAsync("another network");
        await Expect(page.Locator("#files li")).ToHaveCountAsync(1);
        await Expect(page.Locator("#view")).ToContainTextAsync("Proved optimal");
        Assert.Equal(3, (await server.GetAsync("v1/jobs"))["jobs"].AsArray().Count);
        Assert.Empty(Errors);
    }

    [Fact]
    public async Task The_sheets_today_and_scenarios_are_found_in_the_networks_workbook_and_in_one_of_their_own()
    {
        (string, string)[] network = [("customers", Customers), ("depots", Depots), ("vehicles", Vehicles)],
            study = [("Today", "depot\nB"), ("Scenarios", WhatIfs)];
        WriteWorkbook("all.xlsx", [.. network, .. study]);
        WriteWorkbook("network.xlsx", network);
        WriteWorkbook("questions.xlsx", study);
        var page = await OpenAsync((await ServeAsync()).Url);

        foreach (
            string[] files in (string[][])
                [
                    ["all.xlsx"],
                    ["network.xlsx", "questions.xlsx"],
                ]
        )
        {
            await page.Locator("#file").SetInputFilesAsync(files.Select(Sandbox.PathOf));
            await Expect(page.Locator("#files")).ToContainTextAsync($"Today, What-ifs: {files[^1]}");
            await page.Locator("body:not(.busy)").WaitForAsync();
            await page.GetByText("Run the study").ClickAsync();
            await Expect(page.Locator("h1")).ToHaveTextAsync("Open Amersfoort; close Baarn");
            await Expect(page.Locator(".what-if")).ToContainTextAsync("Dear");
        }

        Assert.Matches("(?s)close Baarn.*Dear", (await Sandbox.RunAsync("study", "all.xlsx")).Output);
        Assert.Empty(Errors);
    }

    [Fact]
    public async Task A_link_to_a_comparison_works_once_the_key_is_given_and_nothing_stale_stays()
    {
        var server = await ServeAsync("--api-key", "sesame");
        server.Http.DefaultRequestHeaders.Authorization = new("Bearer", "sesame");
        string[] ids = [await AssertSolvesAsync(server), await AssertSolvesAsync(server)];
        var page = await OpenAsync($"{server.Url}#{ids[0]}+{ids[1]}");

        await page.GetByLabel("API key").FillAsync("sesame");
        await page.GetByText("Use key").ClickAsync();

        await Expect(page.Locator(".runs-compared")).ToContainTextAsync("proved optimal");
        await Expect(page.Locator("#problems")).ToBeEmptyAsync();
        page.Dialog += (_, dialog) => dialog.AcceptAsync();
        await page.Locator("#jobs").GetByText("Remove").First.ClickAsync();
        await Expect(page.Locator("#comparison")).ToBeEmptyAsync();

        await page.Locator($"#jobs a[href='#{ids[0]}']").ClickAsync();
        await Expect(page.Locator(".answer")).ToBeVisibleAsync();
        await DropAsync(page, ("broken.json", "{\"depots\": 1}"));
        await Expect(page.Locator("#problems")).ToContainTextAsync("cannot be solved");
        await Expect(page.Locator("#job")).ToBeHiddenAsync();
        await page.Locator($"#jobs a[href='#{ids[0]}']").ClickAsync();
        await Expect(page.Locator("#problems")).ToBeEmptyAsync();
        Assert.All(Errors, error => Assert.Matches("status of 40[01]", error));
    }

    [Fact]
    public async Task A_tile_address_goes_into_a_downloaded_report_only_when_the_user_asks()
    {
        var server = await ServeAsync();
        var page = await OpenAsync($"{server.Url}#{await AssertSolvesAsync(server)}");
        await page.Locator("#base-map summary").ClickAsync();

        // The paper's network has no latitudes, so nothing is fetched from it.
        await page.GetByLabel("Tile address").FillAsync("http://{s}.localhost/{z}/{x}/{y}.png?key=secret-42");
        await SaveAsync(page, "Download report", "private.html");
        await page.GetByLabel("Put this address").CheckAsync();
        await SaveAsync(page, "Download report", "shared.html");

        Assert.DoesNotContain("secret-42", File.ReadAllText(Sandbox.PathOf("private.html")));
        Assert.Contains("secret-42", File.ReadAllText(Sandbox.PathOf("shared.html")));
        Assert.Empty(Errors);
    }

    private async Task DropAsync(IPage page, params (string Name, string Text)[] files)
    {
        await page.Locator("#file")
            .SetInputFilesAsync(files.Select(file => Sandbox.PathOf(Sandbox.Write(file.Name, file.Text))));
        await Expect(page.Locator("#files")).ToContainTextAsync(files[0].Name);
        await page.Locator("body:not(.busy)").WaitForAsync();
    }

    private void WriteWorkbook(string name, (string Name, string Text)[] sheets)
    {
        var grids =
            from sheet in sheets
            let rows = sheet.Text.Split('\n').Select(line => line.Split(',')).ToList()
            select new Grid(sheet.Name, rows[0], rows.Skip(1));
        File.WriteAllBytes(
            Sandbox.PathOf(name),
            Fixtures.Written(stream => WorkbookOutput.Write(stream, grids, false))
        );
    }
}
