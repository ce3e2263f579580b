using System.CommandLine;
using Eelrp.Formats.Native;
using Eelrp.Model;
using Eelrp.Model.Validation;

namespace Eelrp.Bench.Shapes;

/// <summary>Writes the instances of the suites tables, stores and limits, which are too large to keep.</summary>
internal static class GenerateCommand
{
    public static Command Create()
    {
        var data = new Argument<DirectoryInfo>("data") { Description = "They go to its subfolder invented." };
        var command = new Command("generate", "Writes the invented instances. They are the same every time.") { data };
        command.SetAction(parsed =>
        {
            var folder = parsed.GetRequiredValue(data).CreateSubdirectory("invented");
            foreach (var (name, instance) in Tables().Concat(Stores()).Concat(AtLimits()))
            {
                using var file = File.Create(Path.Combine(folder.FullName, $"{name}.json"));
                InstanceWriter.Write(file, instance with { Name = name });
            }
        });
        return command;
    }

    private static IEnumerable<(string, Instance)> Tables()
    {
        var invented = new Invented(1);
        var plain = invented.Region(customers: 400, depots: 8, types: 3, sideKm: 120);
        var timed = invented.WithWindows(plain);
        var oneWay = invented.AsTables(plain, detour: 0.3);
        yield return ("plain-400-lines", plain);
        yield return ("plain-400-tables", invented.AsTables(plain));
        yield return ("windows-400-lines", timed);
        yield return ("windows-400-tables", invented.AsTables(timed));
        yield return ("no-road-400-null", new Invented(2).WithRoadsMarked(oneWay, 0.02, double.NaN));
        yield return ("no-road-400-99999", new Invented(2).WithRoadsMarked(oneWay, 0.02, 99999));
    }

    private static IEnumerable<(string, Instance)> Stores() =>
        Enumerable
            .Range(1, 4)
            .Select(seed =>
            {
                var invented = new Invented((ulong)seed);
                return (
                    $"stores-60-{seed}",
                    invented.WithWindows(invented.Region(60, depots: 8, types: 3, sideKm: 100))
                );
            });

    private static IEnumerable<(string, Instance)> AtLimits()
    {
        var invented = new Invented(1);
        var largest = invented.Region(Limits.Customers, Limits.Depots, types: 99, sideKm: 1000);
        var timed = invented.WithWindows(largest);
        yield return ("largest", largest);
        Vehicle[] counted = [.. timed.Vehicles.Select(vehicle => vehicle with { Count = 60 })];
        yield return ("largest-windows", timed with { Vehicles = counted });
        yield return ("region-2000", invented.Region(2000, depots: 40, types: 3, sideKm: 250));
        yield return ("one-van-1000", invented.OneVan(1000, addresses: 1000));
        yield return ("one-van-5000", invented.OneVan(5000, addresses: 5000));
        yield return ("one-van-50000", invented.OneVan(Limits.Customers, addresses: Limits.Customers));
    }
}
