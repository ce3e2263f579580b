using System.Text;
using System.Text.RegularExpressions;
using Eelrp.Formats.Report;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Eelrp.Tests.Pages;

/// <summary>A report as a dispatcher uses it, in real Chromium.</summary>
[Collection(nameof(Alone))]
public sealed class DispatchPageTests : Browsing
{
    private static readonly string LongName = "Bäckerei_".PadRight(60, 'W');

    /// <summary>
    /// A km takes a minute. On Tuesday, route 2 reaches the bakery at 1470.496, and reloads until 1516.
    /// </summary>
    private static readonly Instance Nights = Fixtures.Parse(
        $$"""
        {"name": "Nights", "currency": "€", "products": [{"id": "crate", "massKg": 10}],
         "depots": [{"id": "N", "name": "North quay", "x": 0, "y": 0, "earliest": "24:00"},
                    {"id": "S", "name": "South quay", "x": 0, "y": -90}],
         "customers": [{"id": "k1", "name": "{{LongName}}", "x": 30.496, "y": 0,
                        "earliest": "08:00", "latest": "48:00"},
                       {"id": "k12", "name": "Kiosk", "x": 0, "y": 20}, {"id": "k2", "x": -20, "y": 0},
                       {"id": "k3", "x": 0, "y": -80}],
         "vehicles": [{"id": "van", "capacity": 10, "maxTrips": 2, "reloadMin": 15, "emptyKwhPer100Km": 30}],
         "days": [{"id": "Monday", "orders": [{"customer": "k12", "demand": 10}]},
                  {"id": "Tuesday", "orders": [{"customer": "k1", "demand": 1, "earliest": "24:15", "latest": "25:00"},
                     {"customer": "k12", "demand": 1}, {"customer": "k2", "demand": 1},
                     {"customer": "k3", "demand": 1}]}]}
        """
    );

    private static readonly PlannedRoute[] Routes =
    [
        new("N", "van", ["k12"]) { Day = "Monday" },
        PlannedRoute.Of(
            "N",
            "van",
            [
                ["k1"],
                ["k12"],
            ]
        ) with
        {
            Day = "Tuesday",
        },
        new("N", "van", ["k2"]) { Day = "Tuesday" },
        new("S", "van", ["k3"]) { Day = "Tuesday" },
    ];

    [Fact]
    public async Task A_search_gives_the_day_route_and_time_that_the_table_of_stops_has_and_selects_the_customer()
    {
        var page = await OpenNightsAsync();
        string stops = Encoding.UTF8.GetString(Fixtures.Written(stream => Checked().Write(stream, ".csv")));

        await page.GetByLabel("Find a customer").FillAsync("BACKEREI");

        Assert.Contains("Tuesday,2,N,van,1,1,k1,24:30,", stops);
        await Expect(page.Locator(".find tbody td"))
            .ToHaveTextAsync([$"k1 ({LongName})", "Tuesday", "00:30 next day", "Route 2", "North quay", "van"]);
        await Expect(page.Locator(".tip")).ToHaveTextAsync($"k1 ({LongName})Gets 1 at 00:30 next day");
        await Expect(page.Locator(".route-name")).ToHaveTextAsync("Route 2: van from North quay · Tuesday");

        // A whole id comes before the ids that only start so, and each of its days can be chosen.
        await page.GetByLabel("Find a customer").FillAsync("k12");
        await Expect(page.Locator(".route-name")).ToHaveTextAsync("Route 1: van from North quay · Monday");
        await page.GetByRole(AriaRole.Button, new() { Name = "Route 2" }).ClickAsync();
        await Expect(page.Locator("tr.marked")).ToContainTextAsync("k12 (Kiosk)01:36 next day");
        await page.GetByLabel("Find a customer").FillAsync("route 4");
        await Expect(page.Locator(".route-name")).ToContainTextAsync("South quay");
        await page.GetByLabel("Find a customer").FillAsync("nobody");
        await Expect(page.Locator(".find")).ToContainTextAsync("Nothing has that id or name.");
        Assert.Empty(Errors);
    }

