using System.CommandLine;
using System.Diagnostics;
using Eelrp.Formats;
using Eelrp.Formats.Tables.Writing;

namespace Eelrp.Bench.Shapes;

/// <summary>Shows how the time and memory for reading a workbook grow with its rows.</summary>
internal static class ReadingCommand
{
    private const int Rounds = 5;

    public static Command Create()
    {
        var command = new Command("reading", "Times the reading of workbooks of 5,000 to 50,000 customers.");
        command.SetAction(_ =>
        {
            // The first rounds also compile the reader.
            Measure(Workbook(5000));
            foreach (int customers in (int[])[5000, 15_000, 50_000])
            {
                var (seconds, bytes) = Measure(Workbook(customers));
                Console.WriteLine(
                    $"{customers} customers: {seconds:F2} s, or {1e6 * seconds / customers:F1} µs each; "
                        + $"{bytes / 1e3 / customers:F1} kB allocated for each"
                );
            }
        });
        return command;
    }

    /// <summary>The least of several rounds.</summary>
    private static (double Seconds, long Bytes) Measure(byte[] workbook) =>
        Enumerable
            .Range(0, Rounds)
            .Select(_ =>
            {
                GC.Collect();
                var (start, before) = (Stopwatch.GetTimestamp(), GC.GetTotalAllocatedBytes());
                InstanceReader.Read(workbook);
                return (Stopwatch.GetElapsedTime(start).TotalSeconds, GC.GetTotalAllocatedBytes() - before);
            })
            .Min();

    /// <summary>In an analyst's words, with two order lines for each customer.</summary>
    private static byte[] Workbook(int customers)
    {
        var random = new Random(1);
        var stores = Enumerable
            .Range(0, customers)
            .Select(i => (Id: i, Lat: 50 + random.NextDouble(), Lon: 8 + random.NextDouble()))
            .ToList();
        List<Grid> sheets =
        [
            Grid.Of(
                "Stores",
                stores,
                ("Store no.", s => $"S{s.Id}"),
                ("Latitude", s => s.Lat),
                ("Longitude", s => s.Lon),
                ("Time window", _ => "8:00-17:00"),
                ("Unloading (h)", _ => 0.25)
            ),
            Grid.Of(
                "Order lines",
                Enumerable.Range(0, 2 * customers),
                ("Store", line => $"S{line % customers}"),
                ("Weight (kg)", line => 10.0 + (line % customers % 90) + (line / customers))
            ),
            new(
                "DCs",
                ["Site", "Latitude", "Longitude", "Rent (€/day)"],
                [
                    ["North", 50.8, 8.5, 400.0],
                    ["South", 50.2, 8.5, 300.0],
                ]
            ),
            new(
                "Fleet",
                ["Type", "Payload (t)", "Cost (€/km)"],
                [
                    ["truck", 3.5, 0.9],
                ]
            ),
        ];
        using var stream = new MemoryStream();
        WorkbookOutput.Write(stream, sheets, showsRounded: false);
        return stream.ToArray();
    }
}
