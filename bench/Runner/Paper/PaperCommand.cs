using System.Collections.ObjectModel;
using System.CommandLine;
using System.Diagnostics;
using Eelrp.Contracts.Settings;
using Eelrp.Formats;
using Eelrp.Model;
using Eelrp.Silo.Hosting;

namespace Eelrp.Bench.Paper;

/// <summary>
/// Grows an instance until the paper's one-piece model, and then the decomposition, no longer proves it in time.
/// </summary>
internal static class PaperCommand
{
    private const int DepotCount = 3;

    private static readonly int[] Sizes = [4, 6, 8, 10, 12, 15, 20, 25, 30, 40, 50, 60, 80, 100];

    public static Command Create()
    {
        var path = new Argument<string>("instance")
        {
            Description = "An instance with windows, such as examples/timed-100-10-12.json.",
        };
        var seconds = new Option<double>("--seconds") { DefaultValueFactory = _ => 60 };
        var command = new Command(
            "paper",
            "Compares the paper's formulation with the decomposition. Exits with 1 if they disagree."
        )
        {
            path,
            seconds,
        };
        command.SetAction(
            async (parsed, cancellation) =>
            {
                var source = InstanceReader.ReadPath(parsed.GetRequiredValue(path)).Instance;
                var limit = TimeSpan.FromSeconds(parsed.GetValue(seconds));
                await using var silo = new EmbeddedSilo();
                bool agree =
                    await CompareAsync(source, withWindows: false, silo, limit, cancellation)
                    & await CompareAsync(source, withWindows: true, silo, limit, cancellation);
                return agree ? 0 : 1;
            }
        );
        return command;
    }

    /// <summary>
    /// The first customers and depots, under only the rules that the paper's model has, with one vehicle of each type
    /// to spare.
    /// </summary>
    public static Instance Cut(Instance source, int customerCount, bool withWindows)
    {
        Customer[] customers =
        [
            .. source
                .Customers.Take(customerCount)
                .Select(c =>
                    c with
                    {
                        DemandCurves = ReadOnlyDictionary<string, DemandCurve>.Empty,
                        LateAllowedMin = 0,
                        EarlyAllowedMin = 0,
                        Earliest = withWindows ? c.Earliest : 0,
                        Latest = withWindows ? c.Latest : double.PositiveInfinity,
                    }
                ),
        ];
        double demand = customers.Sum(c => source.Products.Sum(p => c.Order(p) * p.Size));
        return source with
        {
            Customers = customers,
            Depots =
            [
                .. source
                    .Depots.Take(DepotCount)
                    .Select(d => d with { Latest = double.PositiveInfinity, HandlingCost = 0 }),
            ],
            Vehicles =
            [
                .. source.Vehicles.Select(v =>
                    v with
                    {
                        Count = Math.Min(v.Count ?? int.MaxValue, (int)Math.Ceiling(demand / v.Capacity) + 1),
                        PayloadKg = double.PositiveInfinity,
                        EnergyLimitKwh = double.PositiveInfinity,
                        MaxDurationMin = double.PositiveInfinity,
                        CostPerHour = 0,
                    }
                ),
            ],
        };
    }

    private static async Task<bool> CompareAsync(
        Instance source,
        bool withWindows,
        EmbeddedSilo silo,
        TimeSpan limit,
        CancellationToken cancellation
    )
    {
        // csharpier-ignore
        Console.WriteLine(
            $"{(withWindows ? "hard windows" : "basic"),-12} {"one piece",14} {"s",6} {"decomposition",14} {"s",6}"
        );
        bool agree = true,
            onePieceGoesOn = true;
        foreach (int size in Sizes.Where(size => size <= source.Customers.Count))
        {
            var instance = Cut(source, size, withWindows);
            var clock = Stopwatch.StartNew();
            using var model = onePieceGoesOn ? new PositionModel(instance) : null;
            double? onePiece = model?.Solve(limit)?.Objective,
                onePieceSeconds = model is null ? null : clock.Elapsed.TotalSeconds;
            onePieceGoesOn = onePiece is not null;

            var solution = await silo.SolveAsync(
                instance,
                new SolveOptions { TimeLimit = limit, Focus = Focus.Proof },
                stop: cancellation
            );
            double? proved = solution.Status == SolutionStatus.Optimal ? solution.Plan?.Objective : null;
            bool differ = Math.Abs((onePiece - proved) ?? 0) > 2e-6 * Math.Abs((proved ?? 0) + instance.Revenue());
            agree &= !differ;
            // csharpier-ignore
            Console.WriteLine(
                $"{size,12} {onePiece,14:F4} {onePieceSeconds,6:F1} {proved,14:F4} "
                    + $"{solution.Statistics.Seconds,6:F1}"
                    + $"{(differ ? "  DISAGREE" : "")}"
            );
            if (proved is null && !onePieceGoesOn)
            {
                break;
            }
        }

        return agree;
    }
}