    [Theory]
    [InlineData("Print this route", 1)]
    [InlineData("Print its depot's routes", 2)]
    [InlineData("Print the day's routes", 3)]
    public async Task Route_sheets_have_a_page_each_with_the_day_and_the_times_at_the_depot(string button, int routes)
    {
        var page = await OpenNightsAsync("k1");

        await page.GetByText(button).ClickAsync();

        string pdf = Encoding.Latin1.GetString(await page.PdfAsync(new() { Format = "A4" }));
        Assert.True(await page.EvaluateAsync<bool>("window.printed"));
        Assert.Equal(routes, Regex.Count(pdf, @"/Type /Page\b"));
        await Expect(page.Locator(".sheet").First)
            .ToContainTextAsync(
                new Regex(
                    "Route 2: van from North quay · Tuesday.*Reload at North quay: 1 for trip 201:01 next day to "
                        + "01:16 next day"
                )
            );
        await page.EmulateMediaAsync(new() { Media = Media.Print });
        await AssertNothingIsCutOffAsync(page, width: 680);
        await page.EmulateMediaAsync(new() { Media = Media.Screen });
        await page.GetByRole(AriaRole.Button, new() { Name = "Back" }).ClickAsync();
        await Expect(page.Locator("h1")).ToBeVisibleAsync();
        Assert.Empty(Errors);
    }

    [Fact]
    public async Task On_a_phone_a_stops_name_and_time_are_side_by_side_and_the_wheel_scrolls_past_the_map()
    {
        var page = await OpenNightsAsync("k1");

        await AssertNothingIsCutOffAsync(page, width: 390);

        var (name, time) = (await CellAsync(2), await CellAsync(3));
        Assert.Equal(name.Y, time.Y);
        Assert.InRange(time.X + time.Width, name.X + name.Width, 390);
        await page.Locator("canvas").HoverAsync();
        double before = await page.EvaluateAsync<double>("scrollY");
        await page.Mouse.WheelAsync(0, 120);
        await page.WaitForFunctionAsync("before => scrollY > before", before);
        Assert.Empty(Errors);

        Task<LocatorBoundingBoxResult> CellAsync(int nth) =>
            page.Locator($"tr.marked td:nth-child({nth})").BoundingBoxAsync();
    }

    [Fact]
    public async Task A_timeline_has_names_a_legend_the_next_day_and_the_window_of_the_order()
    {
        var page = await OpenNightsAsync("k1");

        var timeline = page.Locator(".timeline");

        await Expect(timeline.Locator(".legend span"))
            .ToHaveTextAsync(["service starts", "its window", "at the depot"]);
        await Expect(timeline)
            .ToContainTextAsync(new Regex("00:30next day.*1. k1 .*before trip 2.*2. k12 \\(Kiosk\\)"));

        // From minute 15 to minute 60 of 116.
        await Expect(timeline.Locator(".track .window"))
            .ToHaveAttributeAsync("style", new Regex(@"left: 12\.9.*width: 38\.7"));
        await Expect(page.Locator("tr.marked")).ToContainTextAsync("next day 00:15–01:00");
        Assert.Empty(Errors);
    }

    private static Report Checked() => new(Nights, Planner.Check(Nights, Routes).AsSolution());

    private static async Task AssertNothingIsCutOffAsync(IPage page, int width)
    {
        await page.SetViewportSizeAsync(width, 800);
        await page.WaitForFunctionAsync(
            "() => [document.documentElement, ...document.querySelectorAll('.scrolls')]"
                + ".every(box => box.scrollWidth <= box.clientWidth)"
        );
    }

    private async Task<IPage> OpenNightsAsync(string customer = null)
    {
        File.WriteAllBytes(Sandbox.PathOf("r.html"), Fixtures.Written(stream => ReportWriter.Write(stream, Checked())));
        var page = await OpenReportAsync("r.html");
        if (customer is not null)
        {
            await page.GetByLabel("Find a customer").FillAsync(customer);
            await Expect(page.Locator("tr.marked")).ToContainTextAsync(customer);
        }

        return page;
    }
}
