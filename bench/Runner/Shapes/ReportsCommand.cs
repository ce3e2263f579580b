using System.CommandLine;
using System.Diagnostics;
using Eelrp.Formats.Report;
using Eelrp.Model;
using Eelrp.Model.Costing;
using Microsoft.Playwright;

namespace Eelrp.Bench.Shapes;

/// <summary>Times the largest reports in a real browser, from opening the file to the answer of a search.</summary>
internal static class ReportsCommand
{
    private const double TargetSeconds = 3;
    private const int Rounds = 3,
        StopsOnRoute = 25;

    public static Command Create()
    {
        var chromium = new Option<string>("--chromium") { DefaultValueFactory = _ => "/usr/bin/chromium" };
        var command = new Command("reports", "Times opening and searching reports of 50,000 stops and of 250 days.")
        {
            chromium,
        };
        command.SetAction(
            async (parsed, _) =>
            {
                using var playwright = await Playwright.CreateAsync();
                await using var browser = await playwright.Chromium.LaunchAsync(
                    new() { ExecutablePath = parsed.GetValue(chromium) }
                );
                Console.WriteLine("| report | MB | written in s | open at s | found at s |\n|---|---|---|---|---|");
                double[] seconds =
                [
                    await MeasureAsync(browser, "50,000 stops", Network(50_000, days: 0)),
                    await MeasureAsync(browser, "250 days of 1,000 orders", Network(2000, days: 250)),
                ];
                return seconds.Max() <= TargetSeconds ? 0 : 1;
            }
        );
        return command;
    }

    /// <summary>The seconds of its slowest round.</summary>
    private static async Task<double> MeasureAsync(IBrowser browser, string name, Instance instance)
    {
        string folder = Directory.CreateTempSubdirectory("eelrp-report-").FullName,
            path = Path.Combine(folder, "report.html");
        var report = new Report(instance, new PlanChecker(instance).Check(Routes(instance)).AsSolution());
        var clock = Stopwatch.StartNew();
        using (var file = File.Create(path))
        {
            ReportWriter.Write(file, report);
        }

        double written = clock.Elapsed.TotalSeconds;
        List<(double Found, double Open)> rounds = [];
        for (int round = 0; round < Rounds; round++)
        {
            var page = await browser.NewPageAsync();
            var wanted = instance.Customers[^(1 + round)];
            clock.Restart();
            await page.GotoAsync(new Uri(path).AbsoluteUri);
            await page.Locator(".itinerary").WaitForAsync();
            double open = clock.Elapsed.TotalSeconds;
            await page.Locator(".find input").FillAsync(wanted.Name);
            await page.Locator("tr.marked", new() { HasText = wanted.Name }).WaitForAsync();
            rounds.Add((clock.Elapsed.TotalSeconds, open));
            await page.CloseAsync();
        }

        var slowest = rounds.Max();
        Console.WriteLine(
            $"| {name} | {new FileInfo(path).Length / 1e6:F1} | {written:F1} | {slowest.Open:F1} | {slowest.Found:F1} |"
        );
        Directory.Delete(folder, recursive: true);
        return slowest.Found;
    }

    /// <summary>With names of 60 characters, and a window for everyone.</summary>
    private static Instance Network(int count, int days)
    {
        var random = new Random(1);
        var demand = new Dictionary<string, double> { [Product.Goods.Id] = 4 };
        Customer[] customers =
        [
            .. Enumerable
                .Range(0, count)
                .Select(i => new Customer
                {
                    Id = $"C{i}",
                    Name = $"Grocer and general store number {i} ".PadRight(60, 'x'),
                    X = 200 * random.NextDouble(),
                    Y = 200 * random.NextDouble(),
                    Demand = demand,
                    Earliest = 360,
                    Latest = 2000,
                })
                .OrderBy(customer => (Math.Floor(customer.X!.Value / 4), customer.Y)),
        ];
        return new Instance
        {
            Depots =
            [
                .. Enumerable
                    .Range(0, 10)
                    .Select(h => new Depot
                    {
                        Id = $"D{h}",
                        X = 10 + (20 * h),
                        Y = 100,
                    }),
            ],
            Customers = customers,
            Vehicles =
            [
                new Vehicle
                {
                    Id = "van",
                    Capacity = 100,
                    CostPerKm = 1,
                    EmptyKwhPer100Km = 30,
                },
            ],
            Days =
            [
                .. Enumerable
                    .Range(0, days)
                    .Select(d => new Day
                    {
                        Id = $"day {d + 1}",
                        Orders =
                        [
                            .. customers
                                .Where(_ => random.Next(2) == 0)
                                .Select(c => new Order { Customer = c.Id, Demand = demand }),
                        ],
                    }),
            ],
        };
    }

    private static PlannedRoute[] Routes(Instance instance)
    {
        var places = instance.Customers.ToDictionary(customer => customer.Id, customer => customer.X!.Value);
        var days = instance
            .Days.Select(day => (Id: (string?)day.Id, Stops: day.Orders.Select(order => order.Customer)))
            .DefaultIfEmpty((null, instance.Customers.Select(customer => customer.Id)));
        return
        [
            .. from day in days
            from stops in day.Stops.Chunk(StopsOnRoute)
            select new PlannedRoute($"D{(int)(places[stops[0]] / 20)}", "van", stops) { Day = day.Id },
        ];
    }
}
